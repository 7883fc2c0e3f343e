"""Pieces of a page: text, tables and captioned figures. Any plain string given here stays text."""

import inspect
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from typing import Any
from urllib.parse import quote

_RULE = "1px solid rgba(128,128,128,.45)"
_CAPTION = "font-size:.9em;font-weight:400;text-align:center;margin:.4em 0"


@dataclass(frozen=True, repr=False)
class Html:
    """Finished markup. A notebook shows it, and the other functions here take it as it is."""

    markup: str

    def _repr_html_(self) -> str:
        return self.markup

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"


def as_markup(item: object) -> str:
    """The markup of an Html; for anything else its text, hidden from HTML and from MathJax."""
    if isinstance(item, Html):
        return item.markup
    if isinstance(item, bool):
        return "yes" if item else "no"
    if isinstance(item, int):
        digits = str(Decimal(item)).replace("-", "−")  # str(int) refuses long numbers
        if len(digits) > 90:
            return f"{digits[:20]}…{digits[-20:]} ({len(digits.lstrip('−')):,} digits)"
        return "<wbr>".join(re.findall(".{1,30}", digits))
    text = escape(str(item))
    if "$" in text or "\\" in text:
        return f'<span class="mathjax_ignore tex2jax_ignore">{text}</span>'
    return text


def strong(item: object) -> Html:
    """The item in bold."""
    return Html(f"<strong>{as_markup(item)}</strong>")


def typeset(formula: Any) -> Html:
    """LaTeX source or a SymPy expression, as mathematics. Not for explorers, which skip MathJax."""
    if not isinstance(formula, str):
        from sympy import latex

        formula = r"\displaystyle " + latex(formula)
    return Html(f'<span class="math">\\({escape(formula)}\\)</span>')


def stack(*items: object) -> Html:
    """The items one below another."""
    rows = (
        f'<div style="margin:.4em 0;overflow-wrap:break-word">{as_markup(x)}</div>' for x in items
    )
    return Html("".join(rows))


def code_block(text: str) -> Html:
    """Text in a fixed-width font, with its line breaks."""
    return Html(f'<pre style="white-space:pre-wrap;margin:0;padding:.4em">{as_markup(text)}</pre>')


def table(header: Sequence[object], rows: Iterable[Iterable[object]], caption: str = "") -> Html:
    """A table, which scrolls by itself on a narrow screen."""

    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{as_markup(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return Html(
        '<div class="posetlab-table" style="overflow-x:auto">'
        f'<table style="table-layout:auto;margin:.3em auto"><thead>{line("th", header)}</thead>'
        f"<tbody>{body}</tbody></table></div>"
        + (
            f'<div class="posetlab-caption" style="{_CAPTION}">{as_markup(caption)}</div>'
            * bool(caption)
        )
    )


def picture(svg: str, alt: str) -> Html:
    """An SVG drawing as an image, which even an untrusted notebook shows."""
    width = float(re.findall(r"width=['\"]([\d.]+)", svg)[0])
    source = "data:image/svg+xml," + quote(svg, safe=" '=/:,.()-;")
    # On a narrow screen it shrinks by a third at most, and then scrolls.
    style = f"max-width:100%;min-width:{min(0.66 * width, 640):.0f}px;height:auto;margin:0"
    return Html(
        '<div class="posetlab-picture" style="overflow-x:auto;max-width:100%;text-align:center">'
        f'<img src="{source}" alt="{escape(alt)}" style="{style}"></div>'
    )


def figure(*pictures: Html, caption: str, labels: Sequence[object] = ()) -> Html:
    """Pictures side by side, each over its label if it has one, with a caption."""
    names = [*map(as_markup, labels), *[""] * len(pictures)]
    panels = "".join(
        f'<div style="max-width:100%;text-align:center">{panel.markup}{name}</div>'
        for panel, name in zip(pictures, names)
    )
    row = "display:flex;flex-wrap:wrap;gap:.6em 1.2em;justify-content:center;align-items:flex-end"
    return Html(
        f'<figure class="posetlab-figure" style="margin:.5em 0"><div style="{row}">{panels}</div>'
        f'<figcaption style="{_CAPTION}">{as_markup(caption)}</figcaption></figure>'
    )


def framed(markup: str, name: str, attributes: str = "") -> str:
    return (
        f'<div class="posetlab-{name}" {attributes} '
        f'style="border:{_RULE};border-radius:6px;padding:.5em .8em;margin:.4em 0">{markup}</div>'
    )


def show_source(function: Any) -> Html:
    """The library's own code for a function, without its docstring."""
    from pygments import highlight
    from pygments.formatters import HtmlFormatter
    from pygments.lexers import PythonLexer

    source = re.sub(r'(?s) *""".*?"""\n', "", inspect.getsource(function), count=1)
    code = highlight(source, PythonLexer(), HtmlFormatter())
    return Html(f'<div class="mathjax_ignore tex2jax_ignore" style="overflow-x:auto">{code}</div>')
