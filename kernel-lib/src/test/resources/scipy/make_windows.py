"""Writes windows.csv, the SciPy weights that the tapers are tested against. Needs SciPy."""

import warnings
from pathlib import Path

import numpy as np
from scipy.signal import windows

warnings.simplefilter("ignore")
lines = ["window,elements,level,nbar,index:weight ..."]
for n in (2, 3, 6, 17, 64, 501, 2000):
    for level, nbar in ((5, 2), (30, 5), (60, 13), (120, 45)):
        for name, w in (
            ("chebwin", windows.chebwin(n, level)),
            ("taylor", windows.taylor(n, nbar, level, norm=False)),
        ):
            w = w / np.abs(w).max()
            picks = np.unique(np.r_[1, np.linspace(0, n // 2, 7).astype(int)])
            values = " ".join(f"{i}:{w[i]:.13g}" for i in picks)
            lines.append(f"{name},{n},{level},{nbar},{values}")
Path(__file__).with_name("windows.csv").write_text("\n".join(lines) + "\n")
