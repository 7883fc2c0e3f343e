"""§8.2: the search for gates among the 96 candidate permutations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from functools import cache, lru_cache, partial
from itertools import permutations, product
from math import prod
from typing import Any

from ...order.errors import InputError, require_integer
from ._solve import Polynomial, pieces
from .equations import Equation, gate_equations, require_searchable

Shape = tuple[int, ...]


def candidate_gates() -> list[Shape]:
    """The 96 shapes 2 [3] a [4] b [5] c [6] d [7] [8] x 9, with a, b, c, d, x from 1, 10, ..., 13.

    >>> len(candidate_gates())
    96
    """
    fillings = permutations((1, 10, 11, 12, 13))
    return [(2, 3, a, 4, b, 5, c, 6, d, 7, 8, x, 9) for a, b, c, d, x in fillings if x != 1]


def is_solvable(equations: Iterable[Equation]) -> bool:
    """Whether some complex point meets every condition. The answer is exact.

    >>> is_solvable(gate_equations("Swap"))
    True
    """
    return next(pieces(*_sides(equations)), None) is not None


def solution_components(equations: Iterable[Equation]) -> list[list[Any]]:
    """The solutions as a union of components. Each is a lexicographic Gröbner basis of the
    equations that cut it out; its points are solutions where the "≠ 0" conditions hold too.

    >>> solution_components(gate_equations("Swap", printed=True))
    [[z1 + 1, z2 + 2, z3, z4 - 1, z5 + 2]]
    """
    from sympy import groebner

    systems = (
        [f.as_expr() for f in (*lines, *basis)] for lines, basis in pieces(*_sides(equations))
    )
    return [list(groebner(system, *_ring().symbols, order="lex")) for system in systems]


def integer_solutions(equations: Iterable[Equation], radius: int = 3) -> list[tuple[int, ...]]:
    """The solutions with z₁ + ... + z₅ = -4 and z₁, ..., z₄ integers of size at most `radius`.

    >>> integer_solutions(gate_equations("Swap", printed=True), radius=2)
    [(-1, -2, 0, 1, -2)]
    """
    points = _grid(require_integer(radius, "radius", 0))
    alive: Iterable[int] = range(len(points))
    for _, polynomial, value in sorted(equations, key=lambda equation: equation.value is None):
        scale, whole = polynomial.clear_denoms()
        terms = [(int(c), _column(radius, m)) for m, c in whole.as_dict(native=True).items()]
        target = int(scale) * (value or 0)
        alive = [
            i
            for i in alive
            if (sum(c * column[i] for c, column in terms) != target) == (value is None)
        ]
    return [points[i] for i in alive]


@lru_cache(maxsize=1)
def _grid(radius: int) -> list[tuple[int, ...]]:
    return [(*z, -4 - sum(z)) for z in product(range(-radius, radius + 1), repeat=4)]


@lru_cache(maxsize=256)
def _column(radius: int, monomial: tuple[int, ...]) -> list[int]:
    """The values of a monomial on the grid."""
    return [prod(map(pow, z, monomial)) for z in _grid(radius)]


def search_gates(
    kind: str,
    printed: bool = False,
    *,
    candidates: Iterable[Sequence[int]] | None = None,
    executor: Executor | None = None,
    progress: bool = False,
) -> list[Shape]:
    """The candidates whose twelve equations have a complex solution.

    `printed` uses the appendix's equation 8. `candidates` replaces the 96 by other shapes.
    `executor` is any `concurrent.futures` executor: a process pool, or a Dask client's
    `get_executor()`. `progress` shows a bar.

    >>> search_gates("Swap", candidates=candidate_gates()[:3])
    []
    """
    from tqdm import tqdm

    require_searchable(kind)
    if executor is not None and not hasattr(executor, "map"):
        raise InputError(f"expected a concurrent.futures executor, not {executor!r}")
    shapes = candidate_gates() if candidates is None else [tuple(shape) for shape in candidates]
    decide = partial(_decide, kind, printed)
    answers = map(decide, shapes) if executor is None else executor.map(decide, shapes)
    shown = tqdm(answers, desc=kind, total=len(shapes)) if progress else answers
    return [shape for solvable, shape in zip(shown, shapes) if solvable]


def _decide(kind: str, printed: bool, shape: Shape) -> bool:
    return is_solvable(gate_equations(kind, shape, printed))


@cache
def _ring() -> Any:
    from sympy import QQ, grevlex, ring

    return ring("z1:6", QQ, grevlex)[0]


def _sides(equations: Iterable[Equation]) -> tuple[list[Polynomial], list[Polynomial]]:
    """The polynomials that must vanish, and those that must not."""
    zero: list[Polynomial] = []
    nonzero: list[Polynomial] = []
    for _, polynomial, value in equations:
        f = _ring().from_dict(polynomial.as_dict(native=True)) - (value or 0)
        (nonzero if value is None else zero).append(f)
    return zero, nonzero
