"""Fill in the built pages. Where a link can be added later, a page holds <!--name detail-->."""

import re
from collections.abc import Callable
from pathlib import Path

SITE = Path(__file__).resolve().parents[1] / "_build" / "html"


def fill(name: str, html: Callable[[str, str], str]) -> None:
    """Replace each such comment by `html(detail, name of the page)`."""
    for page in [SITE / "search.html", *SITE.glob("book/*.html")]:
        parts = re.split(f"<!--{name} (.*?)-->", page.read_text(encoding="utf-8"))
        parts[1::2] = [html(detail, page.stem) for detail in parts[1::2]]
        page.write_text("".join(parts), encoding="utf-8")
