"""Each job done by another tool, in its fastest public way and on all cores."""

import os
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

import cvxpy as cp
import finufft
import numpy as np
import phased_array
from scipy.optimize import differential_evolution, minimize

from bench.checks import Array, Line, error_of_loads, load_error

CORES = os.cpu_count() or 1
THREADS = ThreadPoolExecutor(CORES)


@dataclass(frozen=True)
class Contest:
    title: str
    peer: str
    target: float
    inputs: dict[str, Array]
    ways: list[Callable[[], Any]]
    judge: Callable[[Array, Any], tuple[bool, str]]


def _line(n: int) -> tuple[Array, Array]:
    random = np.random.default_rng(n)
    z = np.cumsum(random.uniform(0.4, 0.7, n))
    return z - (z[0] + z[-1]) / 2, random.normal(size=n) + 1j * random.normal(size=n)


def _same_field(currents: Array) -> Callable[[Array, Any], tuple[bool, str]]:
    def judge(ours: Array, theirs: Any) -> tuple[bool, str]:
        real, imaginary = ours.reshape(2, -1)
        gap = np.abs(real + 1j * imaginary - theirs).max() / np.abs(currents).sum()
        return bool(gap < 1e-10), f"within {gap:.0e}"

    return judge


def _in_chunks(work: Callable[..., Array], size: int, *columns: Array) -> Array:
    """NumPy releases its lock, so threads share the work; small chunks stay in the cache."""
    parts = (np.array_split(column, len(column) // size) for column in columns)
    return np.concatenate(list(THREADS.map(work, *parts)))


def directions() -> Contest:
    z, c = _line(1024)
    u = np.random.default_rng(0).uniform(-1, 1, 8192)

    def field(part: Array) -> Array:
        return np.asarray(np.einsum("ij,j", np.exp(np.outer(part, 2j * np.pi * z)), c))

    ways: list[Callable[[], Any]] = [lambda: field(u), lambda: _in_chunks(field, 64, u)]
    title = "1,024 unequal elements, 8,192 directions"
    return Contest(title, "NumPy", 30, {"z": z, "c": c, "u": u}, ways, _same_field(c))


def grid() -> Contest:
    z, c = _line(4096)
    step = 2 / 65_535

    def planned(threads: int) -> Callable[[], Any]:
        plan = finufft.Plan(1, (65_536,), eps=1e-10, isign=1, nthreads=threads, fftw=0)
        plan.setpts(2 * np.pi * step * z)
        return partial(plan.execute, c * np.exp(2j * np.pi * z * (32_768 * step - 1)))

    ways = [planned(threads) for threads in {1, CORES}]
    title = "4,096 unequal elements, 65,536-point grid"
    return Contest(title, "finufft", 1 / 1.5, {"z": z, "c": c}, ways, _same_field(c))


def _planar(title: str, target: float, x: Array, y: Array, c: Array) -> Contest:
    angles = np.meshgrid(
        np.linspace(0, np.pi / 2, 181), np.linspace(0, 2 * np.pi, 361), indexing="ij"
    )
    factor = partial(phased_array.array_factor_vectorized, x=x, y=y, weights=c, k=2 * np.pi)
    way = partial(_in_chunks, factor, 64, *(angle.ravel() for angle in angles))
    inputs = {"x": x, "y": y, "c": c}
    return Contest(title, "phased-array-modeling", target, inputs, [way], _same_field(c))


def panel() -> Contest:
    x, y = (axis.ravel() for axis in np.meshgrid(*2 * [0.5 * (np.arange(32) - 15.5)]))
    c = np.cos(x / 6) * np.cos(y / 6) * np.exp(-2j * np.pi * (0.3 * x + 0.2 * y))
    return _planar("32 x 32 grid, 181 x 361 angles", 3, x, y, c)


def irregular() -> Contest:
    x, y = np.random.default_rng(1).uniform(-8, 8, (2, 1024))
    return _planar("1,024 irregular elements, 181 x 361 angles", 20, x, y, _line(1024)[1])


def minimax() -> Contest:
    z, _ = _line(64)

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

    title = "minimax currents, 64 unequal elements"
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


CONTESTS = {f.__name__: f for f in (directions, grid, panel, irregular, minimax, positions, loads)}
