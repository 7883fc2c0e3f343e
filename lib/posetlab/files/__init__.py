"""Readers of posets, graphs, permutations and formulas, for the command line and the explorers.

A source is a path, an open file, bytes, or the text itself. A string is a path if it names a file.
"""

from .networks import read_graph, read_poset
from .sequences import read_cnf, read_permutation

__all__ = ["read_cnf", "read_graph", "read_permutation", "read_poset"]
