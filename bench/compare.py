"""Runs both sides on the same inputs, checks that they agree, and prints Markdown tables.

Arguments: the java to use, the notebooks' Python, and optionally the names of jobs.
"""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from bench.checks import Array
from bench.figures import FIGURES
from bench.peers import CONTESTS

FOLDER = Path("target", "bench")
JARS = os.pathsep.join(["bench/target/benchmarks.jar", "kernel-lib/target/beamsmith-all.jar"])
SIZES = {"large-10k": 10_000, "large-100k": 100_000}


def save(name: str, values: Array) -> None:
    parts = np.r_[values.real, values.imag] if np.iscomplexobj(values) else values
    np.savetxt(FOLDER / f"{name}.in", parts)


def ours(java: str, job: str, mode: str, jvms: int = 3) -> tuple[float, Array]:
    """The median seconds by JMH over several JVMs, and the answer."""
    report = FOLDER / f"{job}.json"
    options = ["-p", f"job={job}", "-f", str(jvms), "-foe", "true", "-rf", "json", "-rff", report]
    subprocess.run(
        [java, "-cp", JARS, "org.openjdk.jmh.Main", mode, *map(str, options)],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    seconds = json.loads(report.read_text())[0]["primaryMetric"]["scorePercentiles"]["50.0"]
    return seconds, np.loadtxt(FOLDER / f"{job}.out")


def theirs(way: Callable[[], Any]) -> tuple[float, Any]:
    """The median seconds of at least three runs and three seconds, after one to warm up."""
    answer = way()
    times: list[float] = []
    while len(times) < 3 or sum(times) < 3:
        start = time.perf_counter()
        answer = way()
        times.append(time.perf_counter() - start)
    return statistics.median(times), answer


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def shown(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def contests(java: str, jobs: list[str]) -> bool:
    header("job", "ours", "peer", "its time", "times faster", "target", "answers")
    agreed = True
    for job in jobs:
        contest = CONTESTS[job]()
        for name, values in contest.inputs.items():
            save(f"{job}-{name}", values)
        mine, answer = ours(java, job, "warm")
        peer, reference = min(map(theirs, contest.ways), key=lambda timed: timed[0])
        agrees, evidence = contest.judge(answer, reference)
        agreed &= agrees
        target = f"{contest.target:.2g}, " + ("met" if peer / mine >= contest.target else "missed")
        verdict = evidence if agrees else f"DISAGREE: {evidence}"
        row(
            contest.title,
            shown(mine),
            contest.peer,
            shown(peer),
            f"{peer / mine:.3g}",
            target,
            verdict,
        )
    return agreed


def figures(java: str, jobs: list[str]) -> None:
    header("design", "reached", "goal", "time, cold", "allowed")
    for job in jobs:
        figure = FIGURES[job]
        seconds, answer = ours(java, job, "cold", 5 if figure.seconds < 60 else 1)
        reached = figure.measure(answer)
        goal = f"{figure.goal}, " + ("met" if reached <= figure.goal else "missed")
        allowed = f"{figure.seconds} s, " + ("met" if seconds <= figure.seconds else "missed")
        row(figure.title, f"{reached:.4g}", goal, shown(seconds), allowed)


def growth(java: str, jobs: list[str]) -> None:
    header("unequal elements", "cold", "warm", "sidelobe level (dB)")
    for job in jobs:
        save(f"{job}-z", np.cumsum(np.random.default_rng(0).uniform(0.5, 0.9, SIZES[job])))
        cold, answer = ours(java, job, "cold")
        row(f"{SIZES[job]:,}", shown(cold), shown(ours(java, job, "warm")[0]), f"{answer[0]:.2f}")


def notebooks(python: str) -> None:
    header("as a user feels it", "time")
    times = json.loads(subprocess.check_output([python, "bench/kernel_start.py"]))
    row("bare JJava, launch to first result", shown(times["bare"]))
    ratio = times["plot"] / times["bare"]
    row(f"Beamsmith, launch to first plot ({ratio:.2f} times that)", shown(times["plot"]))
    row("then a first design, with its table and chart", shown(times["design"]))
    start = time.perf_counter()
    subprocess.run([python, "-m", "launcher.run"], check=True, stdout=subprocess.DEVNULL)
    row("all notebooks, and the site", shown(time.perf_counter() - start))


def main(java: str, python: str, *wanted: str) -> None:
    known = [*CONTESTS, *FIGURES, *SIZES, "notebooks"]
    if unknown := set(wanted) - set(known):
        sys.exit(f"there is no job {min(unknown)}; choose from {', '.join(known)}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    jobs = list(wanted or known)
    raced = [job for job in jobs if job in CONTESTS]
    agreed = not raced or contests(java, raced)
    for table, names in ((figures, FIGURES), (growth, SIZES)):
        if chosen := [job for job in jobs if job in names]:
            table(java, chosen)
    if "notebooks" in jobs:
        notebooks(python)
    sys.exit(0 if agreed else "the two sides disagree")


if __name__ == "__main__":
    main(*sys.argv[1:])
