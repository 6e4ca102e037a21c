import stat
from pathlib import Path

import pytest

from launcher import kernel, project, run
from launcher.cli import lab_flags
from launcher.project import LabError, fingerprint
from launcher.tools import find_jdk, find_maven


def fake(folder, name, says):
    tool = folder / name
    tool.write_text(f"#!/bin/sh\necho '{says}'\n")
    tool.chmod(0o755)


@pytest.mark.parametrize(
    ("says", "expected"),
    [
        (None, "there is no java"),
        ('openjdk version "11.0.2"', "Java 11.0.2 is too old"),
        ('java version "1.8.0_292"', "Java 1.8.0_292 is too old"),
        ('openjdk version "21" 2023-09-19', "no compiler"),
    ],
)
def test_a_poor_java_gets_one_line(lab, tmp_path, says, expected):
    if says:
        fake(tmp_path, "java", says)
    done = lab("run", PATH=str(tmp_path), JAVA_HOME="")
    assert done.returncode == 1
    assert expected in done.stderr
    assert "install a JDK" in done.stderr
    assert done.stderr.count("\n") == 1


def test_a_runtime_does_not_hide_the_jdk(tmp_path, monkeypatch):
    jdk = find_jdk()
    fake(tmp_path, "java", 'openjdk version "21" 2023-09-19')
    (tmp_path / "javac").symlink_to(jdk.home / "bin" / "javac")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    assert find_jdk() == jdk


def test_a_poor_maven_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(LabError, match="install Maven"):
        find_maven()
    fake(tmp_path, "mvn", "Apache Maven 3.5.4")
    with pytest.raises(LabError, match=r"3\.5\.4 is too old"):
        find_maven()


def test_an_unknown_command_is_refused(lab):
    assert "no command 'rnu'" in lab("rnu").stderr


def test_a_users_flag_replaces_our_default():
    assert "--ServerApp.ip=127.0.0.1" in lab_flags(["--port=1"])
    assert [f for f in lab_flags(["--ip=localhost"]) if "ip=" in f] == ["--ip=localhost"]


def test_a_fingerprint_follows_content_and_names(tmp_path):
    (tmp_path / "a").write_text("1")
    seen = {fingerprint([tmp_path])}
    (tmp_path / "a").touch()
    assert fingerprint([tmp_path]) in seen
    (tmp_path / "a").write_text("2")
    seen.add(fingerprint([tmp_path]))
    (tmp_path / "a").rename(tmp_path / "b")
    seen.add(fingerprint([tmp_path]))
    assert len(seen) == 3


def test_scratch_notebooks_run_only_when_named(tmp_path, monkeypatch):
    for name in ("01-welcome", "01-welcome-Copy1", "Untitled", "scratch"):
        (tmp_path / f"{name}.ipynb").touch()
    monkeypatch.setattr(project, "NOTEBOOKS", tmp_path)
    monkeypatch.setattr(run, "NOTEBOOKS", tmp_path)
    assert project.published() == run.find("welcome") == [tmp_path / "01-welcome.ipynb"]
    assert run.find("scratch") == [tmp_path / "scratch.ipynb"]


def test_the_users_jvm_options_come_last(monkeypatch):
    monkeypatch.setenv("JJAVA_JVM_OPTS", r'-Xmx3g -XX:+UseG1GC "-Dplace=C:\my files\#1"')
    command = kernel.command(find_jdk())
    assert command.index("-Xmx1g") < command.index("-Xmx3g") < command.index("-cp")
    assert r"-Dplace=C:\my files\#1" in command
    assert "-XX:+UseSerialGC" not in command


def test_a_bad_jvm_option_is_named(monkeypatch):
    monkeypatch.setenv("JJAVA_JVM_OPTS", "-Xnonsense")
    with pytest.raises(LabError, match=r"JJAVA_JVM_OPTS.*-Xnonsense"):
        kernel.check_options(find_jdk())


def test_a_read_only_archive_is_removed_under_the_rule_of_windows(tmp_path, monkeypatch):
    unlink = Path.unlink

    def unlink_unless_read_only(file):
        if not file.stat().st_mode & stat.S_IWRITE:
            raise PermissionError(file)
        unlink(file)

    monkeypatch.setattr(Path, "unlink", unlink_unless_read_only)
    (tmp_path / kernel.ARCHIVE).touch(0o444)
    kernel.remove_archive(tmp_path)
    assert list(tmp_path.iterdir()) == []
