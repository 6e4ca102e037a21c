"""Times kernels as a user feels them. Runs in the notebooks' environment, and prints JSON."""

import json
import statistics
import subprocess
import time

from jupyter_client.manager import KernelManager

RUNS = 7
PLOT = "LinearArray.uniform(20, 0.5).withTaper(Tapers.chebyshev(20, -30)).pattern()"
DESIGN = (
    "Design.to(Mask.create().shaped(0.15, 0.65, u -> 0.15 / u, 1.0)"
    ".below(-1, -0.06, -25).below(0.8, 1, -25)).elements(16).spacing(0.5).solve()"
)


def session(kernel: str, *cells: str) -> list[float]:
    """Seconds from the launch to the first cell's result, and then for each further cell."""
    manager = KernelManager(kernel_name=kernel)
    start = time.perf_counter()
    manager.start_kernel(stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    client = manager.client()
    client.start_channels()
    times = []
    for cell in cells:
        # The request waits in the socket for the kernel. A readiness poll would round up the time.
        reply = client.execute(cell, reply=True, timeout=120)
        if reply["content"]["status"] != "ok":
            raise RuntimeError(f"{cell} failed: {reply['content']}")
        times.append(time.perf_counter() - start)
        start = time.perf_counter()
    client.stop_channels()
    manager.shutdown_kernel(now=True)
    return times


def main() -> None:
    runs = [session("java", "1 + 1") + session("beamsmith", PLOT, DESIGN) for _ in range(RUNS)]
    bare, plot, design = (statistics.median(column) for column in zip(*runs, strict=True))
    print(json.dumps({"bare": bare, "plot": plot, "design": design}))


if __name__ == "__main__":
    main()
