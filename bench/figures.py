"""The design figures to reach. Each is timed in a cold JVM, and judged here by the plain sum."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from bench.checks import Array, Line, db, error_of_loads

ILLEGAL = np.inf


@dataclass(frozen=True)
class Figure:
    title: str
    goal: float | None
    seconds: float | None
    measure: Callable[[Array], float]
    inputs: Callable[[], dict[str, Array]] = dict
    # 1 where lower is better, as for a level; -1 for a gain.
    sign: int = 1


def _sector(gap: float, answer: Array) -> float:
    line = Line.of(answer)
    errors = np.r_[line.field(-0.36, 0.36) - 1, line.field(-1, -0.64), line.field(0.64, 1)]
    return db(np.abs(errors).max()) if line.fits(gap, 9.5) else ILLEGAL


def _cosecant(answer: Array) -> float:
    line = Line.of(answer)
    band = np.abs(line.field(0.15, 0.65)) * np.linspace(0.15, 0.65, 20_001) / 0.15
    held = max(db(band.max()), -db(band.min())) < 0.501
    return db(np.abs(np.r_[line.field(-1, -0.06), line.field(0.8, 1)]).max()) if held else ILLEGAL


def _peaks(field: Array) -> Array:
    size = np.r_[np.abs(field), 0]
    return np.asarray(size[1:-1][(size[1:-1] > size[:-2]) & (size[1:-1] > size[2:])])


def _sidelobes(answer: Array) -> float:
    line = Line.of(answer)
    return db(_peaks(line.field(0, 1)).max() / abs(line.currents.sum()))


def _equal(edge: float, gap: float, length: float, null: bool, answer: Array) -> float:
    """With `null`, the pattern must also have passed its first minimum by the edge."""
    line = Line.of(answer)
    skirt = np.abs(line.field(edge / 2, edge * 1.0005))
    legal = line.equal() and line.fits(gap, length) and (not null or skirt.min() < skirt[-1])
    return line.outside(-edge, edge) if legal else ILLEGAL


def _sum(answer: Array) -> float:
    line = Line.of(answer)
    top = np.abs(line.field(-0.1, 0.1)).max()
    right, left = _peaks(line.field(0.1, 1)) / top, _peaks(line.field(-0.1, -1)) / top
    legal = line.equal() and db(right[3:].max()) <= -20 and db(left.max()) <= -13.2
    return db(right[:3].max()) if legal else ILLEGAL


def _flat(answer: Array) -> float:
    top = np.abs(Line.of(answer).field(-0.28, 0.28))
    return _equal(0.39, 0.1, 9, False, answer) if db(top.max() / top.min()) <= 2 else ILLEGAL


FIGURES = {
    "sector": Figure(
        "Goad's sector, 20 elements at half-wave spacing", -50, 5, partial(_sector, 0.5)
    ),
    "sector-free": Figure(
        "The same with free positions, gaps from 0.25, length to 9.5",
        -51.3,
        5,
        partial(_sector, 0.25),
    ),
    "cosecant": Figure("Cosecant, 16 elements", -39.1, 5, _cosecant),
    "chebyshev": Figure("30 dB Chebyshev from its mask", -29.99, 5, _sidelobes),
    "equal-17": Figure(
        "17 equal amplitudes, gaps from 0.5, length to 9.744",
        -19.85,
        5,
        partial(_equal, 0.13, 0.5, 9.744, True),
    ),
    "equal-24": Figure(
        "24 equal amplitudes, first null within u = 0.1082",
        -24.7,
        5,
        partial(_equal, 0.1082, 0.23, 11.5, True),
    ),
    "difference-40": Figure(
        "40-element difference, ceiling from 0.18",
        -32,
        5,
        partial(_equal, 0.18, 0.19, 11.46, False),
    ),
    "difference-40-null": Figure(
        "The same, with the first null held at 0.18",
        -32,
        5,
        partial(_equal, 0.18, 0.19, 11.46, True),
    ),
    "equal-132": Figure(
        "132 equal amplitudes, first null within 0.86°",
        -25.81,
        120,
        partial(_equal, np.sin(np.radians(0.86)), 0.5, 90.5, True),
    ),
    "oraizi-sum": Figure("Oraizi and Fallahpour's sum pattern, inner lobes", -31, 5, _sum),
    "oraizi-difference": Figure(
        "Their difference pattern", -27, 5, partial(_equal, 0.175, 0.19, 13, False)
    ),
    "oraizi-flat": Figure("Their flat top", -20, 5, _flat),
    "loads-a": Figure(
        "Luzwick and Harrington's array B, error for pattern (a)",
        0.06,
        1,
        partial(error_of_loads, sharpness=5),
    ),
    "loads-b": Figure("Pattern (b)", 0.002, 1, partial(error_of_loads, sharpness=1.5)),
    "loads-c": Figure("Pattern (c)", 0.002, 1, partial(error_of_loads, sharpness=1)),
}
