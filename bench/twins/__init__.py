"""The methods of the notebook "Write your own method" in plain NumPy, for their length and their speed."""

from typing import Any

import numpy as np
from numpy import pi
from numpy.typing import NDArray

Array = NDArray[Any]


def keizer() -> list[float]:
    side = np.abs(np.fft.fftfreq(4096, 0.5)) >= 0.1
    f, levels = np.fft.fft(np.ones(40) / 40, 4096), []
    for _ in range(300):
        size = np.abs(f)
        levels.append(20 * np.log10(size[side].max()))
        w = np.fft.ifft(f * np.where(side, 10 ** (-45 / 20) / np.maximum(size, 10 ** (-45 / 20)), 1))[:40]
        f = np.fft.fft(w / w.sum(), 4096)
    return levels


def swarm() -> list[float]:
    a = np.exp(2j * pi * np.outer(np.linspace(0.09, 1, 512), 0.5 * np.arange(32)))
    random = np.random.default_rng(1)
    x = best = random.random((32, 40))
    v, cost, levels = 0 * x, np.zeros(40), []
    for _ in range(500):
        now = 20 * np.log10(np.abs(a @ x).max(axis=0) / x.sum(axis=0))
        best, cost = np.where(now < cost, x, best), np.minimum(now, cost)
        r = random.random((2, 32, 40))
        v = 0.73 * v + 1.5 * (r[0] * (best - x) + r[1] * (best[:, [cost.argmin()]] - x))
        x = np.clip(x + v, 0.01, 1)
        levels.append(cost.min())
    return levels


def spectra() -> tuple[Array, Array]:
    random, z, deg = np.random.default_rng(1), 0.5 * np.arange(10), np.linspace(-60, 60, 2401)
    s, noise = (random.normal(size=(n, 500, 2)) @ [1, 1j] / np.sqrt(2) for n in (3, 10))
    x = np.exp(2j * pi * np.outer(z, np.sin(np.radians([-25, 0, 6])))) @ s + 0.1 * noise
    r = x @ x.conj().T / 500
    a = np.exp(2j * pi * np.outer(z, np.sin(np.radians(deg))))
    capon = 1 / (a.conj() * np.linalg.solve(r, a)).sum(axis=0).real
    music = 1 / (np.abs(np.linalg.eigh(r)[1][:, :7].conj().T @ a) ** 2).sum(axis=0)
    return capon, music


def orchard() -> list[float]:
    u, spreads = np.arange(1, 16384) / 8192, []
    z = np.array([(0.01 if 1 <= n <= 4 else 0) + 2j * pi * (n + (n > 0)) / 16 for n in range(15)])
    for _ in range(8):
        g = 20 * np.log10(np.abs(np.fft.ifft(np.poly(np.exp(z))[::-1], 16384)[1:]) * np.minimum(u, 0.8) / 0.15)
        t = np.flatnonzero(np.diff(np.diff(g) > 0))[np.r_[0:8, 8:29:2]] + 1
        miss = np.r_[0.5 - np.arange(9) % 2, np.full(10, -30 - 20 * np.log10(0.15 / 0.8))] - g[t]
        spreads.append(np.ptp(miss))
        d = 20 / np.log(10) / (1 - np.exp(1j * pi * u[t, None] - z))
        step = np.linalg.solve(np.c_[d.real[:, 1:5], -d.imag[:, 1:], np.ones(19)], miss)
        z = z + np.r_[0, step[:4], np.zeros(10)] + 1j * np.r_[0, step[4:18]]
    return spreads
