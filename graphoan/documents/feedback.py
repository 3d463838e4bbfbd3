"""A student's feedback page."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from graphoan.documents.model import Document, Items, Picture, Table
from graphoan.documents.note.narration import Narrator
from graphoan.documents.right_forces import is_found_by_equilibrium, write_equilibrium
from graphoan.documents.right_steps import UNLETTERED, mistaken_steps, right_steps
from graphoan.documents.wording import DASH
from graphoan.drawing.primitives import Page
from graphoan.figures.overlay import Redrawn, red_over_right
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.marks import Mark, Marked
from graphoan.marking.mistakes import Mistake
from graphoan.marking.results import explained, verdict_in_full, verdict_word
from graphoan.marking.scores import is_noise, proving_nothing
from graphoan.marking.task import Task

_COLUMNS = ("table.quantity", "table.unit", "check.given", "check.expected", "check.tolerance", "check.verdict")


class RightPlans(NamedTuple):
    task: Task
    redrawn: Redrawn  # at the student's coefficients


def feedback(marked: Marked, right: RightPlans | None, language: Language) -> Document:
    page = Document(language.say(Message("check.feedback", student=marked.submission.student or DASH)), language)
    page.paragraph(*_conditions(marked, right), Message("check.result", verdict=verdict_word(marked.verdict)))
    if marked.problems:
        page.paragraph(Message("check.not-marked"))
        page.add(Items([*map(language.text, marked.problems)]))
    if marked.first_wrong or marked.explanations:
        _write_diagnosis(page, marked, right)
    elif marked.verdict == "inaccurate":
        page.paragraph(Message("check.draw-better"))
    if marked.marks:
        _write_answers(page, marked, right)
    if right:
        _show_forces(page, marked, right.task)
        _show_plans(page, marked, right)
    return page


def exercise_feedback(marked: Marked, right: Page, language: Language) -> Document:
    page = feedback(marked, None, language)
    page.add(Picture(language.text(Message("check.right-drawing")), right))
    return page


def _conditions(marked: Marked, right: RightPlans | None) -> list[object]:
    """The variant, and the position or the instant."""
    sentences: list[object] = []
    if marked.variant:
        sentences.append(Message("check.of-variant", variant=marked.variant))
    if right:
        drive = right.task.mechanism.drive
        sentences.append((drive.message("table.position", angle=drive.amount(right.task.angle)), "."))
    if marked.time is not None:
        sentences.append(("t = ", Amount(marked.time, "s"), "."))
    return sentences


def _write_diagnosis(page: Document, marked: Marked, right: RightPlans | None) -> None:
    page.heading(Message("check.what-happened"), numbered=False)
    page.paragraph(_opening(len(marked.explanations)))
    if marked.explanations:
        items = map(partial(_with_advice, marked), explained(marked), marked.explanations)
        page.add(Items([*map(page.language.text, items)]))
    if first := marked.first_wrong:
        narrator = Narrator(page)
        narrator.say(Message("check.starts-at", name=_name(first, right)))
        if right:
            _tell_right_steps(narrator, marked, first, right)
        narrator.end()


def _opening(explanations: int) -> Message:
    if explanations == 0:
        return Message("check.no-mistake")
    if explanations == 1:
        return Message("check.one-mistake")
    return Message("check.either-mistake")


def _with_advice(marked: Marked, explanation: object, mistakes: Sequence[Mistake]) -> object:
    advice = [(" ", marked.message(f"advice.{mistake.id}")) for mistake in mistakes]
    return explanation, ".", *advice


def _tell_right_steps(narrator: Narrator, marked: Marked, wrong: Mark, right: RightPlans) -> None:
    key = wrong.question.key
    likeliest = marked.likeliest
    if is_found_by_equilibrium(key, right.task):
        narrator.say(Message("check.forces-below"))
        if steps := mistaken_steps(likeliest, right.redrawn.position, right.task.position):
            narrator.say(Message("check.check-first"))
            narrator.tell(steps)
    elif steps := right_steps(key, likeliest, right.redrawn.position, right.task.position):
        narrator.say(Message("check.right-step"))
        narrator.tell(steps)


def _name(mark: Mark, right: RightPlans | None) -> object:
    """As the plans letter it; what they do not, as the table names it."""
    asked = mark.question.asked
    if right is None or asked.key.kind in UNLETTERED or asked.sense < 0:
        return mark.name
    symbol = right.task.construction.position.names.quantity(asked.key)
    if asked.part == "size":
        return symbol
    if asked.part == "angle":
        return symbol, ", ", Message("check.angle")
    return symbol, ", ", asked.part


def _write_answers(page: Document, marked: Marked, right: RightPlans | None) -> None:
    text = page.language.text
    idle = set(proving_nothing(marked))
    rows = []
    highlights = {}
    for number, mark in enumerate(marked.marks):
        verdict = verdict_in_full(mark, proves_nothing=mark in idle)
        rows.append([*map(text, [_name(mark, right), *_cells(mark, page.language), verdict])])
        if mark in idle:
            highlights[number] = "proves-nothing"
        elif mark.verdict != "ok":
            highlights[number] = mark.verdict
    header = [text(Message(column)) for column in _COLUMNS]
    page.add(Table(text(Message("check.answers")), header, rows, left=(0,), highlights=highlights))
    if any(mark.verdict in ("inaccurate", "follows") for mark in marked.marks):
        page.paragraph(Message("check.legend"))
    if idle:
        page.paragraph(Message("check.legend-proves-nothing"))


def _cells(mark: Mark, language: Language) -> list[object]:
    def number(value: float | None, digits: int) -> str:
        if value is None:
            return DASH
        if is_noise(value, mark):
            return "0"
        return language.number(value, digits)

    return [
        language.unit(mark.unit),
        number(mark.given, digits=4),
        number(mark.expected, digits=4),
        number(mark.tolerance, digits=2),
    ]


def _show_forces(page: Document, marked: Marked, task: Task) -> None:
    first = marked.first_wrong
    if first and is_found_by_equilibrium(first.question.key, task):
        write_equilibrium(page, first.question.key, task, marked.scales)


def _show_plans(page: Document, marked: Marked, right: RightPlans) -> None:
    construction = right.redrawn.position.construction
    pictures = []
    for plan in (construction.velocity, construction.acceleration):
        overlay = red_over_right(right.task, marked, plan, page.language)
        if overlay is None:
            continue
        figure, remarks = overlay
        in_red = Message("check.in-red", plan=Message(f"figure.{plan.plan}"), scale=plan.scale.shown())
        caption = page.language.text(in_red)
        for remark in remarks:
            caption += page.language.text((". ", Message(f"check.{remark}")))
        pictures.append(Picture(caption, Page.around(figure, margin=2)))
    if pictures:
        page.heading(Message("check.your-plans"), numbered=False)
        page.add(*pictures)
