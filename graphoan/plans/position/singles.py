"""Single links on the position plan: one that a driver puts in place, and one that is passive."""

from __future__ import annotations

from graphoan.board.found import Direction
from graphoan.board.marks import Line
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.driver import Crank, Driver, Turner
from graphoan.mechanism.groups import Driven, Passive, Single
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.plane import dot
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, segment, span
from graphoan.plans.position.links import settle, settle_between, settle_on
from graphoan.plans.position.plan import ON_THE_LINE, PositionPlan, nearest_to_rail


def draw_single(plan: PositionPlan, stage: Single) -> None:
    match stage:
        case Driven():
            draw_driven(plan, stage.link, stage.pair, stage.driver)
        case Passive():
            _passive(plan, stage)


def draw_driven(plan: PositionPlan, link: str, pair: Pair, driver: Driver) -> None:
    """The pair's other link is in place."""
    if isinstance(pair, Slide):
        _at_travel(plan, link, pair, driver)
    elif isinstance(driver, Crank) and link == driver.link:
        _crank(plan, driver)
    elif isinstance(driver, Turner):
        settle(plan, link, given_axis(plan, link, driver))


def _crank(plan: PositionPlan, crank: Crank) -> None:
    board = plan.board
    angle = crank.own(plan.coordinate)
    reason = Message("position.crank", span=span(crank.pivot, crank.pointer), angle=Amount(angle, "deg"))
    board.begin(Kind.DRIVER, crank.link, reason, crank.link)
    direction = board.protract(angle)
    ray = Line.of(plan.place(crank.pivot), direction)
    plan.put(crank.pointer, board.lay_along(ray, plan.to_scale(crank.link, crank.pivot, crank.pointer)))
    board.current.tool = "protractor"
    settle(plan, crank.link, direction.times(crank.axis_of(plan.links, crank.link)))


def given_axis(plan: PositionPlan, link: str, driver: Turner) -> Direction:
    """Of the driver, or of a link that turns with it."""
    angle = driver.own(plan.coordinate)
    wording = "position.given-angle" if link == driver.link else "position.turns-with"
    reason = Message(wording, name=link, driver=driver.link, angle=Amount(angle, "deg"))
    plan.board.begin(Kind.DRIVER, link, reason, link)
    return plan.board.protract(angle).times(driver.axis_of(plan.links, link))


def given_travel(plan: PositionPlan, driver: Driver) -> Quantity:
    return Quantity(driver.symbol, driver.own(plan.coordinate), "m")


def _at_travel(plan: PositionPlan, link: str, slide: Slide, driver: Driver) -> None:
    point = slide.point_on(link)
    other = slide.other(link)
    rail = slide.locus(plan.links, link, point)
    guide = plan.guide(point, link, rail)
    base, _ = nearest_to_rail(plan.mechanism, other, rail)
    travel = given_travel(plan, driver)
    distance: Formula = travel if link == slide.slider else -travel
    to_start = dot(rail.direction, rail.origin - plan.links[other].points[base])
    if abs(to_start) > ON_THE_LINE:
        distance = distance + Quantity(None, to_start, "m")
    words = {"point": point_symbol(point), "start": point_symbol(base), "travel": driver.amount(travel.value)}
    plan.board.begin(Kind.DRIVER, link, Message("position.given-travel", name=driver.link, **words), link)
    length = plan.board.calculate(segment(*span(base, point)), distance / plan.scale, "mm")
    plan.put(point, plan.board.lay_along(guide, length))
    settle_on(plan, link, slide, point)


def _passive(plan: PositionPlan, stage: Passive) -> None:
    link = stage.link
    lead = stage.lead
    if lead is None:
        _wedge(plan, stage)
        return
    plan.board.begin(Kind.PASSIVE_LINK, link, Message("position.passive", name=link), link)
    if lead.is_bar:
        settle_between(plan, link, lead.on_support.point, lead.joint)
    else:
        settle_on(plan, link, lead.on_support, lead.joint)


def _wedge(plan: PositionPlan, stage: Passive) -> None:
    """A point of it lies on two lines."""
    link = stage.link
    point = plan.links[link].first_point
    first, second = (plan.locus(point, link, pair) for pair in stage.outer[-2:])
    plan.board.begin(Kind.INTERSECTION, point, Message("position.cross", point=point_symbol(point)), link)
    plan.put(point, plan.board.intersect(first, second, 1).place)
    settle_on(plan, link, stage.outer[-1], point)
