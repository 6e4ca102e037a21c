"""Writes the static site: an index, a page for each notebook, the report and the Javadoc."""

import base64
import re
import shutil
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from urllib.parse import quote, unquote

import nbformat
from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from launcher import ledger, page
from launcher.execute import Executed
from launcher.ledger import Entry
from launcher.project import JAVADOC, SCRIPTS

STATIC = Path(__file__).parent / "static"
HOME = '<a href="index.html">All notebooks</a>'


def _write(file: Path, title: str, body: str, scripts: str = "", kind: str = "wide") -> None:
    file.write_text(
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(title)}</title><link rel="stylesheet" href="static/site.css">{scripts}'
        f'</head>\n<body class="{kind}">{body}</body></html>\n',
        encoding="utf-8",
    )


def _table(headers: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    def line(cells: Iterable[object]) -> str:
        labelled = zip(headers, (escape(str(cell)) for cell in cells), strict=True)
        return "".join(f'<td data-label="{name}">{text}</td>' for name, text in labelled)

    head = "".join(f"<th>{name}</th>" for name in headers)
    body = "".join(f"<tr>{line(row)}</tr>\n" for row in rows)
    return f'<table class="report"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>\n'


def _title(done: Executed) -> str:
    """The first heading, after the number that the file's name starts with."""
    text = "\n".join(cell.source for cell in done.fresh.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", text, re.MULTILINE)
    number = re.match(r"\d+(?=[- _])", done.path.stem)
    if heading is None:
        return done.path.stem
    return f"{number[0]} · {heading[1]}" if number else heading[1]


def _thumbnail(done: Executed) -> bytes | None:
    """The last chart of the cell tagged `thumbnail`, or else the notebook's last chart."""
    cells = sorted(done.fresh.cells, key=lambda cell: "thumbnail" in cell.metadata.get("tags", []))
    data = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    pictures = [item["image/png"] for item in data if "image/png" in item]
    return base64.b64decode(pictures[-1]) if pictures else None


def _publish(done: Executed, after: Executed | None, exporter: HTMLExporter, folder: Path) -> str:
    """Writes one notebook's files and returns its card for the index."""
    name = done.path.stem
    nbformat.write(done.fresh, folder / done.path.name)
    links = f'{HOME}<a href="{quote(done.path.name)}" download>This notebook</a>'
    onward = ""
    if after:
        address = quote(page.file_of(after.path.stem))
        onward = f'<a rel="next" href="{address}">Next: {escape(_title(after))}</a>'
    scripts, body = page.render(done.fresh, exporter)
    body = f"<nav>{links}</nav><main>{body}</main><nav>{links}{onward}</nav>"
    _write(folder / page.file_of(name), _title(done), body, scripts, "notebook")
    image = ""
    if picture := _thumbnail(done):
        (folder / f"{name}.png").write_bytes(picture)
        # The title beside it says all that the picture could.
        image = f'<img src="{quote(name)}.png" alt="">'
    label = escape(_title(done)) + (" (stopped at an error)" if done.error else "")
    return f'<a href="{quote(page.file_of(name))}">{image}{label}</a>\n'


def _report(entries: list[Entry]) -> str:
    sources = dict.fromkeys(entry.source for entry in entries)
    groups = {source: [e for e in entries if e.source == source] for source in sources}
    rows = [[name, len(g), *ledger.totals(g).values()] for name, g in groups.items()]
    rows.append(["all", len(entries), *ledger.totals(entries).values()])
    body = f"<nav>{HOME}</nav><h1>Reproduction report</h1>"
    body += '<p>Every number is in <a href="reproduction.csv">reproduction.csv</a>.</p>'
    body += _table(["source", "numbers", *ledger.STATUSES], rows)
    for heading, chosen in ledger.sections(entries):
        lines = [(*entry[:5], entry.note) for entry in chosen]
        body += f"<h2>{heading}</h2>" + _table([*Entry._fields[:5], "note"], lines)
    return body


def _copy_static(folder: Path) -> None:
    shutil.copytree(STATIC, folder, dirs_exist_ok=True)
    if SCRIPTS.is_dir():
        shutil.copytree(SCRIPTS, folder, dirs_exist_ok=True)
    with (folder / "site.css").open("a", encoding="utf-8") as style:
        style.write(HtmlFormatter().get_style_defs(".highlight pre"))


def groups(executed: list[Executed]) -> dict[str, list[Executed]]:
    """The notebooks under the headings that the first one links them from. The rest come first."""
    cells = (cell.source for cell in executed[0].fresh.cells if cell.cell_type == "markdown")
    parts = re.split(r"^#{2,} (.+)", "\n".join(cells), flags=re.MULTILINE)
    left = {done.path.name: done for done in executed[1:]}
    linked: dict[str, list[Executed]] = {}
    for heading, text in zip(parts[1::2], parts[2::2], strict=True):
        for name in map(unquote, re.findall(r"\]\(([^)]+\.ipynb)\)", text)):
            if name in left:
                linked.setdefault(heading, []).append(left.pop(name))
    return {"": [executed[0], *left.values()], **linked}


def write(
    executed: list[Executed], entries: list[Entry], folder: Path, study: str | None = None
) -> None:
    """Writes the site of our own notebooks, or that of a reader's study with this name."""
    folder.mkdir(parents=True, exist_ok=True)
    _copy_static(folder / "static")
    ledger.write(entries, folder / "reproduction.csv")
    exporter = page.exporter()
    grouped = groups(executed)
    following = iter([done for group in grouped.values() for done in group][1:])
    cards = ""
    for heading, group in grouped.items():
        cards += (f"<h2>{escape(heading)}</h2>" if heading else "") + '<div class="cards">\n'
        cards += "".join(_publish(done, next(following, None), exporter, folder) for done in group)
        cards += "</div>\n"
    title = study or "Beamsmith"
    about = "Made with Beamsmith." if study else "Antenna pattern synthesis in Java notebooks."
    index = (
        f"<h1>{escape(title)}</h1><p>{about} The "
        f'<a href="reproduction.html">reproduction report</a> covers {len(entries)} printed '
        "numbers."
    )
    if JAVADOC.is_dir():
        shutil.rmtree(folder / "javadoc", ignore_errors=True)
        shutil.copytree(JAVADOC, folder / "javadoc")
        index += ' The <a href="javadoc/index.html">Javadoc</a> describes every class and method.'
    _write(folder / "index.html", title, f"{index}</p>\n{cards}")
    _write(folder / "reproduction.html", "Reproduction report", _report(entries))
