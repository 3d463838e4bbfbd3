"""Zhukovsky's lever: the balancing force without any reaction.

On the velocity plan turned 90°, a force's moment about the pole is in proportion to its power.
So the turned plan, with every load carried to its image, is a rigid lever in equilibrium.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.found import ORIGIN, Place
from graphoan.board.marks import Arrow, Dot, Segment
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.many import mean
from graphoan.mechanism.driver import Crank, Pusher
from graphoan.mechanism.pairs import LinkPoint, RelativeMotion, Sliding, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, cross, sign
from graphoan.plans.forces.actions import Action, Couple, Force
from graphoan.plans.forces.moments import Arms, Moment, total
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.rates import rate
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.names import segment
from graphoan.plans.reading import Reading


class _Handle(Struct, frozen=True):
    """The segment of the lever that shows the first driver's given motion. Its force acts at the ends."""

    motion: RelativeMotion
    start: Place
    end: Place
    name: Symbol


class Lever:
    """Its scale does not enter the result, so a plan that is small, or will not fit, is redrawn at a `suiting` one."""

    def __init__(self, plan: VelocityPlan, suiting: float) -> None:
        self.plan = plan
        self.board = plan.board.beside("lever")
        self.places: dict[str, Place] = {}
        self._couples: list[Moment] = []
        self.scale = plan.scale
        if not 1 <= mean(plan.scale.value) / suiting <= 1.5:
            self.scale = Quantity(plan.scale.symbol, suiting, plan.scale.unit)
        self.board.begin(Kind.LEVER, "", Message("force.lever", pole=plan.pole))
        self.board.ink(Dot(0j, (plan.pole,), "pole"))
        for link in plan.mechanism.moving:
            self._turn_figure(link)

    def _turn_figure(self, name: str) -> None:
        link = self.plan.mechanism.links[name]
        images = {point: self._turned(LinkPoint(point, name)) for point in link.points}
        corners = [self.places[image].at for point, image in images.items() if point != link.centre]
        self.board.ink(*(Segment(start, end, "figure") for start, end in combinations(corners, 2)))

    def _turned(self, point: LinkPoint) -> str:
        """Carry an image over, and give the name that it has among the `places`."""
        plan = self.plan
        name = str(plan.key(point))
        if name not in self.places:
            image = plan.image(point)
            at = 1j * image.at * (plan.scale.value / self.scale.value)
            self.places[name] = image.moved_to(at, plan.scale)
            if plan.name(point) != plan.pole:
                self.board.ink(Segment(0j, at, "figure"), Dot(at, (plan.name(point),)))
        return name

    def balance(self, loads: Mapping[str, list[Action]], powers: Sequence[Quantity]) -> Reading:
        """The first driver's load that holds these loads, and the other drivers, which give these `powers`."""
        plan = self.plan
        board = self.board
        drive = plan.mechanism.drive
        forces = [force for link, actions in loads.items() for load in actions for force in self._carry(link, load)]
        for power in powers:
            self._reduce(power, power.size(), sign(power.value), None)
        handle = self._handle()
        result = plan.names.quantity(drive.by_lever)
        name = replace(plan.names.quantity(Key("Fb")), sup="′")
        step = board.begin(Kind.LEVER_MOMENTS, "", self._closing_reason(handle, name), drive.link)
        step.equations.append(("Σ", Symbol("M", plan.pole.base), " = 0"))
        moment = total([*Arms(board, self.places.__getitem__).moments(forces, ORIGIN), *self._couples])
        if handle is None:
            omega = rate(plan, drive.link)
            size = board.calculate(result, moment.size * self.scale / omega.size(), "N·m")
            return Reading(size.value * moment.sense * sign(omega.value))
        start, end = handle.start, handle.end
        size = board.calculate(name, moment.size / board.measure(start, end, handle.name), "N")
        forward = plan.position.direction_of(handle.motion)
        sense = -moment.sense * sign(cross(end.at - start.at, forward.unit))
        board.ink(Arrow(end.at, forward.unit * sense, name))
        if start is not ORIGIN:
            board.ink(Arrow(start.at, -forward.unit * sense, replace(name, base="−" + name.base)))
        if isinstance(handle.motion, Turning):
            point, origin, link = handle.motion
            size = board.calculate(result, size * plan.position.distance(origin, point, link), "N·m")
        return Reading(size.value * sense)

    def _closing_reason(self, handle: _Handle | None, force: Symbol) -> Message:
        plan = self.plan
        if handle is None:
            return Message("force.lever-couple", pole=plan.pole)
        if handle.start is not ORIGIN:
            return Message("force.lever-pair", pole=plan.pole, force=force, segment=handle.name)
        image = plan.name(LinkPoint(handle.motion.point, handle.motion.link))
        return plan.mechanism.drive.message("force.lever-moments", pole=plan.pole, force=force, image=image)

    def _handle(self) -> _Handle | None:
        """None for a turning driver that has no two points."""
        plan = self.plan
        drive = plan.mechanism.drive
        motion = _given_motion(plan)
        if motion is None:
            return None
        point = LinkPoint(motion.point, motion.link)
        end = self.places[self._turned(point)]
        origin = motion.reference
        name = segment(plan.name(origin), plan.name(point))
        if plan.name(origin) == plan.pole:
            return _Handle(motion, ORIGIN, end, name)
        if isinstance(motion, Turning):
            return _Handle(motion, self.places[self._turned(origin)], end, name)
        speed = plan.given_rate(motion)
        reason = Message("force.lever-sliding", image=plan.name(origin), start=plan.name(point), speed=speed.symbol)
        self.board.begin(Kind.KNOWN_SLIDING, name, reason, drive.link)
        length = self.board.calculate(name, speed.size() / self.scale, "mm")
        start = self.board.lay_off(end, plan.position.direction_of(motion).square.times(-sign(speed.value)), length)
        self.board.ink(Segment(start.at, end.at, "figure"), Dot(start.at, (plan.name(origin),)))
        return _Handle(motion, start, end, name)

    def _reduce(self, load: Quantity, power: Formula, sense: Real, link: str | None) -> None:
        """A load that has no point to act at goes on the lever as a couple, in proportion to its power."""
        assert load.symbol
        name = Symbol("M", load.symbol.sub, "p")
        self.board.begin(Kind.REDUCED_LOAD, name, Message("force.reduced", load=load.symbol, couple=name), link)
        self._couples.append(Moment(-sense, self.board.calculate(name, power / self.scale, "N·mm")))

    def _carry(self, link: str, load: Action) -> list[Force]:
        """A force goes to its point's image; a couple goes as two forces at two points of its link."""
        if isinstance(load, Couple):
            forces = self._two_forces(link, load)
        else:
            point = LinkPoint(load.point, link)
            reason = Message("force.carry", force=load.name, image=self.plan.name(point))
            self.board.begin(Kind.CARRIED_FORCE, load.name, reason, link)
            forces = [replace(load, point=self._turned(point))]
        for force in forces:
            self.board.ink(Arrow(self.places[force.point].at, force.direction.unit, force.name))
        return forces

    def _two_forces(self, link: str, couple: Couple) -> list[Force]:
        plan = self.plan
        if plan.mechanism.translates(link):
            reason = Message("force.idle-couple", couple=couple.name, name=link)
            self.board.begin(Kind.IDLE_COUPLE, couple.name, reason, link)
            return []
        # A block has no two points, so its couple goes on the link that it turns with.
        basis = _two_points(plan, link)
        if basis is None:
            omega = rate(plan, link)
            self._reduce(couple.size, couple.size * omega.size(), couple.sense * sign(omega.value), link)
            return []
        end, start, _ = basis
        length = plan.position.distance(start, end, basis.link)
        name = replace(couple.name, base="Q")
        reason = Message("force.pair", couple=couple.name, force=name, span=plan.names.side(basis.link, start, end))
        self.board.begin(Kind.REPLACED_COUPLE, couple.name, reason, link)
        size = self.board.calculate(name, couple.size / length, "N")
        across = plan.position.direction(start, end).square.times(couple.sense)
        at_end = Force(size, across, self._turned(LinkPoint(end, basis.link)))
        at_start = Force(size, across.reversed, self._turned(LinkPoint(start, basis.link)))
        return [at_end, at_start]


def _two_points(plan: VelocityPlan, link: str) -> Turning | None:
    """Of the link, or of one that turns with it."""
    family = plan.mechanism.chain.turning_with(link)
    bases = plan.found.bases
    for member in sorted(family, key=lambda each: each not in bases):
        if side := plan.mechanism.links[member].longest_side():
            return Turning(side[1], side[0], member)
        if member in bases:
            return bases[member]
    return None


def _given_motion(plan: VelocityPlan) -> RelativeMotion | None:
    drive = plan.mechanism.drive
    if isinstance(drive, Crank):
        return Turning(drive.pin, drive.pivot, drive.link)
    if isinstance(drive, Pusher):
        return Sliding(drive.slide.point, drive.slide, drive.link)
    return _two_points(plan, drive.link)
