"""The ways to use Beamsmith away from the checkout in which it was written."""

import os
import re
import shutil
import subprocess

from launcher.execute import execute
from launcher.project import ROOT
from launcher.tools import find_jdk, find_maven

PATTERN = "LinearArray.uniform(20, 0.5).withTaper(Tapers.chebyshev(20, -30)).pattern()"
SHARING = (ROOT / "docs" / "sharing.md").read_text(encoding="utf-8")
CONSUMER = """<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>consumer</artifactId><version>1</version>
  <dependencies>{}</dependencies>
</project>
"""


def example(fence):
    return re.search(rf"```{fence}\n(.*?)```", SHARING, re.DOTALL)[1]


def assert_shows_table_and_chart(done):
    assert done.error is None
    outputs = list(done.outputs())
    assert not [output for output in outputs if output.get("name") == "stderr"]
    data = [output.get("data", {}) for output in outputs]
    assert any(">-30<" in item.get("text/html", "") for item in data)
    assert any("image/png" in item for item in data)


def test_a_second_start_rebuilds_nothing(clone, lab):
    again = lab("run", "welcome", root=clone)
    assert again.returncode == 0
    assert again.stdout.startswith("[1/1] 01-welcome.ipynb ran")
    assert (clone / "target" / "site" / "01-welcome.html").is_file()
    javadoc = clone / "target" / "site" / "javadoc" / "org" / "beamsmith"
    assert (javadoc / "view" / "Plot.html").is_file()
    assert not (javadoc / "view" / "chart").exists()
    assert subprocess.check_output(["git", "status", "--porcelain"], cwd=clone) == b""


def test_the_installed_kernel_outlives_the_checkout(clone, lab, notebook, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "my jupyter"))
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    assert lab("install", root=clone).returncode == 0
    where = "System.out.print(Design.class.getProtectionDomain().getCodeSource().getLocation())"
    moved = clone.rename(clone.with_name("gone"))
    try:
        done = execute(notebook(where, PATTERN))
    finally:
        moved.rename(clone)
    assert "my%20jupyter" in next(done.outputs()).text
    assert_shows_table_and_chart(done)


def test_the_jar_works_in_a_stock_kernel(clone, notebook, tmp_path):
    shutil.copy(clone / "kernel-lib" / "target" / "beamsmith-all.jar", tmp_path)
    assert_shows_table_and_chart(execute(notebook(example("text"), PATTERN), "java"))


def test_the_artifact_works_without_jupyter(clone, tmp_path):
    jdk = find_jdk()

    def maven(folder, *goals):
        env = {**os.environ, "JAVA_HOME": str(jdk.home)}
        subprocess.run([find_maven(), "-B", "-q", *goals], cwd=folder, env=env, check=True)

    maven(clone, "-Dmaven.test.skip=true", "install")
    (tmp_path / "pom.xml").write_text(CONSUMER.format(example("xml")))
    (tmp_path / "Example.java").write_text(example("java Example.java"))
    plugin = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1"
    maven(tmp_path, f"{plugin}:build-classpath", "-Dmdep.outputFile=jars.txt")
    jars = (tmp_path / "jars.txt").read_text()
    assert "jjava" not in jars
    said = subprocess.check_output([jdk.java, "-cp", jars, "Example.java"], cwd=tmp_path)
    assert abs(float(said) + 30) < 1e-6
    assert (tmp_path / "pattern.png").read_bytes().startswith(b"\x89PNG")
