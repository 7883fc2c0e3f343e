"""Figures, tables and explorers for notebooks. Needs ipywidgets; `plot` also needs matplotlib."""

from .circuits import draw_circuit
from .explorer import Explorer, Typed
from .gadget import draw_deletion_graph
from .markup import figure, show_source, stack, strong, table, typeset
from .networks import draw_graph, draw_height_two_poset, draw_poset, draw_poset_graph
from .permutations import draw_permutation
from .plots import plot
from .reports import formula_report, graph_report, permutation_report, poset_report
from .verdicts import cited, comparison, verdict

__all__ = [
    "Explorer", "Typed", "cited", "comparison", "draw_circuit", "draw_deletion_graph", "draw_graph",
    "draw_height_two_poset", "draw_permutation", "draw_poset", "draw_poset_graph", "figure",
    "formula_report", "graph_report", "permutation_report", "plot", "poset_report", "show_source",
    "stack", "strong", "table", "typeset", "verdict",
]  # fmt: skip
