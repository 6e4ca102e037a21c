"""The cells of "Write your own method", timed in a kernel. Runs in the notebooks' environment."""

import json
import statistics
import sys
from pathlib import Path

from bench.kernel_start import session

NOTEBOOK = Path(__file__).parents[1] / "notebooks" / "21-write-your-own-method.ipynb"
# The comment that opens each method's cell, by the name of its twin in NumPy.
CELLS = {
    "keizer": "// Keizer's iterative FFT",
    "swarm": "// A particle swarm",
    "spectra": "// Capon and MUSIC",
    "orchard": "// Orchard and Elliott's method",
}
REPEATS = 100


def cell(name: str) -> str:
    sources = ("".join(each["source"]) for each in json.loads(NOTEBOOK.read_text())["cells"])
    return next(source for source in sources if source.startswith(CELLS[name]))


def times(name: str, level_db: float) -> tuple[float, float]:
    """Seconds for the cell in a new kernel, compiling included, and for its code once warm."""
    reached = f'if (!({name}.lastError() < {level_db})) throw new Error("too high");'
    repeated = f"for (int k = 0; k < {REPEATS}; k++) once();"
    method = f"void once() {{\n{cell(name)}\n{reached} }}"
    seconds = session("beamsmith", "1 + 1", cell(name), method, repeated, repeated)
    return seconds[1], seconds[-1] / REPEATS


if __name__ == "__main__":
    runs = [times(sys.argv[1], float(sys.argv[2])) for _ in range(int(sys.argv[3]))]
    print(json.dumps([statistics.median(column) for column in zip(*runs, strict=True)]))
