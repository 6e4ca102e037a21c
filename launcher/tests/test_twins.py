"""A method in a cell is about as short as the same method in NumPy."""

import ast

import pytest

from bench.cells import CELLS, NOTEBOOK, cell

TWINS = (NOTEBOOK.parents[1] / "bench" / "twins" / "__init__.py").read_text()


@pytest.mark.parametrize("name", CELLS)
def test_a_method_takes_at_most_half_as_many_lines_again_as_numpy(name):
    ours = [line for line in cell(name).splitlines() if line and not line.startswith("//")]
    twin = next(each for each in ast.parse(TWINS).body if getattr(each, "name", "") == name)
    # Neither the def nor the return is counted for NumPy.
    theirs = twin.body[-1].lineno - twin.body[0].lineno
    assert len(ours) <= 1.5 * theirs
    assert max(map(len, ours + TWINS.splitlines())) <= 120
