"""One notebook as the body of a web page that needs no network."""

import copy
import json
import re
from html import escape

from nbconvert import HTMLExporter
from nbformat import NotebookNode

VEGA = "application/vnd.vega.v5+json"
MATHJAX = (
    '<script>MathJax = {tex: {inlineMath: [["$", "$"], ["\\\\(", "\\\\)"]]},'
    ' options: {enableMenu: false, ignoreHtmlClass: "output_html|output_text"}}</script>'
    '<script defer src="static/mathjax.js"></script>'
)
LIVE = '<script defer src="static/vega.js"></script><script defer src="static/live.js"></script>'
TEMPLATE = """
{%- extends 'basic/index.html.j2' -%}
{% block input_group -%}
{% if cell.metadata.get('jupyter', {}).get('source_hidden') -%}
<details><summary>Bookkeeping</summary>{{ super() }}</details>
{%- else -%}{{ super() }}{%- endif %}
{% endblock input_group %}
"""


def _live(output: NotebookNode) -> str:
    """The still picture, and the specification from which live.js makes the live one."""
    alt = escape(output.metadata.get("image/png", {}).get("alt", output.data["text/plain"]))
    # With no "<" in it, a user's title cannot end the script element.
    spec = json.dumps(output.data[VEGA], separators=(",", ":")).replace("<", "\\u003c")
    still = output.data["image/png"]
    return (
        f'<div class="live"><img alt="{alt}" src="data:image/png;base64,{still}">'
        f'<script type="application/json">{spec}</script></div>'
    )


def exporter() -> HTMLExporter:
    made = HTMLExporter(
        template_name="basic",
        raw_template=TEMPLATE,
        exclude_input_prompt=True,
        exclude_output_prompt=True,
    )
    made.log.setLevel("ERROR")
    return made


def render(notebook: NotebookNode, using: HTMLExporter) -> tuple[str, str]:
    """The scripts that the page needs, and its body."""
    notebook = copy.deepcopy(notebook)
    scripts = MATHJAX
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if {VEGA, "image/png"} <= output.get("data", {}).keys():
                output.data = {"text/html": _live(output)}
                scripts = MATHJAX + LIVE
    html, _ = using.from_notebook_node(notebook)
    link = re.compile(r'(<a href="(?:\./)?)([^":]+)\.ipynb(["#])')
    return scripts, link.sub(lambda found: found[1] + file_of(found[2]) + found[3], html)


def file_of(stem: str) -> str:
    """The file name of a notebook's page, which must not be that of one of the site's own."""
    return f"{stem}.ipynb.html" if stem.lower() in ("index", "reproduction") else f"{stem}.html"
