"""One student's file, from its pages to what is marked: a submission for each position that is on them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.analytic.cycle import cycle_of
from graphoan.language.messages import Message
from graphoan.marking.drawings.coefficients import is_off_scale, with_coefficients
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.measuring import DrawnSubmission, answers_on
from graphoan.marking.drawings.search import find_plans
from graphoan.marking.drawings.sought import Sought
from graphoan.marking.marks import Marked
from graphoan.marking.task import Task
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import AS_WRITTEN
from graphoan.reading.drawings.page import Page

_ORDER = ("position", "velocity", "acceleration", "force")
_ANOTHER_POSITION = 4.0  # degrees


class Setting(NamedTuple):
    """What a student was asked to draw."""

    mechanism: Mechanism
    angle: float
    positions: int  # of the cycle's numbered positions
    task: Callable[[float], Task]
    is_named: bool = False  # the lecturer has named the position


class ReadSheet(NamedTuple):
    pages: list[Page]  # turned upright
    submissions: list[DrawnSubmission]
    set_angle: float


@lru_cache(maxsize=64)
def _sought(task: Task) -> Sought:
    return Sought(task)


def read_sheet(pages: Sequence[Page], student: str, variant: str | None, setting: Setting) -> ReadSheet:
    angles = _listed_angles(setting)
    upright = []
    plans: dict[tuple[float, str, str, int], FoundPlan] = {}
    for number, page in enumerate(pages):
        found: list[FoundPlan] = []
        if len(page.counts):
            page, found = find_plans(page, setting.mechanism, angles, lambda angle: _sought(setting.task(angle)))
        upright.append(page)
        for plan in with_coefficients(found, page):
            key = _subject(plan)
            plans[key] = max((replace(plan, page=number), plans.get(key, plan)), key=_merit)
    blank = DrawnSubmission(student, variant, angles[0], position=None, row=0)
    return ReadSheet(upright, _submissions(list(plans.values()), blank, setting, angles), angles[0])


def _subject(plan: FoundPlan) -> tuple[float, str, str, int]:
    """A group may have several force polygons, which their sides tell apart."""
    sides = len(plan.sides) if plan.plan == "force" else 0
    return plan.angle, plan.plan, plan.group, sides


def _merit(plan: FoundPlan) -> tuple[bool, float]:
    """Of a plan that is on two pages, the better counts."""
    return not (plan.has_slips or plan.unread), plan.odds


def _listed_angles(setting: Setting) -> list[float]:
    """The one that was set, the numbered ones, and the dead positions."""
    mechanism = setting.mechanism
    cycle = cycle_of(mechanism)
    angles = [cycle.reach.named(setting.angle)]
    if not mechanism.moves:
        return angles
    dead = [cycle.reach.named(angle) for angle in cycle.stroke.angles] if cycle.stroke and cycle.reach.full else []
    for angle in (*cycle.positions(setting.positions), *dead):
        if all(abs(cycle.reach.turn(angle, other)) > 100 * AS_WRITTEN * cycle.reach.degree for other in angles):
            angles.append(angle)
    return angles


def _submissions(
    plans: Sequence[FoundPlan], blank: DrawnSubmission, setting: Setting, listed: Sequence[float]
) -> list[DrawnSubmission]:
    """The set position comes first, and the others in the order of motion."""
    reach = setting.mechanism.assembly.reach
    drive = setting.mechanism.drive
    set_angle = listed[0]
    angles = sorted({plan.angle for plan in plans}, key=lambda angle: drive.sense * (angle - set_angle) % reach.period)
    if not angles:
        return [replace(blank, problems=[Message("drawn.nothing-found")])]
    submissions = []
    for angle in angles:
        own = sorted((plan for plan in plans if plan.angle == angle), key=lambda plan: _ORDER.index(plan.plan))
        answers = answers_on(own, setting.task(angle).construction)
        submissions.append(
            replace(blank, angle=angle, plans=own, answers=answers, problems=_problems(own, setting.mechanism))
        )
    first = submissions[0]
    is_astray = abs(reach.turn(angles[0], set_angle)) > _ANOTHER_POSITION * reach.degree
    if angles[0] == set_angle:
        first.problems += _missing(first.plans, setting.mechanism)
    elif len(angles) == 1 and is_astray and (setting.is_named or angles[0] not in listed):
        first.angle = set_angle  # it is the one that was set, drawn at a wrong angle
    elif is_astray:
        first.problems.append(Message("drawn.not-the-set-position", angle=drive.amount(set_angle)))
    return submissions


def fairly_marked(submission: DrawnSubmission, set_angle: float, mark: Callable[[DrawnSubmission], Marked]) -> Marked:
    """A plan of another position, right in shape and yet marked wrong, has been taken for the wrong position's."""
    marked = mark(submission)
    plans = submission.plans
    is_explained = any(plan.has_slips or is_off_scale(plan) for plan in plans)
    if marked.verdict not in ("wrong", "follows") or submission.angle == set_angle or is_explained:
        return marked
    assert marked.drive and submission.angle is not None
    problem = Message("drawn.unsure-position", angle=marked.drive.amount(submission.angle))
    doubtful = [replace(plan, is_doubtful=True) for plan in plans]
    return mark(replace(submission, plans=doubtful, answers=[], problems=[*submission.problems, problem]))


def _problems(plans: Sequence[FoundPlan], mechanism: Mechanism) -> list[Message]:
    problems = []
    for plan in plans:
        words = {"plan": Message(f"drawn.{plan.plan}"), "angle": mechanism.drive.amount(plan.angle)}
        if plan.is_doubtful:
            problems.append(Message("drawn.two-readings", **words))
        elif plan.unread:
            problems.append(Message("drawn.partly-read", **words, points=list(plan.unread)))
        if plan.plan == "position" and is_off_scale(plan):
            problems.append(Message("drawn.other-length-scale", drawn=plan.scale, stated=plan.stated))
    return problems


def _missing(plans: Sequence[FoundPlan], mechanism: Mechanism) -> list[Message]:
    wanted = ["position"]
    if not mechanism.static:
        wanted += mechanism.vector_plans
    if mechanism.loaded:
        wanted.append("force")
    missing = [Message(f"drawn.{kind}") for kind in wanted if all(plan.plan != kind for plan in plans)]
    return [Message("drawn.not-found", plans=missing)] if missing else []
