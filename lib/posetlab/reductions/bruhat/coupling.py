"""§4.3: putting gates side by side."""

from collections.abc import Iterable
from functools import reduce

from ...order.errors import InputError
from .gates import INPUT, OUTPUT, Gate
from .simple import bruhat_gate


def couple(upper: Gate, lower: Gate, p: int, literal: bool = False) -> Gate:
    """φ ∧ φ′: the restriction of `lower` takes the place of the penultimate block of `upper`.

    The outputs of `lower` then move to the very end. The arXiv version leaves that step out;
    `literal` leaves it out too, and the result is no gate.

    >>> wire = bruhat_gate("Identity", 2)
    >>> couple(wire, wire, 2)
    2 [5] 1 [3] 6 4
    """
    at = upper._penultimate()
    inner = lower.restrict(p).blocks
    # All of `lower` fits between two neighbouring ranks: its inputs below 1, the rest just above y.
    y, room = upper.blocks[at].rank, len(inner) + 1
    moved = [b._replace(rank=(0 if b.role == INPUT else y) + b.rank / room) for b in inner]
    outputs = [] if literal else [b for b in moved if b.role == OUTPUT]
    body = moved[: len(moved) - len(outputs)]
    return Gate([*upper.blocks[:at], *body, *upper.blocks[at + 1 :], *outputs])


def compound_gate(kinds: Iterable[str], p: int) -> Gate:
    """The coupling of simple gates, from the top wire down, before restriction.

    >>> compound_gate(["TestEq", "Identity", "Swap"], 3).inputs
    5
    """
    kinds = list(kinds)
    if not kinds:
        raise InputError("a compound gate needs at least one simple gate")
    for kind in kinds[1:]:
        if kind in ("AndOr", "TestEq"):
            raise InputError(f"{kind} must be on the top wires: Lemma 4.3 covers no other place")
    simple = {kind: bruhat_gate(kind, p) for kind in kinds}
    gates = [simple[kind] for kind in reversed(kinds)]
    return reduce(lambda lower, upper: couple(upper, lower, p), gates)
