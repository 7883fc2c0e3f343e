"""The memory and time that a count may use, and the meter that holds it to them."""

import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from ..order.errors import BudgetError, InputError

_DEFAULT_MEMORY = 4 * 10**9
_QUIET_SECONDS = 3.0  # a shorter count shows no progress
_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}


@dataclass(frozen=True)
class _Budget:
    memory: int | None = None
    seconds: float | None = None
    deadline: float = float("inf")
    progress: bool | None = None


_current = ContextVar("posetlab_budget", default=_Budget())  # noqa: B039 (it is frozen)


@contextmanager
def budget(
    memory: int | str | None = None, seconds: float | None = None, progress: bool | None = None
) -> Iterator[None]:
    """Limit the counts inside a `with` block; one that needs more raises `BudgetError`.

    `memory` limits the tables of each count, in bytes or as text such as "500MB". The default
    is 4 GB, or half of what the machine can still give if that is less. `seconds` limits the
    whole block; the default is no limit. `progress` shows or hides the progress of long counts;
    the default shows it in a terminal or a notebook.

    >>> from posetlab import count_linear_extensions, zigzag
    >>> with budget(memory="50MB", seconds=60):
    ...     count_linear_extensions(zigzag(7))
    272
    """
    limits = _current.get()
    if memory is not None:
        limits = replace(limits, memory=_parse_size(memory))
    if seconds is not None:
        if not isinstance(seconds, int | float) or not seconds > 0:
            raise InputError(f"seconds must be a positive number, not {seconds!r}")
        limits = replace(limits, seconds=seconds, deadline=time.monotonic() + seconds)
    if progress is not None:
        limits = replace(limits, progress=progress)
    token = _current.set(limits)
    try:
        yield
    finally:
        _current.reset(token)


def _parse_size(size: int | str) -> int:
    match = re.fullmatch(r"(\d{1,18}(?:\.\d+)?) ?(?:([kmgt])(i?))?b?", str(size).strip().lower())
    if not match or not float(match[1]):
        raise InputError(f"memory must be a size such as 500MB or 8GB, not {size!r}")
    unit = match[2] or ""
    return int(float(match[1]) * (1024 ** list(_UNITS).index(unit) if match[3] else _UNITS[unit]))


def _format_size(size: int) -> str:
    unit = max((u for u in _UNITS if _UNITS[u] <= size), key=_UNITS.__getitem__, default="")
    return f"{size / _UNITS[unit]:.3g} {unit.upper()}B"


def _room() -> int:
    """What the machine, the container and `ulimit -v` still allow, as far as they say."""
    bounds = [2 * _DEFAULT_MEMORY]
    with suppress(OSError, ValueError, AttributeError):
        bounds.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(OSError, ValueError, IndexError):
        bounds.append(
            1024 * int(Path("/proc/meminfo").read_text().split("MemAvailable:")[1].split()[0])
        )
    for limit in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            bounds.append(int(Path("/sys/fs/cgroup", limit).read_text()))
    with suppress(OSError, ValueError, ImportError, AttributeError):
        import resource

        cap = resource.getrlimit(resource.RLIMIT_AS)[0]
        if cap > 0:
            used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
            bounds.append(cap - used)
    return min(bound for bound in bounds if bound > 0)


class Meter:
    """Watches one count. A counter calls `check` many times a second with what it holds."""

    def __init__(self) -> None:
        self._budget = _current.get()
        self._start = time.monotonic()
        self._bar: Any = None
        self.memory = cache(lambda: self._budget.memory or _room() // 2)
        self.expected: float | None = None  # the estimated number of states, if there is one

    def check(self, held: int = 0, states: int = 0) -> None:
        """Raise BudgetError if `held` bytes are too many or the time is up; show progress."""
        if (held > 10**6 or self._budget.memory) and held > self.memory():
            raise self.refusal(f"more than its memory budget of {_format_size(self.memory())}")
        now = time.monotonic()
        if now > self._budget.deadline:
            raise self.refusal(f"more than its time budget of {self._budget.seconds:g} s")
        if states and now - self._start > _QUIET_SECONDS:
            self._show(states)

    def refusal(self, need: str) -> BudgetError:
        return BudgetError(
            f"this count needs {need}. Try a smaller poset or one with more relations, or allow "
            'more: `with posetlab.budget(memory="16GB", seconds=600):` in Python, '
            "`--memory 16GB` on the command line"
        )

    def _show(self, states: int) -> None:
        if self._bar is None:
            wanted = self._budget.progress
            if not (
                sys.stderr.isatty() or "ipykernel" in sys.modules if wanted is None else wanted
            ):
                return
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # no thread: a browser has none
            self._bar = tqdm(
                desc="counting", unit=" states", unit_scale=True, leave=False, initial=states
            )
        if self.expected:
            self._bar.set_postfix_str(f"about {self.expected:.0e} expected", refresh=False)
        self._bar.update(states - self._bar.n)

    def __enter__(self) -> "Meter":
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if self._bar is not None:
            self._bar.close()
        if isinstance(error, MemoryError | BudgetError | KeyboardInterrupt):
            import traceback

            traceback.clear_frames(error.__traceback__)  # a notebook keeps it, and so the tables
        if isinstance(error, MemoryError):
            raise self.refusal("more memory than the machine has") from None


def entry_size(key_bits: int, value_bits: int) -> int:
    """The bytes of one entry of a dict from int to int, with the room it takes while it grows."""
    return 160 + (key_bits + value_bits) * 4 // 30
