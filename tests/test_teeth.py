"""Break each construction in turn, and see that the book's own check of it fails.

A case edits the source of one library function, and runs the labelled cell of the real notebook
together with the earlier statements that it depends on.
"""

import ast
import inspect
import sys
import textwrap
from functools import cache

import nbformat
import pytest

import posetlab as pl
from posetlab.counting import polynomials
from posetlab.reductions.bruhat import equations
from support import CHAPTERS

CASES = [
    # the cell, the function, its text, the broken text
    ("lemma-3-1", pl.permutation_poset, " & ~smaller", ""),
    ("lemma-3-2", pl.apply_gate, "(a & b, a | b)", "(a & b, a & b)"),
    ("lemma-3-3", pl.circuit_from_cnf, "if abs(x) in latest:", "if False:"),
    ("lemma-3-3", pl.circuit_from_cnf, " + variables - len({abs(x) for x in literals})", ""),
    ("equation-4-2", pl.Gate.evaluate, "iter(bit == 0 for", "iter(bit == 1 for"),
    ("lemma-4-1", pl.Gate.restrict, "** 3 - 1", "** 3"),
    ("definition-4-2", pl.Gate.right, "rank + 1 / (i + 2)", "rank - 1 / (i + 2)"),
    ("lemma-4-3", pl.couple, "[] if literal else", "[] if True else"),
    ("lemma-4-4", pl.initial_gate, "b.rank + 0.5", "b.rank + 1.5"),
    ("lemma-4-5", pl.final_gate, "range(p - 1, 0, -1)", "range(p - 1, 1, -1)"),
    ("lemma-4-6", polynomials.block_polynomial, "lengths[x] - 1", "lengths[x]"),
    (
        "lemma-4-7",
        pl.block_lengths,
        "    return (*first,",
        "    first[3] += 1\n    return (*first,",
    ),
    (
        "parallel-circuit",
        pl.parallel_circuit,
        "for start in starts[1:]:",
        "for start in starts[2:]:",
    ),
    (
        "direct-count-at-three",
        pl.circuit_framework,
        "* below, p).restrict(p)",
        "* below, p).restrict(p).middle()",
    ),
    ("theorem-1-4", pl.parallel_circuit, "times=p - 1", "times=1"),
    ("equation-5-1", pl.Gate.left, "Block(-i)", "Block(i + 0.5 + len(self.blocks))"),
    (
        "lemma-6-1",
        pl.height_two_poset,
        "in poset.strict_relations()",
        "in poset.cover_relations()[1:]",
    ),
    ("lemma-6-2", pl.height_two_poset, "range(1, p - 1)", "range(1, p)"),
    ("equation-7-1", pl.visit_steps, "comb(u + k - 1, t)", "comb(u + k, t)"),
    ("equation-7-3", pl.deletion_graph, "choices * perm", "perm"),
    ("figure-7", pl.deletion_graph, "size(p - 1, p - 2, 1)", "size(p - 1, p - 2, 1) + 1"),
    ("lemma-7-1", pl.gadget_graph, "for z in zs[:-1]", "for z in zs[1:-1]"),
    ("lemma-7-2", pl.gadget_graph, "for z in zs[:-1]", "for z in zs[1:-1]"),
    ("lemma-7-2", pl.poset_graph, "p - 1 - len(poset.upper_covers(x))", "p - 1"),
    ("corollary-8-1", pl.incidence_poset, "(edge, end) for", "(end, edge) for"),
    (
        "other-equations",
        equations._combination.__wrapped__,
        'word.count("M") - 1',
        'word.count("M")',
    ),
]


def names(node, context):
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def bound(statement):
    if isinstance(statement, ast.FunctionDef):
        return {statement.name}
    if isinstance(statement, ast.Assign | ast.AugAssign):
        return set().union(
            *(
                names(t, ast.Store)
                for t in getattr(statement, "targets", None) or [statement.target]
            )
        )
    return set()


def free(statement):
    local = names(statement, ast.Store) | {
        a.arg for a in ast.walk(statement) if isinstance(a, ast.arg)
    }
    return names(statement, ast.Load) - (local - bound(statement))


@cache
def program(label):
    """The labelled cell, after the imports and definitions that it needs and nothing else."""
    for path in CHAPTERS:
        code = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
        labels = [cell.metadata.get("label") for cell in code]
        if label in labels:
            *earlier, kept = (
                ast.parse(cell.source).body for cell in code[: labels.index(label) + 1]
            )
            needed = set().union(*map(free, kept))
            for statement in reversed([s for body in earlier for s in body]):
                if isinstance(statement, ast.Import | ast.ImportFrom) or bound(statement) & needed:
                    kept.insert(0, statement)
                    needed |= free(statement)
            return compile(ast.Module(kept, []), label, "exec")
    raise LookupError(label)


def forget():
    for name, module in list(sys.modules.items()):
        if name.startswith("posetlab.reductions"):
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()


@cache
def passes_unbroken(label):
    exec(program(label), {})
    return True


@pytest.mark.parametrize(
    "label, function, old, new", CASES, ids=[f"{c[0]}-{c[1].__name__}" for c in CASES]
)
def test_the_check_fails_when_its_construction_is_broken(
    label, function, old, new, monkeypatch, request
):
    assert passes_unbroken(label)
    source = textwrap.dedent(inspect.getsource(function))
    assert source.count(old) == 1
    scratch = dict(function.__globals__)
    exec("from __future__ import annotations\n" + source.replace(old, new), scratch)
    monkeypatch.setattr(function, "__code__", inspect.unwrap(scratch[function.__name__]).__code__)
    forget()
    request.addfinalizer(forget)
    with pytest.raises(AssertionError):
        exec(program(label), {})
