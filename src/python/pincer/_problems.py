"""What is studied: files or an example, or the models that a function builds."""

import copy
import json
import os
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from pincer._errors import InputError
from pincer._history import Scenario, label_text
from pincer._models.mps import MpsWriter
from pincer._models.program import Name
from pincer._models.pulp_keys import with_names
from pincer._models.scenarios import ScenarioModels
from pincer._models.tools import tool_of
from pincer._names import Kinds, ModelNames, Names
from pincer._progress import Progress

FilePath = str | os.PathLike[str]
Builder = Callable[[Any], Any]
Problem = Builder | FilePath | Sequence[FilePath]

#: The keywords that go into the study file of a function's models.
STATEMENT = ("first_stage", "stages", "between_stages", "states", "chance")

#: A linear problem with no more entries than this, over all scenarios, is solved in a moment.
_FEW_ENTRIES = 200_000


class Stated(Protocol):
    """A problem that can be handed to Pincer, as often as it is asked about."""

    @property
    def names(self) -> Names: ...

    @property
    def small(self) -> bool:
        """Whether it is known to be solved in a moment."""
        ...

    def write(self, folder: Path) -> list[str]:
        """Writes what is not on the disk yet, and gives the problem as a command names it."""
        ...

    def model_of(self, scenario: Any) -> bytes:
        """The model of a further scenario, as MPS."""
        ...


@dataclass(frozen=True)
class FileProblem:
    words: tuple[str, ...]
    names: Names
    small: bool = False

    @classmethod
    def of(cls, problem: Any) -> "FileProblem":
        parts = problem if isinstance(problem, list | tuple) else [problem]
        if not parts or not all(isinstance(part, str | os.PathLike) for part in parts):
            raise InputError(
                "A problem is a file, an example's name, or a function that builds the model of"
                " one scenario, as in solve(build, history, ...), but not a"
                f" {type(problem).__name__}."
            )
        # Absolute, so that a result can be asked further questions from another folder.
        paths = map(os.fspath, parts)
        return cls(tuple(os.path.abspath(p) if os.path.exists(p) else p for p in paths), Names())

    def write(self, folder: Path) -> list[str]:
        return list(self.words)

    def model_of(self, scenario: Any) -> bytes:
        raise InputError("Only a function takes a scenario. Say what has happened with known=.")


@dataclass(frozen=True)
class FunctionProblem:
    title: str
    models: ScenarioModels
    #: The study file.
    study: dict[str, Any]
    names: ModelNames
    #: Kept only where a policy can ask for it, since it may keep a result from being pickled.
    build: Builder | None
    small: bool

    @classmethod
    def of(
        cls,
        build: Builder,
        scenarios: list[Scenario],
        statement: dict[str, Any],
        progress: Progress,
        foresee: Callable[[bool], None] = lambda small: None,
    ) -> "FunctionProblem":
        """``foresee`` hears, after the first model, whether the problem looks small."""

        def small(so_far: ScenarioModels) -> bool:
            return (
                statement.keys() == {"first_stage"}
                and len(so_far.numbers[0].entry_values) * len(scenarios) <= _FEW_ENTRIES
                and not any(variable.integer for variable in so_far.layout.variables)
            )

        models, recovered = _built(build, scenarios, progress, lambda one: foresee(small(one)))
        labels = [scenario.label for scenario in scenarios]
        texts = _distinct(map(label_text, labels))
        names = ModelNames(
            (_fullest(variable.name, recovered) for variable in models.layout.variables),
            (row.name for row in models.layout.rows),
            dict(zip(texts, labels, strict=True)),
        )
        files = [
            {"file": f"{stem}.mps", "label": text}
            | ({} if scenario.weight == 1 else {"weight": scenario.weight})
            for stem, text, scenario in zip(file_stems(labels), texts, scenarios, strict=True)
        ]
        title = file_stems([getattr(build, "__name__", "").strip("<>") or "model"])[0]
        study = {"models": files, **_study_keys(statement, names)}
        kept = build if "stages" in statement else None
        return cls(title, models, study, names, kept, small(models))

    def write(self, folder: Path) -> list[str]:
        writer = MpsWriter(self.models)
        for scenario, entry in enumerate(self.study["models"]):
            (folder / entry["file"]).write_bytes(writer.text(scenario).encode())
        name = f"{self.title}.conf"
        (folder / name).write_bytes(
            json.dumps(self.study, ensure_ascii=False, default=float).encode()
        )
        return [name]

    def model_of(self, scenario: Any) -> bytes:
        if self.build is None:
            raise InputError("Only a problem with stages= has a policy to ask.")
        models = ScenarioModels(copy.deepcopy(self.models.layout))
        with _blaming("at hand"):
            model = self.build(scenario)
            models.add(tool_of(model).read(model))
        return MpsWriter(models).text(0).encode()


def _built(
    build: Builder,
    scenarios: list[Scenario],
    progress: Progress,
    after_first: Callable[[ScenarioModels], None],
) -> tuple[ScenarioModels, dict[str, Name]]:
    """All models, and the full names of PuLP's variables."""
    models = ScenarioModels()
    names: dict[str, Name] = {}
    for done, scenario in enumerate(scenarios):
        progress.step("building", done, len(scenarios))
        known, call = len(models.layout.variables), partial(build, scenario.data)
        with _blaming(scenario.label):
            model, names = with_names(call) if done == 0 else (call(), names)
            models.add(tool_of(model).read(model))
            # Looking for names slows Python down, so it takes a stranger to make it look again.
            new = (variable.name.text for variable in models.layout.variables[known:])
            if done and names and not names.keys() >= set(new):
                names = with_names(call)[1] | names
        if done == 0:
            after_first(models)
    return models, names


@contextmanager
def _blaming(label: Hashable) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"In the scenario {label_text(label)}, {error}") from None
    except Exception as error:
        error.add_note(f"Pincer was building the model of the scenario {label_text(label)}.")
        raise


def _fullest(name: Name, recovered: dict[str, Name]) -> Name:
    return name if name.key else recovered.get(name.text, name)


def file_stems(labels: Iterable[Hashable]) -> list[str]:
    """Messages name files, so each stays as near its label as any file system allows."""
    return _distinct(re.sub(r"^\W|[^\w.,+-]", "_", label_text(label))[:50] for label in labels)


def _distinct(texts: Iterable[str]) -> list[str]:
    distinct: dict[str, str] = {}
    for at, given in enumerate(texts):
        text = given.strip()
        while not text or text.casefold() in distinct:
            text += f"~{at}"
        distinct[text.casefold()] = text
    return list(distinct.values())


def _study_keys(statement: dict[str, Any], names: ModelNames) -> dict[str, Any]:
    def patterns(wanted: str | Iterable[str], among: Kinds = "variables") -> list[str]:
        each = [wanted] if isinstance(wanted, str) else list(wanted)
        if not all(isinstance(one, str) for one in each):
            raise InputError(f"Give names or patterns as text, such as 'stock_*', not {wanted!r}.")
        return [pattern for one in each for pattern in names.patterns(one, among)]

    keys = {key.replace("_", "-"): value for key, value in statement.items()}
    if "first-stage" in keys:
        keys["first-stage"] = patterns(keys["first-stage"])
    stages = keys.get("stages")
    if isinstance(stages, str):
        keys["stages"] = patterns(stages)[0] if "{t}" in stages else names.along(stages)
    elif stages is not None:
        keys["stages"] = [patterns(stage) for stage in stages]
    if "chance" in keys:
        entries = [keys["chance"]] if isinstance(keys["chance"], Mapping) else keys["chance"]
        keys["chance"] = [
            {**entry, "rows": patterns(entry.get("rows", []), "rows")} for entry in entries
        ]
    return keys
