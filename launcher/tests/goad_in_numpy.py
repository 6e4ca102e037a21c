"""Goad's runs in plain NumPy, sharing no code with the library, under the ledger's names."""

import numpy as np

U = np.arange(201) / 200
Z = np.arange(10) / 2 + 0.25
SECTOR = (-0.5, 0.5, [0.065, 0.16, 0.26, 0.36, 0.5, 0.64, 0.745, 0.845, 0.95])
BEAMS = (0.3, 0.7, [0.065, 0.175, 0.3, 0.43, 0.5, 0.57, 0.7, 0.815, 0.92])
ORDERS = ["IZIZIZIZ", "ZIZIZIZI", "IIZZIIZZ", "ZZIIZZII", "IZZZIZZZ", "ZIIIZIII"]
WEIGHTS = [f"{w}{kind}" for kind in ("", " cos") for w in (0.1, 0.3, 0.5, 0.7, 1.0)]


def desired(shape, u):
    low, high, _ = shape
    return (np.sign(np.round(abs(u) - low, 9)) - np.sign(np.round(abs(u) - high, 9))) / 2


def field(array, u):
    z, currents = array
    return 2 * np.cos(2 * np.pi * np.outer(u, z)) @ currents


def run(order, weight="0.3", steps=10, shape=SECTOR, nudge=0.0):
    """The positions and currents after some steps. The nudge is added to the starting currents."""
    samples = np.arange(-10, 11) / 10
    z, currents = Z, np.cos(2 * np.pi * np.outer(Z, samples)) @ desired(shape, samples) / 20 + nudge
    for letter in (order * steps)[:steps]:
        u = np.array([0, *shape[2]] if letter == "I" else [*shape[2], 1])
        w = float(weight[:3]) * (np.cos(np.pi * u / 2) if "cos" in weight else 1)
        residual = w * (desired(shape, u) - field((z, currents), u))
        phase = 2 * np.pi * np.outer(u, z)
        if letter == "I":
            currents = currents + np.linalg.solve(2 * np.cos(phase), residual)
        else:
            z = z + np.linalg.solve(-4 * np.pi * np.outer(u, currents) * np.sin(phase), residual)
    return z, currents


def array_of(item, quantity):
    """The array that a row of Table 5-1, 5-3, 5-5 or 5-8 measures."""
    name = quantity.split(":")[0].split(" ", 1)[1]
    order = "I" if item in ("Table 5-1", "Table 5-5") else "Z"
    return run(order, steps=int(name)) if quantity.startswith("iteration") else run(order, name)


def positions(nudge=0.0):
    """Every printed position, gap and phase change, by its table, row and column."""
    found = {}
    columns = {("Table 5-4", f"z{k}"): run("Z", steps=k, nudge=nudge)[0] for k in range(1, 11)}
    for k in range(1, 11):
        move = columns["Table 5-4", f"z{k}"] - columns.get(("Table 5-4", f"z{k - 1}"), Z)
        found["Table 5-4", f"largest phase change: z{k}"] = 2 * np.pi * abs(move).max()
    for weight in set(WEIGHTS) - {"1.0"}:
        item = "Table 5-10" if "cos" in weight else "Table 5-9"
        columns[item, weight] = run("Z", weight, nudge=nudge)[0]
    columns["Table 5-14", "z15"] = run("IZZZ", steps=15, shape=BEAMS, nudge=nudge)[0]
    for (item, column), z in columns.items():
        found |= {(item, f"element {n + 1}: {column}"): z[n] for n in range(10)}
        found[item, f"smallest gap: {column}"] = np.diff(z).min()
        found[item, f"largest gap: {column}"] = np.diff(z).max()
    for order in ORDERS:
        z = run(order, steps=15, nudge=nudge)[0]
        found |= {("Table 5-13", f"{order}: z{n + 1}"): z[n] for n in range(10)}
    return found


def ripple(array):
    """The largest error on the grid, unrounded, up to the last sample at or over 1."""
    f = field(array, U)
    return abs(f[: np.flatnonzero(f.round(4) >= 1)[-1] + 1] - 1).max()


def slope(array, lift=0.0):
    """The sector's slope, with the samples at its top raised and those at its foot lowered."""
    f = field(array, U).round(4)
    edge = slice(np.flatnonzero(f >= 1)[-1] - 1, np.flatnonzero(f <= 0)[0] + 2)
    top, foot = np.interp([lift - 1, -lift], -f[edge], U[edge])
    return 1 / (foot - top)


def error(array):
    return 2 * np.trapezoid((field(array, U) - desired(SECTOR, U)) ** 2, U)
