"""Times both sides: ours by JMH in new JVMs, and the peers in this process."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from bench.checks import Array

FOLDER = Path("target", "bench")
BENCHMARKS = "bench/target/benchmarks.jar"
LIBRARY = "kernel-lib/target/beamsmith-all.jar"
# As in the kernel, whose results must not depend on the processor.
PORTABLE_MATH = "-XX:+UnlockDiagnosticVMOptions -XX:DisableIntrinsic=" + ",".join(
    f"_d{name}" for name in ("sin", "cos", "tan", "exp", "log", "log10", "pow")
)
# As in the kernel too.
NOT_INLINED = "-XX:CompileCommand=dontinline,org.beamsmith.numeric.sums.Product::addThreeToTwo"


@dataclass(frozen=True)
class Repeats:
    """How many JVMs give a time, and for how many seconds each side is run."""

    warm: int
    cold: int
    warm_up: int
    measure: int
    peer: float


FULL = Repeats(warm=5, cold=5, warm_up=5, measure=2, peer=0.5)
QUICK = Repeats(warm=1, cold=1, warm_up=4, measure=1, peer=0.3)
# One JVM cannot tell a tenth from noise, so a comparison of two builds takes more.
FEWEST_BESIDE = {"warm": 2, "cold": 3}
LONG_SECONDS = 20
# Of a peer's many ways, short heats choose those that are timed in full.
FINALISTS, HEAT_SECONDS = 2, 0.05

Ways = list[Callable[[], Any]]


def save(job: str, inputs: dict[str, Array]) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name, values in inputs.items():
        parts = np.r_[values.real, values.imag] if np.iscomplexobj(values) else values
        np.asarray(parts, "<f8").tofile(FOLDER / f"{job}-{name}.in")


@dataclass(frozen=True)
class Timed:
    seconds: float
    answer: Array
    older_seconds: float | None


@dataclass
class Stopwatch:
    java: str
    repeats: Repeats
    older_jar: str | None = None
    older_jobs: frozenset[str] = frozenset()
    known: dict[tuple[str, str], Timed] = field(default_factory=dict)
    peers: dict[str, list[tuple[float, Any]]] = field(default_factory=dict)

    def both(self, job: str, *rivals: Ways) -> tuple[Timed, list[tuple[float, Any]]]:
        """Ours, warm, and each rival's seconds and answer. They take turns, as machines drift."""
        if job not in self.peers:
            turns: list[list[tuple[float, Any]]] = []

            def turn() -> None:
                if not turns or turns[0][0][0] < LONG_SECONDS:
                    turns.append([self.theirs(ways) for ways in rivals])

            self.ours(job, "warm", turn)
            self.peers[job] = [
                (statistics.median(seconds for seconds, _ in runs), runs[0][1])
                for runs in zip(*turns, strict=True)
            ]
        return self.ours(job, "warm"), self.peers[job]

    def ours(self, job: str, mode: str, after_each: Callable[[], None] = lambda: None) -> Timed:
        """The median over several JVMs, taken in turn with the older build's if it has the job."""
        if (job, mode) not in self.known:
            older = self.older_jar if job in self.older_jobs else None
            jvms = self.repeats.warm if mode == "warm" else self.repeats.cold
            times: list[float] = []
            before: list[float] = []
            for _ in range(max(jvms, FEWEST_BESIDE[mode]) if older else jvms):
                if older:
                    before.append(self._once(job, mode, older))
                times.append(self._once(job, mode, LIBRARY))
                after_each()
                if times[0] > LONG_SECONDS:
                    break
            self.known[job, mode] = Timed(
                statistics.median(times),
                np.fromfile(FOLDER / f"{job}.out", "<f8"),
                statistics.median(before) if before else None,
            )
        return self.known[job, mode]

    def _once(self, job: str, mode: str, jar: str) -> float:
        FOLDER.mkdir(parents=True, exist_ok=True)
        report = FOLDER / f"{job}.json"
        options = ["-p", f"job={job}", "-foe", "true", "-rf", "json", "-rff", str(report)]
        if mode == "warm":
            options += ["-wi", "1", "-w", f"{self.repeats.warm_up}s"]
            options += ["-i", "1", "-r", f"{self.repeats.measure}s"]
        if jar == LIBRARY:
            options.append(f"--jvmArgsAppend={PORTABLE_MATH} {NOT_INLINED}")
        path = os.pathsep.join([BENCHMARKS, jar])
        command = [self.java, "-cp", path, "org.openjdk.jmh.Main", mode, *options]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode:
            raise JobError(f"{job} failed on {jar}:\n{run.stdout[-2500:]}{run.stderr[-500:]}")
        return float(json.loads(report.read_text())[0]["primaryMetric"]["scorePercentiles"]["50.0"])

    def theirs(self, ways: Ways) -> tuple[float, Any]:
        """The median seconds of the fastest way, and its answer."""
        if len(ways) > FINALISTS:
            ways = sorted(ways, key=lambda way: self._peer(way, HEAT_SECONDS)[0])[:FINALISTS]
        return min((self._peer(way, self.repeats.peer) for way in ways), key=lambda timed: timed[0])

    def _peer(self, way: Callable[[], Any], seconds: float) -> tuple[float, Any]:
        """The first run warms up, unless it is so long that warming up cannot matter."""
        times: list[float] = []
        while len(times) < 4 or sum(times[1:]) < seconds:
            start = time.perf_counter()
            answer = way()
            times.append(time.perf_counter() - start)
            if times[0] > 10 * self.repeats.peer:
                return times[0], answer
        return statistics.median(times[1:]), answer


class JobError(Exception):
    """Our side of a job threw an exception."""
