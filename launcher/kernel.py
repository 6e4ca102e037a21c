"""Writes the Beamsmith kernel: a folder that holds its own jars, so it can live anywhere."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from launcher.environment import JAR
from launcher.project import ROOT, LabError, fingerprint, is_current
from launcher.tools import Jdk

NAME = "beamsmith"
ARCHIVE = "classes.jsa"
LOGGING = "handlers=java.util.logging.ConsoleHandler\n.level=WARNING\n"


def kernels_of(prefix: Path) -> Path:
    return prefix / "share" / "jupyter" / "kernels"


def jjava_of(prefix: Path) -> Path:
    """Where pip puts JJava in the environment at this prefix."""
    return kernels_of(prefix) / "java" / "jjava.jar"


def user_kernels() -> Path:
    """The folder in which every Jupyter of this user looks for kernels."""
    if chosen := os.environ.get("JUPYTER_DATA_DIR"):
        return Path(chosen, "kernels")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Jupyter" / "kernels"
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "jupyter", "kernels")
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(data, "jupyter", "kernels")


def command(jdk: Jdk) -> list[str]:
    heap = os.environ.get("BEAMSMITH_HEAP", "1g")
    if not re.fullmatch(r"[1-9]\d*[mMgG]", heap):
        raise LabError(f"BEAMSMITH_HEAP is '{heap}'; write a size such as 800m or 4g")
    jars = os.pathsep.join(f"{{resource_dir}}/{jar}" for jar in ("jjava.jar", JAR.name))
    # Tablesaw's class scanner would make a newer JDK print four warnings at each start.
    unsafe = ["--sun-misc-unsafe-memory-access=allow"] if jdk.major >= 23 else []
    return [
        str(jdk.java),
        *unsafe,
        f"-Xmx{heap}",
        "-XX:+UseSerialGC",
        f"-XX:SharedArchiveFile={{resource_dir}}/{ARCHIVE}",
        "-Xlog:disable",
        "-Djava.awt.headless=true",
        "-Dfile.encoding=UTF-8",
        "-Djava.util.logging.config.file={resource_dir}/logging.properties",
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        "-cp",
        jars,
        "org.dflib.jjava.distro.JJava",
        "{connection_file}",
    ]


def register(jdk: Jdk, prefix: Path, python: Path, kernels: Path) -> Path:
    """Copies in the JJava of the environment at the prefix, whose Python then trains the kernel."""
    jjava = jjava_of(prefix)
    folder = kernels / NAME
    spec = json.dumps(
        {
            "argv": command(jdk),
            "display_name": "Beamsmith",
            "language": "java",
            "interrupt_mode": "message",
        },
        indent=2,
    )
    wanted = fingerprint([jjava, JAR], spec, jdk.version)
    stamp = folder / "kernel.stamp"
    if not is_current(stamp, wanted):
        print("lab: registering the Beamsmith kernel", flush=True)
        folder.mkdir(parents=True, exist_ok=True)
        for jar in (jjava, JAR):
            # A running kernel goes on reading the old file, so it is replaced, not overwritten.
            os.replace(shutil.copyfile(jar, folder / "copy.tmp"), folder / jar.name)
        (folder / "logging.properties").write_text(LOGGING)
        (folder / "kernel.json").write_text(spec)
        (folder / ARCHIVE).unlink(missing_ok=True)
        # The archive only speeds up the start, so a failure to make it is no error.
        subprocess.run([python, "-m", "launcher.train", folder], cwd=ROOT, capture_output=True)
        stamp.write_text(wanted)
    return folder
