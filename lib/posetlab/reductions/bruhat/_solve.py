"""Decide whether polynomial equations and inequations have a common complex solution.

One Gröbner basis of a whole gate system is slow. But the polynomials factor, so the system is
split into cases, one for each factor that could vanish, and most cases need no basis at all.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

Polynomial = Any  # an element of one SymPy ring over QQ


def pieces(
    zero: Sequence[Polynomial], nonzero: Sequence[Polynomial]
) -> Iterator[tuple[list[Polynomial], list[Polynomial]]]:
    """Non-empty pieces that make up the solution set, each as (linear equations, a Gröbner basis).

    Each linear equation has had its leading variable eliminated from all that follows it.
    """
    from sympy.polys.groebnertools import groebner

    if not all(nonzero):
        return
    if line := next((f for f in zero if f and f.is_linear and not f.is_ground), None):
        rest = [_eliminate(f, line) for f in zero], [_eliminate(f, line) for f in nonzero]
        yield from (([line, *linear], basis) for linear, basis in pieces(*rest))
        return
    units = list(dict.fromkeys(factor for f in nonzero for factor in _factors(f)))
    options = sorted(([g for g in _factors(f) if g not in units] for f in zero if f), key=len)
    if not options:
        yield [], []
        return
    if not options[0]:
        return
    simple = [factors[0] for factors in options if len(factors) == 1]
    if lines := [f for f in simple if f.is_linear]:
        yield from pieces([*lines, *zero], units)
        return
    if len(simple) < len(options):
        cases = options[len(simple)]
        others = [f for f in zero if f]
        for i, factor in enumerate(cases):
            yield from pieces([factor, *(f for f in others if f.rem(factor))], units + cases[:i])
        return
    basis = groebner(simple, simple[0].ring)
    if any(len(_factors(f)) != 1 or f.is_linear for f in basis):
        yield from pieces(basis, units)
    elif _survives(basis, units):
        yield [], basis


@lru_cache(maxsize=20_000)
def _eliminate(f: Polynomial, line: Polynomial) -> Polynomial:
    """f.rem(line) by Horner's rule, which is several times faster than SymPy's division."""
    at = line.LM.index(1)
    value, result = f.ring.gens[at] - line.monic(), f.ring.zero
    for power in range(max(f.degree(at), 0), -1, -1):
        result = result * value + f.coeff_wrt(at, power)
    return result


@lru_cache(maxsize=20_000)
def _factors(f: Polynomial) -> list[Polynomial]:
    return [factor.monic() for factor, _ in f.factor_list()[1]]


def _survives(basis: list[Polynomial], units: list[Polynomial]) -> bool:
    """Whether the variety has a point where no unit vanishes (Rabinowitsch's trick)."""
    from sympy import Dummy
    from sympy.polys.groebnertools import groebner

    ring = basis[0].ring
    product = ring.one
    for unit in units:
        product = (product * unit).rem(basis)
    if not product:
        return False
    larger = ring.clone(symbols=(*ring.symbols, Dummy()))
    system = [f.set_ring(larger) for f in basis] + [1 - larger.gens[-1] * product.set_ring(larger)]
    return bool(groebner(system, larger) != [larger.one])
