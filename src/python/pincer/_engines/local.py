"""Runs a command in a JVM that starts while the models are still being built."""

import json
import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from pincer._engines import java
from pincer._engines.engine import IMMEDIATE, Answer, Request, Runner
from pincer._errors import InputError, PincerError
from pincer._progress import Progress

_MAIN = "org.pincer.cli.standby.Standby"
_BAD_INPUT = 2
_CANNOT_RECORD = b"base CDS archive is not loaded"
_POLL_SECONDS = 0.01

#: The option that writes each thing that a request may want, and a name for its file.
_OUTPUTS = {
    "text": ("text", "text.txt"),
    "report": ("report", "report.html"),
    "outcomes": ("outcomes", "outcomes.csv"),
    "policy": ("policy-out", "policy"),
    "mps": ("out", "model.mps"),
    "lp": ("out", "model.lp"),
}


class LocalEngine:
    @contextmanager
    def ready(self, scratch: Path, home: Path) -> Iterator[Runner]:
        jvm = _Jvm(scratch, home)
        try:
            yield Runner(jvm.run, jvm.expect)
        finally:
            jvm.end()


class _Jvm:
    def __init__(self, scratch: Path, home: Path) -> None:
        self._scratch = scratch
        self._home = home
        self._java = java.find_java()
        self._classes = java.find_classes()
        self._archive = java.ClassArchive(self._java, self._classes, scratch)
        (scratch / "warm-up").mkdir()
        self._brief = False
        self._started: subprocess.Popen[bytes] | None = None

    def expect(self, brief: bool) -> None:
        if self._started is None:
            self._brief = brief
            self._started = self._start()

    @property
    def _process(self) -> "subprocess.Popen[bytes]":
        if self._started is None:
            self._started = self._start()
        return self._started

    def _start(self) -> "subprocess.Popen[bytes]":
        scratch = self._scratch
        command = [
            self._java,
            *java.FLAGS,
            *(java.BRIEF_FLAGS if self._brief else ()),
            *self._archive.flags(),
            # Whatever it unpacks or notes goes with the scratch folder, however it ends.
            f"-Djava.io.tmpdir={scratch}",
            "-XX:-UsePerfData",
            # Nobody would read a log. A failure is printed anyway.
            "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
            "-Dslf4j.internal.verbosity=WARN",
            *os.environ.get("JAVA_OPTS", "").split(),
            *("-cp", self._classes, _MAIN, str(scratch / "warm-up")),
        ]
        with (scratch / "stdout").open("wb") as out, (scratch / "stderr").open("wb") as err:
            # In a group of its own, a terminal's Ctrl-C reaches it only through this class.
            return subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=out,
                stderr=err,
                bufsize=0,
                cwd=self._home,
                env=java.environment(),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )

    def run(self, words: list[str], request: Request, progress: Progress) -> Answer:
        events = self._scratch / "events.jsonl"
        events.touch()
        command = json.dumps(self._arguments(words, request, events))
        self._carry_out(command, events, progress)
        if self._printed() is None and _CANNOT_RECORD in (self._scratch / "stdout").read_bytes():
            self._archive.give_up()
            self.end()
            self._carry_out(command, events, progress)
        return self._answer(request)

    def _carry_out(self, command: str, events: Path, progress: Progress) -> None:
        self._send(command)
        with events.open("rb") as lines:
            try:
                self._follow(lines, progress)
            except KeyboardInterrupt:
                progress.stopping()
                self._send("stop")
                self._follow(lines, progress)
                if self._printed() is None:
                    raise

    def end(self) -> None:
        process, self._started = self._started, None
        if process:
            process.kill()
            process.wait()
            if process.stdin:
                process.stdin.close()

    def _arguments(self, words: list[str], request: Request, events: Path) -> list[str]:
        options = list(request.options)
        for at, attachment in enumerate(request.attachments):
            file = self._scratch / f"input{at}" / attachment.name
            file.parent.mkdir()
            file.write_bytes(attachment.content)
            options.append((attachment.option, str(file)))
        outputs = (_OUTPUTS[wanted] for wanted in request.wanted)
        options += [(option, str(self._scratch / name)) for option, name in outputs]
        if request.command not in IMMEDIATE:
            options.append(("events", str(events)))
        if request.command != "export":
            options.append(("json", None))
        flags = [f"--{name}" if value is None else f"--{name}={value}" for name, value in options]
        return [request.command, *flags, "--", *words]

    def _send(self, line: str) -> None:
        assert self._process.stdin is not None
        # If it has ended already, its exit code says why.
        with suppress(OSError):
            self._process.stdin.write(line.encode() + b"\n")

    def _follow(self, lines: BinaryIO, progress: Progress) -> None:
        while True:
            ended = self._process.poll() is not None
            while (line := lines.readline()).endswith(b"\n"):
                with suppress(json.JSONDecodeError):  # Ctrl-C may have cut into a line.
                    progress.event(json.loads(line))
            lines.seek(-len(line), os.SEEK_CUR)
            if ended:
                return
            progress.tick()
            time.sleep(_POLL_SECONDS)

    def _printed(self) -> dict[str, Any] | None:
        try:
            return dict(json.loads((self._scratch / "stdout").read_bytes()))
        except ValueError:
            return None

    def _answer(self, request: Request) -> Answer:
        code = self._process.returncode
        data = {} if request.command == "export" and code == 0 else self._printed()
        if data is None or code == _BAD_INPUT:
            said = (self._scratch / "stderr").read_text("utf-8", "replace").splitlines()
            message = "\n".join(line for line in said if not line.startswith("Picked up ")).strip()
            if code == _BAD_INPUT:
                raise InputError(message)
            java.check_version(self._java)
            said_first = (self._scratch / "stdout").read_text("utf-8", "replace")
            raise PincerError(
                f"Java has ended with the code {code}.\n{said_first}{message}".strip()
            )
        if request.command not in IMMEDIATE:
            self._archive.keep()
        files = {wanted: self._scratch / _OUTPUTS[wanted][1] for wanted in request.wanted}
        return Answer(
            data, {name: file.read_bytes() for name, file in files.items() if file.exists()}
        )
