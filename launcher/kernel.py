"""Writes the Beamsmith kernel: a folder that holds its own jars, so it can live anywhere."""

import json
import os
import re
import shlex
import shutil
import stat
import subprocess
import sys
from pathlib import Path

from launcher.environment import JAR
from launcher.project import ROOT, LabError, fingerprint, is_current, record
from launcher.tools import Jdk

NAME = "beamsmith"
ARCHIVE = "classes.jsa"
LATER_INTRINSICS = {"tanh": 24, "cbrt": 25}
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


def portable_mathematics(jdk: Jdk) -> list[str]:
    """Makes Math give StrictMath's digits, which are the same on every processor."""
    names = ["sin", "cos", "tan", "exp", "log", "log10", "pow"]
    # The JVM refuses a name that it does not know.
    names += [name for name, since in LATER_INTRINSICS.items() if jdk.major >= since]
    disabled = ",".join(f"_d{name}" for name in names)
    return ["-XX:+UnlockDiagnosticVMOptions", f"-XX:DisableIntrinsic={disabled}"]


def users_options() -> list[str]:
    """JJAVA_JVM_OPTS, split as a shell would, but with a Windows path's backslashes kept."""
    words = shlex.shlex(os.environ.get("JJAVA_JVM_OPTS", ""), posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    try:
        return list(words)
    except ValueError as error:
        raise LabError(f"JJAVA_JVM_OPTS cannot be read: {error}") from error


def command(jdk: Jdk) -> list[str]:
    heap = os.environ.get("BEAMSMITH_HEAP", "1g")
    if not re.fullmatch(r"[1-9]\d*[mMgG]", heap):
        raise LabError(f"BEAMSMITH_HEAP is '{heap}'; write a size such as 800m or 4g")
    jars = os.pathsep.join(f"{{resource_dir}}/{jar}" for jar in ("jjava.jar", JAR.name))
    # Tablesaw's class scanner would make a newer JDK print four warnings at each start.
    unsafe = ["--sun-misc-unsafe-memory-access=allow"] if jdk.major >= 23 else []
    theirs = users_options()
    # The JVM refuses two collectors; of any other option given twice it takes the last.
    has_collector = any(re.fullmatch(r"-XX:\+Use\w+GC", option) for option in theirs)
    return [
        str(jdk.java),
        *unsafe,
        f"-Xmx{heap}",
        *([] if has_collector else ["-XX:+UseSerialGC"]),
        *portable_mathematics(jdk),
        f"-XX:SharedArchiveFile={{resource_dir}}/{ARCHIVE}",
        "-Xlog:disable",
        # The inner loop of the matrix product is three times as fast when it is compiled alone.
        "-XX:CompileCommand=quiet",
        "-XX:CompileCommand=dontinline,org.beamsmith.numeric.sums.Product::addThreeToTwo",
        "-Djava.awt.headless=true",
        "-Dfile.encoding=UTF-8",
        "-Djava.util.logging.config.file={resource_dir}/logging.properties",
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        *theirs,
        "-cp",
        jars,
        "org.beamsmith.jupyter.Main",
        "{connection_file}",
    ]


def check_options(jdk: Jdk) -> None:
    """A kernel that cannot start only says so in Jupyter's log."""
    if options := users_options():
        trial = [str(jdk.java), "-XX:+UnlockDiagnosticVMOptions", *options, "-version"]
        done = subprocess.run(trial, capture_output=True, text=True, errors="replace")
        if done.returncode != 0:
            said = " ".join((done.stderr + done.stdout).splitlines()[:2])
            raise LabError(f"Java refuses JJAVA_JVM_OPTS: {said}")


def remove_archive(folder: Path) -> None:
    """The JVM writes the archive read-only, and Windows deletes no such file."""
    for archive in folder.glob("*.jsa"):
        archive.chmod(stat.S_IREAD | stat.S_IWRITE)
        archive.unlink()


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
        check_options(jdk)
        folder.mkdir(parents=True, exist_ok=True)
        stamp.unlink(missing_ok=True)
        try:
            remove_archive(folder)
            for jar in (jjava, JAR):
                # A running kernel goes on reading the old file, so it is replaced, not overwritten.
                os.replace(shutil.copyfile(jar, folder / "copy.tmp"), folder / jar.name)
        except PermissionError as error:
            # Windows replaces no file that is open.
            raise LabError(f"{error}; shut down any running Beamsmith kernel first") from error
        record(folder / "logging.properties", LOGGING)
        record(folder / "kernel.json", spec)
        # The archive only speeds up the start, so a failure to make it is no error.
        subprocess.run([python, "-m", "launcher.train", folder], cwd=ROOT, capture_output=True)
        record(stamp, wanted)
    return folder
