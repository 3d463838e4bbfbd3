"""Nobody is accused on a guess. An answer that is read by one stands if it is right, and is otherwise not marked."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.entries import Entry, Heading, heading_of
from graphoan.marking.marks import Marked
from graphoan.marking.meanings import Meaning
from graphoan.marking.quantities import unit_of
from graphoan.marking.stated_scales import scale_name, scale_size
from graphoan.marking.submission import Submission, group_unit
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.units import CENTIMETRE, MILLIMETRE

_LARGEST_VELOCITY_SCALE = 2.0  # (m/s)/mm; a larger one is more likely written the other way up


class Guess(NamedTuple):
    doubt: Message
    other: Heading | None = None  # what the heading says if the guess is wrong


def guesses_in(submission: Submission, mechanism: Mechanism | None) -> dict[int, Guess]:
    """By the index of the entry. An exercise has no mechanism."""
    if mechanism is None:
        found = [_unit_guess(entry) for entry in submission.entries]
    else:
        found = [_guess(submission, entry, meaning, mechanism) for entry, meaning in submission.meanings(mechanism)]
    return {index: guess for index, guess in enumerate(found) if guess and not submission.entries[index].cell.blank}


def _guess(submission: Submission, entry: Entry, meaning: Meaning, mechanism: Mechanism) -> Guess | None:
    if meaning.asked is None:
        return None
    if meaning.doubt:
        return Guess(meaning.doubt, _renamed(entry.heading, meaning.other))
    wanted = unit_of(meaning.asked, mechanism)
    shared = group_unit(entry, wanted)
    is_usual = meaning.segment and shared == MILLIMETRE  # a segment is in millimetres without it too
    if shared and not is_usual and (guess := _unit_guess(entry)):
        return guess
    written = entry.heading.notes.unit or shared
    if (meaning.segment or written in (MILLIMETRE, CENTIMETRE)) and wanted != "m":
        return _scale_guess(submission, mechanism, in_centimetres=written == CENTIMETRE)
    return None


def _renamed(heading: Heading, text: str | None) -> Heading | None:
    if text is None:
        return None
    other = heading_of(text)
    notes = heading.notes._replace(unit=heading.notes.unit or other.notes.unit)
    return heading._replace(name=other.name, notes=notes, written=heading.name)


def _unit_guess(entry: Entry) -> Guess | None:
    heading = entry.heading
    if not heading.guessed or heading.notes.unit or heading.group_unit is None or heading.group_unit.size == 1:
        return None
    doubt = Message("layout.shared-unit", heading=heading.text, name=heading.name)
    return Guess(doubt, heading._replace(group_unit=None))


def _scale_guess(submission: Submission, mechanism: Mechanism, *, in_centimetres: bool) -> Guess | None:
    """A scale with no unit is per millimetre, unless the segments or its own size speak against that."""
    for entry in submission.scale_entries():
        try:
            value = entry.value()
            size = scale_size(entry, inverted=mechanism.style.notation.inverted)
        except GraphoanError:
            continue
        plan = scale_name(entry).plan
        if value is None or value.unit or entry.heading.group_unit or plan == "length":
            continue
        is_large = plan == "velocity" and size > _LARGEST_VELOCITY_SCALE
        if is_large or in_centimetres:
            return Guess(Message("layout.scale-unit", heading=entry.heading.text))
    return None


def marked_without_guessing(
    submission: Submission, mark: Callable[[Submission], Marked], mechanism: Callable[[], Mechanism | None]
) -> Marked:
    """On the likely reading; if that finds fault, on the other; and if that does too, without what is in doubt."""
    likely = mark(submission)
    if likely.marks and not _finds_fault(likely):
        return likely
    if not likely.marks and submission.other_place is None:
        return likely
    guesses = guesses_in(submission, mechanism())
    if not guesses and not submission.doubts:
        return likely
    if submission.other_place is not None or any(guess.other for guess in guesses.values()):
        other = mark(_other_reading(submission, guesses))
        if _count_right(other) and not _finds_fault(other) and _count_missing(other) <= _count_missing(likely):
            return other
    return mark(_without_doubtful(submission, guesses))


def _finds_fault(marked: Marked) -> bool:
    return bool(marked.explanations) or any(mark.verdict not in ("ok", "missing") for mark in marked.marks)


def _count_right(marked: Marked) -> int:
    return sum(mark.verdict == "ok" for mark in marked.marks)


def _count_missing(marked: Marked) -> int:
    if not marked.marks:
        return len(marked.submission.entries)
    return sum(mark.verdict == "missing" for mark in marked.marks)


def _other_reading(submission: Submission, guesses: dict[int, Guess]) -> Submission:
    entries = list(submission.entries)
    for index, guess in guesses.items():
        if guess.other:
            entries[index] = entries[index]._replace(heading=guess.other)
    return replace(_at_other_place(submission), entries=entries)


def _at_other_place(submission: Submission) -> Submission:
    place = submission.other_place
    if place is None:
        return submission
    return replace(submission, angle=place.angle, position=place.position)


def _without_doubtful(submission: Submission, guesses: dict[int, Guess]) -> Submission:
    if submission.doubts:
        problems = [*submission.problems, *submission.doubts]
        return replace(_at_other_place(submission), placed=False, problems=problems)
    entries = list(submission.entries)
    for index, guess in guesses.items():
        entries[index] = entries[index]._replace(cell=entries[index].cell._replace(fault=guess.doubt))
    return replace(submission, entries=entries)
