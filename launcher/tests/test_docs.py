"""Runs the manual's examples in the kernel, and follows its links."""

import re

import pytest

from launcher.execute import execute
from launcher.project import ROOT, published

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def blocks(page):
    return FENCE.findall(page.read_text(encoding="utf-8"))


def cells(page):
    return [body for language, name, body in blocks(page) if language == "java" and not name]


@pytest.mark.parametrize("page", [p for p in PAGES if cells(p)], ids=lambda page: page.name)
def test_the_examples_run_and_show_what_they_say(page, notebook, tmp_path):
    """A block named after its language is a file. `// shows: x` must be in the cell's output."""
    for _, name, body in blocks(page):
        if name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(body, encoding="utf-8")
    done = execute(notebook(*cells(page)))
    assert done.error is None
    assert not [line for line in done.reported("ledger") if "\tfail\t" in line]
    for cell in done.fresh.cells:
        assert not [output for output in cell.outputs if output.get("name") == "stderr"]
        shown = "\n".join(o.get("text") or o.data["text/plain"] for o in cell.outputs)
        for promised in re.findall(r"// shows: (.+)", cell.source):
            assert promised in shown


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text("utf-8")


def test_the_welcome_notebook_links_every_other():
    welcome, *others = published()
    links = re.findall(r"\]\(([\w-]+\.ipynb)\)", welcome.read_text(encoding="utf-8"))
    assert set(links) == {path.name for path in others}
