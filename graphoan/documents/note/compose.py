"""The note's title page, and the order of its chapters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphoan.documents.model import Cover, Document, Items, Picture
from graphoan.documents.note.comparison import write_comparison
from graphoan.documents.note.conclusions import write_conclusions
from graphoan.documents.note.diagrams import write_diagrams
from graphoan.documents.note.dynamics import write_dynamics
from graphoan.documents.note.extremes import write_extremes
from graphoan.documents.note.forces import write_forces
from graphoan.documents.note.given import write_given
from graphoan.documents.note.motion import write_accelerations, write_velocities
from graphoan.documents.note.plots import write_plots
from graphoan.documents.note.positions import write_positions
from graphoan.documents.note.structure import write_structure
from graphoan.documents.note.synthesis import write_synthesis
from graphoan.language.messages import Language, Message, catalogue
from graphoan.mechanism.scheme import Mechanism
from graphoan.sheets.course import Course


def compose_note(course: Course, language: Language, plots: Sequence[Picture]) -> Document:
    """The `plots` are made beforehand, so that they can be painted meanwhile."""
    solution = course.solution
    mechanism = solution.mechanism
    title = mechanism.sheet.fields.get("title") or mechanism.title or language.say(Message("sheet.untitled"))
    note = Document(title, language, _cover(mechanism, language), contents=True)
    is_of_cycle = len(solution.positions) > 1
    write_given(note, solution)
    write_structure(note, solution.main)
    if mechanism.problem:
        write_synthesis(note, solution)
    write_positions(note, solution)
    if is_of_cycle and (solution.extremes or solution.too_fine) and mechanism.style.shows("extremes"):
        write_extremes(note, solution)
    if mechanism.dynamics:
        write_dynamics(note, solution)
    write_velocities(note, solution)
    if not mechanism.static:
        write_accelerations(note, solution, course.detailed)
    verdicts_on_diagrams = []
    if course.diagrams:
        verdicts_on_diagrams = write_diagrams(note, solution, course.diagrams)
    if mechanism.loaded:
        write_forces(note, solution.main)
    if mechanism.style.shows("comparison"):
        write_comparison(note, solution)
    if plots:
        write_plots(note, solution, plots)
    write_conclusions(note, solution, verdicts_on_diagrams)
    _write_references(note)
    return note


def _write_references(note: Document) -> None:
    note.heading(Message("note.references"), numbered=False)
    sources = catalogue(note.language.code, "note")["sources"].splitlines()
    note.add(Items([(source,) for source in sources], numbered=True))


def _cover(mechanism: Mechanism, language: Language) -> Cover:
    fields = mechanism.sheet.fields
    lines: list[object] = [_subject(mechanism), Message("note.course")]
    if "group" in fields:
        lines.append(Message("note.student-group", group=fields["group"]))
    if "designation" in fields:
        lines.append(fields["designation"])
    return Cover(
        organisation=fields.get("organisation", ""),
        kind=language.say(Message("note.kind")),
        lines=[language.say(line) for line in lines],
        people=_signatories(fields, language),
        date=fields.get("date", ""),
    )


def _subject(mechanism: Mechanism) -> Message:
    if mechanism.loaded:
        return mechanism.drive.message("note.subject-forces")
    return Message("note.subject")


def _signatories(fields: Mapping[str, str], language: Language) -> list[tuple[str, str]]:
    """The author and the checker always get a line, so that a name can be written in."""
    roles = ["author", "checker"]
    if "approver" in fields:
        roles.append("approver")
    return [(language.say(Message(f"note.{role}")), fields.get(role, "")) for role in roles]
