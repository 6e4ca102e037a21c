"""Keeps the visible cells of the publications' notebooks short and plain. Bookkeeping is folded."""

import re

import nbformat
import pytest

from launcher.project import published

PAPERS = [path for path in published() if "02" <= path.name[:2] <= "13"]
WIDEST = 120
LONGEST = 16
STREAM = re.compile(r"\b(Int|Long|Double)?Stream\b|\b(parallelS|s)tream\(|\bCollectors\b")


def faults(source):
    lines = source.splitlines()
    found = [f"{len(lines)} lines, from: {lines[0]}"] if len(lines) > LONGEST else []
    found += [f"too wide: {line}" for line in lines if len(line) > WIDEST]
    found += [f"an import: {line}" for line in lines if re.match(r"\s*import\s", line)]
    return found + [f"a stream: {line}" for line in lines if STREAM.search(line)]


@pytest.mark.parametrize("path", PAPERS, ids=lambda path: path.name)
def test_visible_cells_are_plain(path):
    code = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    visible = [cell for cell in code if not cell.metadata.get("jupyter", {}).get("source_hidden")]
    assert visible
    assert [fault for cell in visible for fault in faults(cell.source)] == []


def test_every_notebook_is_read():
    assert len(PAPERS) == 12


@pytest.mark.parametrize(
    "source",
    ["import a.B;", "Arrays.stream(u)", "IntStream.range(0, 3)", "x" * 121, "x;\n" * 17],
)
def test_each_fault_is_found(source):
    assert len(faults(source)) == 1
