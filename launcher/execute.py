"""Executes one notebook in the real kernel, and compares its outputs with the stored ones."""

import copy
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from launcher import kernel

CELL_SECONDS = 1800
LARGEST_BYTES = 1_000_000


@dataclass(frozen=True)
class Executed:
    path: Path
    stored: NotebookNode
    fresh: NotebookNode
    error: str | None

    def outputs(self) -> Iterator[NotebookNode]:
        for cell in self.fresh.cells:
            yield from cell.get("outputs", [])

    def reported(self, key: str) -> list[str]:
        """What the kernel attached to the outputs under this key."""
        return [line for output in self.outputs() for line in _attached(output).get(key, [])]

    def complaints(self) -> list[str]:
        """Why the stored notebook is not fit to publish."""
        found = []
        if self.path.stat().st_size >= LARGEST_BYTES:
            found.append("is 1 MB or larger")
        pairs = zip(self.stored.cells, self.fresh.cells, strict=True)
        for number, (old, new) in enumerate(pairs, 1):
            if any(output.get("name") == "stderr" for output in new.get("outputs", [])):
                found.append(f"cell {number} prints a warning")
            if _readable(old) != _readable(new):
                found.append(f"cell {number} has stale output; './lab run --update' renews it")
        return found


def _attached(output: NotebookNode) -> dict[str, Any]:
    return dict(output.get("metadata", {}).get("beamsmith", {}))


def _readable(cell: NotebookNode) -> list[object]:
    """A cell's outputs without their pixels, which depend on the installed fonts."""
    return [
        output.get("text")
        or {kind: "" if kind == "image/png" else body for kind, body in output.data.items()}
        for output in cell.get("outputs", [])
        if output.output_type != "error"
    ]


def _cell_error(notebook: NotebookNode) -> str:
    for number, cell in enumerate(notebook.cells, 1):
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                lines = re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(output.traceback)).splitlines()
                said = [line for line in lines if line.strip() and not line.startswith("\tat ")]
                return f"cell {number} failed: " + "\n    ".join(said[:25] or [output.evalue])
    return "a cell failed"


def execute(path: Path, kernel_name: str = kernel.NAME) -> Executed:
    stored = nbformat.read(path, as_version=4)
    fresh = copy.deepcopy(stored)
    for cell in fresh.cells:
        if cell.cell_type == "code":
            cell.outputs = []
    client = NotebookClient(
        fresh,
        kernel_name=kernel_name,
        timeout=CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
        resources={"metadata": {"path": str(path.parent)}},
    )
    error = None
    try:
        client.execute()
    except CellExecutionError:
        error = _cell_error(fresh)
    except (CellTimeoutError, DeadKernelError, RuntimeError) as stopped:
        error = f"the kernel stopped: {str(stopped).splitlines()[0]}"
    # Neither the JDK's version nor a progress bar belongs in a stored notebook.
    fresh.metadata.get("language_info", {}).pop("version", None)
    for cell in fresh.cells:
        if cell.cell_type == "code":
            cell.outputs = [o for o in cell.outputs if "progress" not in _attached(o)]
    return Executed(path, stored, fresh, error)
