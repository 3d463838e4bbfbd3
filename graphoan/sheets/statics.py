"""The sheet of a problem with no motion: one position, with its force plans and Zhukovsky's lever."""

from __future__ import annotations

from msgspec.structs import replace

from graphoan.board.scales import Room
from graphoan.figures.details import Letters
from graphoan.figures.synthesis import titled_synthesis
from graphoan.plans.construction import construct
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.fitting import Fitted, fit
from graphoan.sheets.given import given_data
from graphoan.sheets.kinetostatics import ForceContents
from graphoan.sheets.paging import Paging
from graphoan.sheets.plans import main_plan, position_plan
from graphoan.sheets.sections import Section
from graphoan.solution.both_ways import Position, Solution

# On A1.
_OF_MECHANISM = Room(230, 200)
_OF_PLAN = Room(140, 140)


def static_sheets(assignment: Assignment) -> Fitted[Solution]:
    mechanism = assignment.mechanism
    form = assignment.form
    solution = _solved(assignment)
    opening = _opening(solution, assignment)
    if mechanism.loaded:
        main, sheets = fit(form, ForceContents(solution.main, assignment, opening))
        return Fitted(solution.with_main(main), sheets)
    paging = Paging(form)
    if any(paging.too_large(section.outline) for section in opening):
        raise mechanism.refusal("sheet.too-small", paper=form.paper)
    return Fitted(solution, paging.set_out(opening))


def _solved(assignment: Assignment) -> Solution:
    mechanism = assignment.mechanism
    rehearsal = assignment.given
    coordinate = assignment.selection.given
    share = max(assignment.form.share, 0.45)
    fixed = mechanism.scales
    length = fixed.length or _OF_MECHANISM.times(share).scale_for(rehearsal.draft_extent)
    velocity = fixed.velocity or _OF_PLAN.times(share).scale_for(rehearsal.velocity.extent)
    choices = rehearsal.choices(rehearsal.in_style(replace(fixed, length=length, velocity=velocity)), forces=False)
    construction = construct(choices, assignment.instruments)
    position = Position(coordinate, mechanism.cycle.first, rehearsal, assignment.exact[coordinate], construction)
    return assignment.solution([position])


def _opening(solution: Solution, assignment: Assignment) -> list[Section]:
    mechanism = solution.mechanism
    language = assignment.language
    figures = [*titled_synthesis(solution, language), position_plan(solution, assignment)]
    if mechanism.style.shows("given"):
        figures.insert(0, given_data(assignment))
    if mechanism.static:
        figures.append(main_plan(solution.main, "velocity", assignment, Letters(language)))
    return [Section(f"opening {number}", [figure]) for number, figure in enumerate(figures)]
