"""The note's title page, and the order of its chapters."""

from __future__ import annotations

from graphoan.documents.model import Cover, Document, Items
from graphoan.documents.note.comparison import write_comparison, write_conclusions
from graphoan.documents.note.cycle import write_diagrams, write_plots
from graphoan.documents.note.forces import write_forces
from graphoan.documents.note.given import write_given
from graphoan.documents.note.kinematics import write_accelerations, write_positions, write_velocities
from graphoan.documents.note.structure import write_structure
from graphoan.language.messages import Language, Message, catalogue
from graphoan.mechanism.scheme import Mechanism
from graphoan.sheets.course import Course


def compose_note(course: Course, language: Language) -> Document:
    solution = course.solution
    mechanism = solution.mechanism
    title = mechanism.sheet.fields.get("title") or mechanism.title or language.say(Message("sheet.untitled"))
    note = Document(title, language, _cover(mechanism, language), contents=True)
    write_given(note, solution)
    write_structure(note, solution.main)
    write_positions(note, solution)
    write_velocities(note, solution)
    write_accelerations(note, solution, course.detailed)
    by_chords = write_diagrams(note, solution, course.diagrams) if course.diagrams else []
    if mechanism.loaded:
        write_forces(note, solution.main)
    write_comparison(note, solution)
    write_plots(note, solution)
    write_conclusions(note, solution, by_chords)
    note.heading(Message("note.references"), numbered=False)
    sources = catalogue(language.code, "note")["sources"].splitlines()
    note.add(Items([(source,) for source in sources], numbered=True))
    return note


def _cover(mechanism: Mechanism, language: Language) -> Cover:
    """The author and the checker always get a line, so that a name can be written in."""
    fields, say = mechanism.sheet.fields, language.say
    people = [
        (say(Message(f"note.{role}")), fields.get(role, ""))
        for role in ("author", "checker", "approver")
        if role in fields or role != "approver"
    ]
    lines = [say(Message("note.subject-forces" if mechanism.loaded else "note.subject")), say(Message("note.course"))]
    if "group" in fields:
        lines.append(say(Message("note.student-group", group=fields["group"])))
    if "designation" in fields:
        lines.append(fields["designation"])
    return Cover(fields.get("organisation", ""), say(Message("note.kind")), lines, people, fields.get("date", ""))
