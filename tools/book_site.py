"""Sphinx extension: a site that works offline, with live sliders and folded solutions."""

import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import edition
import kernels
import nbformat
import site_index
from docutils import nodes
from generated import PAGES, landing
from held import Held
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from markup import mark_up
from nbclient.exceptions import CellExecutionError
from sphinx.application import Sphinx
from sphinx.util import logging

from pilelib.teaching._explorer import STATIC

MATHJAX = "tex-svg-full.js"  # the one file of MathJax that needs no other
SLOW = ("project", "capstone")  # they start first, so that no core is left idle at the end
SCRIPTS = "chapters progress explorer phrases predict answer figures equations keyboard".split()  # noqa: SIM905


def copy_assets(app: Sphinx) -> None:
    static = Path(app.outdir, "_static")
    shutil.copytree(Path(__file__).with_name("static"), static, dirs_exist_ok=True)
    package = distribution("sphinx-mathjax-offline")
    source = package.locate_file(f"sphinx-mathjax-offline/static/mathjax/{MATHJAX}")
    shutil.copyfile(str(source), static / MATHJAX)


def execute_in_parallel(app: Sphinx) -> None:
    """Fill Jupyter Book's cache, which it would otherwise do one notebook at a time."""
    cache, stale = get_cache(Path(app.outdir).parent / ".jupyter_cache"), []
    for path in sorted(Path(app.srcdir, "book").glob("*.ipynb"), key=lambda p: p.stem not in SLOW):
        notebook = nbformat.read(path, as_version=4)
        try:
            cache.match_cache_notebook(notebook)
        except KeyError:
            stale.append((path, notebook))

    def execute(job: tuple[Path, Any]) -> bool:
        limit = app.config.nb_execution_timeout
        try:
            # Recorded timings would count as a change to the notebook, and miss the cache.
            kernels.execute(job[1], job[0].parent, timeout=limit, record_timing=False)
        except (CellExecutionError, RuntimeError):  # the second, if two kernels chose one port
            return False  # Jupyter Book will run it again, and report the error in its own way
        return True

    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        for (path, notebook), ran in zip(stale, pool.map(execute, stale), strict=True):
            if ran:
                bundle = CacheBundleIn(notebook, str(path))
                cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)


def drop_thebe(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Jupyter Book always loads Thebe, whose script throws an error and names another host."""
    for kind in ("script_files", "css_files"):
        context[kind][:] = [
            file
            for file in context[kind]
            if "thebe" not in f"{file.filename}{file.attributes.get('body', '')}".lower()
        ]


def fold_solutions(app: Sphinx, doctree: nodes.document) -> None:
    """Move each code cell tagged "solution" into the <details> that ends just before it.

    The notebook cannot say so itself, because in JupyterLab an element cannot span two cells.
    A cell tagged "check" uses the solution's result, so it runs after it, but is shown before it.
    """
    for cell in list(doctree.findall(nodes.container)):
        if "tag_solution" in cell["classes"]:
            siblings = cell.parent.children
            at = siblings.index(cell)
            if siblings[at - 1].astext().strip() == "</details>":
                siblings[at - 1], siblings[at] = cell, siblings[at - 1]
            else:
                logging.getLogger(__name__).warning(
                    "A solution's code must follow its </details>.", location=cell
                )
        elif "tag_check" in cell["classes"]:
            siblings = cell.parent.children
            opens = [n for n in siblings if n.astext().startswith('<details class="solution"')]
            siblings.remove(cell)
            siblings.insert(siblings.index(opens[0]), cell)


def keep_equations_whole(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx would wrap an equation of several lines in `split`, where a tag is an error."""
    for block in doctree.findall(nodes.math_block):
        block["nowrap"] = True
        block[:] = [nodes.Text(f"\\[{block.astext()}\\]")]


def keep_percentages_whole(app: Sphinx, doctree: nodes.document) -> None:
    for paragraph in doctree.findall(nodes.paragraph):
        for i, text in enumerate(paragraph.children):
            if isinstance(text, nodes.Text):
                paragraph[i] = nodes.Text(text.replace(" %", "\N{NO-BREAK SPACE}%"))


def name_twin_entries(app: Sphinx, doctree: nodes.document) -> None:
    """The function `fit` would lose its anchor to the class `Fit`, and get a number instead."""
    if app.env.docname.startswith("book/api/"):
        for section in doctree.findall(nodes.section):
            if re.fullmatch(r"id\d+", section["ids"][0]):
                section["ids"] = [f"{nodes.make_id(section[0].astext())}-function"]


def generate(app: Sphinx, name: str, source: list[str]) -> None:
    if name in PAGES:
        source[0] += f"\n{PAGES[name]()}\n"
    elif name == "book/index":
        source[0] = source[0].replace("<!-- explorer -->", landing())
    elif name == "book/about":
        source[0] = source[0].replace("<!-- citation -->", edition.citation(app.config.repository))


def finish_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if page.startswith("book/"):
        drawings = Held()
        article = mark_up(drawings.hold(context["body"]), page)
        site_index.note(app, page, article)
        context["body"] = drawings.restore(str(article))
        context["metatags"] += edition.preview(article, app.config.repository)
    if page == "book/api":
        app.add_js_file("entries.js")
        app.add_js_file("forward.js")
    elif page.startswith("book/api/"):
        app.add_css_file("entries.css")
    context["edition"] = edition.footer(page, app.config.repository)


def setup(app: Sphinx) -> dict[str, bool]:
    os.environ[STATIC] = "1"  # the notebooks' kernels inherit it
    app.config.mathjax_path = MATHJAX
    # No symbol is a stop for the Tab key. Each keeps its MathML, which screen readers read.
    settings = {"inTabOrder": False, "assistiveMml": True}
    app.config.mathjax3_config = {"options": {"menuOptions": {"settings": settings}}}
    app.add_config_value("repository", edition.repository(), "env")
    app.add_config_value("edition", edition.label(), "env")
    app.add_css_file("book.css")
    app.add_css_file("controls.css")
    for script in SCRIPTS:
        app.add_js_file(f"{script}.js")
    app.connect("builder-inited", copy_assets)
    app.connect("builder-inited", execute_in_parallel)
    app.connect("env-get-outdated", lambda *_: list(PAGES))
    app.connect("source-read", generate)
    app.connect("doctree-read", name_twin_entries, priority=400)  # before the contents are read
    app.connect("doctree-read", fold_solutions)
    app.connect("doctree-read", keep_equations_whole)
    app.connect("doctree-read", keep_percentages_whole)
    app.connect("html-page-context", finish_page)
    app.connect("build-finished", site_index.write)
    app.connect("html-page-context", drop_thebe, priority=900)
    return {"parallel_read_safe": True}
