"""What each of a student's headings means for one mechanism. The others beside it settle some doubts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.entries import Heading
from graphoan.marking.phrases import ideas_in
from graphoan.marking.quantities import Asked, asked, looks_like_quantity
from graphoan.marking.segments import Segment, length_named, segment_named
from graphoan.marking.stated_scales import is_scale, plan_of_scale
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.methods import Method
from graphoan.reading.tables.units import MILLIMETRE, Unit

_PLANS = {"velocity", "acceleration"}


class Meaning(NamedTuple):
    """A scale has neither `asked` nor `why_not`."""

    asked: Asked | None = None
    segment: bool = False  # its numbers are drawn millimetres, unless they have another unit
    why_not: Message | None = None  # why it is not marked
    unknown: bool = False  # that is because nothing is known of it
    doubt: Message | None = None  # why `asked` is a guess
    other: str | None = None  # the heading that it would have if the guess were wrong
    length: float | None = None  # of the link that it may as well name

    @property
    def heading(self) -> str:
        """One that can mean nothing else."""
        assert self.asked
        if self.segment:
            return f"{self.asked.name} [mm]"
        return self.asked.name


class _Table(NamedTuple):
    """What all the headings together show."""

    headings: Sequence[Heading]
    segments: Sequence[Segment | None]
    scales: set[str]  # the plans that have one
    has_lengths: bool  # of links, under headings that can be nothing else


@lru_cache(maxsize=512)
def meanings(headings: tuple[Heading, ...], mechanism: Mechanism) -> list[Meaning]:
    names = [heading.name for heading in headings]
    table = _Table(
        headings,
        [_segment(heading, mechanism) for heading in headings],
        {plan_of_scale(name) for name in names if is_scale(name)} & _PLANS,
        any(length_named(name, mechanism) and not _plain(name, mechanism).asked for name in names),
    )
    found = [_meaning(index, table, mechanism) for index in range(len(headings))]
    return _with_twins_doubted(headings, _of_best_methods(headings, found))


def _unit(heading: Heading) -> Unit | None:
    return heading.notes.unit or heading.group_unit


def _is_length(unit: Unit | None) -> bool:
    return unit is not None and unit.dimension == MILLIMETRE.dimension


def _segment(heading: Heading, mechanism: Mechanism) -> Segment | None:
    if is_scale(heading.name) or (heading.notes.unit and not _is_length(heading.notes.unit)):
        return None
    segment = segment_named(heading.name, mechanism)
    if segment and _plain(heading.name, mechanism).asked:
        is_of_values = heading.group_unit and not _is_length(heading.group_unit)
        if segment.from_pole or is_of_values or not heading.name.islower():
            return None
    return segment


def _plain(name: str, mechanism: Mechanism) -> Meaning:
    try:
        return Meaning(asked(name, mechanism))
    except GraphoanError as error:
        return Meaning(why_not=why_unmarked(name, error.message), unknown=True)


def why_unmarked(name: str, cause: Message) -> Message:
    if name.startswith("?"):
        return Message("answers.not-marked", cause=Message("variants.lost-letter"))
    if "[" in name:
        return Message("answers.not-marked", cause=Message("answers.unknown-unit", name=name))
    if looks_like_quantity(name) or "_" in name or is_scale(name):
        return Message("answers.not-marked", cause=cause)
    return Message("answers.not-a-quantity", name=name)


def _meaning(index: int, table: _Table, mechanism: Mechanism) -> Meaning:
    heading = table.headings[index]
    if heading.method is Method.ERROR:
        return Meaning(why_not=Message("layout.error-column"))
    if is_scale(heading.name):
        return Meaning()
    plain = _plain(heading.name, mechanism)
    if heading.written and plain.asked:
        return plain._replace(segment=_is_said_of_segment(heading, plain.asked, mechanism))
    if segment := table.segments[index]:
        return _of_segment(index, segment, plain, table, mechanism)
    if length := length_named(heading.name, mechanism):
        return _of_length(heading, length, plain, table)
    if heading.name.startswith(("W", "w")):
        return _of_w(heading, plain, mechanism)
    return plain


def _is_said_of_segment(heading: Heading, said: Asked, mechanism: Mechanism) -> bool:
    """`ab=v_BA` still holds millimetres."""
    segment = segment_named(heading.written, mechanism)
    if segment is None:
        return False
    return said.name in (segment.velocity, segment.acceleration) or (segment.by_convention and bool(said.key.origin))


def _either(heading: Heading, likely: Meaning, other: str) -> Meaning:
    doubt = Message("layout.either", heading=heading.text, likely=likely.heading, other=other)
    return likely._replace(doubt=doubt, other=other)


def _of_length(heading: Heading, length: float, plain: Meaning, table: _Table) -> Meaning:
    """AB is a length, or a_B in capitals."""
    unit = _unit(heading)
    if plain.asked and unit and not _is_length(unit):
        return plain
    if not plain.asked or unit or table.has_lengths:
        return Meaning(why_not=Message("layout.length"))
    doubt = Message("layout.length-or", heading=heading.text, likely=plain.heading)
    return plain._replace(doubt=doubt, length=length)


def _of_w(heading: Heading, plain: Meaning, mechanism: Mechanism) -> Meaning:
    """Older books write W for an acceleration, and a keyboard gives w for ω."""
    acceleration = _plain("a" + heading.name[1:], mechanism)
    if not acceleration.asked:
        return plain
    if not plain.asked:
        return acceleration
    if unit := _unit(heading):
        if unit.metre:
            return acceleration
        return plain
    if heading.name.startswith("W"):
        return _either(heading, acceleration, plain.heading)
    return _either(heading, plain, acceleration.heading)


def _of_segment(index: int, segment: Segment, plain: Meaning, table: _Table, mechanism: Mechanism) -> Meaning:
    heading = table.headings[index]
    names = {"velocity": segment.velocity, "acceleration": segment.acceleration}
    drawn = {plan: Meaning(asked(name, mechanism), segment=True) for plan, name in names.items() if name}
    plan, is_sure = _plan_of(index, table)
    likely = drawn.pop(plan, None) or drawn.popitem()[1]
    if plain.asked:
        # `ab` is a_B where no other heading is a segment's.
        if _is_length(_unit(heading)) or any(each and each.from_pole for each in table.segments):
            return _either(heading, likely, plain.heading)
        return _either(heading, plain, likely.heading)
    if drawn and not is_sure:
        return _either(heading, likely, drawn.popitem()[1].heading)
    if segment.by_convention:
        return likely._replace(doubt=Message("layout.likely", heading=heading.text, likely=likely.heading))
    return likely


def _plan_of(index: int, table: _Table) -> tuple[str, bool]:
    """The plan that a segment is on, and whether that is sure."""
    named = ideas_in(table.headings[index].above) & _PLANS
    if len(named) == 1:
        return named.pop(), True
    if len(table.scales) == 1:
        return min(table.scales), True
    segment = table.segments[index]
    poles = {place: _pole_plan(each) for place, each in enumerate(table.segments) if each and each.from_pole}
    if segment in table.segments[:index]:
        return "acceleration", False
    if index in poles:
        return _plan_of_pole(table.headings[min(poles) : index])
    return _plan_of_neighbours(index, poles, table)


def _plan_of_pole(since_first: Sequence[Heading]) -> tuple[str, bool]:
    """Some courses call both poles p. Then the velocities' segments come first, and the other scale after them."""
    if any(_is_scale_of("acceleration", heading) for heading in since_first):
        return "acceleration", False
    return "velocity", True


def _plan_of_neighbours(index: int, poles: dict[int, str], table: _Table) -> tuple[str, bool]:
    """That of the last segment from a pole."""
    before = [plan for place, plan in poles.items() if place < index]
    if not before:
        return "velocity", False
    plans_are_told_apart = "acceleration" in poles.values() or _follows_its_scale(index, table)
    return before[-1], len(set(before)) == 1 and plans_are_told_apart


def _follows_its_scale(index: int, table: _Table) -> bool:
    """Whether only the velocities' scale has come so far, or the table has none."""
    before = {plan for plan in _PLANS for heading in table.headings[:index] if _is_scale_of(plan, heading)}
    return not table.scales or before == {"velocity"}


def _is_scale_of(plan: str, heading: Heading) -> bool:
    return is_scale(heading.name) and plan_of_scale(heading.name) == plan


def _pole_plan(segment: Segment) -> str:
    if segment.velocity:
        return "velocity"
    return "acceleration"


def _is_drawn(heading: Heading, meaning: Meaning) -> bool:
    """A segment and the value that it gives are two answers."""
    return meaning.segment or _is_length(_unit(heading))


def _of_best_methods(headings: Sequence[Heading], found: list[Meaning]) -> list[Meaning]:
    """Where a quantity is found in several ways, the plan's value is the answer."""
    best: dict[str, Method] = {}
    for heading, meaning in zip(headings, found, strict=True):
        if meaning.asked and not _is_drawn(heading, meaning):
            best[meaning.asked.name] = min(heading.method, best.get(meaning.asked.name, Method.ERROR))
    kept = []
    for heading, meaning in zip(headings, found, strict=True):
        if meaning.asked and not _is_drawn(heading, meaning) and heading.method > best[meaning.asked.name]:
            meaning = Meaning(why_not=Message("layout.other-method", name=meaning.asked.name))
        kept.append(meaning)
    return kept


def _with_twins_doubted(headings: Sequence[Heading], found: list[Meaning]) -> list[Meaning]:
    """Nothing tells which of two columns for one quantity is the answer, or what else sets them apart."""
    forms = {
        index: (meaning.asked.name, _is_drawn(heading, meaning), heading.notes.unit)
        for index, (heading, meaning) in enumerate(zip(headings, found, strict=True))
        if meaning.asked
    }
    counts = Counter(forms.values())
    for index, form in forms.items():
        if counts[form] > 1 and not found[index].doubt:
            doubt = Message("layout.twins", name=form[0], place=headings[index].place)
            found[index] = found[index]._replace(doubt=doubt)
    return found
