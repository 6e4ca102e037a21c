"""Where things are, and how a step is run or skipped."""

import hashlib
import os
import re
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
SITE = ROOT / "target" / "site"
JAVADOC = ROOT / "target" / "javadoc"
SCRIPTS = ROOT / "target" / "scripts"
VENV = ROOT / ".venv"


class LabError(Exception):
    """A problem to report in one line, with no traceback."""


def published() -> list[Path]:
    """The notebooks named like 07-a-title.ipynb. Any other is someone's scratch work."""
    notebooks = sorted(NOTEBOOKS.glob("*.ipynb"))
    return [path for path in notebooks if re.fullmatch(r"\d\d+(-[a-z0-9]+)+", path.stem)]


def call(
    what: str,
    command: Iterable[str | Path],
    env: Mapping[str, str] | None = None,
    quiet: bool = False,
) -> None:
    """Runs a command in the checkout. A quiet one shows its output only if it fails."""
    print(f"lab: {what}", flush=True)
    done = subprocess.run(
        [str(part) for part in command],
        cwd=ROOT,
        env={**os.environ, **(env or {})},
        stdout=subprocess.PIPE if quiet else None,
        stderr=subprocess.STDOUT if quiet else None,
        text=True,
        errors="replace",
    )
    if done.returncode != 0:
        print(done.stdout or "", end="", flush=True)
        raise LabError(f"{what} failed")


def fingerprint(paths: Iterable[Path], *extra: str) -> str:
    """A digest of files and folders that changes when any name or content does."""
    digest = hashlib.sha256("\0".join(extra).encode())
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.is_file():
                digest.update(file.relative_to(path.parent).as_posix().encode())
                digest.update(file.read_bytes())
    return digest.hexdigest()


def is_current(stamp: Path, wanted: str) -> bool:
    """Whether a finished step left this fingerprint."""
    return stamp.is_file() and stamp.read_bytes() == wanted.encode()


def record(stamp: Path, text: str) -> None:
    """Writes the same bytes whatever the system's encoding and line ends."""
    stamp.write_bytes(text.encode())
