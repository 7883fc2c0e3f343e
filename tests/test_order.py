import pickle
import random
import subprocess
import sys
from itertools import combinations, permutations

import networkx as nx
import pytest

import posetlab as pl
from support import brute_force, shuffled


@pytest.mark.parametrize("seed", range(40))
def test_a_poset_agrees_with_networkx_and_brute_force(seed):
    rng = random.Random(seed)
    names = rng.sample(["a", 1, (2, 3), None, frozenset({4}), "é"], rng.randint(0, 6))
    relations = [pair for pair in combinations(names, 2) if rng.random() < 0.4]
    poset = pl.Poset(rng.sample(names, len(names)), relations)
    graph = nx.DiGraph([(names.index(a), names.index(b)) for a, b in relations])
    graph.add_nodes_from(range(len(names)))

    def named(edges):
        return {(names[a], names[b]) for a, b in edges}

    assert set(poset.cover_relations()) == named(nx.transitive_reduction(graph).edges)
    assert set(poset.strict_relations()) == named(nx.transitive_closure(graph).edges)
    assert {(a, b) for b in poset for a in poset.lower_covers(b)} == set(poset.cover_relations())
    assert poset.width() == max(map(len, nx.antichains(graph)))
    assert poset.height() == len(nx.dag_longest_path(graph))
    listed = list(poset.linear_extensions())
    assert set(listed) == brute_force(names, relations) and len(set(listed)) == len(listed)
    assert poset.dual() == pl.Poset(names, [(b, a) for a, b in relations])


def test_equality_conversion_and_pickling():
    poset = pl.zigzag(6)
    for copy in (
        shuffled(poset, 1),
        pl.Poset.from_networkx(poset.to_networkx()),
        pickle.loads(pickle.dumps(poset)),
    ):
        assert copy == poset and hash(copy) == hash(poset)
    assert poset != poset.dual()
    with pytest.raises(AttributeError):
        poset.elements = ()


@pytest.mark.parametrize(
    "build, message",
    [
        (lambda: pl.Poset("ab", ["ac"]), "unknown element 'c'"),
        (lambda: pl.Poset("aa"), "'a' is listed twice"),
        (lambda: pl.Poset([[1]]), "not hashable"),
        (lambda: pl.Poset("abc", ["abc"]), "a relation is a pair"),
        (lambda: pl.Poset("a", ["aa"]), "cycle: a < a"),
        (lambda: pl.chain(2).upper_covers(7), "unknown element 7"),
        (lambda: pl.chain(-1), "at least 0"),
        (lambda: pl.chain(10**12), "too many"),
        (lambda: pl.Poset.from_networkx(nx.path_graph(2)), "directed"),
        (lambda: pl.permutation_from_points([(0, 0), (0, 0)]), "listed twice"),
        (lambda: pl.weak_lequal([1], [1, 2]), "lengths 1 and 2"),
    ],
)
def test_bad_input_is_named(build, message):
    with pytest.raises(pl.PosetlabError, match=message):
        build()


def test_a_cycle_is_listed_in_order():
    relations = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")]
    with pytest.raises(pl.CycleError) as caught:
        pl.Poset("abcd", relations)
    cycle = pickle.loads(pickle.dumps(caught.value)).cycle
    assert set(zip(cycle, cycle[1:] + cycle[:1])) == set(relations[1:])


def test_the_number_of_unlabelled_posets():  # OEIS A000112
    assert [len(pl.all_posets(n)) for n in range(7)] == [1, 1, 2, 5, 16, 63, 318]


def test_three_definitions_of_the_weak_order_agree():
    order = pl.weak_order(4)
    for sigma in order:
        ideal = pl.weak_ideal(sigma)
        assert ideal == {tau for tau in order if pl.weak_lequal(tau, sigma)}
        assert ideal == {tau for tau in order if order.is_lequal(tau, sigma)}
        assert ideal == set(pl.permutation_poset(sigma).linear_extensions())


def test_weak_ideals_add_up():  # OEIS A007767
    sums = [sum(map(pl.weak_ideal_size, permutations(range(n)))) for n in range(7)]
    assert sums == [1, 1, 3, 17, 151, 1899, 31711]


def test_importing_and_small_counts_load_nothing_heavy():
    code = (
        "import sys, posetlab as pl; pl.count_linear_extensions(pl.grid(5, 5));"
        "pl.chain(3)._repr_svg_();"
        "heavy = {'numpy', 'numba', 'matplotlib', 'sympy', 'networkx', 'ipywidgets'};"
        "print(*heavy & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
