"""Designs for hardware, large designs and layouts. Each is judged here by the plain sum."""

from functools import partial

import numpy as np

from bench.checks import Array, Line, Plane, db
from bench.figures import ILLEGAL, Figure

AIM = (0.3, 0.2)
# A limit that is held may be passed by this much, in dB, between the solver's points.
SLACK = 0.01


def _gain(line: Line, aim: float, ceilings: list[tuple[float, float, float]]) -> float:
    top = abs(line.field(aim, aim)[0])
    held = all(
        db(np.abs(line.field(a, b)).max() / top) <= level + SLACK for a, b, level in ceilings
    )
    return line.directivity_db(aim) if held else -ILLEGAL


def gain_32(line: Line) -> float:
    return _gain(line, 0, [(-1, -0.15, -25), (0.15, 1, -25)])


def _gain_24(answer: Array) -> float:
    aim, right, left, null = np.sin(np.radians([-6, 3, -15, 20]))
    return _gain(Line.of(answer), aim, [(right, 1, -28), (-1, left, -18), (null, null, -35)])


def _ring(field: Array) -> float:
    return db(field[300:3301].max() / field.max())


def _flat_top(answer: Array) -> float:
    plane = Plane.of(answer)
    top = plane.magnitudes(0, 0.2)
    held = db(top.max() / top.min()) <= 1 + SLACK
    return db(plane.magnitudes(0.4, 2).max() / np.sqrt(top.max() * top.min())) if held else ILLEGAL


def _band(answer: Array) -> float:
    """At each frequency, against the field in the aimed direction there."""
    line = Line.of(answer)
    scaled = (Line(line.z * ratio, line.currents) for ratio in np.linspace(0.95, 1.05, 41))
    return max(each.beyond(0.5, 0.15) for each in scaled)


def _ratio(most: float, answer: Array) -> float:
    line = Line.of(answer)
    size = np.abs(line.currents)
    return line.beyond(0, 0.1) if size.max() <= most * size.min() * (1 + 1e-6) else ILLEGAL


def _bits(answer: Array) -> float:
    line = Line.of(answer)
    fed = line.currents[np.abs(line.currents) > 0]
    on_steps = np.abs(np.angle((fed / fed[0]) ** 8)).max() < 1e-6
    return line.outside(0.15, 0.31) if on_steps else ILLEGAL


BUILT = {
    "gain-32": Figure(
        "Gain of 32 elements under -25 dB, dBi", 14.96, 5, lambda a: gain_32(Line.of(a)), sign=-1
    ),
    "gain-24": Figure("Gain of 24 elements under notebook 14's mask", 14.48, 5, _gain_24, sign=-1),
    "ring": Figure("Ring of 16 coupled dipoles, on our wire model", -26.5, 5, _ring),
    "flat-top": Figure("Flat top on a 14 x 14 grid", -32.6, 15, _flat_top),
    "band": Figure("24 elements over a band of 10 %", -31.9, 5, _band),
    "ratio-2": Figure("30 elements, amplitude ratio 2", -24.0, 5, partial(_ratio, 2)),
    "ratio-3": Figure("30 elements, amplitude ratio 3", -29.4, 5, partial(_ratio, 3)),
    "bits": Figure("48 elements, 3 phase bits", -25, 5, _bits),
}


def panel(side: int, pitch: float = 0.5, jitter: float = 0) -> dict[str, Array]:
    """A square grid, perhaps with each element moved at random. A sparse one has a finer beam."""
    axis = pitch * (np.arange(side) - (side - 1) / 2)
    places = np.reshape(np.meshgrid(axis, axis), (2, -1))
    x, y = places + np.random.default_rng(side).uniform(-jitter, jitter, places.shape)
    return {"x": x, "y": y, "edge": np.array([(3.2 if pitch < 1 else 1.6 / pitch) / side])}


def _planar(inputs: dict[str, Array], where: str, goal: float | None, most: float | None) -> Figure:
    def level(answer: Array) -> float:
        return Plane.of(answer).beyond(AIM, inputs["edge"][0])

    return Figure(f"{len(inputs['x']):,} elements {where}", goal, most, level, lambda: inputs)


def _line(n: int, pitch: float, jitter: float, where: str) -> Figure:
    z = pitch * (np.arange(n) - (n - 1) / 2) + np.random.default_rng(n).uniform(-jitter, jitter, n)
    edge = 1.6 / pitch / n
    inputs = {"z": z, "edge": np.array([edge])}
    title = f"{n:,} elements {where}"
    return Figure(title, None, None, lambda a: Line.of(a).beyond(0.3, edge), lambda: inputs)


LARGE = {
    "planar-256": _planar(panel(16), "on a grid", -35.38, 1),
    "planar-576": _planar(panel(24), "on a grid", -36.0, 4),
    "planar-1024": _planar(panel(32), "on a grid", -36.3, 10),
    "scattered-1024": _planar(panel(32, 0.6, 0.1), "at irregular places", None, 30),
}


def _layout(
    n: int,
    radius: float,
    record: float | None,
    seconds: float | None,
    gap: float = 0.5,
    effort: float = 1,
) -> Figure:
    edge = 0.81 / radius

    def level(answer: Array) -> float:
        plane = Plane.of(answer)
        legal = len(plane.x) == n and plane.equal() and plane.fits(gap, radius)
        return plane.beyond((0, 0), edge) if legal else ILLEGAL

    title = f"{n:,} elements in a radius of {radius}" + (f", `effort({effort})`" * (effort != 1))
    given = np.array([n, radius, edge, gap, effort])
    return Figure(title, record, seconds, level, lambda: {"given": given})


def _long_line(answer: Array) -> float:
    line = Line.of(answer)
    return line.beyond(0, 1 / 250.5) if line.equal() and line.fits(0.5, 250.5) else ILLEGAL


LAYOUTS = {
    "layout-100": _layout(100, 4.5, -28.97, 20),
    "layout-200": _layout(200, 5.5, -33.22, 300),
    "layout-300": _layout(300, 7, None, 300),
    "layout-500": _layout(500, 9, -35.34, 300),
    "layout-1000": _layout(1000, 12.5, -37.0, 300),
    "equal-251": Figure("251 elements on a line of 250.5", None, 15, _long_line),
}

LIMITS = {
    "planar-4096": _planar(panel(64), "on a grid", -36.9, 60),
    "scattered-4096": _planar(panel(64, 1.56, 0.78), "at irregular places, 100 wide", None, None),
    "line-5000": _line(5000, 0.5, 0, "on a half-wave line"),
    "unequal-5000": _line(5000, 2, 0.9, "at unequal gaps, 10,000 long"),
    "layout-5000": _layout(5000, 30, None, None),
    "layout-600": _layout(600, 60, None, None, gap=2.5),
}
