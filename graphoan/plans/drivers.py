"""Each kind of driver on the board: its first image on a plan, and its balancing load."""

from __future__ import annotations

import math
from typing import Protocol

from graphoan.board.found import ORIGIN
from graphoan.board.marks import Twist
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.many import is_many
from graphoan.mechanism.driver import Crank, Driver
from graphoan.mechanism.pairs import LinkPoint, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, dot, sign
from graphoan.plans.forces.actions import Force
from graphoan.plans.forces.analysis import Balancing
from graphoan.plans.forces.equilibrium import Equilibrium
from graphoan.plans.forces.lever import Lever
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.driving import Driving
from graphoan.plans.motion.findings import Tip
from graphoan.plans.motion.images import lay_known_turning
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import note_sense, rate
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.reading import Reading, Readings

_SENSES = {1: "force.counter-clockwise", -1: "force.clockwise", 0: "plan.no-sense"}


class DrawnDriver(Driving, Balancing, Protocol):
    """All that the plans ask of a driver."""


def on_the_board(driver: Driver) -> DrawnDriver:
    match driver:
        case Crank():
            return DrawnCrank(driver)
    raise NotImplementedError(type(driver).__name__)


class DrawnCrank:
    def __init__(self, crank: Crank) -> None:
        self.crank = crank
        self.link = crank.link
        self.turning = Turning(crank.pin, crank.pivot, crank.link)

    def state_speed(self, plan: VelocityPlan) -> None:
        """ω = πn/30, where the file gives revolutions per minute."""
        plan.given_rates[self.link] = plan.mistakes.on(self.crank.speed, "omega")
        if self.crank.rpm is not None:
            plan.board.begin(Kind.GIVEN_SPEED, self.link, Message("plan.rpm"), self.link)
            turns = Quantity(Symbol("π"), math.pi) * Quantity(Symbol("n", self.link), abs(self.crank.rpm))
            plan.board.calculate(Symbol("ω", self.link), turns / Quantity(None, 30.0), "rad/s")

    def speed_of(self, plan: VectorPlan, point: str) -> Formula:
        return rate(plan, self.link).size() * plan.position.distance(self.crank.pivot, point, self.link)

    def lay_velocity(self, plan: VelocityPlan) -> None:
        """From the pole lay off ω·l, square to the crank, in the sense of rotation."""
        lay_known_turning(plan, self.turning)
        plan.solved(self.link, self.turning)

    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """From the pole lay off ω²·l toward the pivot, and then ε·l square to the crank."""
        plan.given_rates[self.link] = plan.mistakes.on(self.crank.acceleration, "epsilon")
        if self.crank.acceleration:
            lay_known_turning(plan, self.turning)
        else:
            pin = LinkPoint(self.crank.pin, self.link)
            pole = Tip(ORIGIN, plan.pole)
            plan.put(pin, plan.lay_normal(self.turning, plan.absolute_term(pin), pole, plan.name(pin)))
        plan.solved(self.link, self.turning)

    def balance(self, driver: Equilibrium, velocity: VelocityPlan) -> Readings:
        """The motor's moment balances the crank, and M·ω is its power."""
        board = driver.board
        position = velocity.position
        name = position.names.quantity
        found = driver.couple_by_moments(self.crank.pivot, self.link, name(Key("Mb")))
        moment = position.mistakes.spoil(found.size, Key("Mb"))
        board.ink(Twist(self.link, found.sense, found.name))

        board.begin(Kind.POWER, "", Message("force.power"), self.link)
        note_sense(board, found.sense * moment.value, _SENSES)
        force = board.calculate(name(Key("Fb")), moment / self._radius(position), "N")
        omega = rate(velocity, self.link)
        power = board.calculate(name(Key("P")), _signed(moment * omega.size(), found.sense * sign(omega.value)), "W")
        return {
            Key("Mb"): Reading(found.sense * moment.value),
            Key("Fb"): Reading(found.sense * force.value),
            Key("P"): Reading(power.value),
        }

    def balance_by_lever(self, lever: Lever, force: Force) -> Readings:
        position = lever.plan.position
        key = Key("Mz")
        moment = lever.board.calculate(position.names.quantity(key), force.size * self._radius(position), "N·m")
        return {key: Reading(moment.value * sign(dot(position.direction_of(self.turning).unit, force.direction.unit)))}

    def _radius(self, position: PositionPlan) -> Quantity:
        return position.distance(self.crank.pivot, self.crank.pin, self.link)


def _signed(power: Formula, sense: Real) -> Formula:
    """Moment and ω are written as sizes, so a minus says that the motor brakes."""
    if is_many(sense):
        return Quantity(None, sense * power.value)
    return power if sense > 0 else -power
