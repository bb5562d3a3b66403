"""Starting Java, and leaving nothing behind."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import examples
import pytest
from conftest import CHECKOUT

import pincer
from pincer._engines import java

linux = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")

ENDLESS = """
import pincer

def say(event):
    if event["type"] == "decision":
        print("under way", flush=True)

result = pincer.solve("capacity", gap="0.0000001%", first_scenarios=50, on_event=say)
print(result.status, len(result.decision), result.gap.limit < float("inf"))
"""


def processes_in(folder):
    """Each JVM has its scratch folder among its arguments."""
    found = []
    for command in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            found += [command.parent.name] * (os.fsencode(folder) in command.read_bytes())
        except OSError:
            continue
    return found


@pytest.fixture
def endless(temporary):
    """A script in the middle of a study, in a group of its own like a terminal's job."""
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS],
        cwd=CHECKOUT / "src/python",
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A job in the background is born deaf to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as script:
        assert script.stdout.readline() == "under way\n"
        assert len(processes_in(temporary)) == 1
        yield script
        script.kill()


@linux
def test_ctrl_c_returns_the_best_so_far_and_leaves_nothing(endless, temporary):
    os.killpg(endless.pid, signal.SIGINT)

    assert endless.communicate(timeout=60)[0].splitlines()[-1] == "cancelled 3 True"
    assert endless.returncode == 0
    assert processes_in(temporary) == list(temporary.iterdir()) == []


@linux
def test_java_does_not_outlive_a_python_that_is_killed(endless, temporary):
    endless.kill()
    endless.wait()

    deadline = time.monotonic() + 60
    while processes_in(temporary) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert processes_in(temporary) == []


@linux
@pytest.mark.parametrize("failure", [KeyboardInterrupt, ZeroDivisionError])
def test_a_failure_while_building_is_passed_on_and_leaves_nothing(temporary, failure):
    def build(day):
        if day == 1:
            return examples.warehouses(examples.sales(1))
        while not processes_in(temporary):
            time.sleep(0.01)
        raise failure

    with pytest.raises(failure):
        pincer.solve(build, [1, 2], first_stage="x")
    assert processes_in(temporary) == list(temporary.iterdir()) == []


@linux
def test_a_second_ctrl_c_gives_up_the_result(temporary):
    def impatient(event):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pincer.solve("capacity", gap="0.0000001%", on_event=impatient)
    assert processes_in(temporary) == list(temporary.iterdir()) == []


@linux
@pytest.mark.parametrize(("kind", "brief"), [("Continuous", True), ("Integer", False)])
def test_only_a_small_linear_problem_goes_without_the_optimising_compiler(temporary, kind, brief):
    commands = []

    def build(week):
        commands.extend(Path("/proc", p, "cmdline").read_text() for p in processes_in(temporary))
        model = examples.warehouses(week)
        model.variables()[0].cat = kind
        return model

    pincer.inspect(build, examples.sales(3).groupby("date"), first_stage="stock")
    assert {"-XX:TieredStopAtLevel=1" in command for command in commands} == {brief}


def test_a_missing_java_gets_one_sentence_before_any_model_is_built(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(sys, "prefix", str(tmp_path))

    with pytest.raises(pincer.PincerError, match=r"^Pincer needs Java 17 or later, but [^.\n]*\.$"):
        pincer.solve(pytest.fail, [1], first_stage="x")


@linux
def test_an_old_java_is_named(monkeypatch, tmp_path):
    old = tmp_path / "bin/java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho 'java version \"1.8.0_392\"' >&2\nexit 1\n")
    old.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    with pytest.raises(pincer.PincerError, match=r"needs Java 17 or later, but .* is Java 8"):
        pincer.solve("farmer")


def test_java_gets_the_flags_of_the_launcher():
    launcher = (CHECKOUT / "pincer").read_text()
    flags = re.findall(r'-X[^\s")]+', launcher[launcher.index("jvm=(") :])

    assert list(java.FLAGS) == [flag for flag in flags if "$" not in flag]


def test_an_archive_of_classes_is_kept_for_each_jar_and_replaced_with_it(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    jar = tmp_path / "pincer.jar"

    for build in ("first", "the second"):
        jar.write_text(build)
        archive = java.ClassArchive(sys.executable, str(jar), tmp_path)
        compiling, recording = archive.flags()
        assert compiling == "-Xbatch"
        Path(recording.removeprefix("-XX:ArchiveClassesAtExit=")).write_text(build)
        archive.keep()

        (kept,) = (tmp_path / "pincer").iterdir()
        assert kept.read_text() == build
        assert archive.flags() == [f"-XX:SharedArchiveFile={kept}"]


def test_a_java_that_cannot_record_classes_still_solves(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-Xshare:off")

    assert pincer.solve("farmer").objective.estimate == pytest.approx(108_390)
