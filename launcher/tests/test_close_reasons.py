"""A `close` remark gives a reason, and a reason is a claim. These test Goad's and Balanis's.

Each test is given the ledger rows that its remark excuses. A remark with no test fails.
"""

import csv
from collections import defaultdict

import goad_in_numpy as goad
import nbformat
import numpy as np
import pytest

from launcher import ledger
from launcher.execute import Executed
from launcher.project import NOTEBOOKS, published

CHECKS = {}


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def printed(source, item):
    """A table's cells as text, by the ledger's name for each."""
    found = {}
    for row in rows(NOTEBOOKS / "printed" / source / f"{item.lower().replace(' ', '-')}.csv"):
        (heading, name), *cells = row.items()
        name = f"{heading} {name}" if name[0].isdigit() else name
        found |= {f"{name}: {column}": text for column, text in cells}
    return found


def unit(text):
    return 10.0 ** -len(text.partition(".")[2])


def gives(value, text):
    return abs(value - float(text)) <= unit(text) * (1 + 1e-9)


def reason(opening):
    return lambda check: CHECKS.setdefault(opening, check)


@reason("The peak lies within 0.00001 of halfway")
def peaks_lie_halfway(entries):
    assert entries
    for entry in entries:
        peak = 1e4 * goad.ripple(goad.array_of(entry.item, entry.quantity))
        assert abs(peak % 1 - 0.5) < 0.1
        other = np.floor(peak) + np.ceil(peak) - np.round(peak)
        assert gives(-20 * np.log10(other / 1e4), entry.printed)


@reason("The crossings are read from fields with four decimals")
def one_unit_of_field_spans_the_slope(entries):
    assert entries
    for entry in entries:
        array = goad.array_of(entry.item, entry.quantity)
        assert gives(goad.slope(array), entry.computed[:6])
        assert goad.slope(array, -1e-4) < float(entry.printed) < goad.slope(array, 1e-4)


@reason("The outer pairs carry little current")
def a_nudge_of_the_start_closes_each_gap(entries):
    """Repeats have no ledger row, so this takes every position that the remark could excuse."""
    ours = goad.positions()
    nudged = [goad.positions(2e-6 * one) for one in np.eye(10)]
    excused = set()
    for item in {item for item, _ in ours}:
        for quantity, text in printed("goad", item).items():
            key = item, quantity
            allowed = 0.002 if "phase" in quantity else 0.0003
            if key in ours and text and unit(text) < abs(ours[key] - float(text)) <= allowed:
                reach = sum(abs(other[key] - ours[key]) for other in nudged)
                rounding = unit(text) if " gap" in quantity else unit(text) / 2
                assert abs(ours[key] - float(text)) <= reach + rounding, key
                excused.add(key)
    assert entries
    assert {(entry.item, entry.quantity) for entry in entries} <= excused


@reason("This row is headed 15 steps at 0.3")
def ten_steps_at_a_half_give_the_rows(_):
    table = printed("goad", "Table 5-11")
    for order in ("IIIIIIII", "ZZZZZZZZ"):
        copied, stated = goad.run(order, "0.5"), goad.run(order, "0.3", 15)
        assert gives(goad.error(copied), table[f"{order}: error"])
        assert gives(-20 * np.log10(goad.ripple(copied).round(4)), table[f"{order}: ripple (dB)"])
        assert gives(goad.slope(copied), table[f"{order}: slope"])
        assert not gives(goad.slope(stated), table[f"{order}: slope"])
    row, column = printed("goad", "Table 5-13"), printed("goad", "Table 5-9")
    assert all(row[f"ZZZZZZZZ: z{n}"] == column[f"element {n}: 0.5"] for n in range(1, 11))


@reason("Samples at whole degrees miss this peak")
def whole_degrees_give_the_sidelobes(_):
    for count in (11, 21):
        m = np.arange(count) - count // 2
        u = np.cos(np.radians(np.arange(91)))
        f = np.cos(np.pi * np.outer(u, m)) @ np.sinc(m / np.sqrt(2))
        lobes = f[: np.flatnonzero(f <= 0)[-1] + 1] / f[-1]
        text = printed("balanis", "Figure 7-7")[f"elements {count}: sidelobe"]
        assert f"{abs(lobes).max():.3f}" == text


@reason("The book converts its three-decimal figure")
def decibels_come_from_the_printed_ratio(_):
    for item in ("Example 7-2", "Figure 7-7", "Figure 7-8"):
        table = printed("balanis", item)
        for name in (name for name in table if name.endswith("sidelobe")):
            assert gives(20 * np.log10(float(table[name])), table[f"{name} (dB)"])


@reason("The book divides two rounded figures")
def normalised_currents_come_from_the_printed_ones(_):
    table = printed("balanis", "Example 7-7")
    for n in range(1, 10):
        ratio = float(table[f"n {n}: Chebyshev"]) / float(table["n 9: Chebyshev"])
        assert gives(ratio, table[f"n {n}: Chebyshev normalised"])


@reason("The print is the exact width rounded in radians")
def widths_were_rounded_in_radians(entries):
    assert entries
    for entry in entries:
        radians = round(np.radians(float(entry.computed)), 1 if "cosine" in entry.quantity else 2)
        assert f" {radians}" in entry.note
        assert gives(np.degrees(radians), entry.printed)


@reason("The triangle's pattern is the square of a uniform one")
def the_triangle_doubles_the_uniform_level(entries):
    (entry,) = entries
    level = 20 * np.log10(abs(np.sinc(np.linspace(1, 2, 10001))).max())
    assert gives(2 * level, entry.computed)
    assert float(entry.printed) == 2 * float(
        printed("balanis", "Table 7-1")["sidelobe (dB): uniform"]
    )


NOTES = {
    row["note"]
    for row in rows(NOTEBOOKS / "remarks.csv")
    if row["status"] == "close" and row["source"] in ("goad", "balanis")
}


@pytest.fixture(scope="module")
def excused():
    found = defaultdict(list)
    for path in published():
        stored = nbformat.read(path, as_version=4)
        for entry in ledger.gather(Executed(path, stored, stored, None).reported("ledger")):
            for note in NOTES:
                if entry.status == "close" and entry.note.endswith(note):
                    found[note].append(entry)
    return found


@pytest.mark.parametrize("note", sorted(NOTES), ids=lambda note: note[:40])
def test_the_reason_holds(note, excused):
    (check,) = [check for opening, check in CHECKS.items() if note.startswith(opening)]
    check(excused[note])
