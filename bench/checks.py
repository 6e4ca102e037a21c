"""Plain NumPy measures that judge both sides' answers, with no code shared with the library."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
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

    def fits(self, gap: float, length: float) -> bool:
        return bool(np.diff(self.z).min() >= gap and np.ptp(self.z) <= length)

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
