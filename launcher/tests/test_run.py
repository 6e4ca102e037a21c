import csv

import pytest

from launcher import ledger, run


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "SITE", tmp_path / "site")
    return tmp_path / "site"


def test_a_cell_error_is_named(notebook, site, capsys):
    assert run.run([str(notebook("1 + 1", "LinearArray.uniform(0, 0.5)"))], False, False) == 1
    said = capsys.readouterr().err
    assert "trial.ipynb: cell 2 failed" in said
    assert "elements is 0" in said


def test_a_failed_comparison_and_a_missed_goal_are_named(notebook, site, tmp_path, capsys):
    (tmp_path / "printed" / "goad").mkdir(parents=True)
    (tmp_path / "printed" / "goad" / "table-9.csv").write_text("n,x\n1,1.0\n2,2.0\n")
    path = notebook(
        'Printed.table("goad", "Table 9").column("x", 0.1, 1, 3)',
        'Goals.of("<Mine>").atMost("level", 2, 1)',
    )
    assert run.run([str(path)], False, False) == 1
    said = capsys.readouterr().err
    assert "goad, Table 9, n 2: x: printed 2.0, computed 3.00" in said
    assert "level is 2, not at most 1" in said
    rows = list(csv.DictReader((site / "reproduction.csv").open()))
    assert [row["status"] for row in rows] == ["match", "fail"]
    assert "Failures" in (site / "reproduction.html").read_text()
    assert ledger.unchecked(set(), tmp_path / "printed") != []
    assert ledger.unchecked({"goad/table-9.csv"}, tmp_path / "printed") == []


def test_stale_numbers_are_noticed(notebook, site, capsys):
    path = notebook("LinearArray.uniform(20, 0.5).pattern()")
    assert run.run([str(path)], True, False) == 0
    assert run.run([str(path)], False, True) == 0
    assert (site / "trial.png").read_bytes().startswith(b"\x89PNG")
    assert 'href="trial.html"' in (site / "index.html").read_text()
    path.write_text(path.read_text().replace("-13.188", "-13.189"))
    assert run.run([str(path)], False, True) == 1
    assert "cell 1 has stale output" in capsys.readouterr().err
