"""One student's cells for one position, and the answers that they give for a mechanism."""

from __future__ import annotations

import contextlib
import math
from typing import NamedTuple

from msgspec import Struct, field

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.entries import Entry, Value
from graphoan.marking.meanings import Meaning, meanings
from graphoan.marking.mistakes import Mistake
from graphoan.marking.quantities import VECTORS, Asked, unit_of
from graphoan.marking.stated_scales import is_scale, scale_key, scale_name, scale_size
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import Construction
from graphoan.reading.tables.units import CENTIMETRE, MILLIMETRE, Unit, unit_in

_RATES = ("omega", "epsilon")


class Answer(NamedTuple):
    asked: Asked
    value: float | None  # in SI and degrees, or in mm if `drawn`; None for an empty or unreadable cell
    signed: bool = False  # the direction is to be checked
    drawn: bool = False  # a segment or a coordinate on the plan, to be multiplied by the student's scale
    grain: float = 0.0  # one unit in the last digit written
    problem: Message | None = None
    blur: float = 0.0  # what reading it off a photograph may add


class Place(NamedTuple):
    angle: float | None = None
    position: int | None = None


class Submission(Struct):
    """One student's answers for one position. `student` is empty where the table names nobody."""

    student: str
    variant: str | None
    angle: float | None
    position: int | None
    row: int
    problems: list[Message] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    # False if it is not known which variant or position the numbers are for: they are then read as empty.
    placed: bool = True
    doubts: list[Message] = field(default_factory=list)  # why the student, the variant or the position is a guess
    other_place: Place | None = None  # where it would be if the guess were wrong
    closing: int | None = None  # the position's second number, as in `0, 12`
    own_table: str = ""  # that of a nameless student, where it has their positions across the page
    language: Entry | None = None

    @property
    def place(self) -> Place:
        return Place(self.angle, self.position)

    def suspected(self, construction: Construction) -> list[Mistake]:
        """Mistakes that are worth trying on this student, besides those that are tried on all."""
        return []

    def evident(self, construction: Construction) -> list[Mistake]:
        """Those that the work shows, whatever its numbers."""
        return []

    def quantities(self) -> list[Entry]:
        return [entry for entry in self.entries if self.placed and not is_scale(entry.heading.name)]

    def scale_entries(self) -> list[Entry]:
        return [entry for entry in self.entries if is_scale(entry.heading.name)]

    def scales(self) -> dict[str, float]:
        """By kind alone, for an exercise, which has no groups. One that cannot be read is among `problems`."""
        scales = {}
        for entry in self.scale_entries():
            with contextlib.suppress(GraphoanError):
                scales[scale_name(entry).plan] = scale_size(entry)
        return {plan: size for plan, size in scales.items() if size}

    def meanings(self, mechanism: Mechanism) -> list[tuple[Entry, Meaning]]:
        found = meanings(tuple(entry.heading for entry in self.entries), mechanism)
        return list(zip(self.entries, found, strict=True))

    def read(self, mechanism: Mechanism) -> tuple[list[Answer], dict[str, float]]:
        """The answers in the table's order, and the student's scales in SI per drawn mm."""
        scales = self._stated_scales(mechanism)
        named = []
        for entry, meaning in self.meanings(mechanism):
            if meaning.asked and not _is_length(entry, meaning):
                named.append((_as_meant(entry, meaning), meaning.asked))
        if not self.placed:
            return [Answer(quantity, None) for _, quantity in named], scales
        # One who gives some ω or ε a minus means a plus where there is none.
        if any(entry.has_minus for entry, quantity in named if quantity.key.kind in _RATES):
            named = [(_signed_if_rate(entry, quantity), quantity) for entry, quantity in named]
        to_scale = "length" in scales
        answers = [read_answer(entry, quantity, unit_of(quantity, mechanism), to_scale) for entry, quantity in named]
        return answers, scales

    def _stated_scales(self, mechanism: Mechanism) -> dict[str, float]:
        scales = {}
        for entry in self.scale_entries():
            # Told once: a name by `unknown_columns`, a value in `problems`.
            with contextlib.suppress(GraphoanError):
                if size := scale_size(entry, inverted=mechanism.style.notation.inverted):
                    scales[scale_key(entry, mechanism)] = size
        return scales


def _is_length(entry: Entry, meaning: Meaning) -> bool:
    """Whether a cell under AB holds that link's length, in any usual unit."""
    if meaning.length is None:
        return False
    try:
        value = entry.value()
    except GraphoanError:
        return False
    sizes = (1, CENTIMETRE.size, MILLIMETRE.size)
    return value is not None and any(math.isclose(value.number * size, meaning.length, rel_tol=0.005) for size in sizes)


def _as_meant(entry: Entry, meaning: Meaning) -> Entry:
    heading = entry.heading
    if not meaning.segment or heading.group_unit == CENTIMETRE:
        return entry
    return entry._replace(heading=heading._replace(group_unit=MILLIMETRE))


def _signed_if_rate(entry: Entry, quantity: Asked) -> Entry:
    if quantity.key.kind in _RATES:
        return entry.signed()
    return entry


def read_answer(entry: Entry, quantity: Asked, unit: str, to_scale: bool) -> Answer:
    """`to_scale` says that the student states a scale of lengths."""
    component = quantity.part in ("x", "y")
    try:
        value = entry.value()
        if value is None:
            return Answer(quantity, None, component or entry.heading.notes.signed)
        if entry.heading.group_unit and not value.unit:
            value = value._replace(unit=group_unit(entry, unit))
        drawn = is_drawn(value, unit, to_scale)
        if drawn:
            unit = "mm"
        factor = value.factor_to(unit)
    except GraphoanError as error:
        return Answer(quantity, None, component, problem=entry.located(error.message))
    if value.turned and quantity.part == "size" and quantity.key.kind in VECTORS:
        value = value._replace(number=abs(value.number), signed=False)  # a sense of rotation gives a vector no sign
    return Answer(quantity, value.number * factor, component or value.signed, drawn, value.grain * factor)


def group_unit(entry: Entry, unit: str) -> Unit | None:
    """That of a heading over several columns, if it suits a quantity that is measured in `unit`."""
    shared = entry.heading.group_unit
    wanted = unit_in(unit)
    if shared is None or wanted is None:
        return None
    if shared.dimension == wanted.dimension or (shared in (MILLIMETRE, CENTIMETRE) and unit in ("m/s", "m/s2", "N")):
        return shared
    return None


def is_drawn(value: Value, unit: str, to_scale: bool) -> bool:
    """Millimetres are those of a segment on a plan, unless they can only be a true length."""
    if unit == "m":
        return to_scale and value.unit == MILLIMETRE
    return value.unit in (MILLIMETRE, CENTIMETRE) and unit not in ("deg", "")
