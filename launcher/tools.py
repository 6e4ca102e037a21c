"""Finds the JDK and Maven, or says what to install."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from launcher.project import LabError, call

OLDEST_JAVA = 17
OLDEST_MAVEN = (3, 6, 3)


@dataclass(frozen=True)
class Jdk:
    home: Path
    version: str
    major: int

    @property
    def java(self) -> Path:
        return self.home / "bin" / "java"


def _output(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    return done.stdout + done.stderr


def _java_on_path() -> str | None:
    """A newer runtime with no compiler often hides the JDK's java, so javac shows the way."""
    javac = shutil.which("javac")
    beside = javac and shutil.which("java", path=Path(javac).resolve().parent)
    return beside or shutil.which("java")


def find_jdk() -> Jdk:
    """The JDK of JAVA_HOME, or else the one on PATH."""
    cure = f"install a JDK, version {OLDEST_JAVA} or newer"
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home, "bin")) if home else _java_on_path()
    if java is None:
        where = f"in JAVA_HOME ({home})" if home else "on PATH"
        raise LabError(f"there is no java {where}; {cure}")
    report = _output(java, "-XshowSettings:properties", "-version")
    version = re.search(r'version "((?:1\.)?(\d+)[^"]*)"', report)
    if version is None:
        raise LabError(f"{java} does not run; {cure}")
    if int(version[2]) < OLDEST_JAVA:
        raise LabError(f"Java {version[1]} is too old; {cure}")
    found = re.search(r"java\.home = (.+)", report)
    root = Path(found[1].strip()) if found else Path(java).resolve().parent.parent
    if shutil.which("javac", path=str(root / "bin")) is None:
        raise LabError(f"{root} is a Java runtime with no compiler; {cure}")
    return Jdk(root, version[1], int(version[2]))


def find_maven() -> str:
    cure = "install Maven " + ".".join(map(str, OLDEST_MAVEN)) + " or newer"
    mvn = shutil.which("mvn")
    if mvn is None:
        raise LabError(f"there is no mvn on PATH; {cure}")
    version = re.search(r"Maven (\d+)\.(\d+)\.(\d+)", _output(mvn, "-B", "--version"))
    if version is None:
        raise LabError(f"{mvn} does not run; {cure}")
    if tuple(map(int, version.groups())) < OLDEST_MAVEN:
        raise LabError(f"{version[0]} is too old; {cure}")
    return mvn


def maven(what: str, jdk: Jdk, *arguments: str, quiet: bool = True) -> None:
    call(what, [find_maven(), "-B", "-ntp", *arguments], {"JAVA_HOME": str(jdk.home)}, quiet)
