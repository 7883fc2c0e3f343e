"""Lemma 3.3: from counting the models of a CNF formula to rigid circuits."""

from collections.abc import Iterable

from ..order.errors import InputError, require_integer
from ._router import Router
from .circuits import Circuit


def circuit_from_cnf(clauses: Iterable[Iterable[int]], variables: int) -> Circuit:
    """Lemma 3.3: a circuit with as many satisfying assignments as the formula has models.

    A clause is a list of DIMACS integers: 2 is x₂ and -2 is ¬x₂. Each occurrence of a variable
    gets a pair of wires, and so does a variable that never occurs.

    >>> from posetlab import count_satisfying
    >>> count_satisfying(circuit_from_cnf([[1, -2], [2]], 3))
    2
    """
    variables = require_integer(variables, "the number of variables", 0)
    formula = [[require_integer(x, "a literal") for x in clause] for clause in clauses]
    literals = [x for clause in formula for x in clause]
    if strays := [x for x in literals if not 1 <= abs(x) <= variables]:
        raise InputError(f"the literal {strays[0]} names none of the {variables} variables")
    pairs = len(literals) + variables - len({abs(x) for x in literals})
    if not all(formula):  # an empty clause has no model, and a = ¬a always shorts
        return Circuit(max(pairs, 1), [("TestEq", 0)])
    if pairs == 0:  # the empty formula has one model, and so has the bare pair
        return Circuit(1)

    router = Router(pairs)
    latest: dict[int, int] = {}
    for pair, x in enumerate(literals):
        if abs(x) in latest:
            router.gate("TestEq", 2 * latest[abs(x)], 2 * pair)
        latest[abs(x)] = pair
    wires = iter(2 * pair + (x < 0) for pair, x in enumerate(literals))
    result = None
    for clause in formula:
        value = next(wires)
        for _ in clause[1:]:  # the OR leaves on the lower wire
            router.gate("AndOr", value, value := next(wires))
        if result is None:
            result = value
        else:  # the AND leaves on the upper wire
            router.gate("AndOr", result, value)
    if result is None:  # no clause: a ∨ ¬a is always true
        router.gate("AndOr", 0, result := 1)
    router.move(result, 2 * pairs - 1)
    return router.circuit()
