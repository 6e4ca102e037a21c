"""Runs both sides on the same inputs, checks that they agree, and prints Markdown tables."""

import argparse
import json
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from bench import designs, files, twins
from bench.figures import FIGURES, Figure
from bench.patterns import ACCURACY, PATTERNS, THREADS, TUNED
from bench.peers import CONTESTS
from bench.timing import FULL, QUICK, JobError, Stopwatch, save

SIZES = {"large-10k": 10_000, "large-100k": 100_000}
TENFOLD = "-x10"
SLOWEST_RATIO = 1.1
# The jobs that every release can run, and so can be timed beside an older jar.
OLDER = frozenset(
    ["directions", "grid", "panel", "irregular", "minimax", "positions", "loads", *FIGURES, *SIZES]
)

# Each method's title, its twin, and the sidelobe level in dB that both must reach.
METHODS = {
    "keizer": ("Keizer, 40 elements, 4,096 points, 300 steps", twins.keizer, -40),
    "swarm": ("A swarm of 40, 32 elements, 512 directions, 500 steps", twins.swarm, -22),
}

Rows = list[list[object]]


class DisagreementError(Exception):
    """The two sides of a job gave different answers."""


def shown(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def against(target: float | None, met: Callable[[float], bool], unit: str = "") -> str:
    if target is None:
        return "none"
    return f"{target:g}{unit}, " + ("met" if met(target) else "**missed**")


def pattern_times(watch: Stopwatch, job: str, scale: int) -> tuple[float, float, float, str]:
    """Our seconds; finufft's with its planning, by its own choices and tuned; and the errors."""
    pattern = PATTERNS[job](scale)
    name = job if scale == 1 else job + TENFOLD
    save(name, pattern.inputs)
    ours, peers = watch.both(name, pattern.planning(THREADS), pattern.planning(TUNED))
    (plain, field), (tuned, tuned_field) = peers
    parts = ours.answer.reshape(-1, field.size)
    # On the sphere, our call gives magnitudes.
    answer = parts[0] + 1j * parts[1] if len(parts) == 2 else parts[0]
    errors = pattern.error(answer), max(pattern.error(field), pattern.error(tuned_field))
    evidence = f"{errors[0]:.0e} and {errors[1]:.0e}"
    if not max(errors) < ACCURACY:
        raise DisagreementError(f"{name}: the errors are {evidence}")
    return ours.seconds, plain, min(plain, tuned), evidence


def patterns(watch: Stopwatch, job: str) -> Rows:
    pattern = PATTERNS[job](1)
    ours, peer, tuned, errors = pattern_times(watch, job, 1)
    planned, _ = watch.theirs(pattern.planned())
    target = against(pattern.target, lambda wanted: peer / ours >= wanted)
    ratios = [f"{peer / ours:.2f}", target, f"{tuned / ours:.2f}", f"{planned / ours:.2f}"]
    return [[pattern.title, shown(ours), shown(peer), *ratios, errors]]


def tenfold(watch: Stopwatch, name: str) -> Rows:
    job = name.removesuffix(TENFOLD)
    small, _, small_peer, _ = pattern_times(watch, job, 1)
    ours, _, peer, _ = pattern_times(watch, job, 10)
    times = [shown(ours), f"{ours / small:.1f}", shown(peer), f"{peer / small_peer:.1f}"]
    return [[PATTERNS[job](10).title, *times, f"{peer / ours:.2f}"]]


def contests(watch: Stopwatch, job: str) -> Rows:
    contest = CONTESTS[job]()
    save(job, contest.inputs)
    ours, [(peer, reference)] = watch.both(job, contest.ways)
    agrees, evidence = contest.judge(ours.answer, reference)
    if not agrees:
        raise DisagreementError(f"{job}: {evidence}")
    ratio = peer / ours.seconds
    target = against(contest.target, lambda wanted: ratio >= wanted)
    times = [shown(ours.seconds), contest.peer, shown(peer), f"{ratio:.3g}"]
    return [[contest.title, *times, target, evidence]]


def figures(table: dict[str, Figure], watch: Stopwatch, job: str) -> Rows:
    figure = table[job]
    save(job, figure.inputs())
    ours = watch.ours(job, "cold")
    reached = figure.measure(ours.answer)
    if not np.isfinite(reached):
        raise DisagreementError(f"{job}: the design breaks one of its constraints")
    goal = against(figure.goal, lambda wanted: figure.sign * reached <= figure.sign * wanted)
    allowed = against(figure.seconds, lambda most: ours.seconds <= most, " s")
    return [[figure.title, f"{reached:.4g}", goal, shown(ours.seconds), allowed]]


def reading(watch: Stopwatch, job: str) -> Rows:
    task = files.READINGS[job]
    megabytes, expected = task.write(job)
    ours = watch.ours(job, "cold")
    if not np.allclose(ours.answer, expected, rtol=1e-4):
        raise DisagreementError(f"{job}: read {ours.answer}, but wrote {expected}")
    allowed = against(task.seconds, lambda most: ours.seconds <= most, " s")
    return [[task.title, f"{megabytes:.0f} MB", shown(ours.seconds), allowed]]


def measures(watch: Stopwatch, job: str) -> Rows:
    save(job, {"z": np.cumsum(np.random.default_rng(0).uniform(0.5, 0.9, SIZES[job]))})
    cold, warm = (watch.ours(job, mode) for mode in ("cold", "warm"))
    return [[f"{SIZES[job]:,}", shown(cold.seconds), shown(warm.seconds), f"{cold.answer[0]:.2f}"]]


def notebooks(python: str, _: Stopwatch, job: str) -> Rows:
    if job == "site":
        start = time.perf_counter()
        subprocess.run([python, "-m", "launcher.run"], check=True, stdout=subprocess.DEVNULL)
        return [["All notebooks, and the site", shown(time.perf_counter() - start)]]
    times = json.loads(subprocess.check_output([python, "bench/kernel_start.py"]))
    ratio = times["plot"] / times["bare"]
    return [
        ["Bare JJava, launch to first result", shown(times["bare"])],
        [f"Beamsmith, launch to first plot ({ratio:.2f} times that)", shown(times["plot"])],
        ["Then a first design, with its table and chart", shown(times["design"])],
    ]


def methods(python: str, watch: Stopwatch, job: str) -> Rows:
    """A method as it stands in its notebook, beside the same method in NumPy."""
    title, twin, level_db = METHODS[job]
    peer, levels = watch.theirs([twin])
    if not levels[-1] < level_db:
        raise DisagreementError(f"{job}: NumPy reached {levels[-1]:.2f} dB")
    command = [python, "-m", "bench.cells", job, str(level_db), str(watch.repeats.cold)]
    cold, warm = json.loads(subprocess.check_output(command))
    return [[title, shown(cold), shown(warm), shown(peer), f"{peer / warm:.2f}"]]


Group = tuple[list[str], str, Callable[[Stopwatch, str], Rows]]


def groups(python: str) -> dict[str, Group]:
    """By name: the jobs, the table's header, and what gives a job's rows."""

    def cold(table: dict[str, Figure]) -> Group:
        return [*table], "Design | Reached | Goal | Time, cold | Allowed", partial(figures, table)

    return {
        "patterns": (
            [*PATTERNS],
            "Job | Ours | finufft | Times faster | Target | Than tuned | Than a reused plan"
            " | Errors",
            patterns,
        ),
        "tenfold": (
            [job + TENFOLD for job in PATTERNS],
            "Job | Ours | Growth | finufft, tuned | Growth | Times faster",
            tenfold,
        ),
        "measures": ([*SIZES], "Unequal elements | Cold | Warm | Sidelobe level (dB)", measures),
        "peers": (
            [*CONTESTS],
            "Job | Ours | Peer | Its time | Times faster | Target | Answers",
            contests,
        ),
        "methods": (
            [*METHODS],
            "Method | Cold | Warm | NumPy | Times faster",
            partial(methods, python),
        ),
        "papers": cold(FIGURES),
        "built": cold(designs.BUILT),
        "large": cold(designs.LARGE),
        "limits": cold(designs.LIMITS),
        "layouts": cold(designs.LAYOUTS),
        "files": ([*files.READINGS], "File | Size | Time, cold | Allowed", reading),
        "notebooks": (["launch", "site"], "Step | Time", partial(notebooks, python)),
    }


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(name: str, columns: str) -> None:
    print(f"\n{name}\n")
    row(columns)
    row("---", *["---:"] * columns.count("|"))


def beside(watch: Stopwatch) -> None:
    header("beside", f"Job | Older build | This build | Ratio | At most {SLOWEST_RATIO}")
    for (job, mode), timed in watch.known.items():
        if timed.older_seconds is not None:
            ratio = timed.seconds / timed.older_seconds
            verdict = "met" if ratio <= SLOWEST_RATIO else "**missed**"
            times = shown(timed.older_seconds), shown(timed.seconds)
            row(f"`{job}`, {mode}", *times, f"{ratio:.2f}", verdict)


def arguments(given: list[str], known: dict[str, Group]) -> tuple[set[str], argparse.Namespace]:
    listing = "\n".join(f"  {name}: {' '.join(group[0])}" for name, group in known.items())
    parser = argparse.ArgumentParser(
        "./lab bench",
        epilog=f"groups, and their jobs:\n{listing}\n  released: those that --beside can time",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", help="groups or jobs; all of them if none is named")
    parser.add_argument("--quick", action="store_true", help="fewer and shorter repeats")
    parser.add_argument("--skip", action="append", default=[], help="a group or job to leave out")
    parser.add_argument("--beside", metavar="JAR", help="also time an older beamsmith-all.jar")
    options = parser.parse_intermixed_args(given)
    members = {job: {job} for group in known.values() for job in group[0]}
    members |= {name: set(group[0]) for name, group in known.items()} | {"released": set(OLDER)}
    if unknown := {*options.names, *options.skip} - set(members):
        parser.error(f"there is no group or job {min(unknown)}; --help lists them")
    if options.beside and not Path(options.beside).is_file():
        parser.error(f"there is no file {Path(options.beside).resolve()}")
    wanted = {job for name in options.names or known for job in members[name]}
    return wanted - {job for name in options.skip for job in members[name]}, options


def main(java: str, python: str, *given: str) -> None:
    known = groups(python)
    wanted, options = arguments(list(given), known)
    watch = Stopwatch(java, QUICK if options.quick else FULL, options.beside, OLDER)
    failures = []
    for name, (jobs, columns, rows_of) in known.items():
        if chosen := [job for job in jobs if job in wanted]:
            header(name, columns)
        for job in chosen:
            try:
                for cells in rows_of(watch, job):
                    row(*cells)
            except (JobError, DisagreementError) as error:
                row(f"`{job}` **failed**")
                failures.append(str(error))
    if options.beside:
        beside(watch)
    sys.exit("\n".join(failures) or 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
