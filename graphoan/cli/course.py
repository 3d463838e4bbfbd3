"""What `sheet` and `note` share, so that the note's numbers are those on the sheet."""

from __future__ import annotations

from graphoan.cli.options import Request
from graphoan.errors import refusal
from graphoan.sheets.choice import select
from graphoan.sheets.course import Course, draw_course
from graphoan.sheets.frame import Form

MOST_ON_A_SHEET = 72


def course_for(request: Request, paper: str | None, standard: str | None) -> Course:
    """`--positions` counts the numbered positions; `--angle` or `--position` picks those to be worked in full."""
    mechanism, language = request.mechanism(), request.language
    count = request.count or mechanism.cycle.positions
    if count + len(request.angles) > MOST_ON_A_SHEET:
        raise refusal("sheet.too-many", most=MOST_ON_A_SHEET)
    numbered = request.cycle_angles(mechanism, count)
    selection = select(mechanism, numbered, [*request.angles, *request.numbered(mechanism, numbered)])
    usual = mechanism.sheet.standard or ("iso" if language.code == "en" else "gost")
    form = Form(paper or mechanism.sheet.paper, standard or usual)
    return draw_course(mechanism, selection, request.instruments, form, language)
