"""A reader's own folder, from `./lab new` through Binder's script to its own site."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from launcher import run, site, study
from launcher.cli import lab_flags
from launcher.execute import Executed
from launcher.project import LabError, published


def test_a_new_study_is_built_from_its_pinned_commit_and_runs(clone, lab, tmp_path):
    folder, data = tmp_path / "my first study", tmp_path / "my data"
    made = lab("new", str(folder), root=clone)
    assert made.returncode == 0
    assert "Binder cannot reach file:" in made.stderr
    assert "mybinder.org" in (folder / "README.md").read_text(encoding="utf-8")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "XDG_DATA_HOME": str(data), "PATH": path}
    env.pop("JUPYTER_DATA_DIR", None)
    away = clone.rename(clone.with_name("out of reach"))
    try:
        subprocess.run([folder / "binder" / "postBuild"], cwd=folder, env=env, check=True)
    finally:
        away.rename(clone)
    assert (data / "jupyter" / "kernels" / "beamsmith" / "beamsmith-all.jar").is_file()

    ours = sorted((clone / "target" / "site").iterdir())
    done = lab("run", str(folder), root=clone)
    assert done.returncode == 0, done.stderr
    with (study.site_of(folder) / "reproduction.csv").open(encoding="utf-8") as ledger:
        assert [row["status"] for row in csv.DictReader(ledger)] == ["match"] * 10
    assert "<h1>my first study</h1>" in (study.site_of(folder) / "index.html").read_text("utf-8")
    assert (folder / "sector.pdf").read_bytes().startswith(b"%PDF")
    assert sorted((clone / "target" / "site").iterdir()) == ours
    assert subprocess.check_output(["git", "status", "--porcelain"], cwd=clone) == b""


def test_no_notebook_of_a_folder_is_lost_in_silence(lab, notebook, tmp_path):
    notebook("6 * 7", name="index.ipynb")
    (tmp_path / "part 2").mkdir()
    notebook("1", name="part 2/deep.ipynb")
    done = lab("run", str(tmp_path))
    assert f"were not run: {Path('part 2/deep.ipynb')}\n" in done.stdout
    pages = study.site_of(tmp_path)
    assert 'href="index.ipynb.html"' in (pages / "index.html").read_text("utf-8")
    assert "42" in (pages / "index.ipynb.html").read_text("utf-8")
    assert "cover only the notebooks that you named" in lab("run", str(tmp_path), "index").stdout


def test_a_folder_that_is_not_empty_is_left_alone(lab, tmp_path):
    (tmp_path / "mine.txt").write_text("keep")
    assert "is not empty" in lab("new", str(tmp_path)).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]


@pytest.mark.parametrize(
    "given",
    [
        "https://me:secret@example.org/a/b.git",
        "git@example.org:a/b.git",
        "ssh://git@example.org/a/b.git",
    ],
)
def test_the_url_needs_no_login(given):
    assert study.public_url(given, Path.cwd()) == "https://example.org/a/b.git"


def test_jupyterlab_opens_on_the_folders_first_notebook(notebook, tmp_path):
    assert "--LabApp.default_url=/lab" in lab_flags([], tmp_path)
    notebook("1", name="a b.ipynb")
    flags = lab_flags([], tmp_path)
    assert f"--ServerApp.root_dir={tmp_path}" in flags
    assert "--LabApp.default_url=/lab/tree/a%20b.ipynb" in flags


def test_a_word_in_our_notebooks_names_keeps_its_meaning(tmp_path, monkeypatch):
    (tmp_path / "goad").mkdir()
    monkeypatch.chdir(tmp_path)
    assert run.own_folder(["goad"]) is None
    with pytest.raises(LabError, match="has no notebook"):
        run.own_folder(["./goad"])


def test_the_index_follows_the_welcome_notebook():
    books = {path: nbformat.read(path, as_version=4) for path in published()}
    found = site.groups([Executed(path, book, book, None) for path, book in books.items()])
    numbers = {name: [done.path.name[:2] for done in group] for name, group in found.items()}
    assert numbers[""] == ["01"]
    assert list(numbers.values())[1] == ["02", "03", "04", "09"]
    assert sum(map(len, numbers.values())) == len(books)
