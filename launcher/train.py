"""Runs a kernel once, so that the JVM archives the classes it loads and later starts skip that."""

import os
import sys
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from launcher import kernel

TYPICAL_CELLS = (
    "var array = LinearArray.uniform(12, 0.5).withTaper(Tapers.taylor(12, -30, 4)); array",
    "double f(double u) { return u; }",
    "Tables.measures(array.withElement(ElementPattern.of(u -> f(u))))",
    "Design.to(Mask.create().peakAt(0).below(0.3, 1, -20)).elements(8).solve()",
)


def train(folder: Path) -> None:
    draft = folder / "draft.jsa"
    specs = KernelSpecManager(kernel_dirs=[str(folder.parent)])
    manager = KernelManager(kernel_name=folder.name, kernel_spec_manager=specs)
    spec = manager.kernel_spec
    assert spec is not None
    spec.argv = [
        f"-XX:ArchiveClassesAtExit={draft}" if kernel.ARCHIVE in part else part
        for part in spec.argv
    ]
    manager.start_kernel()
    try:
        client = manager.client()
        client.start_channels()
        client.wait_for_ready(timeout=120)
        for cell in TYPICAL_CELLS:
            client.execute_interactive(cell, timeout=120, output_hook=lambda message: None)
        # Jupyter's own shutdown would kill the JVM while it writes the archive.
        client.execute("System.exit(0)")
        manager.finish_shutdown(waittime=120)
        os.replace(draft, folder / kernel.ARCHIVE)
    finally:
        if manager.is_alive():
            manager.shutdown_kernel(now=True)
        manager.cleanup_resources()


if __name__ == "__main__":
    train(Path(sys.argv[1]))
