"""Real JupyterLab, started by `./lab`, in headless Chromium."""

import json
import os
import subprocess
import sys
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

PATIENCE_MS = 90_000
LONG_DESIGN = (
    "Design.to(Mask.create().peakAt(0).below(-1, -0.04, -20).below(0.04, 1, -20))"
    ".elements(60).minSpacing(0.5).equalAmplitudes().effort(1000).solve()"
)


@pytest.fixture(scope="module")
def server(clone, tmp_path_factory):
    """What Jupyter records of itself: its address and its token."""
    home = tmp_path_factory.mktemp("jupyter")
    folders = ("_RUNTIME", "_CONFIG", "_DATA", "LAB_WORKSPACES", "LAB_SETTINGS")
    env = {**os.environ, **{f"JUPYTER{name}_DIR": str(home / name) for name in folders}}
    offline = [
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    log = home / "log"
    with log.open("w") as output:
        command = [sys.executable, clone / "lab", "--no-browser", "--port=18888", *offline]
        process = subprocess.Popen(command, env=env, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while "is running at" not in log.read_text():
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield json.loads(next(home.rglob("jpserver-*.json")).read_text())
    finally:
        process.terminate()
        process.wait(60)


@pytest.fixture
def page(browser, server):
    page = browser.new_page(viewport={"width": 1300, "height": 1000})
    page.set_default_timeout(PATIENCE_MS)
    expect.set_options(timeout=PATIENCE_MS)
    page.goto(f"{server['url']}?token={server['token']}")
    yield page
    page.close()


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def test_the_server_is_on_loopback_and_wants_its_token(server):
    assert server["hostname"] == "127.0.0.1"
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(server["url"] + "api/contents")


def test_ours_is_the_only_java_kernel_and_the_default(server):
    address = f"{server['url']}api/kernelspecs?token={server['token']}"
    offered = json.load(build_opener(ProxyHandler({})).open(address))
    java = [name for name, k in offered["kernelspecs"].items() if k["spec"]["language"] == "java"]
    assert java == [offered["default"]] == ["beamsmith"]


def test_a_newcomer_runs_the_welcome_notebook_and_stops_a_design(page):
    idle = page.get_by_text("Beamsmith | Idle")
    outputs = page.locator(".jp-OutputArea-output")
    expect(page.get_by_role("heading", name="Welcome to Beamsmith")).to_be_visible()
    expect(idle).to_be_visible()
    choose(page, "Edit", "Clear Outputs of All Cells")
    expect(outputs).to_have_count(0)
    choose(page, "Run", "Run All Cells")
    expect(outputs.locator("table", has_text="-0.88487")).to_be_attached()
    assert outputs.locator("img").first.evaluate("image => image.naturalWidth") > 500

    def new_cell(code):
        page.get_by_text("Click to add a cell.").dispatch_event("click")
        editor = page.locator(".jp-CodeCell.jp-mod-active .cm-content")
        expect(editor).to_have_text("")
        editor.fill(code)
        return editor

    def run_new_cell(code):
        new_cell(code).press("Control+Enter")

    run_new_cell(LONG_DESIGN)
    bar = outputs.locator("progress")
    expect(bar).to_have_count(1)
    expect(bar).not_to_have_attribute("value", bar.get_attribute("value"))
    expect(bar).to_have_count(1)
    page.locator('[data-command="notebook:interrupt-kernel"]').click()
    expect(idle).to_be_visible()
    expect(bar).to_have_count(0)
    run_new_cell('"still " + array.size()')
    expect(outputs.get_by_text("still 12")).to_be_visible()

    run_new_cell('Plot.slider("n", new double[] {4, 5}, n -> Plot.db("<b>").add("", array))')
    slider = outputs.locator(".vega-bind input[type=range]")
    expect(slider).to_have_value("5")
    slider.press("Home")
    expect(outputs.locator(".vega-bind span").last).to_have_text("4")

    new_cell("Tapers.chebyshev(").press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("int elements")
