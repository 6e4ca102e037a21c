import os
import subprocess
import sys

import nbformat
import pytest

from launcher.project import ROOT


@pytest.fixture
def notebook(tmp_path):
    """Writes a notebook of the given code cells."""

    def write(*cells, name="trial.ipynb"):
        book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        nbformat.write(book, tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture
def lab():
    """Runs the launcher as a user would."""

    def run(*arguments, root=ROOT, **env):
        command = [sys.executable, str(root / "lab"), *arguments]
        return subprocess.run(command, env={**os.environ, **env}, capture_output=True, text=True)

    return run
