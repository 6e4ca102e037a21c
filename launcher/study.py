"""A reader's own folder of notebooks: where things are in it, and how `./lab new` starts one."""

import argparse
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

from launcher.project import ROOT, LabError

TEMPLATE = Path(__file__).parent / "template"


def notebooks_of(folder: Path) -> list[Path]:
    """The notebooks in the folder itself or, if it has none, in its `notebooks` folder."""
    return sorted(folder.glob("*.ipynb")) or sorted(folder.glob("notebooks/*.ipynb"))


def left_out(folder: Path) -> list[Path]:
    """The notebooks in its subfolders, apart from hidden ones and the site's copies."""
    chosen = notebooks_of(folder)
    found = (path.relative_to(folder) for path in folder.rglob("*.ipynb") if path not in chosen)
    return sorted(
        path
        for path in found
        if path.parts[0] != "target" and not any(part.startswith(".") for part in path.parts)
    )


def site_of(folder: Path) -> Path:
    return folder / "target" / "site"


def _git(*arguments: str) -> str:
    """What git says of this checkout; nothing if it fails, or if this is no git checkout."""
    if shutil.which("git") is None or not (ROOT / ".git").exists():
        return ""
    done = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True)
    return done.stdout.strip() if done.returncode == 0 else ""


def public_url(url: str, base: Path) -> str:
    """The address as a stranger can clone it: with no password or token, and with no SSH key."""
    parts = urlsplit(url)
    if parts.scheme in ("http", "https"):
        return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
    if parts.scheme == "ssh":
        return f"https://{parts.hostname}{parts.path}"
    if "://" in url:
        return url
    host, colon, path = url.partition(":")
    if colon and "@" in host and "/" not in host:
        return f"https://{host.rpartition('@')[2]}/{path.lstrip('/')}"
    return (base / url).resolve().as_uri()


def _source(url: str | None, commit: str | None) -> tuple[str, str]:
    """The URL and the commit that the study installs. Says so if Binder could not fetch them."""
    pinned = _git("rev-parse", "--verify", f"{commit or 'HEAD'}^{{commit}}") or commit
    if not pinned or (url is None and not _git("rev-parse", "HEAD")):
        raise LabError("this is not a git checkout, so give --url and --commit")
    if len(pinned) not in (40, 64) or set(pinned) - set("0123456789abcdef"):
        raise LabError(f"this checkout has no commit '{commit}'; give the commit's full hash")
    if url is None:
        source = public_url(_git("remote", "get-url", "origin") or ".", ROOT)
    else:
        source = public_url(url, Path.cwd())
    doubts = []
    if source.startswith("file:"):
        doubts.append(f"Binder cannot reach {source}; put a public URL in binder/postBuild")
    if url is None and _git("remote") and not _git("branch", "-r", "--contains", pinned):
        doubts.append(f"commit {pinned[:7]} has not been pushed, so Binder cannot fetch it yet")
    if commit is None and _git("status", "--porcelain", "--", "kernel-lib"):
        doubts.append("Binder will not have your uncommitted changes to the library")
    for doubt in doubts:
        print(f"lab: note: {doubt}", file=sys.stderr)
    return source, pinned


def create(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./lab new")
    parser.add_argument("folder", help="a new or empty folder")
    parser.add_argument("--url", help="Beamsmith's git URL; by default this checkout's origin")
    parser.add_argument("--commit", help="the commit to install; by default this checkout's")
    given = parser.parse_args(arguments)
    folder = Path(given.folder).resolve()
    if folder.exists() and not folder.is_dir():
        raise LabError(f"{given.folder} is a file; name a new or empty folder")
    if folder.exists() and any(folder.iterdir()):
        raise LabError(f"{given.folder} is not empty; name a new or empty folder")
    url, commit = _source(given.url, given.commit)
    shutil.copytree(TEMPLATE, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for name in ("apt.txt", "requirements.txt", "runtime.txt"):
        shutil.copyfile(ROOT / "binder" / name, folder / "binder" / name)
    (folder / ".gitignore").write_text("target/\n.ipynb_checkpoints/\n", encoding="utf-8")
    for name, marks in {
        "README.md": {"@NAME@": folder.name},
        "binder/postBuild": {"@URL@": shlex.quote(url), "@COMMIT@": commit},
    }.items():
        text = (folder / name).read_text(encoding="utf-8")
        for mark, value in marks.items():
            text = text.replace(mark, value)
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
    (folder / "binder" / "postBuild").chmod(0o755)
    place = shlex.quote(str(folder))
    print(f"lab: open the study with ./lab {place}\nlab: make its site with ./lab run {place}")
    return 0
