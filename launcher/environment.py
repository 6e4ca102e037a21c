"""Builds the library and makes virtual environments, each only when its inputs have changed."""

import importlib.util
import os
import sys
from pathlib import Path

from launcher.project import ROOT, LabError, call, fingerprint, is_current
from launcher.tools import Jdk, maven

JAR = ROOT / "kernel-lib" / "target" / "beamsmith-all.jar"
REQUIREMENTS = ROOT / "binder" / "requirements.txt"


def build_library(jdk: Jdk) -> None:
    library = ROOT / "kernel-lib"
    wanted = fingerprint([ROOT / "pom.xml", library / "pom.xml", library / "src" / "main"])
    stamp = JAR.with_suffix(".stamp")
    if not (JAR.is_file() and is_current(stamp, wanted)):
        maven("building the library", jdk, "-Dmaven.test.skip=true", "package")
        stamp.write_text(wanted)


def python_with(venv: Path, requirements: Path) -> Path:
    """The Python of a virtual environment that has the requirements installed."""
    python = venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    created = venv / "created.stamp"
    if not (python.exists() and is_current(created, str(venv))):
        if importlib.util.find_spec("ensurepip") is None:
            raise LabError("this Python cannot make a virtual environment; install python3-venv")
        call("making a virtual environment", [sys.executable, "-m", "venv", "--clear", venv])
        created.write_text(str(venv))
    stamp = venv / f"{requirements.stem}.stamp"
    wanted = fingerprint([requirements])
    if not is_current(stamp, wanted):
        call(
            f"installing {requirements.relative_to(ROOT).as_posix()}",
            [python, "-m", "pip", "install", "--no-compile", "-r", requirements],
            quiet=True,
        )
        stamp.write_text(wanted)
    return python
