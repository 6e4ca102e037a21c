import pytest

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
