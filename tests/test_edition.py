"""The version, the licences and the one address."""

import edition
import pytest
import yaml
from markup import mark_up, pieces

from pilelib import __version__


def test_the_citation_file_has_this_version():
    assert yaml.safe_load((edition.ROOT / "CITATION.cff").read_bytes())["version"] == __version__


def test_the_address_turns_the_links_on(monkeypatch):
    monkeypatch.delenv("PILELIB_REPOSITORY", raising=False)
    assert edition.footer("book/pipe", edition.repository())["links"] == {}
    monkeypatch.setenv("PILELIB_REPOSITORY", "https://example.org/owner/name.git")
    source, report = edition.footer("book/pipe", edition.repository())["links"].values()
    assert source == "https://example.org/owner/name/blob/HEAD/book/pipe.ipynb"
    assert report.startswith("https://example.org/owner/name/issues/new?title=Error+in+pipe")
    monkeypatch.setenv("PILELIB_REPOSITORY", "owner/name")
    with pytest.raises(SystemExit, match="must be like"):
        edition.repository()


def test_an_equation_is_cut_only_between_its_terms():
    tex = r"y = -a^{-1} + \left(b - c\right) - f(d + e)"
    assert [*pieces(tex, {"+", "-"})] == ["y = -a^{-1} ", r"+ \left(b - c\right) ", "- f(d + e)"]


def test_a_mention_is_linked_but_a_year_is_not():
    body = (
        r'<h1>T</h1><div class="math">\[x \tag{6; paper 2}\]</div><p>By (6), &lt;b&gt; (1978), f(6)'
    )
    article = mark_up(body, "page")
    assert [link["href"] for link in article.p.select("a")] == ["#equation-6"]
    assert article.p.get_text() == "By (6), <b> (1978), f(6)"
