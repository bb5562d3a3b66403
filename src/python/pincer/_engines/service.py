"""Runs a command on a service, and outlasts a dropped connection or a restart."""

import json
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pincer._engines import uploads
from pincer._engines.engine import IMMEDIATE, Answer, Request, Runner
from pincer._engines.http import Connection, UnreachableError
from pincer._errors import InputError, ServiceError
from pincer._progress import Event, Progress

_UNDER_WAY = ("queued", "running")
_FIRST_PAUSE_SECONDS = 0.05
_POLL_SECONDS = 0.5
_LONGEST_PAUSE_SECONDS = 2


class ServiceEngine:
    def __init__(self, connection: Connection, patience: float) -> None:
        self._connection = connection
        self._patience = patience

    @contextmanager
    def ready(self, scratch: Path, home: Path) -> Iterator[Runner]:
        # A wrong address or token shows before any model is built.
        self._connection.read("/studies?limit=1")
        yield Runner(partial(self._run, home))

    def _run(self, home: Path, words: list[str], request: Request, progress: Progress) -> Answer:
        fields = [*uploads.problem_fields(home, words), *request.attachments]
        fields += [(name, "true" if value is None else value) for name, value in request.options]
        if request.command in IMMEDIATE:
            return self._ask(request, fields)
        fields.append(("command", request.command))
        if "outcomes" in request.wanted:
            fields.append(("outcomes", "true"))
        accepted = json.loads(self._post("/studies", fields))
        return _Study(self._connection, accepted["id"], self._patience).answer(request, progress)

    def _ask(self, request: Request, fields: list[uploads.Field]) -> Answer:
        if request.command == "export":
            (kind,) = request.wanted
            return Answer({}, {kind: self._post("/export", [*fields, ("format", kind)])})
        said = json.loads(self._post(f"/{request.command}", fields))
        if request.command == "next":
            return Answer(said, {})
        if said.get("inspection") is None:
            raise InputError(f"This model needs a study file, such as:\n\n{said['starter']}")
        return Answer(said["inspection"], {"text": said["text"].encode()})

    def _post(self, path: str, fields: list[uploads.Field]) -> bytes:
        return self._connection.upload(path, *uploads.form(fields), self._patience)


class _Study:
    """One that the service has accepted, and so will finish whatever happens to the connection."""

    def __init__(self, connection: Connection, name: str, patience: float) -> None:
        self._connection = connection
        self._path = f"/studies/{quote(name, safe='')}"
        self._patience = patience
        self._last_event = 0

    def answer(self, request: Request, progress: Progress) -> Answer:
        try:
            study = self._follow(progress)
        except KeyboardInterrupt:
            progress.stopping()
            self._read("/cancel", b"")
            study = self._follow(progress)
            if study.get("result") is None:
                raise
        except ServiceError:
            raise
        except Exception:
            # The caller's listener has failed, so nobody is left to hear the result.
            with suppress(ServiceError):
                self._connection.read(self._path + "/cancel", b"")
            raise
        if study.get("result") is None:
            reason = study.get("error") or "It was cancelled before it had a result."
            raise ServiceError(f"{self._connection.url}{self._path} has ended. {reason}")
        wanted = [name for name in request.wanted if name in study.get("downloads", ())]
        return Answer(study["result"], {name: self._read(f"/{name}") for name in wanted})

    def _follow(self, progress: Progress) -> dict[str, Any]:
        """A stream that ends says nothing about the study, so each time the service is asked."""
        was_over = False
        while True:
            before = self._last_event
            for event in self._events():
                if event is None:
                    progress.tick()
                elif event["seq"] > self._last_event:
                    self._last_event = event["seq"]
                    progress.event(event)
            study: dict[str, Any] = json.loads(self._read(""))
            over, silent = study["state"] not in _UNDER_WAY, self._last_event == before
            heard_all = self._last_event >= (study.get("progress") or {}).get("seq", 0)
            # A proxy that lets no stream through must not cost the result.
            if over and (heard_all or (was_over and silent)):
                return study
            was_over = over
            progress.tick()
            time.sleep(_POLL_SECONDS if silent else _FIRST_PAUSE_SECONDS)

    def _events(self) -> Iterator[Event | None]:
        """Those after the last one heard, while the stream holds. None is a sign of life."""
        headers = {"Accept": "text/event-stream", "Last-Event-ID": str(self._last_event)}
        with (
            suppress(UnreachableError),
            self._connection.open(self._path + "/events", None, headers) as stream,
        ):
            for line in stream if stream.status == HTTPStatus.OK else ():
                whole = line.startswith(b"data:") and line.endswith(b"\n") and line[5:].strip()
                yield json.loads(whole) if whole else None

    def _read(self, route: str, body: bytes | None = None) -> bytes:
        deadline, pause = time.monotonic() + self._patience, _FIRST_PAUSE_SECONDS
        while True:
            try:
                return self._connection.read(self._path + route, body)
            except UnreachableError as failure:
                if time.monotonic() + pause > deadline:
                    raise ServiceError(
                        f"{failure} The study goes on there as {self._path}."
                    ) from None
                time.sleep(pause)
                pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
