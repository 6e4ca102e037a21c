"""Holds the manual's counts to the ledger, and the ledger to its own rules.

The ledger is read from the stored notebooks, which `./lab run --check` keeps fresh.
"""

import re
from decimal import Decimal

import nbformat
import pytest

from launcher import ledger
from launcher.execute import Executed
from launcher.project import NOTEBOOKS, ROOT

COUNTED = [status for status in ledger.STATUSES if status != "fail"]


@pytest.fixture(scope="module")
def entries():
    lines = []
    for path in sorted(NOTEBOOKS.glob("*.ipynb")):
        stored = nbformat.read(path, as_version=4)
        lines += Executed(path, stored, stored, None).reported("ledger")
    return ledger.gather(lines)


def counts(entries):
    totals = ledger.totals(entries)
    return [totals[status] for status in COUNTED]


def numbers(text):
    return [int(number.replace(",", "")) for number in re.findall(r"\d[\d,]*", text)]


def test_the_manual_has_the_counts_of_each_source(entries):
    page = (ROOT / "docs" / "publications.md").read_text(encoding="utf-8")
    assert "| Source | " + " | ".join(status.title() for status in COUNTED) + " |" in page
    rows = re.findall(r"^\| `?(\w+)`? ((?:\| [\d,]+ ){6})\|$", page, re.MULTILINE)
    sources = {entry.source for entry in entries}
    expected = {name: counts([e for e in entries if e.source == name]) for name in sources}
    assert {name: numbers(cells) for name, cells in rows} == {**expected, "all": counts(entries)}


def test_the_readme_has_the_totals(entries):
    """Its headline gives the number of rows, and then each count in the ledger's order."""
    items = re.split(r"\n+- |\n\n", (ROOT / "README.md").read_text(encoding="utf-8"))
    (headline,) = [item for item in items if re.match(r"Of [\d,]+ printed numbers", item)]
    assert numbers(headline) == [len(entries), *counts(entries)]


def test_each_status_can_be_checked_from_its_row(entries):
    assert entries
    for entry in entries:
        printed = Decimal(entry.printed)
        unit = Decimal(1).scaleb(-len(entry.printed.partition(".")[2]))
        gap = abs(Decimal(entry.computed) - printed)
        if entry.status == "match":
            assert gap <= unit, entry
            continue
        assert entry.status != "fail", entry
        assert entry.note, entry
        if entry.status == "close":
            assert unit < gap <= Decimal(entry.tolerance), entry
            assert "no remark gives a reason" not in entry.note, entry
        if entry.status == "erratum":
            assert gap > unit or entry.printed == "0", entry


def test_fitted_rows_that_agree_are_counted_apart():
    rows = [("match", ""), ("match", "Fitted: x"), ("close", "Fitted: x"), ("differs", "Fitted: x")]
    found = ledger.gather(f"a\tT\t{n}\t1\t1\t1\t{s}\t{note}" for n, (s, note) in enumerate(rows))
    assert counts(found) == [1, 0, 0, 2, 0, 1]
    assert [len(group) for _, group in ledger.sections(found)] == [1, 2]
