"""What one student gets back: the feedback page, and the right drawing to lay on their own."""

from __future__ import annotations

from graphoan.board.instruments import EXACT
from graphoan.documents.feedback import RightPlans, exercise_feedback, feedback
from graphoan.documents.html import to_html
from graphoan.drawing.pdf import to_pdf
from graphoan.drawing.primitives import Page
from graphoan.drawing.svg import to_svg
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.figures.exercises import exercise_pages
from graphoan.figures.overlay import at_their_scales, overlay_page, printable
from graphoan.language.messages import Language
from graphoan.marking.marks import Marked
from graphoan.marking.task import Task

Pages = dict[str, str | bytes]  # by the ending of their names


def of_linkage(marked: Marked, task: Task, language: Language, *, overlay: bool) -> Pages:
    redrawn = at_their_scales(task, marked)
    pages: Pages = {".html": to_html(feedback(marked, RightPlans(task, redrawn), language))}
    if overlay:
        pages |= _overlay_files(overlay_page(redrawn, marked.submission.student, language))
    return pages


def of_exercise(marked: Marked, exercise: PointMotion | WheelTrain, language: Language) -> Pages:
    assert marked.time is not None
    exercise = exercise.showing(marked.time)
    (right,) = exercise_pages(exercise, [exercise.draw(marked.time, EXACT, marked.scales)], language).values()
    page = exercise_feedback(marked, right, language)
    overlay = printable([right.figure], marked.submission.student, (), language)
    return {".html": to_html(page), **_overlay_files(overlay)}


def of_unmarked(marked: Marked, language: Language) -> Pages:
    return {".html": to_html(feedback(marked, None, language))}


def _overlay_files(overlay: Page) -> Pages:
    return {"-overlay.svg": to_svg(overlay), "-overlay.pdf": to_pdf([overlay])}
