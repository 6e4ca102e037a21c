"""The commands of `./lab`. This and all it imports use the standard library only."""

import os
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

from launcher import kernel, study
from launcher.environment import (
    REQUIREMENTS,
    build_javadoc,
    build_library,
    fetch_scripts,
    python_with,
)
from launcher.project import NOTEBOOKS, ROOT, VENV, LabError, call, published
from launcher.tools import Jdk, find_jdk, maven

USAGE = """\
./lab [flag...]           open the notebooks in JupyterLab; flags go to Jupyter
./lab FOLDER [flag...]    the same in a folder of your own
./lab new FOLDER          start a study there, ready for Binder; --help lists the options
./lab run [notebook...]   execute notebooks into target/site/ and check their numbers
./lab run FOLDER          the same for your own folder, into FOLDER/target/site/
      --update            also store the fresh outputs in the notebooks
      --check             also fail on stale stored outputs and on warnings
./lab test                run the linters, the type checks, the tests and every notebook
./lab bench [job...]      time the library beside its peers; --help lists the jobs and flags
./lab install             put the Beamsmith kernel into your own Jupyter
"""

# The checkout's kernel must win over one that `./lab install` left in the user's Jupyter.
# Windows would write a pipe in a code page that has no θ.
JUPYTER = {"JUPYTER_PREFER_ENV_PATH": "1", "PYTHONUTF8": "1"}


def prepare(jdk: Jdk) -> Path:
    """Brings the library, the virtual environment and its kernel up to date."""
    build_library(jdk)
    python = python_with(VENV, REQUIREMENTS)
    fetch_scripts(python)
    kernel.register(jdk, VENV, python, kernel.kernels_of(VENV))
    return python


def hand_over(command: list[str | Path], env: dict[str, str]) -> int:
    """Becomes the command, so that signals reach it. Windows can only wait for it."""
    parts = [str(part) for part in command]
    sys.stdout.flush()
    if os.name != "nt":
        os.execve(parts[0], parts, {**os.environ, **env})
    child = subprocess.Popen(parts, env={**os.environ, **env})
    # Ctrl-C reaches both processes, and the child must be left to stop its kernels.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    return child.wait()


def lab_flags(given: list[str], folder: Path | None = None) -> list[str]:
    """Our defaults and the user's flags. Jupyter refuses a setting that is given twice."""
    allowed = "--KernelSpecManager.allowed_kernelspecs"
    first = "--MultiKernelManager.default_kernel_name"
    notebooks = study.notebooks_of(folder) if folder else published()
    root = folder or NOTEBOOKS
    start = "".join(f"/tree/{quote(path.relative_to(root).as_posix())}" for path in notebooks[:1])
    defaults = {
        "--ServerApp.ip=127.0.0.1": ("--ip", "--ServerApp.ip"),
        f"--ServerApp.root_dir={root}": ("--notebook-dir", "--ServerApp.root_dir"),
        f"--LabApp.default_url=/lab{start}": (
            "--notebook-dir",
            "--ServerApp.root_dir",
            "--LabApp.default_url",
        ),
        # JJava's stock kernel is installed too, and knows nothing of the library.
        f"{allowed}=['{kernel.NAME}', 'python3']": (allowed,),
        f"{first}={kernel.NAME}": (first,),
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults["--allow-root"] = ("--allow-root", "--ServerApp.allow_root")
    names = {flag.split("=")[0] for flag in given}
    return [flag for flag, rivals in defaults.items() if names.isdisjoint(rivals)] + given


def open_lab(flags: list[str], folder: Path | None = None) -> int:
    python = prepare(find_jdk())
    return hand_over([python, "-m", "jupyterlab", *lab_flags(flags, folder)], JUPYTER)


def run(arguments: list[str]) -> int:
    jdk = find_jdk()
    python = prepare(jdk)
    build_javadoc(jdk)
    env = {**JUPYTER, "PYTHONPATH": str(ROOT)}
    # With -P, a launcher in the working directory cannot stand in for this checkout's.
    return hand_over([python, "-P", "-m", "launcher.run", *arguments], env)


def test(arguments: list[str]) -> int:
    refuse("test", arguments)
    jdk = find_jdk()
    prepare(jdk)
    python = python_with(VENV, ROOT / "launcher" / "requirements-test.txt")
    call("linting Python", [python, "-m", "ruff", "check"])
    call("checking Python's layout", [python, "-m", "ruff", "format", "--check"])
    call("checking Python's types", [python, "-m", "mypy"])
    maven("checking and testing Java", jdk, "-Pchecks,bench", "test", quiet=False)
    build_javadoc(jdk)
    call("running the notebooks", [python, "-m", "launcher.run", "--check"], JUPYTER)
    call("testing the launcher and the kernel", [python, "-m", "pytest"], JUPYTER)
    return 0


def bench(jobs: list[str]) -> int:
    jdk = find_jdk()
    # The benchmarks run in the checkout, and a jar is named from the caller's folder.
    jobs = [
        str(Path(job).resolve()) if job.endswith(".jar") and job[0] != "-" else job for job in jobs
    ]
    notebooks = prepare(jdk)
    peers = python_with(ROOT / "bench" / ".venv", ROOT / "bench" / "requirements.txt")
    maven("building the benchmarks", jdk, "-Pbench", "-Dmaven.test.skip=true", "package")
    call("benchmarking", [peers, "-m", "bench.compare", jdk.java, notebooks, *jobs], JUPYTER)
    return 0


def install(arguments: list[str]) -> int:
    refuse("install", arguments)
    jdk = find_jdk()
    build_library(jdk)
    prefix, python = Path(sys.prefix), Path(sys.executable)
    if not kernel.jjava_of(prefix).is_file():
        prefix, python = VENV, python_with(VENV, REQUIREMENTS)
    folder = kernel.register(jdk, prefix, python, kernel.user_kernels())
    print(f"lab: the Beamsmith kernel is in {folder}")
    return 0


def refuse(command: str, arguments: list[str]) -> None:
    if arguments:
        raise LabError(f"'{command}' takes no arguments, but got '{arguments[0]}'")


COMMANDS: dict[str, Callable[[list[str]], int]] = {
    "new": study.create,
    "run": run,
    "test": test,
    "bench": bench,
    "install": install,
}


def main(arguments: list[str]) -> int:
    first = arguments[0] if arguments else "-"
    try:
        if first in ("help", "-h", "--help"):
            print(USAGE, end="")
            return 0
        if first.startswith("-"):
            return open_lab(arguments)
        if first in COMMANDS:
            return COMMANDS[first](arguments[1:])
        if Path(first).is_dir():
            return open_lab(arguments[1:], Path(first).resolve())
        raise LabError(
            f"there is no command '{first}', and no such folder; './lab help' lists the commands"
        )
    except (LabError, OSError) as error:
        print(f"lab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
