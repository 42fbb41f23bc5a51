import re
import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_generated_pages_are_current():
    script = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
    outdated = [path.name for path, text in script["pages"]().items() if path.read_text("utf-8") != text]
    assert outdated == [], "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_index_lists_every_page():
    docs = ROOT / "docs"
    index = (docs / "index.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(docs).as_posix()})" not in index] == [
        "index.md"
    ]
