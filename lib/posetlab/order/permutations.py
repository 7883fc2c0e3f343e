"""Permutations in one-line notation, the right weak order, and posets of dimension two."""

from collections.abc import Iterable, Sized
from itertools import combinations, pairwise, permutations
from typing import Any

from ._bits import Bits, require_size
from .errors import InputError, require_integer
from .poset import Poset

Permutation = tuple[int, ...]


def relabel(sequence: Iterable[Any]) -> Permutation:
    """Replace the entries by 1..n in order of size, and equal entries from left to right (§2.2).

    >>> relabel([7, 7, 5, 3, 3, 5])
    (5, 6, 3, 1, 2, 4)
    """
    entries = list(sequence)
    try:
        by_size = sorted(range(len(entries)), key=entries.__getitem__)
    except TypeError as error:
        raise InputError(f"the entries cannot be put in order of size: {error}") from None
    result = [0] * len(entries)
    for value, position in enumerate(by_size, 1):
        result[position] = value
    return tuple(result)


def inverse(sigma: Iterable[int]) -> Permutation:
    """The inverse permutation: the positions of 1, 2, ..., n.

    >>> inverse((3, 1, 4, 2))
    (2, 4, 1, 3)
    """
    return tuple(i for _, i in sorted((x, i) for i, x in enumerate(relabel(sigma), 1)))


def inversions(sigma: Iterable[int]) -> frozenset[tuple[int, int]]:
    """The pairs of values (a, b) with a > b and a to the left of b."""
    return frozenset((a, b) for a, b in combinations(relabel(sigma), 2) if a > b)


def weak_lequal(tau: Iterable[int], sigma: Iterable[int]) -> bool:
    """Whether τ ≤ σ in the right weak order: every inversion of τ is one of σ.

    >>> weak_lequal((1, 3, 2), (3, 1, 2)), weak_lequal((2, 1, 3), (3, 1, 2))
    (True, False)
    """
    tau, sigma = tuple(tau), tuple(sigma)
    if len(tau) != len(sigma):
        raise InputError(f"permutations of lengths {len(tau)} and {len(sigma)} cannot be compared")
    return inversions(tau) <= inversions(sigma)


def sorting_steps(sigma: Permutation) -> list[Permutation]:
    """What σ covers in the weak order: exchange two neighbours that are out of order.

    >>> sorting_steps((3, 1, 4, 2))
    [(1, 3, 4, 2), (3, 1, 2, 4)]
    """
    return [
        (*sigma[:i], b, a, *sigma[i + 2 :]) for i, (a, b) in enumerate(pairwise(sigma)) if a > b
    ]


def weak_ideal(sigma: Iterable[int]) -> set[Permutation]:
    """All τ ≤ σ, found by sorting σ in every possible way. For short permutations."""
    level = {relabel(sigma)}
    ideal = set(level)
    while level:
        level = {tau for upper in level for tau in sorting_steps(upper)}
        ideal |= level
    return ideal


def weak_order(n: int) -> Poset:
    """The right weak order on all permutations of 1..n."""
    elements = permutations(range(1, require_integer(n, "n", 0) + 1))
    covers = ((tau, s) for s in permutations(range(1, n + 1)) for tau in sorting_steps(s))
    return Poset(elements, covers)


def permutation_poset(sigma: Iterable[int]) -> Poset:
    """P_σ of Lemma 3.1: a is below b when a is smaller than b and stands to its left.

    Its linear extensions are the permutations τ ≤ σ.

    >>> permutation_poset((3, 1, 4, 2)).cover_relations()
    [(1, 4), (1, 2), (3, 4)]
    """
    if isinstance(sigma, Sized):
        require_size(len(sigma))
    values = relabel(sigma)
    n = len(values)
    require_size(n)
    up, down, smaller = [0] * n, [0] * n, 0
    for position in inverse(values):
        v = position - 1
        down[v] = smaller & (1 << v) - 1
        up[v] = ((1 << n) - (2 << v)) & ~smaller
        smaller |= 1 << v
    return Poset._from_bits(range(1, n + 1), values, Bits(up, down))


def permutation_from_points(points: Iterable[tuple[float, float]]) -> Permutation:
    """The σ whose poset P_σ is the product order on distinct points of the plane (Lemma 3.1).

    A tie in one coordinate is broken by the other, as the paper's small shear does.

    >>> permutation_from_points([(0, 0), (0, 1), (1, 0), (1, 1)])
    (1, 3, 2, 4)
    """
    ordered = sorted((x, y) for x, y in points)
    for a, b in pairwise(ordered):
        if a == b:
            raise InputError(f"the point {a} is listed twice")
    return relabel(y for _, y in ordered)
