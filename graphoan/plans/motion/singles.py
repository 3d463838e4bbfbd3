"""The drivers' given rates, and single links on a velocity or acceleration plan: driven ones and passive ones."""

from __future__ import annotations

import math

from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Crank, Driver, Pusher, Turner
from graphoan.mechanism.groups import Driven, Passive, Single
from graphoan.mechanism.pairs import LinkPoint, Slide, Sliding, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.dyads import close_lead
from graphoan.plans.motion.equations import solve_equations
from graphoan.plans.motion.images import find_image, lay_known
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.reading import Reading


def state_rates(plan: VectorPlan) -> None:
    """What the drivers give, in the form in which the plan uses it."""
    for driver in map(plan.driver, plan.mechanism.drives):
        given = driver.speed if plan.kind == "velocity" else driver.acceleration
        given = plan.mistakes.on(given, plan.rate_kind)
        if isinstance(driver, Pusher):
            key = Key(plan.letter + "r", link=driver.link)
            plan.found.readings[key] = Reading(given)
            plan.found.sliding[driver.slide] = Quantity(plan.names.quantity(key), given, plan.unit)
        else:
            plan.given_rates[driver.link] = given
        if plan.kind == "velocity":
            _convert_revolutions(plan, driver)
        if plan.mechanism.law and not plan.mechanism.law.is_assumed:
            _state_true_rate(plan, driver, given)


def _state_true_rate(plan: VectorPlan, driver: Driver, value: float) -> None:
    key = driver.given[1 if plan.kind == "velocity" else 2]
    rate = Quantity(plan.names.quantity(key), value, key.unit)
    plan.board.begin(Kind.TRUE_RATE, driver.link, Message("dynamics.true-rate", rate=rate.shown()), driver.link)


def _convert_revolutions(plan: VectorPlan, driver: Driver) -> None:
    """ω = πn/30, where the file gives revolutions per minute."""
    if isinstance(driver, Turner) and driver.rpm is not None:
        plan.board.begin(Kind.GIVEN_SPEED, driver.link, driver.message("plan.rpm"), driver.link)
        turns = Quantity(Symbol("π"), math.pi) * Quantity(Symbol("n", driver.link), abs(driver.rpm))
        plan.board.calculate(Symbol("ω", driver.link), turns / Quantity(None, 30.0), "rad/s")


def solve_single(plan: VectorPlan, stage: Single) -> None:
    if stage in plan.position.stages[isinstance(stage, Driven) :]:  # the first driver needs no introduction
        plan.board.begin(Kind.SINGLE_LINK, stage.link, _opening(stage), stage.link)
    match stage:
        case Driven(pair=Slide() as slide):
            lay_known(plan, Sliding(slide.point_on(stage.link), slide, stage.link))
            plan.solved(stage.link)
        case Driven():
            _turn(plan, stage)
        case Passive(lead=None):
            _wedge(plan, stage)
        case Passive(lead=lead) if lead:
            close_lead(plan, lead)


def _opening(stage: Single) -> Message:
    if isinstance(stage, Driven):
        return Message("plan.driven", name=stage.link, support=stage.support)
    return Message("plan.passive" if isinstance(stage, Passive) and stage.lead else "plan.wedge", name=stage.link)


def _turn(plan: VectorPlan, stage: Driven) -> None:
    """Lay off the pin's motion about the hinge, as a crank's is. A bare block has no pin, and needs no image."""
    link = plan.mechanism.links[stage.link]
    hinge = stage.pair.point
    pin = link.furthest_from(hinge)
    if isinstance(stage.driver, Crank) and stage.driver.link == stage.link:
        pin = stage.driver.pin
    if not link.length(hinge, pin):
        find_image(plan, LinkPoint(hinge, stage.support))
        plan.solved(stage.link)
        return
    turning = Turning(pin, hinge, stage.link)
    lay_known(plan, turning)
    plan.solved(stage.link, turning)


def _wedge(plan: VectorPlan, stage: Passive) -> None:
    point = plan.mechanism.links[stage.link].first_point
    solve_equations(plan, *(pair.equation(point, stage.link) for pair in stage.outer[-2:]))
    plan.solved(stage.link)
