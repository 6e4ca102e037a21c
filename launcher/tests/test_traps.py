"""The kernel warns of Java's traps, names the cure for a habit, and survives what a cell does."""

import re

import pytest
from jupyter_client.manager import start_new_kernel

from launcher import kernel

SECONDS = 120


@pytest.fixture(scope="module")
def client():
    manager, client = start_new_kernel(SECONDS, kernel.NAME)
    start = "int n = 5; double x = 0.5; var a = Matrix.identity(2); double[] w = {1, 2, 3};"
    client.execute_interactive(start, timeout=SECONDS)
    yield client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def said(client, code, stop_at_the_bar=False):
    """All that a cell warns of, shows or reports."""
    texts = []

    def hear(message):
        content = message["content"]
        shown = content.get("data", {}).get("text/plain", "")
        texts.extend([content.get("text", ""), shown, *content.get("traceback", [])])
        if stop_at_the_bar and message["msg_type"] == "display_data":
            client.control_channel.send(client.session.msg("interrupt_request", {}))

    client.execute_interactive(code, timeout=SECONDS, output_hook=hear)
    return re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(filter(None, texts)))


@pytest.mark.parametrize(
    "code",
    [
        "n^2",
        "double p = 2 * n^2 + 1;",
        "10^-3",
        "1/2",
        "pow(x, 1/3)",
        "var share = 1/n;",
        "2 * PI * (n / 3)",
        "Matrix.column(4, i -> i / n)",
        "double middle(int k) { return (k - 1) / 2; }",
        "for (int i = 0; i < 3; i++) w[i] = x * abs(i - w.length / 2);",
    ],
)
def test_a_likely_mistake_is_warned_of(client, code):
    assert said(client, code).count("Warning:") == 1


@pytest.mark.parametrize(
    "code",
    [
        "1.0/2 + x/2 + 2 * PI * n / 3",
        "4/2",
        "var half = n / 2; w[n / 2] + a.rows(0, n / 4).sum()",
        "x * floorDiv(n, 2) + (int) (n / 2)",
        "Matrix.column(6, i -> x * (i / 3) + i % 3)",
        "(n ^ 1) + (n ^ 0x55) + (n ^ (n >> 1))",
        "n > 1 ^ x > 1",
        '"1/2 and n^2" // 1/2',
    ],
)
def test_what_is_meant_passes_quietly(client, code):
    text = said(client, code)
    assert text and "Warning" not in text and "|   " not in text


@pytest.mark.parametrize(
    ("code", "cure"),
    [
        ("a * a", "a.times(b)"),
        ("2 * a", "a.times(b)"),
        ("a += a;", "a.plus(b)"),
        ("cis(x) * cis(x)", "a.multiply(b)"),
        ("w * 2", "Matrix.column"),
        ("x**2", "pow(x, 2)"),
        ("double y = (x + 1) ** 2;", "pow(x, 2)"),
        ("x^2", "pow(x, 2)"),
        ("a .* a", "timesEach"),
        ("exp(1j * x)", "cis(x)"),
        ("a[0][1]", "a.get(row, column)"),
    ],
)
def test_a_habit_from_another_language_is_told_its_cure(client, code, cure):
    assert cure in said(client, code).splitlines()[-1]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("Matrix.of(40_000, 40_000, (i, j) -> 1)", "BEAMSMITH_HEAP"),
        ("new double[400_000_000]", "BEAMSMITH_HEAP"),
        ("(Figure) () -> { var all = new double[400_000_000]; return null; }", "BEAMSMITH_HEAP"),
        ('new Object() { public String toString() { return this + "!"; } }', "calls itself"),
        (
            'Plot.xy("", "", "").line("", Matrix.spaced(0, 1, 5_000_000),'
            " Matrix.normal(5_000_000, 1, 1)).live()",
            "Live chart",
        ),
    ],
)
def test_the_kernel_outlives_what_is_too_large(client, code, words):
    assert words in said(client, code)
    assert said(client, "n") == "5"


def test_a_slider_shows_a_bar_and_stops_while_it_draws(client):
    slow = "Figure slow = () -> { while (!Thread.interrupted()) {} return null; };"
    text = said(client, slow + 'Plot.slider("k", w, k -> slow)', stop_at_the_bar=True)
    assert text.startswith("Drawing: 0 %")
    assert text.endswith("Drawing stopped at your request.")
    assert said(client, "n") == "5"


def test_the_vocabulary_has_help(client):
    for code, words in [("a.solve(", "least-squares"), ("cis(", "exp(j"), ("Study.of(", "param")]:
        reply = client.inspect(code, reply=True, timeout=SECONDS)
        assert words in reply["content"]["data"]["text/plain"]
