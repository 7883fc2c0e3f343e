"""The site, the decks, JupyterLab and the playground, in the system's Chromium on loopback."""

import io
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import unquote, urldefrag, urlparse

import pytest
import yaml
from PIL import Image, ImageStat
from playwright.sync_api import expect
from pypdf import PdfReader

import slides
from browser import NO_BROWSER, chromium, find_chromium, serve
from support import CHAPTERS, ROOT

pytestmark = pytest.mark.skipif(not find_chromium(), reason=f"browser tests skipped: {NO_BROWSER}")

SITE = ROOT / "_build/html"
TOC = yaml.safe_load((ROOT / "_toc.yml").read_text("utf-8"))
PAGES = [TOC["root"], *(chapter["file"] for part in TOC["parts"] for chapter in part["chapters"])]
PATIENCE = 120_000

#: The visible text that still looks like TeX or like a directive.
RAW_TEXT = """root => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), found = [];
    while (walker.nextNode()) {
        const node = walker.currentNode;
        if (!node.parentElement.closest("pre, code, .sig, script, style, mjx-container")
            && /\\$|\\\\[a-zA-Z([]|\\*\\*|<!--/.test(node.data)) found.push(node.data);
    }
    const errors = root.querySelectorAll("mjx-merror, mjx-mtext[style*=red]");
    return found.concat([...errors].map(e => e.outerHTML));
}"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def is_stale(built):
    sources = [path for part in ("book", "notebooks", "lib") for path in (ROOT / part).rglob("*.*")]
    sources = [path for path in [*sources, *ROOT.glob("_*.yml")] if "__pycache__" not in path.parts]
    return not built.exists() or built.stat().st_mtime < max(p.stat().st_mtime for p in sources)


@pytest.fixture(scope="module")
def site():
    if is_stale(SITE / "book/ledger.html"):
        main = "from jupyter_book.cli.main import main; main()"
        subprocess.run([sys.executable, "-c", main, "build", ROOT, "--all", "-W"], check=True)
    with serve(SITE) as address:
        yield address


@contextmanager
def visit(browser, address, **options):
    """A page that must ask nothing of the outside, miss no file and throw no error."""
    faults, home = [], urlparse(address).netloc

    def on_request(request):
        if (
            urlparse(request.url).scheme in ("http", "https")
            and urlparse(request.url).netloc != home
        ):
            faults.append(f"outside: {request.url}")

    with browser.new_context(**options) as context:
        context.on("request", on_request)
        context.on(
            "response",
            lambda response: response.status < 400 or faults.append(f"missing: {response.url}"),
        )
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(f"error: {error}"))
        page.goto(address)
        page.evaluate("Promise.resolve(window.MathJax?.startup?.promise).then(() => 0)")
        yield page
    assert faults == []


def move_every_slider(root, page):
    for explorer in root.locator(".posetlab-explorer").all():
        frame = explorer.locator(".posetlab-frames > div:not([hidden])")
        for slider in explorer.locator("input").all():
            seen = [frame.inner_html()]
            slider.focus()
            for _ in range(int(slider.get_attribute("max"))):
                page.keyboard.press("ArrowRight")
                seen.append(frame.inner_html())
            assert all(a != b for a, b in zip(seen, seen[1:])), "a step changed nothing"
            slider.click(position={"x": 2, "y": slider.bounding_box()["height"] / 2})
            assert frame.inner_html() == seen[0]


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole(name, browser, site):
    assert (SITE / f"{name}.html").stat().st_size < 3 * 10**6
    with visit(browser, f"{site}/{name}.html") as page:
        article = page.locator("article.bd-article")
        assert article.evaluate(RAW_TEXT) == []
        assert article.locator(".math:not(:has(mjx-container))").count() == 0
        for link in set(page.eval_on_selector_all("a[href]", "links => links.map(a => a.href)")):
            address, anchor = urldefrag(link)
            if address.startswith(site):
                target = SITE / unquote(urlparse(address).path[1:])
                assert target.is_file(), link
                assert not anchor or f'id="{unquote(anchor)}"' in target.read_text("utf-8"), link
        assert (
            article.locator("img").evaluate_all(
                """images => images.filter(i => !i.naturalWidth || i.alt.length < 15
                || !i.closest("figure")?.querySelector("figcaption").textContent).map(i => i.alt)"""
            )
            == []
        )
        assert article.locator(".posetlab-explorer").count() > 0 or not name.startswith("notebooks")
        move_every_slider(article, page)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_fits_a_phone(name, browser, site):
    with visit(browser, f"{site}/{name}.html", viewport={"width": 390, "height": 800}) as page:
        page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert (
            page.locator("article.bd-article").evaluate("a => a.scrollWidth - a.clientWidth") <= 0
        )


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize(
    "name", ["notebooks/03-setup", "notebooks/07-incidence-posets", "book/ledger"]
)
def test_figures_and_tables_read_in_both_themes(name, scheme, browser, site):
    with visit(browser, f"{site}/{name}.html", color_scheme=scheme) as page:
        for item in page.locator(
            "article :is(img, table, figcaption, .posetlab-verdict):visible"
        ).all()[:14]:
            pixels = Image.open(io.BytesIO(item.screenshot())).convert("L")
            darkest, lightest = pixels.getextrema()
            assert (ImageStat.Stat(pixels).median[0] < 100) == (scheme == "dark")
            assert lightest - darkest > 130


@pytest.fixture(scope="module")
def decks(tmp_path_factory):
    slides.build(ROOT / "notebooks", folder := tmp_path_factory.mktemp("slides"))
    return folder


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_every_slide_fits_and_works_offline(chapter, browser, decks):
    with visit(
        browser, (decks / f"{chapter.stem}.html").as_uri(), viewport={"width": 1280, "height": 720}
    ) as page:
        page.wait_for_selector(".present .fit[data-scale]")
        assert page.locator(".slides").evaluate(RAW_TEXT) == []
        for number in range(page.evaluate("Reveal.getTotalSlides()")):
            page.evaluate("number => Reveal.slide(number)", number)
            slide = page.locator(".present .fit")
            box = slide.bounding_box()
            assert (
                min(box["x"], box["y"]) >= 0
                and box["x"] + box["width"] <= 1280
                and box["y"] + box["height"] <= 720
            )
            assert float(slide.get_attribute("data-scale")) > 0.6, (
                f"slide {number + 1} is too small to read"
            )
            assert slide.evaluate(
                "s => [s, ...s.querySelectorAll('.posetlab-table')]"
                ".every(e => e.scrollWidth <= e.clientWidth + 1)"
            )
            move_every_slider(slide, page)


def test_the_pdf_has_every_chapter_and_every_figure(browser, site):
    if is_stale(path := ROOT / "_build/posetlab.pdf"):
        pytest.skip("the PDF is missing or out of date: run `make pdf`")
    reader = PdfReader(path)
    text = " ".join(" ".join(page.extract_text() for page in reader.pages).split())
    figures, nodes = set(), [reader.trailer["/Root"]["/StructTreeRoot"]]
    while nodes:  # the PDF is tagged, so each picture that was printed carries its alternative text
        node = nodes.pop().get_object()
        if isinstance(node, list):
            nodes += node
        elif isinstance(node, dict):
            figures.add(str(node.get("/Alt")))
            nodes += [node["/K"]] if "/K" in node else []
    assert "\\(" not in text and "Show the code" not in text
    for name in PAGES:
        with visit(browser, f"{site}/{name}.html") as page:
            assert page.title().partition(" — ")[0] in text
            assert (
                set(page.locator("article img:visible").evaluate_all("all => all.map(i => i.alt)"))
                <= figures
            )


def run_all_cells(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()


@contextmanager
def jupyterlab(folder):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    command = [
        sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1",
        f"--port={port}", "--ServerApp.port_retries=0", f"--IdentityProvider.token={token}",
        "--LabApp.news_url=", "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]  # fmt: skip
    private = {
        f"JUPYTER_{name}_DIR": str(folder / ".jupyter") for name in ("CONFIG", "DATA", "RUNTIME")
    }
    with subprocess.Popen(command, cwd=folder, env=os.environ | private) as server:
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/lab/tree/%s?token={token}"
        finally:
            server.terminate()


def test_live_explorers_in_jupyterlab(browser, tmp_path):
    for path in ("notebooks/02-notation.ipynb", "book/your-own-poset.ipynb"):
        shutil.copy(ROOT / path, tmp_path)
    with (
        jupyterlab(tmp_path) as address,
        browser.new_context(viewport={"width": 1300, "height": 5000}) as context,
    ):
        page = context.new_page()
        page.set_default_timeout(PATIENCE)

        def run(name):
            page.goto(address % name + "&reset")
            expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("| Idle", timeout=PATIENCE)
            assert (
                page.locator(".jp-Notebook:visible img").count() > 0
            )  # stored figures show untrusted
            run_all_cells(page)
            return page.locator(".jp-Notebook:visible .widget-vbox").first

        explorer = run("02-notation.ipynb")
        explorer.locator(".noUi-handle").press("ArrowRight")
        expect(explorer).to_contain_text("length 3. Here e(σ) = 20", timeout=PATIENCE)

        explorer = run("your-own-poset.ipynb")
        for text, expected in [
            ("a > b, a > d\nc", "e(P) = 8"),
            ('"<b>" < $x$ < "<b>"', "cycle: <b> < $x$ < <b>"),
        ]:
            explorer.locator("textarea").fill(text)
            explorer.get_by_role("button", name="Compute").click()
            expect(explorer).to_contain_text(expected, timeout=PATIENCE)


def test_the_playground_runs_the_library_in_the_browser(browser, site):
    with visit(browser, f"{site}/book/preface.html") as page:
        links = page.get_by_role("link", name="open the playground").evaluate_all(
            "all => all.map(a => a.href)"
        )
    assert len(links) == (SITE / "playground").exists()
    if not links:
        pytest.skip("the playground is not built: run `make playground`")
    with visit(browser, links[0], viewport={"width": 1200, "height": 4000}) as page:
        page.set_default_timeout(PATIENCE)
        notebook, editor = page.locator(".jp-Notebook"), page.locator(".jp-CodeCell .cm-content")
        editor.nth(1).fill('poset_report("p < q < r\\ns\\nt", p=5)')
        page.wait_for_selector(".jp-Notebook-ExecutionIndicator[data-status=idle]")
        run_all_cells(page)
        for result in [
            "e(P) = 20",
            "e(G) = 48",
            "e(σ) = 5",
            "e(C) = 4",
            "the permutation σ has",
            "1671643033734960",
        ]:
            expect(notebook).to_contain_text(result, timeout=PATIENCE)
        assert (
            notebook.locator(".jp-OutputArea img").evaluate_all(
                "all => all.filter(i => i.naturalWidth).length"
            )
            == 8
        )
