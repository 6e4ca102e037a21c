"""Each job done by another tool, in its fastest public way and on all cores."""

from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

import cvxpy as cp
import numpy as np
from scipy.optimize import differential_evolution, minimize

from bench.checks import Array, Line, Plane, error_of_loads, load_error
from bench.designs import AIM, gain_32, panel
from bench.files import PORTS, port_fields, write_ports
from bench.patterns import CORES, unequal_line


@dataclass(frozen=True)
class Contest:
    title: str
    peer: str
    target: float | None
    inputs: dict[str, Array]
    ways: list[Callable[[], Any]]
    judge: Callable[[Array, Any], tuple[bool, str]]


def minimax() -> Contest:
    z = unequal_line(64)

    def solve() -> Line:
        # Sixteen points a lobe keep the continuous level within 0.05 dB.
        spans = ((-1, 0.15), (0.25, 1))
        u = np.concatenate([np.linspace(a, b, int(16 * np.ptp(z) * (b - a))) for a, b in spans])
        c = cp.Variable(len(z), complex=True)
        beam = np.exp(2j * np.pi * 0.2 * z)
        level = cp.max(cp.abs(np.exp(2j * np.pi * np.outer(u, z)) @ c))
        held = [beam @ c == 1, cp.real((1j * z * beam) @ c) == 0]
        cp.Problem(cp.Minimize(level), held).solve(solver=cp.CLARABEL)
        return Line(z, c.value)

    def judge(ours: Array, theirs: Line) -> tuple[bool, str]:
        a, b = Line.of(ours).outside(0.15, 0.25), theirs.outside(0.15, 0.25)
        return abs(a - b) < 0.05, f"{a:.2f} and {b:.2f} dB"

    title = "Minimax currents, 64 unequal elements"
    return Contest(title, "CVXPY with Clarabel", 3, {"z": z}, [solve], judge)


def positions() -> Contest:
    u = np.linspace(0.13, 1, 200)
    seeds = count()

    def half(shares: Array) -> Array:
        """Both sides search symmetric arrays only. Too long an array is shrunk to fit."""
        spare = shares / np.maximum(1, shares.sum(axis=0) / (0.872 - 1e-9))
        return np.cumsum(0.5 + 1e-12 + spare, axis=0)

    def level(shares: Array) -> Any:
        field = 1 + 2 * np.cos(2 * np.pi * np.multiply.outer(u, half(shares))).sum(axis=1)
        return 20 * np.log10(np.abs(field).max(axis=0) / 17)

    def search() -> Line:
        while True:
            found = differential_evolution(
                level,
                [(0, 0.5)] * 8,
                vectorized=True,
                updating="deferred",
                polish=False,
                tol=1e-4,
                rng=next(seeds),
                callback=lambda intermediate_result: intermediate_result.fun <= -19.82,
            )
            if found.fun <= -19.82:
                return Line(np.r_[-half(found.x)[::-1], 0, half(found.x)], np.ones(17))

    def judge(ours: Array, theirs: Line) -> tuple[bool, str]:
        both = (Line.of(ours), theirs)
        a, b = (line.outside(-0.13, 0.13) for line in both)
        legal = all(line.fits(0.5, 9.744) and line.equal() for line in both)
        return legal and max(a, b) <= -19.8, f"{a:.2f} and {b:.2f} dB"

    title = "17 positions, equal amplitudes, to -19.8 dB"
    return Contest(title, "SciPy differential_evolution", 20, {}, [search], judge)


def _descend(start: Array) -> Any:
    return minimize(load_error, start, args=(5,), jac=True, method="BFGS", options={"maxiter": 300})


def loads() -> Contest:
    starts = np.random.default_rng(0).uniform(-np.pi / 2, np.pi / 2, (64, 12))

    def search(pool: Executor) -> float:
        return float(min(found.fun for found in pool.map(_descend, starts)))

    def judge(ours: Array, theirs: float) -> tuple[bool, str]:
        error = error_of_loads(ours, 5)
        return abs(error - theirs) < 0.002, f"errors {error:.4f} and {theirs:.4f}"

    way = partial(search, ProcessPoolExecutor(CORES))
    return Contest("13-dipole loads, 64 starts", "SciPy BFGS with gradients", 10, {}, [way], judge)


def gain() -> Contest:
    z = 0.5 * np.arange(16) + 0.25

    def solve() -> Line:
        # With 450 points, the pattern passes the ceiling by over 0.01 dB between them.
        # The problem is even, so half the currents, real, are enough. The power is their norm.
        half = cp.Variable(len(z))
        field = 2 * np.cos(2 * np.pi * np.outer(np.linspace(0.15, 1, 600), z)) @ half
        held = [2 * cp.sum(half) == 1, cp.abs(field) <= 10 ** (-25 / 20)]
        cp.Problem(cp.Minimize(cp.sum_squares(half)), held).solve(solver=cp.CLARABEL)
        return Line(np.r_[-z[::-1], z], np.r_[half.value[::-1], half.value])

    def judge(ours: Array, theirs: Line) -> tuple[bool, str]:
        a, b = gain_32(Line.of(ours)), gain_32(theirs)
        return abs(a - b) < 0.05, f"{a:.2f} and {b:.2f} dBi"

    return Contest(
        "Most gain under -25 dB, 32 elements", "CVXPY with Clarabel", 10, {}, [solve], judge
    )


def planar() -> Contest:
    inputs = panel(12)
    x, y, edge, aim = inputs["x"], inputs["y"], inputs["edge"][0], complex(*AIM)

    def solve() -> Plane:
        # Opposite elements have conjugate currents, which makes the field real and this an LP.
        axis = np.linspace(-1, 1, 89)
        circle = np.exp(2j * np.pi * np.arange(360) / 360)
        points = np.r_[(axis[:, None] + 1j * axis).ravel(), circle, aim + edge * circle[::3]]
        points = points[(np.abs(points) < 1 + 1e-9) & (np.abs(points - aim) > edge - 1e-9)] - aim
        n = len(x) // 2
        phase = 2 * np.pi * (np.outer(points.real, x[:n]) + np.outer(points.imag, y[:n]))
        real, imaginary = cp.Variable(n), cp.Variable(n)
        level = cp.norm(np.cos(phase) @ real - np.sin(phase) @ imaginary, "inf")
        held = [cp.sum(real) == 1, x[:n] @ imaginary == 0, y[:n] @ imaginary == 0]
        cp.Problem(cp.Minimize(level), held).solve(solver=cp.CLARABEL)
        half = real.value + 1j * imaginary.value
        steering = np.exp(-2j * np.pi * (aim.real * x + aim.imag * y))
        return Plane(x, y, np.r_[half, half[::-1].conj()] * steering)

    def judge(ours: Array, theirs: Plane) -> tuple[bool, str]:
        a, b = Plane.of(ours).beyond(AIM, edge), theirs.beyond(AIM, edge)
        return -0.5 < a - b < 0.1, f"{a:.2f} and {b:.2f} dB"

    return Contest(
        "Minimax currents, 12 x 12 grid", "CVXPY with Clarabel", 10, inputs, [solve], judge
    )


def embedded() -> Contest:
    theta, phi = np.linspace(0, 180, 37), np.linspace(0, 360, 73)
    write_ports("embedded", theta, phi)
    rows = port_fields(theta, phi).reshape(PORTS, -1)
    real, imaginary = np.random.default_rng(0).normal(size=(2, 1000, PORTS))
    weights = real + 1j * imaginary

    def product() -> Array:
        parts = (weights @ rows).view(float).reshape(len(weights), 2, -1, 2)
        return np.asarray(np.sqrt(sum(parts[:, p, :, k] ** 2 for p in (0, 1) for k in (0, 1))))

    def by_magnitudes() -> Array:
        sizes = np.abs(weights @ rows).reshape(len(weights), 2, -1)
        return np.asarray(np.sqrt(np.einsum("spd,spd->sd", sizes, sizes)))

    def judge(ours: Array, theirs: Array) -> tuple[bool, str]:
        gap = np.abs(ours / ours.max() - theirs.ravel() / theirs.max()).max()
        return bool(gap < 1e-6), f"within {gap:.0e}"

    title = "64 embedded patterns, 1,000 sets of weights, 37 x 73 angles"
    inputs = {"weights": weights.ravel(), "theta": theta, "phi": phi}
    return Contest(title, "NumPy's matrix product", None, inputs, [product, by_magnitudes], judge)


CONTESTS = {f.__name__: f for f in (embedded, minimax, gain, planar, positions, loads)}
