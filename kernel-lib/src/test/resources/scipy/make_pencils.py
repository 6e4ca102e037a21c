"""Writes pencils.csv, CVXPY's optimum margins for the problems of LargeDesignTest.

Each is one dense cone program with complex weights and no use of symmetry, on a grid that gains
the worst peaks of a much finer one until none is 0.005 dB over.
"""

from pathlib import Path

import cvxpy as cp
import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
CASES = (  # columns, rows, spacing, jitter, u, v, radius, cosine power, largest norm, null depth
    (8, 8, 0.5, 0, 0, 0, 0.35, 0, 1e4, 0),
    (7, 7, 0.5, 0, 0.3, 0, 0.4, 1, 1e4, 0),
    (7, 7, 0.5, 0, 0.2, 0.2, 0.4, 0, 1e4, 0),
    (8, 6, 0.55, 0, 0.3, 0.2, 0.4, 0, 1e4, 60),
    (6, 6, 0.6, 0.15, 0, 0, 0.35, 0, 1e4, 0),
    (6, 6, 0.55, 0.15, 0.3, 0.2, 0.4, 1, 1e4, 80),
    (7, 7, 0.35, 0, 0.3, 0.2, 0.45, 0, 0.5, 0),
    (40, 1, 0.5, 0.15, 0.4, 0, 0.08, 1, 1e4, 70),
    (41, 1, 0.45, 0, -0.2, 0, 0.07, 0, 0.2, 0),
)


def margin(case: tuple[float, ...]) -> float:
    columns, rows, spacing, jitter, u0, v0, radius, power, norm, depth = case
    n = np.arange(columns * rows)
    x = n % columns * spacing + jitter * np.sin(n * n)
    y = (n // columns * spacing + jitter * np.cos(3 * n * n)) * (rows > 1)

    def field(u: Vector, v: Vector) -> NDArray[np.complex128]:
        element = np.maximum(0, 1 - u * u - v * v) ** (power / 2)
        return np.asarray(element[:, None] * np.exp(2j * np.pi * (np.outer(u, x) + np.outer(v, y))))

    if rows > 1:
        u, v = (a.ravel() for a in np.meshgrid(*[np.linspace(-1, 1, 401)] * 2))
        turn = np.exp(2j * np.pi * np.arange(3000) / 3000)
        u, v = (
            np.r_[u, turn.real, u0 + radius * turn.real],
            np.r_[v, turn.imag, v0 + radius * turn.imag],
        )
    else:
        u = np.r_[np.linspace(-1, 1, 20001), u0 - radius, u0 + radius]
        v = 0 * u
    seen = (u * u + v * v <= 1 + 1e-12) & (np.hypot(u - u0, v - v0) >= radius - 1e-12)
    fine = field(u[seen], v[seen])
    cells = np.round(u[seen] * (20 if rows > 1 else 200)) * 1000 + np.round(v[seen] * 20)
    chosen = np.random.default_rng(0).choice(len(fine), 400)
    at = field(u0 + 1e-5 * np.array([0, 1, -1, 0, 0]), v0 + 1e-5 * np.array([0, 0, 0, 1, -1]))
    while True:
        w, t = cp.Variable(len(n), complex=True), cp.Variable()
        slopes = np.array([at[1] - at[2], at[3] - at[4]])[: 1 + (rows > 1)] * 1e4
        limits = [at[0] @ w == 1, cp.real(slopes @ w) == 0, cp.abs(fine[chosen] @ w) <= t]
        limits.append(cp.norm(w) <= norm)
        if depth:
            null = field(np.array([-0.4]), np.array([0.2 * (rows > 1)]))
            limits.append(cp.abs(null @ w) <= 10 ** (-depth / 20))
        cp.Problem(cp.Minimize(t), limits).solve(solver=cp.CLARABEL)
        heights = np.abs(fine @ w.value) / t.value
        over = np.argsort(-heights)[: np.sum(heights > 1.0006)]
        if len(over) == 0:
            return float(-25 - 20 * np.log10(t.value))
        chosen = np.r_[chosen, over[np.unique(cells[over], return_index=True)[1]]]


lines = ["columns,rows,spacing,jitter,u,v,radius,power,norm,null,margin"]
lines += [",".join(f"{value:g}" for value in case) + f",{margin(case):.3f}" for case in CASES]
Path(__file__).with_name("pencils.csv").write_text("\n".join(lines) + "\n")
