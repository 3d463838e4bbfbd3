"""Balancing loads: what each driver must give for its link to be in equilibrium, and the power of that."""

from __future__ import annotations

from msgspec.structs import replace

from graphoan.board.marks import Twist
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.many import is_many
from graphoan.mechanism.driver import Crank, Driver
from graphoan.mechanism.leads import DrivenLead, Lead
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, dot, sign
from graphoan.plans.forces.actions import Unknown
from graphoan.plans.forces.equilibrium import Balancing, Equilibrium
from graphoan.plans.forces.leads import last_reaction
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.rates import note_sense
from graphoan.plans.reading import Reading

_SENSES = {1: "force.counter-clockwise", -1: "force.clockwise", 0: "plan.no-sense"}
_WAYS = {1: "force.forward", -1: "force.backward", 0: "plan.no-sense"}


def balance_driven(group: Equilibrium, link: str, pair: Pair, driver: Driver) -> None:
    """A link with one pair left, on which the driver moves it."""
    if isinstance(pair, Slide):
        _balancing_force(group, link, pair, driver)
    else:
        _balancing_moment(group, link, pair.point, driver)
        last_reaction(group, link, pair)


def balance_within(group: Equilibrium, lead: Lead) -> None:
    """If a driver is in the lead: once the outer reaction is known, take its two links apart."""
    if not isinstance(lead, DrivenLead):
        return
    group.take_on(lead.link, lead.on_support)
    if isinstance(lead.between, Slide):
        _balancing_force(group, lead.link, lead.between, lead.driver)
    else:
        last_reaction(group, lead.link, lead.between)
        _balancing_moment(group, lead.second, lead.joint, lead.driver)


def _balancing_moment(group: Equilibrium, link: str, hinge: str, driver: Driver) -> None:
    """Moments about a hinge give it, and M·ω is its power."""
    board = group.board
    position = group.position
    key = driver.balancing_load
    found = group.couple_by_moments(hinge, link, position.names.quantity(key))
    moment = position.mistakes.spoil(found.size, key)
    board.ink(Twist(link, found.sense, found.name))

    at_pin = isinstance(driver, Crank) and not driver.gearing
    subject = driver.link if driver.gearing else ""
    board.begin(Kind.POWER, subject, Message("force.power" if at_pin else "force.power-of-moment"), link)
    note_sense(board, found.sense * moment.value, _SENSES)
    readings = {key: Reading(found.sense * moment.value)}
    if at_pin:
        radius = position.distance(hinge, driver.pin, link)
        force = board.calculate(position.names.quantity(Key("Fb")), moment / radius, "N")
        readings[Key("Fb")] = Reading(found.sense * force.value)
    group.balancing[driver] = Balancing(link, _power(group, driver, moment, found.sense), readings)


def _balancing_force(group: Equilibrium, link: str, slide: Slide, driver: Driver) -> None:
    """The link's polygon closes with two forces: the guide's, square to it, and the driver's, along it."""
    position = group.position
    key = driver.balancing_load
    along = position.axis(slide.slider)
    name = position.names.quantity(key)
    polygon = group.polygon(link)
    polygon.lay(group.loads[link])
    normal, pushing = polygon.close(group.guide_force(link, slide, slide.point), Unknown(name, along, slide.point))
    couple = group.guide_couple(link, slide, slide.point)
    if slide.other(link) not in group.links:
        group.show(link, normal, couple, pushing)
    group.react(link, slide, normal, couple)
    group.loads[slide.other(link)].append(pushing.reversed(replace(name, sup="′′")))  # as the other link feels it

    sense = sign(dot(along.unit, pushing.vector)) * slide.sense(link)
    force = position.mistakes.spoil(pushing.size, key)
    reason = Message("force.power-of-force", name=driver.link, force=force.shown())
    group.board.begin(Kind.POWER, driver.link, reason, link)
    note_sense(group.board, sense * force.value, _WAYS)
    reading = Reading(sense * force.value, polygon.segments[name], group.scale.value)
    group.balancing[driver] = Balancing(link, _power(group, driver, force, sense), {key: reading})


def _power(group: Equilibrium, driver: Driver, size: Quantity, sense: Real) -> Quantity:
    speed = group.given_speeds[driver]
    name = Symbol("P", driver.link if len(group.given_speeds) > 1 else "")
    return group.board.calculate(name, _signed(size * speed.size(), sense * sign(speed.value)), "W")


def _signed(power: Formula, sense: Real) -> Formula:
    """Load and speed are written as sizes, so a minus says that the driver brakes."""
    if is_many(sense):
        return Quantity(None, sense * power.value)
    return power if sense > 0 else -power
