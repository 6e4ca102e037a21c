"""`./lab run`: executes notebooks, gathers the ledger, and writes the site."""

import argparse
import os
import shutil
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import nbformat

from launcher import ledger, site, study
from launcher.execute import Executed, execute
from launcher.project import NOTEBOOKS, ROOT, SITE, LabError, published


def find(name: str) -> list[Path]:
    """A path, or the published notebooks whose names contain this text, or else the others."""
    if Path(name).is_file():
        return [Path(name).resolve()]
    for paths in (published(), sorted(NOTEBOOKS.glob("*.ipynb"))):
        if found := [path for path in paths if name in path.name]:
            return found
    raise LabError(f"there is no notebook '{name}', and no folder of that name")


def own_folder(names: list[str]) -> Path | None:
    """The folder that is named first. A word in the name of one of our notebooks means that one."""
    if not names or not Path(names[0]).is_dir():
        return None
    if names[0] != "." and any(names[0] in path.name for path in NOTEBOOKS.glob("*.ipynb")):
        print(f"lab: taking '{names[0]}' as a notebook's name; for the folder, write ./{names[0]}")
        return None
    folder = Path(names[0]).resolve()
    if not study.notebooks_of(folder):
        raise LabError(f"{names[0]} has no notebook; './lab new FOLDER' starts a study")
    return folder


def find_in(folder: Path, name: str) -> list[Path]:
    if found := [path for path in study.notebooks_of(folder) if name in path.name]:
        return found
    raise LabError(f"there is no notebook '{name}' in {folder}")


def execute_all(paths: list[Path]) -> list[Executed]:
    def timed(path: Path) -> tuple[Executed, float]:
        start = time.monotonic()
        try:
            return execute(path), time.monotonic() - start
        except (ValueError, AttributeError, nbformat.ValidationError) as error:
            raise LabError(f"{path.name} is not a notebook: {error}") from error

    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        jobs = [pool.submit(timed, path) for path in paths]
        try:
            for count, job in enumerate(as_completed(jobs), 1):
                done, seconds = job.result()
                state = "FAILED after" if done.error else "ran in"
                print(f"[{count}/{len(jobs)}] {done.path.name} {state} {seconds:.0f} s", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
    return [job.result()[0] for job in jobs]


def problems_of(done: Executed, check: bool) -> list[str]:
    found = [done.error] if done.error else done.complaints() if check else []
    entries = ledger.gather(done.reported("ledger"))
    found += [entry.describe() for entry in entries if entry.status == "fail"]
    return [f"{done.path.name}: {problem}" for problem in found + done.reported("missed")]


def run(names: list[str], update: bool, check: bool) -> int:
    folder = own_folder(names)
    if folder in (ROOT, NOTEBOOKS):
        folder, names = None, names[1:]
    if folder:
        names = names[1:]
    named = (path for name in names for path in (find_in(folder, name) if folder else find(name)))
    paths = list(dict.fromkeys(named)) or (study.notebooks_of(folder) if folder else published())
    target = study.site_of(folder) if folder else SITE
    executed = execute_all(paths)
    entries = ledger.gather(line for done in executed for line in done.reported("ledger"))
    problems = [problem for done in executed for problem in problems_of(done, check)]
    if not names:
        shutil.rmtree(target, ignore_errors=True)
        if not any(done.error for done in executed):
            shown = {table for done in executed for table in done.reported("tables")}
            problems += ledger.unchecked(shown, paths[0].parent / "printed")
    site.write(executed, entries, target, folder.name if folder else None)
    for done in executed:
        if update and not done.error:
            nbformat.write(done.fresh, done.path)
    counts = ", ".join(f"{count} {status}" for status, count in ledger.totals(entries).items())
    index = target / "index.html" if folder else "target/site/index.html"
    print(f"lab: printed numbers: {counts}; see {index}", flush=True)
    if names:
        print("lab: the site's index and ledger now cover only the notebooks that you named")
    elif folder and (skipped := study.left_out(folder)):
        print(f"lab: notebooks in subfolders were not run: {', '.join(map(str, skipped))}")
    for problem in problems:
        print(f"lab: {problem}", file=sys.stderr)
    return 1 if problems else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./lab run")
    parser.add_argument(
        "notebook", nargs="*", help="a folder of your own, a path, or part of a notebook's name"
    )
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--update", action="store_true", help="store the fresh outputs")
    mode.add_argument("--check", action="store_true", help="fail on stale outputs and warnings")
    arguments = parser.parse_args()
    try:
        return run(arguments.notebook, arguments.update, arguments.check)
    except LabError as error:
        print(f"lab: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
