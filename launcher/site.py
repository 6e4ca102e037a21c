"""Writes the static site: an index, a page for each notebook, and the reproduction report."""

import base64
import re
from collections.abc import Iterable
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbconvert import HTMLExporter

from launcher import ledger
from launcher.execute import Executed
from launcher.ledger import Entry

STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 72rem; margin: 2rem auto;
       padding: 0 1rem }
a { color: #0062a0 }
.cards { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(20rem, 1fr)) }
.cards a { border: 1px solid #ccc; border-radius: 6px; padding: .8rem; text-decoration: none }
.cards img { display: block; width: 100%; height: 11rem; object-fit: contain }
table { border-collapse: collapse; margin-bottom: 2rem }
th, td { border-bottom: 1px solid #ddd; padding: .3rem .7rem; text-align: left;
         vertical-align: top }
"""
BACK = '<p style="font-family:sans-serif"><a href="index.html">All notebooks</a></p>'


def _page(title: str, body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{STYLE}</style></head>\n"
        f"<body><h1>{title}</h1>\n{body}</body></html>\n"
    )


def _table(headers: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(str(c))}</{tag}>" for c in cells) + "</tr>\n"

    return "<table>" + line("th", headers) + "".join(line("td", r) for r in rows) + "</table>\n"


def _title(done: Executed) -> str:
    text = "\n".join(cell.source for cell in done.fresh.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", text, re.MULTILINE)
    return heading[1] if heading else done.path.stem


def _thumbnail(done: Executed) -> bytes | None:
    """The last chart of the cell tagged `thumbnail`, or else the notebook's last chart."""
    cells = sorted(done.fresh.cells, key=lambda cell: "thumbnail" in cell.metadata.get("tags", []))
    data = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    pictures = [item["image/png"] for item in data if "image/png" in item]
    return base64.b64decode(pictures[-1]) if pictures else None


def _publish(done: Executed, exporter: HTMLExporter, folder: Path) -> str:
    """Writes one notebook's files and returns its card for the index."""
    name = done.path.stem
    nbformat.write(done.fresh, folder / done.path.name)
    html, _ = exporter.from_notebook_node(done.fresh, {"metadata": {"name": _title(done)}})
    html = re.sub(r'(href="[^":]+)\.ipynb(["#])', r"\1.html\2", html)
    html = html.replace("<main>", "<main>" + BACK, 1)
    (folder / f"{name}.html").write_text(html, encoding="utf-8")
    image = ""
    if picture := _thumbnail(done):
        (folder / f"{name}.png").write_bytes(picture)
        image = f'<img src="{quote(name)}.png" alt="">'
    label = escape(_title(done)) + (" (stopped at an error)" if done.error else "")
    return f'<a href="{quote(name)}.html">{image}{label}</a>\n'


def _report(entries: list[Entry]) -> str:
    sources = dict.fromkeys(entry.source for entry in entries)
    groups = {source: [e for e in entries if e.source == source] for source in sources}
    rows = [[name, len(g), *ledger.totals(g).values()] for name, g in groups.items()]
    rows.append(["all", len(entries), *ledger.totals(entries).values()])
    body = BACK + '<p>Every number is in <a href="reproduction.csv">reproduction.csv</a>.</p>'
    body += _table(["source", "numbers", *ledger.STATUSES], rows)
    for status, heading in (
        ("fail", "Failures"),
        ("erratum", "Errata: the print is wrong, and the corrected value is checked"),
        ("differs", "Differences: the source omits an input or contradicts itself"),
    ):
        if chosen := [(*e[:5], e.note) for e in entries if e.status == status]:
            body += f"<h2>{heading}</h2>" + _table([*Entry._fields[:5], "note"], chosen)
    return body


def write(executed: list[Executed], entries: list[Entry], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    ledger.write(entries, folder / "reproduction.csv")
    exporter = HTMLExporter()
    exporter.log.setLevel("ERROR")
    cards = "".join(_publish(done, exporter, folder) for done in executed)
    index = (
        "<p>Antenna pattern synthesis in Java notebooks. The "
        f'<a href="reproduction.html">reproduction report</a> covers {len(entries)} printed '
        f'numbers.</p>\n<div class="cards">\n{cards}</div>'
    )
    (folder / "index.html").write_text(_page("Beamsmith", index), encoding="utf-8")
    report = _page("Reproduction report", _report(entries))
    (folder / "reproduction.html").write_text(report, encoding="utf-8")
