"""What the velocity plan and the acceleration plan have in common: a pole, and images with their names.

The two differ only in the parts of a relative motion that are known beforehand: none for
velocities, the normal and Coriolis parts for accelerations. So each group's method is written once.
"""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from typing import ClassVar, Self, assert_never

from graphoan.board.board import Board
from graphoan.board.found import ORIGIN, Direction, Place
from graphoan.board.marks import Dot, Line, Role, Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text
from graphoan.many import for_any
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Equation, Given, LinkPoint, RelativeMotion, Sliding, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, sign
from graphoan.plans.decisions import Choice, Decisions
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.findings import Findings, Tip
from graphoan.plans.names import segment
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.reading import Reading


def _turning_of(equation: Equation) -> Turning:
    assert isinstance(equation.first, Turning)
    return equation.first


class VectorPlan(ABC):
    kind: ClassVar[str]
    letter: ClassVar[str]
    unit: ClassVar[str]
    rate_kind: ClassVar[str]  # omega or epsilon
    turning_mark: ClassVar[str]  # the upper index of the unknown part: t in aᵗ
    sliding_mark: ClassVar[str]

    def __init__(self, position: PositionPlan, scale: float, decisions: Decisions, pole: Symbol) -> None:
        self.position = position
        self.mechanism = position.mechanism
        self.names = position.names
        self.mistakes = position.mistakes
        self.board = position.board.beside(self.kind)
        self.decisions = decisions
        self.pole = pole
        self.found = Findings(Quantity(Symbol("μ", self.letter), scale, self.unit + "/mm"), solved={FRAME})
        self.given_rates: dict[str, Real] = {FRAME: 0.0}  # the ω or ε that need no construction
        self.stars = ""  # that mark the images of a false position
        self._within: tuple[Hashable, ...] = ()  # the false positions that this copy lies within
        self._true_images: frozenset[LinkPoint] = frozenset()
        self._fixed_points = self.mechanism.links[FRAME].points
        self._mark_pole()

    def _mark_pole(self) -> None:
        self.board.begin(Kind.POLE, "", Message(f"plan.{self.kind}-pole", pole=self.pole))
        self.board.ink(Dot(0j, (self.pole,), "pole"))
        for point in self._fixed_points:
            self.found.images[LinkPoint(point, "")] = ORIGIN
            self.found.readings[Key(self.letter, point)] = Reading(0j)
            hinged = len(self.mechanism.chain.owners[point]) > 1
            image = Dot(0j, point=point)
            if hinged:
                image.names = self.names.images(LinkPoint(point, FRAME))
            self.board.ink(image)

    @abstractmethod
    def known_term(self, motion: RelativeMotion) -> Symbol | None:
        """The part of a relative motion that can be calculated beforehand, if it has one."""

    @abstractmethod
    def lay_known_part(self, motion: RelativeMotion, start: Tip, last: Symbol | None = None) -> Tip:
        """Lay that part off, and give its end. If that is the `last` of a point's motion, it is left to be lettered."""

    @abstractmethod
    def read_whole_turning(self, turning: Turning) -> None:
        """Once its unknown part has been read: read the whole relative motion, if that is more."""

    def with_earlier(self) -> tuple[VectorPlan, ...]:
        """This plan, and any that it is calculated from."""
        return (self,)

    @property
    def scale(self) -> Quantity:
        return self.found.scale

    def driver(self, drive: Driver | None = None) -> Driver:
        """The first, or another, with the rates that it has in this position."""
        return self.mechanism.driver_at(self.position.coordinate, drive)

    def drawn(self) -> DrawnPlan:
        found = self.found
        return DrawnPlan(
            self.kind,
            found.scale,
            self.board.record.steps,
            self.names,
            self.position.stages,
            self.letter,
            self.unit,
            {point: place.at for point, place in found.images.items()},
            found.bases,
            found.bases | {link: _turning_of(equation) for link, equation in found.cylinders.items()},
            found.readings,
            found.methods,
            found.missing,
        )

    # Choices and false positions.

    def choose(self, question: Hashable, decide: Callable[[], Choice]) -> Choice:
        """Decided in the rehearsal, and the same in every run after it."""
        return self.decisions.take((self.kind, self._within, question), decide)

    def fork(self, purpose: Hashable, stars: str, board: Board) -> Self:
        """A copy on which to build a false position."""
        other = copy.copy(self)
        other.found = self.found.copy()
        other.board = board
        other.stars = stars
        other._within = (*self._within, (purpose, stars))
        other._true_images = frozenset(self.found.images)
        return other

    @property
    def is_false(self) -> bool:
        return bool(self._within)

    # Images.

    def has_image(self, point: LinkPoint) -> bool:
        return point.link == FRAME or self.names.image_key(point) in self.found.images

    def image(self, point: LinkPoint) -> Place:
        """One that is on the plan; `images.find_image` constructs one that is not."""
        if point.link == FRAME:
            return ORIGIN
        return self.found.images[self.names.image_key(point)]

    def imaged(self, link: str) -> list[str]:
        """The points of a link that have images, those of its basis first."""
        points = [point for point in self.mechanism.links[link].points if LinkPoint(point, "") in self.found.images]
        points += [each.point for each in self.found.images if each.link == link]
        if basis := self.found.bases.get(link):
            points = [basis.origin, basis.point, *points]
        return list(dict.fromkeys(points))

    def put(self, point: LinkPoint, place: Place) -> None:
        at = self.mistakes.on(place.at, self.key(point))
        self.found.images[self.names.image_key(point)] = Place(at, place.sources)
        if self.is_false:
            self.board.ink(Dot(at, (self.name(point),), minor=True, false=True))
            return
        names = self.names.images(point)
        if not self.is_real(point.point):
            self.board.ink(Segment(0j, at, "aid"), Dot(at, names, aid=point.point))
            return
        self.board.ink(Segment(0j, at, "absolute", (self.absolute_term(point),)))
        if self.names.owns(point):
            self.board.ink(Dot(at, names, point.point))
        else:
            self.board.ink(Dot(at, names, aid=f"{point.point}@{point.link}"))

    def solved(self, link: str, basis: RelativeMotion | None = None) -> None:
        """The link's motion is now known. A turning `basis` is what its ω or ε will be read from."""
        self.found.solved.add(link)
        if isinstance(basis, Turning):
            self.found.bases.setdefault(link, basis)

    def tip(self, equation: Equation) -> Tip:
        """Lay off the equation's known parts, one after another, from its known image."""
        tip = Tip(self.image(equation.start), self.name(equation.start))
        for count, motion in enumerate(equation.motions, 1):
            so_far = Equation(equation.motions[:count])
            if so_far not in self.found.tips:
                self.found.tips[so_far] = self._lay_beforehand(motion, tip)
            tip = self.found.tips[so_far]
        return tip

    def _lay_beforehand(self, motion: RelativeMotion | Given, start: Tip) -> Tip:
        if not isinstance(motion, Given):
            return self.lay_known_part(motion, start)
        motion = motion.motion
        start = self.lay_known_part(motion, start)
        rate = self.given_rate(motion)
        if not for_any(rate.value):
            return start
        name = self.tip_name(Symbol("t" if isinstance(motion, Turning) else "r", motion.link))
        end = self.lay_by_rate(motion, rate, start, self.unknown_term(motion), name)
        self.mark_tip(start.place, end, self.unknown_term(motion), name)
        return Tip(end, name)

    def given_rate(self, motion: RelativeMotion) -> Quantity:
        """The rate of a motion that a driver gives."""
        if isinstance(motion, Sliding):
            given = self.found.sliding[motion.slide]
            return given.valued(given.value * motion.slide.sense(motion.link))
        family = self.mechanism.chain.turning_with(motion.link)
        key = Key(self.rate_kind, link=motion.link)
        value = next(rate for link, rate in self.given_rates.items() if link in family)
        return Quantity(self.names.quantity(key), value, key.unit)

    def lay_by_rate(self, motion: RelativeMotion, rate: Quantity, start: Tip, term: Symbol, end: Symbol) -> Place:
        """The part that is usually unknown: ω·l or ε·l square to the link, or the given sliding along its guide."""
        board = self.board
        if isinstance(motion, Turning):
            point, origin, link = motion
            length = self.position.distance(origin, point, link)
            side = self.names.side(link, origin, point)
            reason = Message("plan.carry", term=term, start=start.name, span=side, rate=rate.symbol)
            board.begin(Kind.KNOWN_TURNING, term, reason, link)
            part = board.calculate(term, rate.size() * length, self.unit)
        else:
            reason = Message("plan.given-sliding", term=term, start=start.name, line=self.names.guide(motion.slide))
            board.begin(Kind.KNOWN_SLIDING, term, reason, motion.link)
            part = rate.size().named(term)
        drawn = board.calculate(segment(start.name, end), part / self.scale, "mm")
        direction = self.position.direction_of(motion)
        return board.lay_off(start.place, direction, drawn.valued(drawn.value * sign(rate.value)))

    def mark_tip(self, start: Place, end: Place, term: Symbol, name: Symbol) -> None:
        self.draw(start, end, "relative", (term,))
        if self.is_false:
            self.board.ink(Dot(end.at, minor=True, false=True))
        else:
            self.board.ink(Dot(end.at, (name,), minor=True))

    def tip_name(self, letter: Symbol) -> Symbol:
        """Primes tell apart the further tips with one letter."""
        primes = "′" * self.found.tip_names.count(letter)
        self.found.tip_names.append(letter)
        return Symbol(letter.base, letter.sub, primes + self.stars)

    # Ink. That of a false position is dashed, and has no labels.

    def draw(self, start: Place, end: Place, role: Role, label: Text = ()) -> None:
        if self.is_false:
            self.board.ink(Segment(start.at, end.at, "false"))
        else:
            self.board.ink(Segment(start.at, end.at, role, label))

    def line(self, through: Place, direction: Direction, label: Text) -> Line:
        if self.is_false:
            label = ()
        line = self.board.line(through, direction, label)
        line.false = self.is_false
        return line

    # Names.

    def is_real(self, point: str) -> bool:
        """Whether it is a point of the mechanism, and not one that the method adds."""
        return point in self.mechanism.chain.owners

    def key(self, point: LinkPoint) -> Key:
        """The name of a point's velocity or acceleration among the results."""
        return Key(self.letter, point.point, link=self.names.image_key(point).link)

    def name(self, point: LinkPoint) -> Symbol:
        """Of a point's image."""
        if point.link == FRAME or (point.point in self._fixed_points and self.names.owns(point)):
            return self.pole
        if self.stars and self.names.image_key(point) not in self._true_images:
            return self.names.image(point, self.stars)
        return self.names.image(point)

    def from_pole(self, point: LinkPoint) -> Symbol:
        """The name of the segment that shows a point's vector: pc."""
        return segment(self.pole, self.name(point))

    def absolute_term(self, point: LinkPoint) -> Symbol:
        return Symbol(self.letter, self.names.subscript(point))

    def unknown_term(self, motion: RelativeMotion) -> Symbol:
        index = self.names.relative(motion)
        if isinstance(motion, Turning):
            return Symbol(self.letter, index, self.turning_mark)
        return Symbol(self.letter, index, self.sliding_mark)

    def direction_label(self, motion: RelativeMotion) -> Text:
        match motion:
            case Turning(point, origin, link):
                return ("⊥", *self.names.side(link, origin, point))
            case Sliding(_, slide, _):
                return ("∥", *self.names.guide(slide))
            case _:
                assert_never(motion)
