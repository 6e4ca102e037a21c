"""What the kernel says to Jupyter: errors, help, its version, and the same digits anywhere."""

import re

import pytest
from jupyter_client.manager import start_new_kernel

from launcher import kernel
from launcher.project import ROOT

SECONDS = 120


@pytest.fixture(scope="module")
def client():
    manager, client = start_new_kernel(SECONDS, kernel.NAME)
    client.execute_interactive("var a = LinearArray.uniform(8, 0.5);", timeout=SECONDS)
    yield client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def outputs(client, code):
    messages = []
    client.execute_interactive(code, timeout=SECONDS, output_hook=messages.append)
    return [m["content"] for m in messages if m["msg_type"] not in ("status", "execute_input")]


def shown(client, code):
    return [output["data"]["text/plain"] for output in outputs(client, code)]


def error(client, code):
    text = "\n".join(outputs(client, code)[-1]["traceback"])
    assert not re.search(r"\x1b\[(\d+;)*[34]\d", text), "a fixed colour cannot suit every theme"
    return re.sub(r"\x1b\[[0-9;]*m", "", text).splitlines()


def test_a_refusal_is_its_message_and_the_line_that_caused_it(client):
    said, where = error(client, "for (int n : new int[] {1}) {\n  n++;\n  a.steeredTo(30);\n}")
    assert said.startswith("u is 30")
    assert where == "in: a.steeredTo(30);"


def test_a_refusal_while_drawing_is_one_line(client):
    (said,) = error(client, 'Plot.db("").add("a", a).between(60, 120)')
    assert "versusThetaDeg()" in said


def test_a_missing_file_is_named_briefly(client):
    said, _ = error(client, 'ElementFile.read(Path.of("nowhere.csv"))')
    assert "nowhere.csv" in said


def test_javas_own_errors_keep_their_names(client):
    said, where = error(client, "a.positions()[8]")
    assert "ArrayIndexOutOfBoundsException: Index 8" in said
    assert where == "in: a.positions()[8]"
    assert "cannot find symbol" in error(client, "a.steer(1)")


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("new Direction[] {Direction.ofDeg(30, 40)}", "φ (deg)"),
        ("new Region[] {Region.disc(0, 0, 0.2)}", "disc of radius 0.2"),
        ("new LinearArray[] {a}", "Chart: Pattern"),
        ("new int[][] {{1, 2}, {3, 4}}", "[1, 2]\n[3, 4]"),
        ("new double[][] {{0.5}, {2}}", "[0.5]\n[2]"),
        ('Map.of("w", new double[] {1, 2})', "w:\n[1, 2]"),
        ('new TreeMap<>(Map.of("w", 1))', "{w=1}"),
        ("Optional.of(new double[] {1, 2})", "[1, 2]"),
        ("new BitSet()", "{}"),
        ("a.steeredToOffBroadsideDeg(20).pattern().peak()", " 20"),
    ],
)
def test_a_container_shows_what_it_holds(client, code, text):
    assert text in shown(client, code)[-1]


def test_the_stop_button_clears_the_bar_of_a_run_that_is_slow_to_end(client):
    code = (
        'try (var bar = org.beamsmith.numeric.Progress.start("Slow")) {'
        " try { Thread.sleep(100_000); } finally { Thread.sleep(2000); } }"
    )
    kinds = []

    def stop_at_the_bar(message):
        kinds.append(message["msg_type"])
        if message["msg_type"] == "display_data":
            client.control_channel.send(client.session.msg("interrupt_request", {}))

    client.execute_interactive(code, timeout=SECONDS, output_hook=stop_at_the_bar)
    assert kinds[-4:] == ["display_data", "update_display_data", "error", "status"]


def test_display_shows_no_identifier_but_can_be_updated(client):
    assert shown(client, "display(1)") == ["1"]
    first, second = outputs(client, "var id = display(1); updateDisplay(id, 2);")
    assert first["transient"] == second["transient"]
    assert shown(client, "display(1); 2") == ["1", "2"]


@pytest.mark.parametrize(
    "code",
    [
        "Tapers.chebyshev(|",
        "Tapers.chebyshev(|)",
        "Tapers.cheb|yshev(8, -30)",
        "Tapers.chebyshev(8, -30)|",
        "a.withTaper(Tapers.chebyshev(8, |",
        "a.withTaper(Tapers.chebyshev(a.size(), -3|0))",
        'double f(double x) { return x; }\nvar s = "𝜃 (("; // )\nTapers.chebyshev(|)',
    ],
)
def test_help_gives_parameter_names_and_javadoc(client, code):
    reply = client.inspect(code.replace("|", ""), code.index("|"), reply=True, timeout=SECONDS)
    signature, javadoc = reply["content"]["data"]["text/plain"].splitlines()[:2]
    assert signature.startswith("double[] Tapers.chebyshev(int elements, double ")
    assert "Chebyshev" in javadoc


@pytest.mark.parametrize("code", ["", "nothing(", "1 + ", '"open', ")))"])
def test_help_on_nonsense_is_quiet(client, code):
    reply = client.inspect(code, reply=True, timeout=SECONDS)["content"]
    assert (reply["status"], reply["found"]) == ("ok", False)


def test_the_version_is_that_of_the_citation(client):
    cited = re.search(r"^version: (.+)", (ROOT / "CITATION.cff").read_text("utf-8"), re.M)[1]
    info = client.kernel_info(reply=True, timeout=SECONDS)["content"]
    assert (info["implementation"], info["implementation_version"]) == ("Beamsmith", cited)
    assert shown(client, "Beamsmith.version()") == [cited]


def test_math_gives_the_portable_digits(client):
    calls = [f"{name}(x)" for name in ("sin", "cos", "tan", "exp", "log", "log10", "cbrt")]
    calls += ["sinh(x)", "cosh(x)", "tanh(x)", "asin(x / 10)", "atan2(x, 3)", "pow(x, 1.37)"]
    differs = " || ".join(f"Math.{call} != StrictMath.{call}" for call in calls)
    count = f"new Random(1).doubles(100_000, 0, 10).filter(x -> {differs}).count()"
    assert shown(client, count) == ["0"]


def test_tablesaw_needs_no_import(client):
    code = 'Table.create(DoubleColumn.create("x", 1.0, 3.0)).summarize("x", mean).apply().get(0, 0)'
    assert shown(client, code) == ["2.0"]
