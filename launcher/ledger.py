"""The reproduction ledger: every printed number that the notebooks compared."""

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

# What is counted: the statuses, with the fitted rows that agree taken out of the first three.
STATUSES = ("match", "close", "met", "fitted", "erratum", "differs", "fail")
HEADINGS = {
    "fail": "Failures",
    "erratum": "Errata: the print is wrong, and the corrected value is checked",
    "differs": "Differences: not reproduced, for the reason in the note",
    "fitted": "Fitted: these agree, but our inputs were fitted to the same print",
    "met": "Met: the print states a bound, and the computed value keeps it",
    "close": "Close: past the last printed digit, but within a tolerance that has a reason",
}


class Entry(NamedTuple):
    source: str
    item: str
    quantity: str
    printed: str
    computed: str
    tolerance: str
    status: str
    note: str

    def tally(self) -> str:
        """Which of STATUSES this entry is counted under."""
        agrees = self.status in ("match", "close", "met")
        return "fitted" if agrees and self.note.startswith("Fitted:") else self.status

    def describe(self) -> str:
        return (
            f"{self.source}, {self.item}, {self.quantity}: printed {self.printed}, "
            f"computed {self.computed or 'nothing'} ({self.note})"
        )


def gather(lines: Iterable[str]) -> list[Entry]:
    """One entry a number. Of a number shown twice, a failure is the one that is kept."""
    entries: dict[tuple[str, str, str], Entry] = {}
    for line in lines:
        entry = Entry(*line.split("\t", len(Entry._fields) - 1))
        key = (entry.source, entry.item, entry.quantity)
        if key not in entries or entry.status == "fail":
            entries[key] = entry
    return list(entries.values())


def write(entries: list[Entry], file: Path) -> None:
    with file.open("w", newline="", encoding="utf-8") as out:
        csv.writer(out, lineterminator="\n").writerows([Entry._fields, *entries])


def unchecked(shown: set[str], printed: Path) -> list[str]:
    """The printed tables that no notebook showed."""
    files = (file.relative_to(printed).as_posix() for file in sorted(printed.glob("*/*.csv")))
    return [f"printed/{file} is compared in no notebook" for file in files if file not in shown]


def totals(entries: list[Entry]) -> dict[str, int]:
    return {status: sum(entry.tally() == status for entry in entries) for status in STATUSES}


def sections(entries: list[Entry]) -> list[tuple[str, list[Entry]]]:
    """All but the plain matches, under the report's headings, the gravest first."""
    groups = [(text, [e for e in entries if e.tally() == kind]) for kind, text in HEADINGS.items()]
    return [(text, group) for text, group in groups if group]
