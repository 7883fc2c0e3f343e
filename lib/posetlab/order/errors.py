"""The errors that posetlab raises on purpose, and the check of an integer argument."""

import operator
from collections.abc import Hashable, Sequence
from typing import Any


class PosetlabError(Exception):
    """The base of every error that posetlab raises on purpose."""


class InputError(PosetlabError, ValueError):
    """An argument or a file is not what was asked for. The message names the cause."""


class CycleError(InputError):
    """The relations go round in a circle. `cycle` lists its elements in order."""

    def __init__(self, cycle: Sequence[Hashable]) -> None:
        super().__init__(tuple(cycle))
        self.cycle = tuple(cycle)

    def __str__(self) -> str:
        names = map(str, (*self.cycle, self.cycle[0]))
        return "the relations contain a cycle: " + " < ".join(names)


class BudgetError(PosetlabError):
    """The work would take more memory or time than it is allowed."""


def require_integer(value: Any, name: str, least: int | None = None) -> int:
    """`value` as an int, or an InputError that calls it `name`."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {value!r}") from None
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    return number
