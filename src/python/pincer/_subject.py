"""A problem on an engine, which a result keeps so that it can be asked further questions."""

import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from pincer._engines.engine import Answer, Attachment, Engine, Request
from pincer._errors import InputError
from pincer._names import Names
from pincer._options import edits_of, options_of
from pincer._problems import Stated
from pincer._progress import Progress

#: The options that say what the problem is, and those that suit any question about it.
_DEFINING = ("first_stage", "stages", "between_stages", "states", "set", "risk")
_GENERAL = ("seed", "workers", "solver")

#: The commands whose work is a few solves of the problem at most.
_SHORT = ("solve", "evaluate", "compare", "inspect", "export")

#: States a problem. It may say beforehand whether that will be a small one.
Statement = Callable[[Callable[[bool], None]], Stated]


class Question(NamedTuple):
    command: str
    keywords: Mapping[str, Any]
    wanted: tuple[str, ...] = ("text", "report")
    #: The files that options read, once the problem is stated.
    attachments: Callable[[Stated], Iterable[Attachment]] = lambda problem: ()


@dataclass(frozen=True)
class Subject:
    engine: Engine
    problem: Stated
    keywords: Mapping[str, Any]

    @property
    def names(self) -> Names:
        return self.problem.names

    def at(self, value: float) -> "Subject":
        """The problem of a sweep, at one of its values."""
        (varied,) = edits_of(self.keywords["vary"])
        edits = edits_of(self.keywords.get("set")) | {varied: value}
        return replace(self, keywords={**self.keywords, "set": edits})

    def ask(self, question: Question, *, studies: bool) -> Answer:
        """A further question, under those of the first one's options that still apply."""
        kept = _DEFINING + (_GENERAL if studies else ())
        keywords = {key: value for key, value in self.keywords.items() if key in kept}
        again = question._replace(keywords={**keywords, **question.keywords})
        return ask(self.engine, lambda _: self.problem, again, Progress(None, None))[1]


def ask(
    engine: Engine, state: Statement, question: Question, progress: Progress
) -> tuple[Subject, Answer]:
    """The engine gets ready while the problem is being stated."""
    with _folders() as (scratch, home), engine.ready(scratch, home) as runner:

        def foresee(small: bool) -> None:
            runner.expect(small and question.command in _SHORT)

        try:
            problem = state(foresee)
            foresee(problem.small)
            words = problem.write(home)
            names = problem.names
            request = Request(
                question.command,
                options_of(question.keywords, names),
                list(question.attachments(problem)),
                question.wanted,
            )
            try:
                answer = runner.run(words, request, progress)
            except InputError as refusal:
                raise InputError(names.words(str(refusal))) from None
        finally:
            progress.close()
    return Subject(engine, problem, question.keywords), answer


@contextmanager
def _folders() -> Iterator[tuple[Path, Path]]:
    with tempfile.TemporaryDirectory(prefix="pincer-") as scratch:
        home = Path(scratch, "problem").absolute()
        home.mkdir()
        yield home.parent, home
