"""Print the one-page build of the book to a PDF."""

import sys
from pathlib import Path

from browser import chromium, serve

_FOOTER = (
    '<div style="width:100%;text-align:center;font-size:9px"><span class="pageNumber"></span></div>'
)


def print_book(site: Path, target: Path) -> None:
    # Sphinx writes the page in the root document's folder, but with paths that start at the top.
    whole = (site / "book" / "preface.html").read_text("utf-8")
    (site / "whole.html").write_text(whole.replace('href="book/preface.html#', 'href="#'), "utf-8")
    with serve(site) as address, chromium() as browser:
        page = browser.new_page(color_scheme="light")
        page.goto(f"{address}/whole.html", timeout=180_000)
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
        # Paper cannot unfold: show the solutions, and leave out the code that only draws.
        page.evaluate(
            "document.querySelectorAll('.tag_hide-cell details').forEach(d => d.open = true)"
        )
        page.pdf(
            path=target,
            format="A4",
            margin={"top": "16mm", "bottom": "18mm", "left": "15mm", "right": "15mm"},
            scale=0.75,
            print_background=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=_FOOTER,
            outline=True,
            tagged=True,
        )


if __name__ == "__main__":
    print_book(Path(sys.argv[1]), Path(sys.argv[2]))
    print(sys.argv[2])
