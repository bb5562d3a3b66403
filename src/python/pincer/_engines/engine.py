"""What both kinds of engine take and give."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from pincer._progress import Progress

#: These commands answer at once, without events.
IMMEDIATE = ("inspect", "export", "next")


class Attachment(NamedTuple):
    """A file that an option reads."""

    option: str
    name: str
    content: bytes


@dataclass(frozen=True)
class Request:
    command: str
    #: As on the command line. A switch has the value None.
    options: list[tuple[str, str | None]]
    attachments: list[Attachment] = field(default_factory=list)
    #: What to bring back beside the JSON, if there is any: text, report, outcomes, policy, model.
    wanted: tuple[str, ...] = ("text", "report")


class Answer(NamedTuple):
    data: dict[str, Any]
    files: dict[str, bytes]


class Runner(NamedTuple):
    #: Runs one request about the problem that the words name.
    run: Callable[[list[str], Request, Progress], Answer]
    #: Gets ready while the problem is being built, told whether the request will be a brief one.
    expect: Callable[[bool], None] = lambda brief: None


class Engine(Protocol):
    def ready(self, scratch: Path, home: Path) -> AbstractContextManager[Runner]:
        """Fails at once if it cannot work, and leaves nothing running afterwards.

        It may write in ``scratch``. The problem's words are paths from ``home``.
        """
        ...
