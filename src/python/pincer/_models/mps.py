"""Writes each scenario as free MPS, with every digit, and the same names in the same order."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pincer._models.program import INFINITE, Numbers, Places
from pincer._models.scenarios import Numbering, ScenarioModels
from pincer._models.spelling import spell


class MpsWriter:
    def __init__(self, models: ScenarioModels) -> None:
        self._models = models
        variables, rows = models.layout.variables, models.layout.rows
        self._columns = [spell(variable.name.text) for variable in variables]
        self._rows = [spell(row.name.text) for row in rows]
        objective, taken = "objective", set(self._rows)
        while objective in taken:
            objective += "_"
        self._head = "".join(
            [
                f"NAME scenario\nOBJSENSE\n {'MAX' if models.maximise else 'MIN'}\n",
                f"ROWS\n N {objective}\n",
                *(f" {row.sense} {name}\n" for row, name in zip(rows, self._rows, strict=True)),
            ]
        )
        self._rows.append(objective)
        self._lower = np.array([variable.lower for variable in variables], dtype=np.float64)
        self._upper = np.array([variable.upper for variable in variables], dtype=np.float64)
        self._integer = np.array([variable.integer for variable in variables], dtype=bool)
        self._runs = [
            (integer, len(list(run)))
            for integer, run in groupby(variable.integer for variable in variables)
        ]
        self._entry_lines = _Lines(self._entry_line)
        self._rhs_lines = _Lines(lambda row, value: f" RHS {self._rows[row]} {value!r}\n")
        self._lower_lines = _Lines(self._lower_line)
        self._upper_lines = _Lines(self._upper_line)

    def text(self, scenario: int) -> str:
        numbers = self._models.numbers[scenario]
        columns = np.arange(len(self._columns))
        rhs = _spread(np.zeros(len(self._rows)), numbers.rows, numbers.rhs)
        rhs[-1] = -self._models.constants[scenario]
        lower = _spread(self._lower, numbers.columns, numbers.lower)
        upper = _spread(self._upper, numbers.columns, numbers.upper)
        # Without a lower bound, even of 0, an integer is binary, and a negative upper one frees it.
        stated = (lower != 0) | (upper < 0) | self._integer
        return "".join(
            [
                self._head,
                "COLUMNS\n",
                *self._matrix(numbers),
                "RHS\n",
                *self._rhs_lines.of(np.flatnonzero(rhs), rhs[rhs != 0]),
                "BOUNDS\n",
                *self._lower_lines.of(columns[stated], lower[stated]),
                *self._upper_lines.of(columns, upper),
                "ENDATA\n",
            ]
        )

    def _matrix(self, numbers: Numbering) -> list[str]:
        """Every column has its cost, even one of 0, so that it is there without any entry."""
        height, width = len(self._rows), len(self._columns)
        cells = np.concatenate(
            [
                numbers.entry_columns.astype(np.int64) * height + numbers.entry_rows,
                np.arange(width, dtype=np.int64) * height + height - 1,
            ]
        )
        costs = _spread(np.zeros(width), numbers.columns, numbers.costs)
        order = np.argsort(cells, kind="stable")
        cells = cells[order]
        lines = self._entry_lines.of(cells, np.concatenate([numbers.entry_values, costs])[order])
        marked: list[str] = []
        start = column = 0
        for integer, count in self._runs:
            column += count
            end = int(np.searchsorted(cells, column * height))
            if integer:
                marked += [" M 'MARKER' 'INTORG'\n", *lines[start:end], " M 'MARKER' 'INTEND'\n"]
            else:
                marked += lines[start:end]
            start = end
        return marked

    def _entry_line(self, cell: int, value: float) -> str:
        column, row = divmod(cell, len(self._rows))
        return f" {self._columns[column]} {self._rows[row]} {value!r}\n"

    def _lower_line(self, column: int, value: float) -> str:
        name = self._columns[column]
        return f" LO BND {name} {value!r}\n" if value > -INFINITE else f" MI BND {name}\n"

    def _upper_line(self, column: int, value: float) -> str:
        return f" UP BND {self._columns[column]} {value!r}\n" if value < INFINITE else ""


class _Lines:
    """The lines of a section. Only those that differ from the last scenario's are made anew."""

    def __init__(self, line: Callable[[int, float], str]) -> None:
        self._line = line
        self._places: NDArray[Any] = np.empty(0)
        self._values: Numbers = np.empty(0)
        self._lines: NDArray[np.object_] = np.empty(0, dtype=object)

    def of(self, places: NDArray[Any], values: Numbers) -> list[str]:
        """The places ascend."""
        lines = np.empty(len(places), dtype=object)
        same = np.zeros(len(places), dtype=bool)
        if len(self._places):
            before = np.minimum(np.searchsorted(self._places, places), len(self._places) - 1)
            same = (self._places[before] == places) & (self._values[before] == values)
            lines[same] = self._lines[before[same]]
        lines[~same] = list(map(self._line, places[~same].tolist(), values[~same].tolist()))
        self._places, self._values, self._lines = places, values, lines
        return list(lines)


def _spread(absent: Numbers, places: Places, values: Numbers) -> Numbers:
    whole = absent.copy()
    whole[places] = values
    return whole
