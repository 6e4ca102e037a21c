"""The pattern jobs, and finufft doing each by every transform and setting that suits it."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import finufft
import numpy as np

from bench.checks import Array

CORES = os.cpu_count() or 1
ACCURACY = 1e-10
TURN = 2 * np.pi
FFTW_MEASURE, FFTW_ESTIMATE = 0, 64

Options = dict[str, float]
THREADS: list[Options] = [{"nthreads": threads} for threads in {1, CORES}]
# finufft's own choices of oversampling (0) and of sorting (2) are not always its fastest.
TUNED: list[Options] = [
    {**each, "upsampfac": oversampling, "spread_sort": sorting}
    for each in THREADS
    for oversampling in (0, 1.5, 2)
    for sorting in (0, 2)
]

# Given finufft's options, a method makes its plans and returns what executes them.
Method = Callable[[Options], Callable[[], Array]]


@dataclass(frozen=True)
class Pattern:
    title: str
    target: float | None
    inputs: dict[str, Array]
    places: Array
    directions: Callable[[], Array]
    methods: list[Method]

    def planning(self, settings: list[Options]) -> list[Callable[[], Array]]:
        """Ways that start from the inputs, as our side does."""

        def whole(method: Method, options: Options) -> Array:
            return method({**options, "fftw": FFTW_ESTIMATE})()

        return [partial(whole, method, each) for method in self.methods for each in settings]

    def planned(self) -> list[Callable[[], Array]]:
        """Ways whose plans are made, and points sorted, before the clock starts."""
        return [m({**each, "fftw": FFTW_MEASURE}) for m in self.methods for each in TUNED]

    def error(self, field: Array) -> float:
        """The worst gap from the plain sum in 200 directions, over the sum of the currents."""
        currents = self.inputs["c"]
        chosen = np.random.default_rng(0).integers(field.size, size=200)
        plain = np.exp(1j * TURN * self.directions().T[chosen] @ self.places) @ currents
        plain = plain if np.iscomplexobj(field) else np.abs(plain)
        return float(np.abs(field.ravel()[chosen] - plain).max() / np.abs(currents).sum())


def _currents(n: int) -> Array:
    real, imaginary = np.random.default_rng(n + 1).normal(size=(2, n))
    return np.asarray(real + 1j * imaginary)


def unequal_line(n: int) -> Array:
    z = np.cumsum(np.random.default_rng(n).uniform(0.4, 0.7, n))
    return np.asarray(z - (z[0] + z[-1]) / 2)


def _plan(kind: int, modes: int | tuple[int, ...], options: Options) -> finufft.Plan:
    return finufft.Plan(kind, modes, eps=ACCURACY, isign=1, **options)


def _scattered(places: Array, c: Array, directions: Callable[[], Array]) -> Method:
    def method(options: Options) -> Callable[[], Array]:
        plan = _plan(3, len(places), options)
        sources = dict(zip("xyz", TURN * places, strict=False))
        plan.setpts(**sources, **dict(zip("stu", directions(), strict=False)))
        return partial(plan.execute, c)

    return method


def directions(scale: int) -> Pattern:
    z, c = unequal_line(1024 * scale), _currents(1024 * scale)
    u = np.random.default_rng(0).uniform(-1, 1, 8192 * scale)
    title = f"{len(z):,} unequal elements, {len(u):,} directions"
    method = _scattered(z[None], c, lambda: u[None])
    return Pattern(title, 3, {"z": z, "c": c, "u": u}, z[None], lambda: u[None], [method])


def grid(scale: int) -> Pattern:
    z, c, count = unequal_line(4096 * scale), _currents(4096 * scale), 65_536 * scale
    step = 2 / (count - 1)

    def method(options: Options) -> Callable[[], Array]:
        plan = _plan(1, (count,), options)
        plan.setpts(TURN * step * z)
        return partial(plan.execute, c * np.exp(1j * TURN * z * (count // 2 * step - 1)))

    title = f"{len(z):,} unequal elements, {count:,}-point grid"
    inputs = {"z": z, "c": c, "count": np.array([count])}
    return Pattern(title, 1.2, inputs, z[None], lambda: np.linspace(-1, 1, count)[None], [method])


@dataclass(frozen=True)
class Angles:
    theta: Array
    phi: Array
    axes: int

    @staticmethod
    def of(axes: int, scale: int) -> "Angles":
        steps = round(180 * np.sqrt(scale))
        theta = np.linspace(0, 90 * (axes - 1), steps + 1)
        return Angles(theta, np.linspace(0, 360, 2 * steps + 1), axes)

    def __call__(self) -> Array:
        theta, phi = np.radians(self.theta), np.radians(self.phi)
        u = np.empty((self.axes, len(theta), len(phi)))
        np.outer(np.sin(theta), np.cos(phi), out=u[0])
        np.outer(np.sin(theta), np.sin(phi), out=u[1])
        u[2:] = np.cos(theta)[:, None]
        return u.reshape(self.axes, -1)

    def pattern(
        self, what: str, target: float | None, places: Array, c: Array, methods: list[Method]
    ) -> Pattern:
        inputs = dict(zip("xyz", places, strict=False), c=c, theta=self.theta, phi=self.phi)
        title = f"{what}, {len(self.theta):,} x {len(self.phi):,} angles"
        return Pattern(title, target, inputs, places, self, methods)


def _lattice(scale: int, separable: bool) -> Pattern:
    side = 2 * round(16 * np.sqrt(scale))
    angles = Angles.of(2, scale)
    axis = 0.5 * (np.arange(side) - side // 2)
    factors = [np.cos(axis * 5.3 / side) * np.exp(-1j * TURN * aim * axis) for aim in (0.3, 0.2)]
    c = np.outer(*factors) if separable else _currents(side * side).reshape(side, side)

    def in_one(options: Options) -> Callable[[], Array]:
        plan = _plan(2, (side, side), options)
        plan.setpts(*np.pi * angles())
        return partial(plan.execute, c)

    def by_factors(options: Options) -> Callable[[], Array]:
        plans = [_plan(2, (side,), options) for _ in factors]
        for plan, u in zip(plans, np.pi * angles(), strict=True):
            plan.setpts(u)
        return lambda: plans[0].execute(factors[0]) * plans[1].execute(factors[1])

    places = np.reshape(np.meshgrid(axis, axis, indexing="ij"), (2, -1))
    what = f"{side} x {side} grid, " + ("separable" if separable else "any") + " weights"
    methods: list[Method] = [in_one, by_factors] if separable else [in_one]
    return angles.pattern(what, 1.5, places, c.ravel(), methods)


def _cloud(axes: int, half: float, what: str, target: float | None, scale: int) -> Pattern:
    n, angles = 1024 * scale, Angles.of(axes, scale)
    places = np.random.default_rng(1).uniform(-half, half, (axes, n)) * scale ** (1 / axes)
    c = _currents(n)
    return angles.pattern(f"{n:,} {what}", target, places, c, [_scattered(places, c, angles)])


PATTERNS: dict[str, Callable[[int], Pattern]] = {
    "directions": directions,
    "grid": grid,
    "panel": partial(_lattice, separable=True),
    "lattice": partial(_lattice, separable=False),
    "irregular": partial(_cloud, 2, 8, "irregular elements", 1.5),
    "solid": partial(_cloud, 3, 4, "elements in a cube", None),
}
