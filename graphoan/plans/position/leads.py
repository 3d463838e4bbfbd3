"""A lead on the position plan: the locus on which it holds its joint, and the lead itself once the joint is found."""

from __future__ import annotations

from graphoan.board.found import Direction, Place
from graphoan.board.marks import Arc, Dot, Line, Locus, Segment
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Message
from graphoan.many import for_all
from graphoan.mechanism.driver import Turner
from graphoan.mechanism.leads import Cylinder, Elbow, Lead
from graphoan.mechanism.pairs import Slide
from graphoan.plane import Point, cross, dot, unit
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, segment, span
from graphoan.plans.position.links import settle, settle_on
from graphoan.plans.position.plan import ON_THE_LINE, PositionPlan
from graphoan.plans.position.singles import draw_driven, given_axis, given_travel


def locus_of(plan: PositionPlan, lead: Lead) -> Locus:
    match lead:
        case Cylinder(on_support=Slide() as guide):
            return _of_sliding_cylinder(plan, lead, guide)
        case Cylinder():
            return _of_swinging_cylinder(plan, lead)
        case Elbow():
            return _of_elbow(plan, lead)
    return plan.locus(lead.joint, lead.link, lead.holding)


def settle_lead(plan: PositionPlan, lead: Lead) -> None:
    """Its joint is in place."""
    match lead:
        case Cylinder(on_support=Slide()):
            settle(plan, lead.second, plan.axis(lead.second))
            draw_driven(plan, lead.link, lead.between, lead.driver)
        case Cylinder():
            axis = plan.direction(lead.on_support.point, lead.joint).times(unit(_span_of(plan, lead)).conjugate())
            settle(plan, lead.link, axis)
            settle(plan, lead.second, axis.times(lead.between.turn(plan.links, lead.second)))
        case Elbow():
            settle(plan, lead.second, plan.axis(lead.second))
            settle_on(plan, lead.link, lead.on_support, lead.tip)
        case _:
            settle_on(plan, lead.link, lead.holding, lead.joint)


def _span_of(plan: PositionPlan, lead: Cylinder) -> Point:
    """From hinge to hinge, in the first link's coordinates."""
    joint = lead.joint_on_first(plan.links, lead.driver.own(plan.coordinate))
    return joint - plan.links[lead.link].points[lead.on_support.point]


def _of_swinging_cylinder(plan: PositionPlan, lead: Cylinder) -> Arc:
    """At the given travel, piston and barrel are one link of known length."""
    board = plan.board
    hinge = lead.on_support.point
    travel = given_travel(plan, lead.driver)
    words = {"links": list(lead.links), "span": span(hinge, lead.joint), "travel": lead.driver.amount(travel.value)}
    wording, formula = _length_of(plan, lead, travel)
    board.begin(Kind.DRIVER, lead.driver.link, Message(wording, **words), lead.driver.link)
    length = board.calculate(plan.names.length(lead.link, hinge, lead.joint), formula, "m")
    plan.calculated[frozenset((hinge, lead.joint))] = length
    reason = Message("position.arc", point=point_symbol(lead.joint), centre=point_symbol(hinge))
    board.begin(Kind.ARC, f"{lead.joint} about {hinge}", reason, lead.link)
    return board.arc(plan.place(hinge), board.calculate(segment(*span(hinge, lead.joint)), length / plan.scale, "mm"))


def _length_of(plan: PositionPlan, lead: Cylinder, travel: Quantity) -> tuple[str, Formula]:
    """A sum, if the guide runs through both hinges."""
    at_zero = lead.joint_on_first(plan.links, 0.0)
    along = lead.joint_on_first(plan.links, 1.0) - at_zero
    at_zero -= plan.links[lead.link].points[lead.on_support.point]
    length = abs(_span_of(plan, lead))
    if abs(cross(along, at_zero)) > ON_THE_LINE:
        return "position.offset-cylinder", Quantity(None, length, "m")
    fixed = Quantity(None, abs(dot(along, at_zero)), "m")
    for formula in (travel, travel + fixed, fixed - travel, travel - fixed):
        if for_all(abs(formula.value - length) < ON_THE_LINE):
            return "position.cylinder", formula
    return "position.cylinder", Quantity(None, length, "m")


def _of_sliding_cylinder(plan: PositionPlan, lead: Cylinder, guide: Slide) -> Line:
    """The line on which the joint would run at no travel, shifted by the travel."""
    links = plan.links
    axis = plan.axis(lead.support).times(guide.turn(links, lead.link))
    axes = {lead.link: axis, lead.second: axis.times(lead.between.turn(links, lead.second))}
    plan.keep_axis(lead.second, axes[lead.second])
    unshifted = plan.guide(lead.joint, lead.link, guide.rail(links, lead.link, lead.joint_on_first(links, 0.0)))
    direction = axes[lead.between.slider].times(lead.between.sense(lead.second))
    return _shifted_line(plan, lead, unshifted, direction, given_travel(plan, lead.driver))


def _of_elbow(plan: PositionPlan, lead: Elbow) -> Locus:
    """The joint is a known way from the lead's tip, so its locus is the tip's, shifted that way."""
    assert isinstance(lead.driver, Turner)
    plan.keep_axis(lead.second, given_axis(plan, lead.second, lead.driver))
    points = plan.links[lead.second].points
    direction = plan.axis(lead.second).times(unit(points[lead.joint] - points[lead.tip]))
    length = plan.given(lead.second, lead.tip, lead.joint)
    if isinstance(lead.on_support, Slide):
        unshifted = plan.guide(lead.tip, lead.link, lead.on_support.locus(plan.links, lead.link, lead.tip))
        return _shifted_line(plan, lead, unshifted, direction, length)
    hinge = lead.on_support.point
    name = point_symbol(hinge, mark="′")
    words = {"point": point_symbol(lead.joint), "start": point_symbol(hinge), "centre": name}
    reason = Message("position.shifted-arc", **words, span=span(lead.tip, lead.joint))
    plan.board.begin(Kind.SHIFT, lead.joint, reason, lead.second)
    centre = _shift(plan, plan.place(hinge), direction, length)
    plan.board.ink(Dot(centre.at, (name,), minor=True))
    reason = Message("position.arc", point=point_symbol(lead.joint), centre=name)
    plan.board.begin(Kind.ARC, f"{lead.joint} about {name}", reason, lead.link)
    return plan.board.arc(centre, plan.to_scale(lead.link, hinge, lead.tip))


def _shifted_line(plan: PositionPlan, lead: Lead, line: Line, direction: Direction, length: Quantity) -> Line:
    reason = Message("position.shifted-line", point=point_symbol(lead.joint), length=length.symbol)
    plan.board.begin(Kind.SHIFT, lead.joint, reason, lead.last)
    through = _shift(plan, Place(line.through, line.sources), direction, length)
    return plan.board.line(through, line.way)


def _shift(plan: PositionPlan, start: Place, direction: Direction, length: Quantity) -> Place:
    end = plan.board.lay_off(start, direction, length / plan.scale)
    plan.board.ink(Segment(start.at, end.at, "aid"))
    return end
