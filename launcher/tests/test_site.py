"""The published pages in Chromium, from files, with every request to a network counted."""

import math
import re

import nbformat
import pytest
from playwright.sync_api import expect

from launcher import site
from launcher.environment import documented_sources
from launcher.execute import Executed, execute
from launcher.ledger import Entry
from launcher.project import published

HOSTILE = '</script><img src=x onerror=alert(1)> $a$ \'\\"$names\\"'
CELLS = [
    f'Plot.db("{HOSTILE}").add("{HOSTILE}", LinearArray.uniform(4, 0.5)).versusThetaDeg().live()',
    'Plot.uv("Map", PlanarArray.rectangular(4, 2, 0.5, 0.5)).live()',
    'Plot.pattern3d("Solid", LinearArray.uniform(4, 0.5))',
    'Plot.slider("d", new double[] {0.3, 0.4, 0.5}, d -> Plot.layout(LinearArray.uniform(2, d)))',
]
# The pictures are drawn on a canvas, so the test asks each view for its text.
SPY = """
window.views = [];
document.addEventListener("load", (event) => {
  if (event.target.src?.endsWith("vega.js")) {
    vega.View = class extends vega.View { constructor(...a) { super(...a); views.push(this); } };
  }
}, true);
window.texts = async (n) => {
  const svg = new DOMParser().parseFromString(await views[n].toSVG(), "image/svg+xml");
  return [...svg.querySelectorAll("text")].map((text) => text.textContent).join("|");
};
"""


def level_db(elements, u):
    """A uniform half-wave line, by its closed form."""
    half = math.pi * u / 2
    return 20 * math.log10(abs(math.sin(elements * half) / (elements * math.sin(half))))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in CELLS])
    nbformat.write(book, folder / "99-live.ipynb")
    live = execute(folder / "99-live.ipynb")
    assert live.error is None
    stored = nbformat.read(published()[0], as_version=4)
    welcome = Executed(published()[0], stored, stored, None)
    note = "a note that runs on " * 9
    entry = Entry("source", "Table 1", "a quantity", "1", "2", "0.5", "erratum", note)
    site.write([welcome, live], [entry], folder / "site")
    return folder / "site"


@pytest.fixture
def visit(folder, browser):
    page = browser.new_page()
    trouble = []
    page.route(re.compile("^https?:"), lambda route: (trouble.append(route.request), route.abort()))
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    page.on("console", lambda line: trouble.append(line.text) if line.type == "error" else None)
    page.add_init_script(SPY)
    expect.set_options(timeout=60_000)

    def go(name, width=900):
        page.set_viewport_size({"width": width, "height": 900})
        page.goto((folder / name).as_uri())
        return page

    yield go
    page.close()
    assert trouble == []


def test_a_phone_shows_equations_code_and_notes(visit):
    page = visit("01-welcome.html", 390)
    expect(page.locator("mjx-container[display=true] svg").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    scroll = "codes => codes.map(code => (code.scrollLeft = 40, code.scrollLeft))"
    assert 40 in page.locator(".input_area pre").evaluate_all(scroll)
    assert "field (dB) against" in " ".join(
        page.locator("img").evaluate_all("i => i.map(x => x.alt)")
    )
    expect(page.get_by_role("link", name="This notebook").first).to_have_attribute(
        "href", "01-welcome.ipynb"
    )
    page.locator("a[rel=next]").click()
    expect(page.locator(".live canvas")).to_have_count(len(CELLS))
    assert page.locator(".live canvas").first.bounding_box()["width"] <= 390
    note = visit("reproduction.html", 390).get_by_text("a note that runs on").bounding_box()
    assert note["x"] + note["width"] <= 390
    expect(visit("index.html", 390).get_by_role("link", name="01 · Welcome")).to_be_visible()


def test_live_pictures_read_true_and_answer_the_mouse(visit):
    page = visit("99-live.html")
    expect(page.locator(".live img")).to_have_count(0)

    def point(n, x, y):
        canvas = page.locator(".live canvas").nth(n)
        canvas.hover(position={"x": x - 1, "y": y})
        canvas.hover(position={"x": x, "y": y})

    def texts(n):
        return page.evaluate("n => texts(n)", n).replace("\N{MINUS SIGN}", "-")

    def read(n, pattern):
        return [float(number) for number in re.search(pattern, texts(n)).groups()]

    home = texts(0)
    assert HOSTILE.replace("\\", "") in home
    point(0, 300, 150)
    theta, db = read(0, r"\(degrees\): ([\d.]+)field \(dB\): (-[\d.]+)")
    assert db == pytest.approx(level_db(4, math.cos(math.radians(theta))), abs=0.01)
    page.mouse.wheel(0, -500)
    page.wait_for_function("async () => !(await texts(0)).includes('|180|')")
    assert "|180|" in home

    point(1, 200, 200)
    u, v, db = read(1, r"cos φ: (-?[\d.]+),.*sin φ: (-?[\d.]+)level \(dB\): (-[\d.]+)")
    assert db == pytest.approx(level_db(4, u) + level_db(2, v), abs=0.051)

    point(2, 300, 300)
    theta, phi, db = read(2, r"θ: ([\d.]+)°,\s+φ: ([\d.]+)°level \(dB\): (-?[\d.]+)")
    assert db == pytest.approx(level_db(4, math.cos(math.radians(theta))), abs=0.051)
    page.mouse.down()
    point(2, 200, 300)
    page.mouse.up()
    point(2, 300, 300)
    assert (read(2, r"φ: ([\d.]+)°")[0] - phi) % 360 == pytest.approx(50, abs=10)

    assert "d = 0.5" in texts(3)
    page.locator(".live input").press("Home")
    assert "d = 0.3" in texts(3)


def test_the_javadoc_leaves_out_what_is_internal():
    names = {source.name for source in documented_sources()}
    assert {"Vectors.java", "Plot.java", "Design.java"} <= names
    assert names.isdisjoint({"Check.java", "Style.java", "Main.java"})
