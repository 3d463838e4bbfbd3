"""A pencil sheet, whose points somebody has clicked on a photograph. Nothing is searched for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.marking.drawings.found import FoundPlan, Side
from graphoan.marking.drawings.measuring import DrawnSubmission, answers_on
from graphoan.marking.drawings.patterns import Pattern, Rule, vector_patterns
from graphoan.marking.drawings.whole import ReadSheet
from graphoan.plans.construction import Construction
from graphoan.reading.drawings.page import Page

_SHORTEST = 5.0  # mm: a shorter first vector gives no coefficient


class ClickedPlan(NamedTuple):
    plan: str
    points: Mapping[str, complex]  # in mm on the sheet, by the names that were asked for
    stated: float | None = None  # the coefficient that is written beside it


class ClickedSheet(NamedTuple):
    student: str
    variant: str | None
    plans: Sequence[ClickedPlan]
    blur: float  # mm by which a click may miss


def read_clicks(sheet: ClickedSheet, variant: str | None, construction: Construction, angle: float) -> ReadSheet:
    patterns = {pattern.plan: pattern for pattern in vector_patterns(construction)}
    clicked = [each for each in sheet.plans if each.plan in patterns and len(each.points) > 1]
    plans = [replace(_found(each, patterns[each.plan], angle), blur=sheet.blur) for each in clicked]
    answers = answers_on(plans, construction)
    submission = DrawnSubmission(sheet.student, variant, angle, position=None, row=0, plans=plans, answers=answers)
    ends = np.array([end for plan in plans for side in plan.sides for end in (side.start, side.end)], complex)
    return ReadSheet([Page(ends, np.full(len(ends) // 2, 2), ())], [submission], angle)


def _found(clicked: ClickedPlan, pattern: Pattern, angle: float) -> FoundPlan:
    nodes = pattern.nodes
    points = {node.name: clicked.points[node.name] for node in nodes if node.name in clicked.points}
    first = nodes[pattern.first_image]
    if "pole" not in points or first.name not in points or abs(points[first.name] - points["pole"]) < _SHORTEST:
        raise refusal("drawn.no-first-vector", plan=Message(f"drawn.{clicked.plan}"), point=first.name)
    pole = points["pole"]
    sides = []
    for node in (node for node in nodes[1:] if node.name in points):
        start = nodes[node.parents[0]].name if node.rule is Rule.LAID and not node.is_image else "pole"
        if start in points:
            sides.append(Side(node.key, points[start], points[node.name]))
    scale = abs(first.at) / abs(points[first.name] - pole)
    return FoundPlan(clicked.plan, angle, pole, scale, points, sides, stated=_in_usual_form(clicked.stated, scale))


def _in_usual_form(stated: float | None, scale: float) -> float | None:
    if not stated:
        return None
    return min(stated, 1 / stated, key=lambda each: abs(np.log(each / scale)))
