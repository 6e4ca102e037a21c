"""Writes classics.csv, the weights that the optimum tapers are tested against.

Needs SciPy and CVXPY. Each equal-ripple taper is found from its defining property, as a linear
program that knows no polynomial; Zolotarev's is also found from its elliptic closed form.
"""

from pathlib import Path

import cvxpy as cp
import numpy as np
from numpy.typing import NDArray
from scipy import integrate, signal, special

Vector = NDArray[np.float64]
lines = ["taper,elements,parameter,level,weights"]


def add(name: str, parameter: float, level: float, w: Vector) -> None:
    w = w / np.abs(w).max() * np.sign(w[(len(w) + 1) // 2])
    lines.append(f"{name},{len(w)},{parameter},{level:.9f}," + " ".join(f"{a:.9g}" for a in w))


def minimax(held: Vector, rows: Vector, tie: Vector) -> tuple[Vector, float]:
    w, t = cp.Variable(len(held)), cp.Variable()
    limits = [held @ w == 1, cp.abs(rows @ w) <= t, tie @ w == 0]
    cp.Problem(cp.Minimize(t), limits).solve(solver=cp.CLARABEL)
    return np.asarray(w.value), float(np.abs(rows @ w.value).max())


for n, width in ((2, 0.3), (7, 0.5), (32, 0.1), (45, 0.22)):
    add("prolate", width, 0, signal.windows.dpss(n, n * width / 2))

for n, spacing, edge in ((7, 0.25, 0.45), (8, 0.3, 0.4), (12, 0.4, 0.25)):
    z = (np.arange(n) - (n - 1) / 2) * spacing
    rows = np.cos(2 * np.pi * np.outer(np.linspace(edge, 1, 4000), z))
    w, level = minimax(np.ones(n), rows, np.eye(n) - np.eye(n)[::-1])
    add("riblet", spacing, 20 * np.log10(level), w)

for n, edge in ((9, 0.5), (16, 0.28), (21, 0.25)):
    z = (np.arange(n) - (n - 1) / 2) / 2
    sines = np.sin(2 * np.pi * np.outer(np.linspace(0, 1, 8001), z))
    w, level = minimax(z, sines[round(8000 * edge) :], np.eye(n) + np.eye(n)[::-1])
    add("zolotarev", 0, 20 * np.log10(level / np.abs(sines @ w).max()), w)


def zolotarev(n: int, m: float) -> tuple[Vector, float]:
    """The polynomial of degree n - 1 in x = sin(psi / 2), for an elliptic parameter m.

    It ripples up to x = a and from b to 1, and peaks at c. It is the cosine, or between a and b
    the cosh, of the degree times the integral of the rate below.
    """
    degree = n - 1
    b, cn, dn, amplitude = special.ellipj(special.ellipk(m) / degree, m)
    zeta = special.ellipeinc(amplitude, m) - special.ellipe(m) / degree
    a, c = np.sqrt(1 - m) * b / dn, b * np.sqrt(1 - cn * zeta / (b * dn))

    def rate(t: float) -> float:
        root = np.sqrt(abs((t * t - a * a) * (t * t - b * b) * (1 - t * t)))
        return float(degree * abs(t * t - c * c) / root)

    x = np.linspace(b, 1, 4 * n)[1:-1]
    values = np.cos([integrate.quad(rate, b, end, epsabs=1e-11)[0] for end in x])
    sines = np.sin(np.outer(2 * np.arcsin(x), np.arange(n) - degree / 2))
    peak = np.cosh(integrate.quad(rate, a, c, epsabs=1e-11)[0])
    return np.linalg.lstsq(sines, values, rcond=1e-10)[0], -20 * np.log10(peak)


for n, m in ((10, 0.9995), (20, 0.99997)):
    w, level = zolotarev(n, m)
    add("elliptic", 0, level, w)

Path(__file__).with_name("classics.csv").write_text("\n".join(lines) + "\n")
