"""A student's feedback page."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Items, Picture
from graphoan.documents.note.narration import Narrator
from graphoan.drawing.primitives import Page
from graphoan.figures.overlay import Redrawn, red_over_right
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.marker import Mark, Marked
from graphoan.marking.results import explained, verdict_word
from graphoan.marking.task import Task
from graphoan.marking.values import OF_THE_CYCLE
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position

_UNLETTERED = (*OF_THE_CYCLE, "r")  # kinds with no symbol of their own on the plans
_HOOKS: dict[Enum, str] = {
    Kind.GIVEN_SPEED: "omega",
    Kind.NORMAL_PART: "normal",
    Kind.CORIOLIS_PART: "coriolis",
    Kind.WEIGHT: "weight",
    Kind.INERTIA_FORCE: "inertia force",
    Kind.INERTIA_COUPLE: "inertia couple",
}
Drawn = tuple[Task, Redrawn] | None


def feedback(marked: Marked, drawn: Drawn, language: Language) -> Document:
    """`drawn` is the student's task, and its right plans at their coefficients."""
    page = Document(language.say(Message("check.feedback", student=marked.submission.student or "–")), language)
    facts: list[object] = [Message("check.of-variant", variant=marked.variant)] if marked.variant else []
    facts += [(Message("table.position", angle=Amount(drawn[0].angle, "deg")), ".")] if drawn else []
    facts += [] if marked.time is None else [("t = ", Amount(marked.time, "s"), ".")]
    page.paragraph(*facts, Message("check.result", verdict=verdict_word(marked.verdict)))
    if marked.problems:
        page.paragraph(Message("check.not-marked"))
        page.add(Items([*map(language.text, marked.problems)]))
    if marked.first_wrong or marked.explanations:
        page.heading(Message("check.what-happened"), numbered=False)
        _diagnosis(page, marked, drawn)
    elif marked.verdict == "inaccurate":
        page.paragraph(Message("check.draw-better"))
    if marked.marks:
        _answers(page, marked.marks, drawn)
    if drawn:
        _plans(page, marked, *drawn)
    return page


def exercise_feedback(marked: Marked, right: Page, language: Language) -> Document:
    page = feedback(marked, None, language)
    page.add(Picture(language.text(Message("check.right-drawing")), right))
    return page


def _plans(page: Document, marked: Marked, task: Task, redrawn: Redrawn) -> None:
    for plan in (redrawn.position.construction.velocity, redrawn.position.construction.acceleration):
        if found := red_over_right(task, marked, plan, page.language):
            caption = Message("check.in-red", plan=Message(f"figure.{plan.plan}"), scale=plan.scale.shown())
            notes = tuple((". ", Message(f"check.{note}")) for note in found[1])
            page.add(Picture(page.language.text((caption, notes)), Page.around(found[0], margin=2)))


def _diagnosis(page: Document, marked: Marked, drawn: Drawn) -> None:
    openings = ("check.no-mistake", "check.one-mistake", "check.either-mistake")
    page.paragraph(Message(openings[min(len(marked.explanations), 2)]))
    items = [
        page.language.text((words, ".", *((" ", Message(f"advice.{each.id}")) for each in together)))
        for words, together in zip(explained(marked), marked.explanations, strict=True)
    ]
    if items:
        page.add(Items(items))
    if first := marked.first_wrong:
        narrator, key = Narrator(page), first.question.key
        narrator.say(Message("check.starts-at", name=_symbol(first, drawn)))
        # At the coefficients of the page's own plans; only the task's construction has the forces.
        if drawn and (steps := _steps(drawn[1].position, key) or _steps(drawn[0].position, key)):
            narrator.say(Message("check.right-step"))
            narrator.tell(list(dict.fromkeys([*steps[:-1], *_missed(drawn, marked), steps[-1]])))
        narrator.end()


def _missed(drawn: tuple[Task, Redrawn], marked: Marked) -> list[Step]:
    """The steps in which the likeliest mistake was made, where it has any."""
    hooks = {hook for together in marked.explanations[:1] for mistake in together for hook in mistake.factors}
    forces = [step for step in drawn[0].construction.record if step.plan == "loads"]
    return [
        step
        for step in (*drawn[1].position.construction.record, *forces)
        if (hook := _HOOKS.get(step.kind)) and (hook in hooks or (hook, step.link) in hooks)
    ]


def _steps(position: Position, key: Key) -> list[Step]:
    """The step that finds a value; for a point's, its vector equations first."""
    construction = position.construction
    number = None if key.kind in _UNLETTERED else position.lookup.step_of(key)
    if number is None:
        return []
    step, names = construction.record[number], construction.position.names
    links = [key.link] if key.link else construction.mechanism.chain.owners.get(key.point, [])
    points = [names.point(LinkPoint(key.point, link)) for link in links if key.point]
    equations = [
        each
        for each in construction.record[:number]
        if (each.plan, each.kind) == (step.plan, Kind.EQUATIONS) and each.reason.arguments["point"] in points
    ]
    return [*equations[-1:], step]


def _symbol(mark: Mark, drawn: Drawn) -> object:
    """As the plans letter it; what they do not, as the table names it."""
    _, key, sense, part = mark.question.asked
    if not drawn or key.kind in _UNLETTERED or sense < 0:
        return mark.name
    symbol = drawn[0].construction.position.names.quantity(key)
    return symbol if part == "size" else (symbol, ", ", Message("check.angle") if part == "angle" else part)


def _answers(page: Document, marks: Sequence[Mark], drawn: Drawn) -> None:
    def cell(value: float | None, mark: Mark, digits: int = 4) -> str:
        if value is None:
            return "–"
        return page.language.number(0.0 if abs(value) < 1e-6 * (mark.tolerance or 0) else value, digits)

    columns = ("table.quantity", "table.unit", "check.given", "check.expected", "check.tolerance", "check.verdict")
    rows = [
        [
            _symbol(mark, drawn),
            page.language.unit(mark.unit),
            cell(mark.given, mark),
            cell(mark.expected, mark),
            cell(mark.tolerance, mark, 2),
            verdict_word(mark.verdict),
        ]
        for mark in marks
    ]
    page.table(Message("check.answers"), [*map(Message, columns)], rows, left=(0,))
    if any(mark.verdict in ("inaccurate", "follows") for mark in marks):
        page.paragraph(Message("check.legend"))
