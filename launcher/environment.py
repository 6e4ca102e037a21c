"""Builds the library, its Javadoc and the virtual environments, each when its inputs change."""

import importlib.util
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from launcher.project import JAVADOC, ROOT, SCRIPTS, LabError, call, fingerprint, is_current, record
from launcher.tools import Jdk, maven

JAR = ROOT / "kernel-lib" / "target" / "beamsmith-all.jar"
MODULES = [ROOT / "kernel-lib" / name for name in ("core", "design", "io", "notebook")]
SOURCES = [module / "src" / "main" / "java" for module in MODULES]
REQUIREMENTS = ROOT / "binder" / "requirements.txt"
SITE_REQUIREMENTS = ROOT / "launcher" / "requirements-site.txt"
SCRIPTS_IN_WHEELS = {
    "altair_viewer/scripts/vega-5.21.0.js": "vega.js",
    "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js": "mathjax.js",
}


def build_library(jdk: Jdk) -> None:
    poms = [folder / "pom.xml" for folder in (ROOT, ROOT / "kernel-lib", *MODULES)]
    wanted = fingerprint([*poms, *(module / "src" for module in MODULES)])
    stamp = JAR.with_suffix(".stamp")
    if not (JAR.is_file() and is_current(stamp, wanted)):
        maven("building the library", jdk, "-Dmaven.test.skip=true", "package")
        record(stamp, wanted)


def documented_sources() -> list[Path]:
    """The stable interface: Vectors, and every package but numeric and those marked internal."""
    numeric = SOURCES[0] / "org" / "beamsmith" / "numeric"
    folders = [
        info.parent
        for sources in SOURCES
        for info in sorted(sources.rglob("package-info.java"))
        if info.parent != numeric and "Internal." not in info.read_text(encoding="utf-8")
    ]
    return [numeric / "Vectors.java", *(f for d in folders for f in sorted(d.glob("*.java")))]


def build_javadoc(jdk: Jdk) -> None:
    stamp = JAVADOC.with_suffix(".stamp")
    wanted = fingerprint(SOURCES, jdk.version)
    if not (JAVADOC.is_dir() and is_current(stamp, wanted)):
        shutil.rmtree(JAVADOC, ignore_errors=True)
        JAVADOC.mkdir(parents=True)
        # In a file, and relative, because Windows limits the length of a command.
        listing = JAVADOC.with_suffix(".sources")
        record(listing, "\n".join(f.relative_to(ROOT).as_posix() for f in documented_sources()))
        options = ["-quiet", "-Xdoclint:none", "-notimestamp", "-encoding", "UTF-8"]
        options += ["-windowtitle", "Beamsmith", "-doctitle", "Beamsmith", "-noqualifier", "all"]
        options += ["-cp", str(JAR), "-d", str(JAVADOC), f"@{listing}"]
        call("writing the Javadoc", [jdk.home / "bin" / "javadoc", *options], quiet=True)
        record(stamp, wanted)


def fetch_scripts(python: Path) -> None:
    """Takes the site's two scripts out of the wheels that carry them. Nothing is installed."""
    stamp = SCRIPTS.with_suffix(".stamp")
    wanted = fingerprint([SITE_REQUIREMENTS])
    if SCRIPTS.is_dir() and is_current(stamp, wanted):
        return
    SCRIPTS.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as wheels:
        download = ["-m", "pip", "download", "--no-deps", "--only-binary=:all:", "-d", wheels]
        call(
            "fetching the site's scripts", [python, *download, "-r", SITE_REQUIREMENTS], quiet=True
        )
        for wheel in Path(wheels).iterdir():
            with zipfile.ZipFile(wheel) as archive:
                for member in SCRIPTS_IN_WHEELS.keys() & set(archive.namelist()):
                    (SCRIPTS / SCRIPTS_IN_WHEELS[member]).write_bytes(archive.read(member))
    record(stamp, wanted)


def python_with(venv: Path, requirements: Path) -> Path:
    """The Python of a virtual environment that has the requirements installed."""
    python = venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    created = venv / "created.stamp"
    if not (python.exists() and is_current(created, str(venv))):
        if importlib.util.find_spec("ensurepip") is None:
            raise LabError("this Python cannot make a virtual environment; install python3-venv")
        call("making a virtual environment", [sys.executable, "-m", "venv", "--clear", venv])
        record(created, str(venv))
    stamp = venv / f"{requirements.stem}.stamp"
    wanted = fingerprint([requirements])
    if not is_current(stamp, wanted):
        call(
            f"installing {requirements.relative_to(ROOT).as_posix()}",
            [python, "-m", "pip", "install", "--no-compile", "-r", requirements],
            quiet=True,
        )
        record(stamp, wanted)
    return python
