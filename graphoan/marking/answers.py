"""What the students handed in: a table with a column for each quantity, or with a row for each."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import compress
from pathlib import Path
from typing import NamedTuple

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Amount, Message
from graphoan.marking.entries import Entry, Value, heading_of
from graphoan.marking.quantities import VECTORS, Asked, asked, looks_like_quantity, unit_of
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.cells import MOST_COLUMNS, Cell, Row
from graphoan.reading.tables.headings import folded, role_of, squashed
from graphoan.reading.tables.reading import Grid, Known, read_grid
from graphoan.reading.tables.units import DEGREE, MILLIMETRE, Unit, unit_in
from graphoan.reading.tables.variants import id_key

_SCALES = {
    **dict.fromkeys("ls", ("length", "m")),
    "v": ("velocity", "m/s"),
    **dict.fromkeys("aw", ("acceleration", "m/s2")),
    **dict.fromkeys("fp", ("force", "N")),
}
_SCALE = re.compile(r"mu(?:([lsvaw])|([fp])\(?((?:\w+[-,])*\w+)?\)?)")
_NAME_PARTS = re.compile(folded("surname|last|family|прізвище|фамилия|first|ім′я|имя|батькові|отчество"))


class Answer(NamedTuple):
    asked: Asked
    value: float | None  # in SI and degrees, or in mm if `drawn`; None for an empty or unreadable cell
    signed: bool = False  # the direction is to be checked
    drawn: bool = False  # a segment or a coordinate on the plan, to be multiplied by the student's scale
    grain: float = 0.0  # one unit in the last digit written
    problem: Message | None = None


@dataclass
class Submission:
    """One student's answers for one position. `student` is empty where the table names nobody."""

    student: str
    variant: str | None
    angle: float | None
    position: int | None
    row: int
    problems: list[Message] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list, repr=False)
    # False if it is not known which variant or position the numbers are for: they are then read as empty.
    placed: bool = True

    def quantities(self) -> list[Entry]:
        return [entry for entry in self.entries if self.placed and not _is_scale(entry.heading.name)]

    def scales(self) -> dict[str, float]:
        """By kind alone, for an exercise, which has no groups. One that cannot be read is among `problems`."""
        scales = {}
        for entry in (entry for entry in self.entries if _is_scale(entry.heading.name)):
            with contextlib.suppress(GraphoanError):
                scales[_scale_kind(entry)[0]] = _scale(entry)
        return {kind: size for kind, size in scales.items() if size}

    def read(self, mechanism: Mechanism) -> tuple[list[Answer], dict[str, float]]:
        """The answers in the table's order, and the student's scales in SI per drawn mm."""
        scales: dict[str, float] = {}
        named = []
        for entry in self.entries:
            try:
                if not _is_scale(entry.heading.name):
                    named.append((entry, asked(entry.heading.name, mechanism)))
                elif size := _scale(entry):
                    scales[_scale_key(entry, mechanism)] = size
            except GraphoanError:
                continue  # told once: a name by `unknown_columns`, a scale's value in `problems`
        if not self.placed:
            return [Answer(quantity, None) for _, quantity in named], scales
        return [
            read_answer(entry, quantity, unit_of(quantity, mechanism), "length" in scales) for entry, quantity in named
        ], scales


def read_answer(entry: Entry, quantity: Asked, unit: str, to_scale: bool) -> Answer:
    component = quantity.part in ("x", "y")
    try:
        value = entry.value()
        if value is None:
            return Answer(quantity, None, component or entry.heading.notes.signed)
        drawn = value.unit == MILLIMETRE and unit not in ("deg", "") and (to_scale or unit != "m")
        factor = 1.0 if drawn else _factor(value, unit)
    except GraphoanError as error:
        return Answer(quantity, None, component, problem=entry.located(error.message))
    if value.turned and quantity.part == "size" and quantity.key.kind in VECTORS:
        value = value._replace(number=abs(value.number), signed=False)  # a sense of rotation gives a vector no sign
    return Answer(quantity, value.number * factor, component or value.signed, drawn, value.grain * factor)


def _factor(value: Value, unit: str) -> float:
    """From the unit written to the one that is wanted."""
    wanted = DEGREE if unit == "deg" else unit_in(unit) or Unit(1)
    if value.unit and value.unit.dimension != wanted.dimension:
        raise refusal("answers.wrong-unit", example=Amount(1, unit))
    return value.unit.size / wanted.size if value.unit else 1.0


@lru_cache(maxsize=4096)
def _is_scale(name: str) -> bool:
    return _SCALE.fullmatch(squashed(name)) is not None


def _scale_kind(entry: Entry) -> tuple[str, str, str]:
    """Its kind, the unit of what it is a scale of, and the group if one is named."""
    parts = _SCALE.fullmatch(squashed(entry.heading.name))
    assert parts
    return *_SCALES[parts[1] or parts[2]], parts[3] or ""


def _scale_key(entry: Entry, mechanism: Mechanism) -> str:
    kind, _, written = _scale_kind(entry)
    if not written:
        return kind
    names = [*(group.name for group in mechanism.groups), mechanism.drive.link]
    for name in names:
        links = squashed(name).split("-")
        if sorted(links) == sorted(re.split("[-,]", written)) or written in ("".join(links), "".join(links[::-1])):
            return f"{kind} {name}"
    raise refusal("file.unknown-group", group=written, groups=names)


def _scale(entry: Entry) -> float:
    """Zero if the cell is empty."""
    value, unit = entry.value(), _scale_kind(entry)[1]
    if value is None:
        return 0.0
    if value.number < 1e-12:
        raise refusal("file.not-positive", value=value.number)
    wanted = unit_in(unit)
    if value.unit and wanted and value.unit.dimension != wanted.dimension:
        value = value._replace(unit=value.unit.times(MILLIMETRE))
        if value.unit and value.unit.dimension != wanted.dimension:
            raise refusal("answers.wrong-unit", example=Amount(1, f"{unit}/mm"))
    return value.number * _factor(value, unit)


def unknown_columns(submissions: Iterable[Submission], mechanism: Mechanism) -> list[Message]:
    """What is not marked, each name once: a group, a comment, a misspelt or an ambiguous quantity."""
    entries: dict[str, Entry] = {}
    for entry in (entry for each in submissions for entry in each.entries if not entry.cell.empty):
        entries.setdefault(entry.heading.name, entry)
    found = next((entry.grid.notices for entry in entries.values()), [])
    for name, entry in entries.items():
        try:
            _scale_key(entry, mechanism) if _is_scale(name) else asked(name, mechanism)
        except GraphoanError as error:
            problem = Message("answers.not-marked", cause=error.message)
            if not (looks_like_quantity(name) or "_" in name or _is_scale(name)):
                problem = Message("answers.not-a-quantity", name=name)
            if "[" in name:
                problem = Message("answers.not-marked", cause=Message("answers.unknown-unit", name=name))
            if name.startswith("?"):
                problem = Message("answers.not-marked", cause=Message("variants.lost-letter"))
            found.append(entry.grid.at_cell(entry.label, "", problem))
    return found


def read_answers(
    path: Path, crank: str | None = None, is_quantity: Callable[[str], bool] = looks_like_quantity
) -> list[Submission]:
    """Where no column is headed as the angle, that of the `crank` link serves: φ1."""

    def is_heading(text: str) -> bool:
        name = heading_of(text).name
        return role_of(text) is not None or _is_scale(name) or is_quantity(name)

    grid = read_grid(path, is_heading)
    if grid is None:
        raise refusal("answers.no-header", file=str(path))
    layout = _Layout(grid, crank, is_heading)
    submissions = list(layout.long() if layout.is_long else layout.wide())
    if not submissions:
        raise refusal("answers.no-rows", file=grid.file)
    for submission in submissions:
        for entry in submission.entries:
            try:
                if _is_scale(entry.heading.name):
                    _scale(entry)
            except GraphoanError as error:
                submission.problems.append(entry.located(error.message))
    return submissions


class _Layout:
    """Which column holds what."""

    def __init__(self, grid: Grid, crank: str | None, is_heading: Known) -> None:
        self.grid, self.is_heading = grid, is_heading
        roles: dict[str | None, list[int]] = {}
        for index, cell in enumerate(grid.header.cells):
            if cell.text:
                roles.setdefault(role_of(cell.text), []).append(index)
        self.column = {role: indices[0] for role, indices in roles.items()}
        for index in roles.get(None, []) if "angle" not in roles else ():
            cell = grid.header.cells[index]
            heading = heading_of(cell.text)
            if squashed(heading.name) in ("phi", squashed(f"phi{crank}")):
                self.column.setdefault("angle", index)
            elif heading.name == "?" and crank and "position" not in roles:  # most likely it was φ
                raise GraphoanError(grid.at_cell(cell, cell.text, Message("variants.lost-letter")))
        # A surname and a given name may have a column each.
        students = roles.get("student", [])
        parts = [n for n in students if _NAME_PARTS.search(folded(grid.header.cells[n].text))]
        self.names = students if parts and len(students) - len(parts) < 2 else students[:1]
        self.is_long = "quantity" in roles and "value" in roles
        used = {*self.names, *(self.column.get(role) for role in ("variant", "angle", "position"))}
        self.rest = [index for index, cell in enumerate(grid.header.cells) if cell.text and index not in used]
        if not self.is_long and not any(is_heading(grid.header.cells[n].text) for n in roles.get(None, [])):
            raise refusal("answers.no-header", file=grid.file)

    def _cell(self, row: Row, role: str) -> Cell:
        return row.at(self.column[role]) if role in self.column else Cell("", row.number, 0)

    def _student(self, row: Row) -> str:
        return " ".join(filter(None, (row.at(index).text for index in self.names)))

    def wide(self) -> Iterator[Submission]:
        labels = [self.grid.header.cells[index] for index in self.rest]
        headings = [heading_of(label.text) for label in labels]
        known = [self.is_heading(label.text) for label in labels]
        for row in self.grid.rows:
            entries = [
                Entry(self.grid, heading, label, row.at(index))
                for index, heading, label in zip(self.rest, headings, labels, strict=True)
            ]
            answered = any(not entry.cell.empty for entry in compress(entries, known))
            if answered or self._student(row) or row.fault:  # the rest are unused lines of a form
                cells = [self._cell(row, role) for role in ("variant", "angle", "position")]
                submission = self._opened(self._student(row), row.number, *cells)
                submission.entries = entries
                if row.fault:
                    submission.problems, submission.placed = [self.grid.at_row(row.number, row.fault)], False
                yield submission

    def long(self) -> Iterable[Submission]:
        """A student's name, variant and angle may be written once, on the first of their rows."""
        names = {(self._cell(row, "quantity").text, self._cell(row, "unit").text) for row in self.grid.rows}
        if len(names) > MOST_COLUMNS:
            raise refusal("file.too-many-quantities", file=self.grid.file, most=MOST_COLUMNS)
        found: dict[tuple[str, str, str, str], Submission] = {}
        student, above = "", [Cell("", 0, 0)] * 3
        for row in self.grid.rows:
            name = self._student(row) or student
            cells = [self._cell(row, role) for role in ("variant", "angle", "position")]
            if folded(name) == folded(student):
                placed = not all(cell.empty for cell in cells[1:])
                cells = [above[0] if cells[0].empty else cells[0], *(cells if placed else above)[1:]]
            student, above = name, cells
            label, unit = self._cell(row, "quantity"), self._cell(row, "unit").text
            cell = self._cell(row, "value")
            if label.empty and cell.empty and not row.fault:
                continue
            opened = self._opened(name, row.number, *cells)
            where = (opened.angle, opened.position) if opened.placed else [each.text for each in cells[1:]]
            submission = found.setdefault((folded(name), id_key(cells[0].text), str(where[0]), str(where[1])), opened)
            if not label.text:
                submission.problems.append(self.grid.at_row(row.number, row.fault or Message("answers.no-quantity")))
                continue
            heading = heading_of(f"{label.text} [{unit}]" if unit.strip("-–—") else label.text)
            submission.entries.append(Entry(self.grid, heading, label, cell._replace(fault=row.fault or cell.fault)))
        return found.values()

    def _opened(self, student: str, row: int, variant: Cell, angle: Cell, position: Cell) -> Submission:
        submission = Submission(student, variant.text if variant.text.strip("-–—") else None, None, None, row)
        for role, cell in (("variant", variant), ("angle", angle), ("position", position)):
            if cell.empty:
                continue
            label = self.grid.header.at(self.column[role])
            entry = Entry(self.grid, heading_of(label.text), label, cell)
            try:
                if role == "variant" and cell.fault:
                    raise GraphoanError(cell.fault)
                value = None if role == "variant" else entry.value()
                if value and role == "angle":
                    submission.angle = value.number * _factor(value, "deg")
                elif value:
                    submission.position = _whole(value, cell)
            except GraphoanError as error:
                submission.problems.append(entry.located(error.message))
                submission.placed = False
        return submission


def _whole(value: Value, cell: Cell) -> int:
    if not value.number.is_integer() or value.unit:
        raise refusal("answers.not-position", text=cell.text)
    return int(value.number)
