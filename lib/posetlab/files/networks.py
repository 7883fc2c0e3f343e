"""Readers of posets and graphs."""

from __future__ import annotations

import json
import re
import warnings
from typing import TYPE_CHECKING

from ..order.errors import InputError, require_integer
from ..order.poset import Poset
from ._tables import read_relations
from ._text import Source, load

if TYPE_CHECKING:
    import networkx as nx

TEXT_FORMATS = ("pairs", "relations", "matrix")
FORMATS = (*TEXT_FORMATS, "graphml", "gml", "json", "graph6")


def read_poset(
    source: Source,
    *,
    format: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
) -> Poset:
    """Read pairs, typed relations, a 0/1 matrix, GraphML, GML or node-link JSON.

    A pair `a b`, an arrow `a -> b` and a 1 in row a, column b all mean a < b. The options settle
    what is otherwise detected: `format` is "pairs", "relations", "matrix", "graphml", "gml" or
    "json"; `header` is True, False or a number of heading lines; `encoding` names a code page.

    >>> read_poset("a > b > d\\nc")
    Poset(['a', 'b', 'd', 'c'], [('b', 'a'), ('d', 'b')])
    """
    text = load(source, encoding)
    format = _choose_format(text, format, directed=True)
    if format not in (None, *TEXT_FORMATS):
        return Poset.from_networkx(_through_networkx(text, format))
    names, pairs = read_relations(text, format, _heading_lines(header), directed=True)
    return Poset(names, (pair[:2] for pair in pairs))


def read_graph(
    source: Source,
    *,
    format: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
) -> nx.Graph:
    """Read a simple graph: an edge list, a 0/1 matrix, GraphML, GML, node-link JSON or graph6.

    Directions are ignored, a repeated edge counts once, and a loop is refused. The options are
    those of `read_poset`, and `format` may also be "graph6".

    >>> print(read_graph("a b\\nb c\\nd"))
    Graph with 4 nodes and 2 edges
    """
    import networkx as nx

    text = load(source, encoding)
    format = _choose_format(text, format, directed=False)
    graph: nx.Graph = nx.Graph()
    if format in (None, *TEXT_FORMATS):
        names, pairs = read_relations(text, format, _heading_lines(header), directed=False)
        graph.add_nodes_from(names)
        for u, v, line in pairs:
            if u == v:
                raise line.error(f"a loop at {u!r}: the graph must be simple")
            graph.add_edge(u, v)
    else:
        found = _through_networkx(text, format)
        graph.add_nodes_from(found)
        graph.add_edges_from(found.edges())
        for u in nx.nodes_with_selfloops(graph):
            raise InputError(f"a loop at {u!r}: the graph must be simple")
    return graph


def _heading_lines(header: int | None) -> int | None:
    return None if header is None else require_integer(header, "header", 0)


def _after_comments(text: str) -> str:
    return re.sub(r"\A(?:\s*+(?:#|//).*+)*+", "", text).strip()


def _choose_format(text: str, format: str | None, directed: bool) -> str | None:
    if format is not None:
        if format not in FORMATS:
            raise InputError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
        return format
    start = _after_comments(text)
    if re.match(r"<(\?xml|graphml|!--|!DOCTYPE)", start):
        return "graphml"
    if re.match(r'\{\s*"', start) and re.search(r'"\s*:', start):
        return "json"
    if re.search(r"(?m)^[ \t]*graph\s*\[", start[:2000]):
        return "gml"
    if re.match(r"(strict\s+)?(di)?graph\b[^\n]{0,80}\{", start):
        raise InputError("this is Graphviz DOT, which is not read: keep only its lines a -> b")
    if start.startswith(">>graph6<<"):
        return "graph6"
    if not directed and re.fullmatch("[?-~]{2,}", start):  # one word of just the right length
        n = ord(start[0]) - 63
        if n == 63 or len(start) == 1 + (n * (n - 1) // 2 + 5) // 6:
            return "graph6"
    return None


def _through_networkx(text: str, format: str | None) -> nx.DiGraph:
    import networkx as nx

    text = _after_comments(text)
    if format == "graphml" and "<!ENTITY" in text:
        raise InputError("GraphML that declares entities is not read")
    graph: nx.DiGraph
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if format == "graphml":
                graph = nx.parse_graphml(re.sub(r"^<\?xml[^>]*>", "", text))
            elif format == "gml":
                graph = nx.parse_gml(_repeats_allowed(text), label=None)
                labels = dict(graph.nodes(data="label"))
                if None not in labels.values() and len(set(labels.values())) == len(labels):
                    graph = nx.relabel_nodes(graph, labels)
            elif format == "json":
                data = json.loads(text)
                edges = "links" if "links" in data else "edges"
                # Where a file does not say, source and target give its direction.
                graph = nx.node_link_graph(data, directed=True, edges=edges)
            else:
                graph = nx.from_graph6_bytes(text.encode("ascii"))
    except Exception as error:  # networkx lets many kinds through on a damaged file
        detail = (
            f"no {error}" if isinstance(error, KeyError) else " ".join(str(error).split())[:200]
        )
        raise InputError(f"not valid {format}: {detail}") from None
    return graph


def _repeats_allowed(gml: str) -> str:
    """networkx refuses a repeated edge unless the file calls itself a multigraph."""
    return (
        gml
        if "multigraph" in gml
        else re.sub(r"(?m)^[ \t]*graph\s*\[", "graph [ multigraph 1 ", gml, count=1)
    )
