"""The commands, which are the same on this machine and on a service."""

import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from pincer import _options
from pincer._engines.engine import Answer, Attachment, Engine
from pincer._engines.http import Connection
from pincer._engines.service import ServiceEngine
from pincer._errors import InputError, PincerWarning
from pincer._history import History, scenarios_of
from pincer._inputs import Values
from pincer._problems import (
    STATEMENT,
    FilePath,
    FileProblem,
    FunctionProblem,
    Problem,
    Stated,
    file_stems,
)
from pincer._progress import Progress
from pincer._report import Report
from pincer._result import Decision, Policy, Result, Step, choice, next_question, policy_file
from pincer._studies import Comparison, Experiment, Inspection, Plan, Sweep
from pincer._subject import Question, Subject, ask

R = TypeVar("R", bound=Report)

_DONE = ("converged", "completed", "exact")


class Client:
    """Runs Pincer's commands. ``connect`` makes one for a service.

    A problem is a study file, a bundled example, SMPS files, or a function that builds the model
    of one scenario. A function is called with each member of ``history``, and needs ``first_stage``
    or ``stages``. Other keywords are the command's options, as in ``gap="0.5%"``, and ``weights``,
    ``risk``, ``chance``, ``progress`` and ``on_event``.
    """

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def solve(self, problem: Problem, history: History | None = None, **options: Any) -> Result:
        """Finds a decision, with bounds on how good it is. Ctrl-C returns the best so far."""
        question = Question("solve", options, _wanted(options, "policy"))
        return _heeded(Result(*self._ask(problem, history, question)))

    def evaluate(
        self,
        problem: Problem,
        history: History | None = None,
        *,
        decision: Decision | None = None,
        policy: Policy | FilePath | None = None,
        **options: Any,
    ) -> Result:
        """The same bounds for a given decision, or for a policy over many stages."""
        if (decision is None) == (policy is None):
            raise InputError("Give either decision= or policy=.")

        def given(problem: Stated) -> list[Attachment]:
            chosen = [] if decision is None else [choice(decision, problem.names)]
            return chosen if policy is None else [policy_file(policy)]

        question = Question("evaluate", options, _wanted(options, "policy"), given)
        return _heeded(Result(*self._ask(problem, history, question)))

    def next(
        self,
        problem: Problem,
        history: History | None = None,
        *,
        policy: Policy | FilePath,
        known: Values | None = None,
        scenario: Any = None,
        **options: Any,
    ) -> Step:
        """Asks a saved policy what to do now, as ``Policy.next`` does."""
        return Step(*self._ask(problem, history, next_question(policy, known, scenario, options)))

    def compare(
        self,
        problem: Problem,
        history: History | None = None,
        *,
        decisions: Mapping[Hashable, Decision] | Iterable[Decision],
        **options: Any,
    ) -> Comparison:
        """Prices decisions on the same scenarios, and gives their differences from the first."""
        named = dict(decisions if isinstance(decisions, Mapping) else enumerate(decisions))

        def files(problem: Stated) -> list[Attachment]:
            pairs = zip(named.values(), file_stems(named), strict=True)
            return [choice(decision, problem.names, stem) for decision, stem in pairs]

        question = Question("compare", options, attachments=files)
        return _heeded(Comparison(*self._ask(problem, history, question), list(named)))

    def sweep(
        self,
        problem: Problem,
        history: History | None = None,
        *,
        vary: Mapping[str, Iterable[float]] | str,
        **options: Any,
    ) -> Sweep:
        """Solves for each value of one number, as in ``vary={"rhs:budget": [4000, 5500]}``."""
        if len(_options.edits_of(vary)) != 1:
            raise InputError("vary takes one number and its values, as in {'rhs:budget': [4, 5]}.")
        question = Question("sweep", {**options, "vary": vary})
        return _heeded(Sweep(*self._ask(problem, history, question)))

    def plan(self, problem: Problem, history: History | None = None, **options: Any) -> Plan:
        """The sample size that an interval of some ``width`` needs, from a pilot."""
        return _heeded(Plan(*self._ask(problem, history, Question("plan", options, ("text",)))))

    def experiment(
        self, problem: Problem, history: History | None = None, **options: Any
    ) -> Experiment:
        """As many independent studies as ``runs`` says, for each setting. Lists form a grid."""
        return _heeded(Experiment(*self._ask(problem, history, Question("experiment", options))))

    def inspect(
        self, problem: Problem, history: History | None = None, **options: Any
    ) -> Inspection:
        """Shows how a problem was understood, and solves nothing."""
        return Inspection(*self._ask(problem, history, Question("inspect", options, ("text",))))

    def export(
        self, problem: Problem, history: History | None = None, *, out: FilePath, **options: Any
    ) -> None:
        """Writes the extensive form, as ``.mps`` or ``.lp``, for any solver."""
        kind = Path(out).suffix.lower()[1:]
        if kind not in ("mps", "lp"):
            raise InputError(f"{out}: the name must end in .mps or .lp.")
        _, answer = self._ask(problem, history, Question("export", options, (kind,)))
        Path(out).write_bytes(answer.files[kind])

    def _ask(
        self, problem: Problem, history: History | None, question: Question
    ) -> tuple[Subject, Answer]:
        keywords = dict(question.keywords)
        progress = Progress(keywords.pop("progress", None), keywords.pop("on_event", None))
        weights = keywords.pop("weights", None)
        _options.check(keywords)
        if callable(problem):
            given = {key: keywords.pop(key, None) for key in STATEMENT}
            statement = {key: value for key, value in given.items() if value is not None}
            if ("first_stage" in statement) == ("stages" in statement):
                raise InputError(
                    "Say what is decided before the scenario is known, with either"
                    " first_stage=['stock_*'] or, for more than two stages, stages='*_{t}'."
                )
            build, scenarios = problem, scenarios_of(history, weights)

            def state(foresee: Callable[[bool], None]) -> Stated:
                return FunctionProblem.of(build, scenarios, statement, progress, foresee)
        else:
            files = FileProblem.of(problem)
            if history is not None or weights is not None:
                raise InputError(
                    "Only a function takes a history. A file states its own scenarios."
                )

            def state(foresee: Callable[[bool], None]) -> Stated:
                return files

        return ask(self._engine, state, question._replace(keywords=keywords), progress)


def connect(url: str, token: str | None = None, *, patience: float = 300) -> Client:
    """The same commands on a service. The token is that of ``PINCER_TOKEN`` unless it is given.

    A study is followed through a dropped connection or a restart of up to ``patience`` seconds.
    """
    secret = os.environ.get("PINCER_TOKEN") if token is None else token
    return Client(ServiceEngine(Connection(url, secret), patience))


def _wanted(options: Mapping[str, Any], *further: str) -> tuple[str, ...]:
    return ("text", "report", *further, *(["outcomes"] if options.get("watch") else []))


def _heeded(report: R) -> R:
    """A script that reads only the numbers must still hear of what undermines them."""
    status = report.data["status"]
    unfinished = [] if status in _DONE else [f"The study has ended as {status}."]
    for warning in (*unfinished, *report.warnings):
        warnings.warn(warning, PincerWarning, stacklevel=3)
    return report
