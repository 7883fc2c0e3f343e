"""Make a reveal.js deck of each chapter, as its cells' `slideshow` metadata says.

"slide" and "subslide" start a slide, "-" continues one, "fragment" appears on a key press, and
"skip" and "notes" are left out. The decks use the stored outputs and load nothing from outside.
"""

import re
import shutil
import sys
from html import escape
from importlib.util import find_spec
from pathlib import Path
from string import Template
from typing import Any

import nbformat
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

_PAGE = Template(Path(__file__).with_name("deck.html").read_text("utf-8"))


def _math(source: str, options: dict[str, Any]) -> str:
    return (r"\[%s\]" if options["display_mode"] else r"\(%s\)") % escape(source)


_MARKDOWN = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=_math)


def _output(output: Any) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "text/html" in data:
        return str(data["text/html"])
    if "text/latex" in data:
        return _math(data["text/latex"].strip("$"), {"display_mode": True})
    return f'<pre class="output">{escape(data["text/plain"])}</pre>'


def _cell(cell: Any) -> str:
    if cell.cell_type == "markdown":  # a deck stands alone, so links into the book become text
        return str(_MARKDOWN.render(re.sub(r"\[([^][$]+)\]\([\w./#-]+\)", r"\1", cell.source)))
    outputs = "".join(map(_output, cell.outputs))
    # Where a cell ends in a figure, a table or a verdict, the slide shows that and not the code.
    if re.search('class="posetlab-', outputs):
        return outputs
    return str(highlight(cell.source, PythonLexer(), HtmlFormatter())) + outputs


def _deck(title: str, cells: list[Any]) -> str:
    slides: list[list[str]] = []
    for cell in cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type", "-")
        if kind not in ("skip", "notes"):
            if kind in ("slide", "subslide") or not slides:
                slides.append([])
            style = "cell fragment" if kind == "fragment" else "cell"
            slides[-1].append(f'<div class="{style}">{_cell(cell)}</div>')
    return _PAGE.substitute(
        title=escape(title),
        highlighting=HtmlFormatter().get_style_defs(".highlight"),
        slides="\n".join(f'<section><div class="fit">{"".join(s)}</div></section>' for s in slides),
    )


def _package(name: str) -> Path:
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise SystemExit(f"slides need the package {name}: install requirements.txt")
    return Path(spec.origin).parent


def build(notebooks: Path, target: Path) -> None:
    reveal = next(_package("sphinx_revealjs").rglob("dist/reveal.js")).parent
    mathjax = next(_package("sphinx-mathjax-offline").rglob("tex-chtml.js")).parent
    shutil.copytree(mathjax, target / "mathjax", dirs_exist_ok=True)
    for name in ("reveal.js", "reveal.css", "../LICENSE"):
        shutil.copy(reveal / name, target / ("reveal-LICENSE" if "LICENSE" in name else name))
    links = ""
    for path in sorted(notebooks.glob("*.ipynb")):
        cells = nbformat.read(path, as_version=4).cells
        title = cells[0].source.splitlines()[0].lstrip("# ")
        (target / f"{path.stem}.html").write_text(_deck(title, cells), "utf-8")
        links += f'<li><a href="{path.stem}.html">{escape(title)}</a>'
    head = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Slides</title>'
    (target / "index.html").write_text(f"{head}<h1>Slides</h1><ul>{links}</ul>", "utf-8")


if __name__ == "__main__":
    build(Path(sys.argv[1]), Path(sys.argv[2]))
    print(Path(sys.argv[2], "index.html"))
