"""Solving vector equations by drawing: each gives a line, and two lines give an image."""

from __future__ import annotations

from collections.abc import Iterable

from msgspec.structs import replace

from graphoan.board.board import ParallelLines
from graphoan.board.found import Place
from graphoan.board.marks import Line
from graphoan.language.messages import Message
from graphoan.language.text import KNOWN_IN_DIRECTION, KNOWN_IN_FULL, Symbol, Text, joined
from graphoan.many import for_any
from graphoan.mechanism.pairs import Equation, Given, RelativeMotion, Sliding, Turning
from graphoan.plane import PARALLEL
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan


def solve_equations(plan: VectorPlan, first: Equation, second: Equation) -> Place:
    """Two equations for one point: its image is where their lines cross."""
    point = first.end
    write(plan, first, second)
    first_line = draw_line(plan, first)
    second_line = draw_line(plan, second)
    plan.board.begin(Kind.IMAGE, plan.name(point), Message("plan.cross", image=plan.name(point)), point.link)
    image = plan.board.cross(first_line, second_line)
    plan.put(point, image)
    return image


def draw_line(plan: VectorPlan, equation: Equation) -> Line:
    """Lay off the known parts, and through their tip draw the line on which the unknown ones must end.

    For a turning it is square to the link, and for a sliding parallel to the guide.
    """
    if equation in plan.found.lines:
        return plan.found.lines[equation]
    motion = equation.first
    if isinstance(motion, Sliding):
        plan.found.sliding_equations.setdefault(motion.slide, _as_far_as_known(equation))
        wording = "plan.parallel"
    else:
        _require_direction(plan, motion)
        wording = "plan.square"
    find_image(plan, equation.start)
    tip = plan.tip(equation)
    label = plan.direction_label(motion)
    term = plan.unknown_term(motion)
    reason = Message(wording, through=tip.name, line=label[1:], term=term)
    plan.board.begin(Kind.DIRECTION_LINE, f"{term}{plan.stars}", reason, motion.link)
    direction = plan.position.direction_of(motion)
    direction = replace(direction, unit=plan.mistakes.on(direction.unit, ("line", plan.kind, motion.link)))
    plan.found.lines[equation] = plan.line(tip.place, direction, label)
    return plan.found.lines[equation]


def _as_far_as_known(equation: Equation) -> Equation:
    """Without the further unknown parts, which lead to a singular point."""
    return Equation(tuple(motion for motion in equation.motions if motion not in equation.unknown[1:]))


def _require_direction(plan: VectorPlan, turning: Turning) -> None:
    """Two points that coincide have no line between them. The rehearsal finds that out, and no hand then tries."""
    if not plan.decisions.rehearsing:
        return
    at = plan.position.at
    if abs(at[turning.point] - at[turning.origin]) < PARALLEL * plan.mechanism.size:
        raise ParallelLines


def write(plan: VectorPlan, *equations: Equation) -> None:
    """Write out the equations for one point; those of a false position, or on spare paper, go without saying."""
    if plan.is_false or not plan.board.record.kept:
        return
    point = equations[0].end
    name = plan.names.point(point)
    step = plan.board.begin(Kind.EQUATIONS, name, Message("plan.equations", point=name), point.link)
    step.equations += [_written(plan, equation) for equation in equations]


def _written(plan: VectorPlan, equation: Equation) -> Text:
    known = [plan.absolute_term(equation.start)]
    for motion in equation.motions:
        known += _known_terms(plan, motion)
    unknown = [plan.unknown_term(motion) for motion in equation.unknown]
    terms = [*_vectors(known, KNOWN_IN_FULL), *_vectors(unknown, KNOWN_IN_DIRECTION)]
    (left,) = _vectors([plan.absolute_term(equation.end)])
    relation, *line = plan.direction_label(equation.first)
    return (*left, " = ", *joined(" + ", terms), ",   ", *joined(", ", _vectors(unknown)), f" {relation} ", *line)


def _known_terms(plan: VectorPlan, motion: RelativeMotion | Given) -> list[Symbol]:
    if not isinstance(motion, Given):
        return list(filter(None, [plan.known_term(motion)]))
    terms = _known_terms(plan, motion.motion)
    if for_any(plan.given_rate(motion.motion).value):
        terms.append(plan.unknown_term(motion.motion))
    return terms


def _vectors(terms: Iterable[Symbol], underline: int = 0) -> list[Text]:
    return [(replace(term, vector=True, underline=underline),) for term in terms]
