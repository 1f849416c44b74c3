"""Markdown tables whose columns of ratios end with their geometric mean and their worst."""

import statistics
import textwrap
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Iterator, Sequence, Union

from .measure import Failure


@dataclass(frozen=True)
class Ratio:
    """Lower is better."""

    value: float

    def __str__(self) -> str:
        return f"{self.value:.2f}"


Cell = Union[str, Ratio]
NOTHING = "–"


def ratio(ours: float, theirs: float) -> Cell:
    return Ratio(ours / theirs) if ours and theirs else NOTHING


def paragraph(text: str) -> str:
    return textwrap.fill(" ".join(text.split()), 100, break_on_hyphens=False)


class Table:
    def __init__(self, title: str, caption: str, headings: Sequence[str]):
        self.title = title
        self.caption = caption
        self.headings = headings
        self.rows: list[list[Cell]] = []
        self.failures: list[str] = []

    @property
    def failed(self) -> bool:
        return bool(self.failures)

    @contextmanager
    def row(self, name: str) -> Iterator[list[Cell]]:
        """A row to add cells to. A failure ends the row, and is listed under the table."""
        cells: list[Cell] = [name]
        try:
            yield cells
        except Failure as failure:
            cells.append("failed")
            self.failures.append(f"- {name} failed: {failure}")
        self.rows.append(cells + [""] * (len(self.headings) - len(cells)))

    def _summary(self) -> list[list[Cell]]:
        columns = [
            [cell.value for cell in column if isinstance(cell, Ratio)]
            for column in list(zip(*self.rows))[1:]
        ]
        if not any(len(column) > 1 for column in columns):
            return []
        means: list[Cell] = ["**geometric mean" + (" of the rest**" if self.failed else "**")]
        worst: list[Cell] = ["**worst**"]
        for column in columns:
            means.append(Ratio(statistics.geometric_mean(column)) if column else "")
            worst.append(Ratio(max(column)) if column else "")
        return [means, worst]

    def __str__(self) -> str:
        texts = [[str(cell) for cell in row] for row in (self.headings, *self.rows)]
        texts += [[str(cell) for cell in row] for row in self._summary()]
        first, *others = [max(3, *map(len, column)) for column in zip(*texts)]
        texts.insert(1, ["-" * first, *("-" * (width - 1) + ":" for width in others)])
        lines = [
            "| " + " | ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)]) + " |"
            for row in texts
        ]
        parts = [f"## {self.title}", paragraph(self.caption), "\n".join(lines)]
        return "\n\n".join(filter(None, [*parts, "\n".join(self.failures)]))
