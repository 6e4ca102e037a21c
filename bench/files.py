"""Large files to read, written here, and what a right reading of each gives."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.checks import Array
from bench.timing import FOLDER

PORTS = 64
HALF_WATT_PEAK = np.sqrt(376.730313668 / (4 * np.pi))
FFS_HEAD = """// CST Farfield Source File

// Version:
3.0

// Data Type
Farfield

// #Frequencies
1

// Position
0 0 0

// zAxis
0 0 1

// xAxis
1 0 0

// Radiated/Accepted/Stimulated Power , Frequency
0.5
0.5
0.5
3e9


// >> Total #phi samples, total #theta samples
{} {}

// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi):
"""


@dataclass(frozen=True)
class Reading:
    title: str
    seconds: float
    # Writes a job's files. Gives their megabytes, and the numbers that our side must return.
    write: Callable[[str], tuple[float, Array]]


def _megabytes(paths: list[Path]) -> float:
    return sum(path.stat().st_size for path in paths) / 1e6


def _text(row: str, columns: list[Array]) -> str:
    return row * len(columns[0]) % tuple(np.column_stack(columns).ravel().tolist())


def port_fields(theta_deg: Array, phi_deg: Array) -> Array:
    """By port, polarisation, theta and phi: matched short dipoles on an 8 by 8 half-wave grid."""
    theta, phi = np.meshgrid(np.radians(theta_deg), np.radians(phi_deg), indexing="ij")
    x, y = 0.5 * (np.array(np.divmod(np.arange(PORTS), 8)) - 3.5)[:, :, None, None]
    phase = np.exp(2j * np.pi * np.sin(theta) * (x * np.cos(phi) + y * np.sin(phi)))
    element = np.sqrt(1.5) * np.array([np.cos(theta) * np.cos(phi), -np.sin(phi)])
    return np.asarray(phase[:, None] * element)


def write_ports(job: str, theta: Array, phi: Array) -> list[Path]:
    FOLDER.mkdir(parents=True, exist_ok=True)
    paths = [FOLDER / f"{job}-{port}.ffs" for port in range(PORTS)]
    angles = [np.repeat(phi, len(theta)), np.tile(theta, len(phi))]
    for path, field in zip(paths, HALF_WATT_PEAK * port_fields(theta, phi), strict=True):
        parts = [part.T.ravel() for each in field for part in (each.real, each.imag)]
        rows = _text("%8.3f %8.3f" + 4 * " %15.8e" + "\n", angles + parts)
        path.write_text(FFS_HEAD.format(len(phi), len(theta)) + rows)
    network = FOLDER / f"{job}.s{PORTS}p"
    network.write_text("# GHz S RI R 50\n3" + (" 0 0 0 0 0 0 0 0\n" * (PORTS * PORTS // 4)))
    return [*paths, network]


def _ports(job: str) -> tuple[float, Array]:
    paths = write_ports(job, np.arange(181.0), np.arange(361.0))
    field = np.linalg.norm(port_fields(np.array([0, 20]), np.array([40])).sum(axis=0), axis=0)
    return _megabytes(paths), field[1] / field[0]


def _rows(job: str) -> tuple[float, Array]:
    n = 1_000_000
    amplitude, phase = np.random.default_rng(0).uniform(0.1, 1, (2, n))
    FOLDER.mkdir(parents=True, exist_ok=True)
    path = FOLDER / f"{job}.csv"
    rows = _text("%.1f,%.9f,%.6f\n", [0.5 * np.arange(n), amplitude, 180 * phase])
    path.write_text("z (wavelengths),amplitude,phase (deg)\n" + rows)
    return _megabytes([path]), np.array([n, amplitude.sum()])


READINGS = {
    "read-rows": Reading("1,000,000 elements in a CSV file", 3, _rows),
    "read-ports": Reading("64 embedded patterns on a 1° grid, as `.ffs`", 20, _ports),
}
