import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import sync_playwright

from launcher.project import ROOT


@pytest.fixture
def notebook(tmp_path):
    """Writes a notebook of the given code cells."""

    def write(*cells, name="trial.ipynb"):
        book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        nbformat.write(book, tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture(scope="session")
def lab():
    """Runs the launcher as a user would."""

    def run(*arguments, root=ROOT, **env):
        command = [sys.executable, str(root / "lab"), *arguments]
        return subprocess.run(command, env={**os.environ, **env}, capture_output=True, text=True)

    return run


@pytest.fixture(scope="session")
def clone(tmp_path_factory, lab):
    """A git clone of the working tree, in a path with spaces, after its first `./lab run`."""
    folder = tmp_path_factory.mktemp("my antenna work ")
    origin, checkout = folder / "origin.git", folder / "beam smith"
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    tree = [f"--git-dir={origin}", f"--work-tree={ROOT}"]
    for command in (
        ["init", "-q", "--bare", origin],
        [*tree, "add", "-A"],
        [*tree, *author, "commit", "-q", "--no-gpg-sign", "--no-verify", "-m", "Snapshot"],
        ["clone", "-q", origin.as_uri(), checkout],
    ):
        subprocess.run(["git", *command], cwd=ROOT, check=True)
    first = lab("run", "welcome", root=checkout)
    assert first.returncode == 0, first.stdout + first.stderr
    assert "building the library" in first.stdout
    return checkout


@pytest.fixture(scope="module")
def browser():
    """One a module: while Playwright is open, its event loop keeps nbclient from running."""
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
    if found is None:
        pytest.skip("no browser: install chromium")
    root = hasattr(os, "geteuid") and os.geteuid() == 0
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    quiet += ["--disable-background-networking", "--disable-component-update"]
    with sync_playwright() as playwright:
        opened = playwright.chromium.launch(
            executable_path=found, chromium_sandbox=not root, args=quiet
        )
        yield opened
        opened.close()
