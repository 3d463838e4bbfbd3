"""Instant centres: a second way to each link's values, constructed on the position plan.

P is the point of a link that has no velocity, and Q the one that has no acceleration. Every other
point's velocity or acceleration is in proportion to its distance from there.
"""

from __future__ import annotations

from msgspec import Struct

from graphoan.board.board import Board
from graphoan.board.found import ORIGIN, Direction, Place, sources_of
from graphoan.board.marks import Dot, Line, Pointer, Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import as_class_four
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, cross, sign, sine, unit
from graphoan.plans.drawn import Way
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.centre_choices import CentreChoice, choose_centre, choose_starting_points, turning_factor
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.names import point_symbol, segment, span
from graphoan.plans.reading import Reading, Readings

_FLATTEST = 0.01  # the sine at which two drawn perpendiculars still give a point


class Centre(Struct, frozen=True):
    link: str
    kind: str  # velocity or acceleration
    at: Point | None  # on the position plan; None where the link has no centre
    note: Message


class _Located(Struct, frozen=True):
    place: Place
    starts: tuple[str, ...]  # the points that it was drawn from


class Centres:
    """`every` link's centres, with the values that they give; or only a class IV base link's, as its method has it."""

    def __init__(self, *, every: bool) -> None:
        self.every = every
        self.found: list[Centre] = []
        self.readings: Readings = {}
        self._marked: list[complex] = []

    def construct(self, plan: VectorPlan) -> None:
        board = plan.board.beside("centres")
        for link in self._links(plan):
            centre = _LinkCentre(plan, link, board)
            place = self._find(centre)
            self.found.append(Centre(link, plan.kind, place.at if place else None, board.current.reason))
            if place and self.every:
                centre.read_values(place, self.readings)

    def _links(self, plan: VectorPlan) -> list[str]:
        solved = [group for group in plan.position.stages if group not in plan.found.missing]
        if self.every:
            return [link for group in solved for link in group.links]
        solved = [group for group in solved if group.is_assur]
        ways = (Way.CONDITIONAL_DRIVER, Way.FALSE_SINGULAR_POINT)
        groups = (as_class_four(plan.mechanism.chain, each) for each in solved if plan.found.methods[each].way in ways)
        return [group.base for group in groups if group]

    def _find(self, centre: _LinkCentre) -> Place | None:
        plan = centre.plan
        link = centre.link
        if pivot := plan.mechanism.pivot_of(link):
            centre.say("centre.at-pivot", point=point_symbol(pivot))
            return plan.position.place(pivot)
        choice = plan.choose(("centre", link, self.every), lambda: choose_centre(plan, link, self._marked))
        # On paper a very slow turn may read as none at all.
        reads_as_none = plan.board.instruments.single and turning_factor(plan, link) == 0
        if choice is None or reads_as_none:
            if plan.mechanism.translates(link):
                centre.say("centre.translates")
            else:
                centre.say(f"centre.no-{plan.kind}")
            return None
        located = centre.locate(choice)
        centre.show(located, fits=choice.fits, pointed=self.every)
        return located.place


class _LinkCentre:
    def __init__(self, plan: VectorPlan, link: str, board: Board) -> None:
        self.plan = plan
        self.position = plan.position
        self.link = link
        self.board = board
        self.name = Symbol("P" if plan.kind == "velocity" else "Q", link)

    def say(self, wording: str, **words: object) -> None:
        self._begin(self.board, Kind.REMARK, Message(wording, centre=self.name, name=self.link, **words))

    def _begin(self, board: Board, kind: Kind, reason: Message, subject: str = "") -> None:
        board.begin(kind, f"{self.name} {subject}", reason, self.link)

    def _image(self, point: str) -> Place:
        return self.plan.image(LinkPoint(point, self.link))

    def locate(self, choice: CentreChoice) -> _Located:
        board = self.board if choice.fits else self.board.trial()
        if choice.perpendiculars:
            return _Located(self._by_perpendiculars(board, *choice.perpendiculars), choice.perpendiculars)
        if basis := self.plan.found.bases.get(self.link):
            side = self.position.links[self.link].longest_side() or (basis.origin, basis.point)
            return _Located(self._by_similarity(board, *side), side)
        point = self.plan.imaged(self.link)[0]
        return _Located(self._by_rate(board, point), (point,))

    def _by_perpendiculars(self, board: Board, first: str, second: str) -> Place:
        """P is where the perpendiculars to two points' velocities cross."""
        from_first = self._perpendicular(board, first)
        from_second = self._perpendicular(board, second)
        if board.instruments.single and sine(from_first.direction, from_second.direction) < _FLATTEST:
            return self._by_similarity(board, first, second)
        self._begin(board, Kind.CENTRE, Message("centre.cross", centre=self.name, name=self.link))
        return board.cross(from_first, from_second)

    def _perpendicular(self, board: Board, point: str) -> Line:
        reason = Message("centre.perpendicular", point=self.plan.names.point(LinkPoint(point, self.link)))
        self._begin(board, Kind.CENTRE_LINE, reason, point)
        return board.line(self.position.place(point), ORIGIN.toward(self._image(point)).square)

    def _by_similarity(self, board: Board, first: str, second: str) -> Place:
        """The centre's image is the pole, so triangle ABQ is similar to abπ."""
        plan = self.plan
        first_name = plan.name(LinkPoint(first, self.link))
        second_name = plan.name(LinkPoint(second, self.link))
        figure = (*span(first, second), self.name)
        images = (first_name, second_name, plan.pole)
        reason = Message("centre.similar", centre=self.name, name=self.link, figure=figure, images=images)
        self._begin(board, Kind.CENTRE, reason)
        start = self.position.place(first)
        end = self.position.place(second)
        to_pole = board.measure(self._image(first), ORIGIN, segment(first_name, plan.pole))
        side_image = board.measure(self._image(first), self._image(second), segment(first_name, second_name))
        side = board.measure(start, end, segment(*span(first, second)))
        reach = board.calculate(segment(point_symbol(first), self.name), side * to_pole / side_image, "mm")
        toward_pole = self._image(first).toward(ORIGIN)
        along_image = self._image(first).toward(self._image(second))
        direction = start.toward(end).times(toward_pole.unit, toward_pole).times(along_image.unit.conjugate())
        centre = board.lay_off(start, direction, reach)
        board.ink(Segment(start.at, centre.at, "aid"), Segment(end.at, centre.at, "aid"))
        return centre

    def _by_rate(self, board: Board, point: str) -> Place:
        """A block has one point, but turns with its guide."""
        plan = self.plan
        reason = Message("centre.by-rate", centre=self.name, point=point_symbol(point), name=self.link)
        self._begin(board, Kind.CENTRE, reason)
        vector = self._image(point).at * plan.scale.value
        reach = -vector / (turning_factor(plan, self.link) + 1e-30) / self.position.scale.value
        sources = sources_of(self._image(point), plan.scale, *self._rates())
        length = Quantity(None, abs(reach), "mm", sources)
        return board.lay_off(self.position.place(point), Direction(unit(reach), sources), length)

    def _rates(self) -> list[Quantity]:
        return [rate(plan, self.link) for plan in self.plan.with_earlier()]

    def show(self, located: _Located, *, fits: bool, pointed: bool) -> None:
        """One that is off the paper may be `pointed` at."""
        at = located.place.at
        first = located.starts[0]
        away = Amount(abs(at - self.position.at[first]) * self.position.scale.value, "m")
        words = {"away": away, "point": point_symbol(first), "kind": Message(f"centre.of-{self.plan.kind}")}
        self.say("centre.found" if fits else "centre.off-paper", **words)
        if fits:
            self.board.ink(Dot(at, (self.name,), aid=self.name.base + self.link, minor=True))
        elif pointed:
            pointers = [Pointer(self.position.at[each], unit(at - self.position.at[each])) for each in located.starts]
            pointers[0].label = Message("centre.pointer", centre=self.name, away=away)
            self.board.ink(*pointers)

    def read_values(self, centre: Place, readings: Readings) -> None:
        """From one point whose value is known, the link's ω or ε and all its other points."""
        plan = self.plan
        board = self.board
        far = plan.choose(("starting points", self.link), lambda: choose_starting_points(plan, self.link))
        if not far:
            return
        # By choice the chain goes on from a value that a centre has given.
        start = next((point for point in far if plan.key(point) in readings), far[0])
        vector = readings.get(plan.key(start)) or plan.found.readings[plan.key(start)]
        known = vector.size(plan.names.quantity(plan.key(start)), plan.unit)
        reason = Message("centre.values", centre=self.name, name=self.link, term=known.symbol)
        self._begin(board, Kind.CENTRE_VALUES, reason)
        arm = self._distance(centre, start.point)
        toward = centre.toward(self.position.place(start.point)).unit
        readings[Key(plan.rate_kind, link=self.link)] = self._rate(known, cross(toward, vector.value), arm)
        for point in self.position.links[self.link].points:
            key = Key(plan.letter, point)
            if key not in readings and point not in self.position.links[FRAME].points:
                reach = self._distance(centre, point)
                size = board.calculate(plan.names.quantity(key), known * reach / arm, plan.unit)
                direction = unit(vector.value) * centre.toward(self.position.place(point)).unit * toward.conjugate()
                sources = sources_of(size, vector, centre, self.position.place(point), self.position.place(start.point))
                readings[key] = Reading(size.value * direction, reach.value, None, sources)

    def _distance(self, centre: Place, point: str) -> Quantity:
        return self.board.measure(centre, self.position.place(point), segment(self.name, point_symbol(point)))

    def _rate(self, known: Quantity, across: float, arm: Quantity) -> Reading:
        """`across` is the part of the known vector that is square to its arm."""
        key = Key(self.plan.rate_kind, link=self.link)
        name = self.plan.names.quantity(key)
        true_arm = arm * self.position.scale
        if self.plan.kind == "velocity":
            return Reading(self.board.calculate(name, known / true_arm, key.unit).value * sign(across), arm.value)
        assert known.symbol
        tangential = known.valued(across).named(Symbol("a", known.symbol.sub + str(self.name), "t"))
        return Reading(self.board.calculate(name, tangential / true_arm, key.unit).value, arm.value)
