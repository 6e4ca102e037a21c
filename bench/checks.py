"""Plain NumPy measures that judge both sides' answers, with no code shared with the library."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist
from scipy.special import sici

Array = NDArray[Any]
PHI = np.radians(np.arange(0, 360, 10))


def db(amplitude: Any) -> float:
    return float(20 * np.log10(amplitude))


@dataclass(frozen=True)
class Line:
    z: Array
    currents: Array

    @staticmethod
    def of(answer: Array) -> "Line":
        z, amplitude, phase = answer.reshape(3, -1)
        return Line(z, amplitude * np.exp(1j * np.radians(phase)))

    def field(self, start: float, end: float) -> Array:
        u = np.linspace(start, end, 20_001)
        return np.asarray(np.exp(2j * np.pi * np.outer(u, self.z)) @ self.currents)

    def outside(self, start: float, end: float) -> float:
        """The highest level beyond a beam's region, in dB under the highest within it."""
        beyond = np.abs(np.r_[self.field(-1, start), self.field(end, 1)]).max()
        return db(beyond / np.abs(self.field(start, end)).max())

    def beyond(self, aim: float, edge: float) -> float:
        """The highest level farther than an edge from the aim, in dB under the field there."""
        step = 1 / (32 * np.ptp(self.z))
        coarse = np.arange(-1, 1, 256 * step)
        fine = step * np.arange(256)
        waves = np.exp(2j * np.pi * np.outer(coarse, self.z)) * self.currents
        size = np.abs(waves @ np.exp(2j * np.pi * np.outer(self.z, fine)))
        u = coarse[:, None] + fine
        ends = np.array([aim, -1, aim - edge, aim + edge, 1])
        top, *at_ends = np.abs(np.exp(2j * np.pi * np.outer(ends, self.z)) @ self.currents)
        return db(max(size[(np.abs(u - aim) >= edge) & (u <= 1)].max(), *at_ends) / top)

    def directivity_db(self, u: float) -> float:
        power = self.currents.conj() @ np.sinc(2 * (self.z[:, None] - self.z)) @ self.currents
        return db(abs(self.field(u, u)[0]) / np.sqrt(power.real))

    def fits(self, gap: float, length: float) -> bool:
        return bool(np.diff(self.z).min() >= gap and np.ptp(self.z) <= length)

    def equal(self) -> bool:
        return bool(np.ptp(np.abs(self.currents)) < 1e-12)


@dataclass(frozen=True)
class Plane:
    x: Array
    y: Array
    currents: Array

    @staticmethod
    def of(answer: Array) -> "Plane":
        x, y, amplitude, phase = answer.reshape(4, -1)
        return Plane(x, y, amplitude * np.exp(1j * np.radians(phase)))

    def at(self, points: Array) -> Array:
        """The field at each u + jv."""
        turns = np.outer(points.real, self.x) + np.outer(points.imag, self.y)
        return np.asarray(np.exp(2j * np.pi * turns) @ self.currents)

    def magnitudes(self, inner: float, outer: float, centre: complex = 0) -> Array:
        """Over the visible part of a ring in u and v: 24 points to a lobe, and along its edges."""
        count = int(48 * max(np.ptp(self.x), np.ptp(self.y), 16))
        u = np.linspace(-1, 1, count)
        across = np.exp(2j * np.pi * np.outer(self.y, u))
        circle = np.exp(2j * np.pi * np.arange(3 * count) / (3 * count))
        edges = np.r_[circle, centre + inner * circle[::4], centre + outer * circle[::4]]

        def within(points: Array) -> Array:
            away = np.abs(points - centre)
            return (np.abs(points) <= 1 + 1e-12) & (away >= inner - 1e-12) & (away <= outer + 1e-12)

        found = [np.abs(self.at(part)) for part in np.array_split(edges[within(edges)], 16)]
        for part in np.array_split(u, 16):
            field = (np.exp(2j * np.pi * np.outer(part, self.x)) * self.currents) @ across
            found.append(np.abs(field[within(part[:, None] + 1j * u)]))
        return np.concatenate(found)

    def beyond(self, aim: tuple[float, float], edge: float) -> float:
        """The highest level farther than an edge from the aim, in dB under the field there."""
        top = abs(self.at(np.array([complex(*aim)]))[0])
        return db(self.magnitudes(edge, 3, complex(*aim)).max() / top)

    def fits(self, gap: float, radius: float) -> bool:
        places = self.x + 1j * self.y
        return bool(pdist(np.c_[self.x, self.y]).min() >= gap and np.abs(places).max() <= radius)

    def equal(self) -> bool:
        return bool(np.ptp(np.abs(self.currents)) < 1e-12)


@cache
def array_b() -> tuple[Array, Array]:
    """The impedance matrix by the induced-EMF method's closed form, and the steering matrix."""
    place = np.r_[0, np.tile([0.25, 0.5], 6) * np.exp(2j * np.pi * np.arange(12) / 12)]
    d = np.abs(place[:, None] - place) + 1e-6 * np.eye(13)
    slant = np.hypot(d, 0.5)
    terms = [sici(2 * np.pi * x) for x in (d, slant + 0.5, d * d / (slant + 0.5))]
    near, plus, minus = (cosine - 1j * sine for sine, cosine in terms)
    steering = np.exp(2j * np.pi * np.outer(np.exp(-1j * PHI), place).real)
    return 30 * (2 * near - plus - minus), steering


def load_error(t: Array, sharpness: float) -> tuple[float, Array]:
    """The synthesis error of the loads 100 tan(t), and its gradient by t."""
    impedance, steering = array_b()
    wanted = np.exp(-sharpness * np.angle(np.exp(1j * PHI)) ** 2)
    inverse = np.linalg.inv(impedance + np.diag(np.r_[0, 100j * np.tan(t)]))
    field = steering @ inverse[:, 0]
    size = np.abs(field)
    scale = size @ wanted / (size @ size)
    miss = scale * size - wanted
    adjoint = (2 * scale * miss * field.conj() / size) @ steering @ inverse
    gradient = (adjoint * inverse[:, 0]).imag[1:] * 100 / np.cos(t) ** 2
    return float(miss @ miss / (wanted @ wanted)), gradient / (wanted @ wanted)


def error_of_loads(reactances: Array, sharpness: float) -> float:
    return load_error(np.arctan(reactances / 100), sharpness)[0]
