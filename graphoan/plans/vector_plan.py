"""What the velocity plan and the acceleration plan have in common: images, their loci, and readings.

The two differ only in the parts of a relative motion that are known beforehand: none for
velocities, the normal and Coriolis parts for accelerations. So each group's method is written once.
"""

from __future__ import annotations

import copy
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, ClassVar, Self, TypeVar

from graphoan.board.board import Board, NoCrossing
from graphoan.board.marks import Dot, Line, Role, Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text, joined
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.structure import Group
from graphoan.plane import PARALLEL, Point, Real, dot, sign, unit
from graphoan.plans.names import segment
from graphoan.plans.position import PositionPlan
from graphoan.plans.reading import Reading, Readings
from graphoan.plans.relations import Leg, Relation, Sliding, Spot, Turning, about, held
from graphoan.plans.similarity import by_similarity
from graphoan.ties import least

Choice = TypeVar("Choice")
Choices = dict[Hashable, Any]
Tip = tuple[Point, Symbol]  # the end of the known parts of a relation, and its name


class VectorPlan:
    kind: ClassVar[str]
    letter: ClassVar[str]
    unit: ClassVar[str]
    rate_kind: ClassVar[str]  # omega or epsilon
    turning_mark: ClassVar[str]  # the upper index of the unknown part: t in aᵗ
    sliding_mark: ClassVar[str]

    def __init__(self, position: PositionPlan, board: Board, scale: float, choices: Choices) -> None:
        self.position, self.board, self.choices = position, board, choices
        self.mechanism, self.names, self.slips = position.mechanism, position.names, position.slips
        self.scale = Quantity(Symbol("μ", self.letter), scale, self.unit + "/mm")
        self.pole = self._pole()
        self.mark: tuple[str, ...] = ()  # the stars of the false positions that this copy lies within
        self._true: frozenset[Spot] = frozenset()
        self.images: dict[Spot, Point] = {}
        self.known = {FRAME}
        self.bases: dict[str, Turning] = {}  # the two points by which a link's ω or ε is read
        self.readings: Readings = {}
        self.methods: dict[Group, Message] = {}  # how each group was solved, and why
        self.missing: dict[Group, Message] = {}
        self._rates: dict[str, Quantity] = {}
        self._slips: dict[Slide, Quantity] = {}
        self._slid: dict[Slide, Relation] = {}
        self._tips: dict[tuple[Spot, tuple[Leg, ...]], Tip] = {}
        self._lines: dict[Relation, Line] = {}
        board.step(f"plan.{self.kind}-pole", pole=self.pole)
        board.ink(Dot(0j, (self.pole,), "pole"))
        for point in self.mechanism.links[FRAME].points:
            self.images[Spot(point, "")] = 0j
            self.readings[Key(self.letter, point)] = Reading(0j)
            shown = len(self.mechanism.chain.owners[point]) > 1
            board.ink(Dot(0j, self.names.images(Spot(point, FRAME)) if shown else (), point))

    def _pole(self) -> Symbol:
        raise NotImplementedError

    def crank_rate(self) -> Real:
        raise NotImplementedError

    def known_term(self, leg: Leg) -> Symbol | None:
        """The part of a relative motion that can be computed beforehand, if it has one."""
        return None

    def lay_known_part(self, leg: Leg, start: Tip) -> Tip:
        raise NotImplementedError

    @property
    def rehearsing(self) -> bool:
        return self.position.draft is self.position

    def choose(self, question: Hashable, decide: Callable[[], Choice]) -> Choice:
        """Decided in the rehearsal, and the same in every run after it."""
        key = (self.kind, self.mark, question)
        if key not in self.choices:
            self.choices[key] = decide()
        return self.choices[key]  # type: ignore[no-any-return]

    def copy(self) -> Self:
        other = copy.copy(self)
        for name, value in vars(self).items():
            if isinstance(value, dict | set) and name != "choices":
                setattr(other, name, value.copy())
        return other

    def fork(self, stars: str, board: Board | None = None) -> Self:
        """A copy on which to build a false position."""
        other = self.copy()
        other.mark, other.board, other._true = ((*self.mark, stars), board or self.board, frozenset(self.images))
        return other

    def key(self, spot: Spot) -> Spot:
        """Links hinged at a point share its image."""
        return Spot(spot.point, "") if self.names.owns(spot) else spot

    def name(self, spot: Spot) -> Symbol:
        pivot = spot.point in self.mechanism.links[FRAME].points and self.names.owns(spot)
        if spot.link == FRAME or pivot:
            return self.pole
        return self.names.image(spot, "" if self.key(spot) in self._true else self.stars)

    @property
    def stars(self) -> str:
        return self.mark[-1] if self.mark else ""

    def translates(self, link: str) -> bool:
        return FRAME in self.mechanism.chain.turning_with(link)

    def draw(self, start: Point, end: Point, role: Role, label: Text = ()) -> None:
        self.board.ink(Segment(start, end, "false", ()) if self.mark else Segment(start, end, role, label))

    def line(self, through: Point, direction: Point, label: Text) -> Line:
        line = self.board.line(through, direction, () if self.mark else label)
        line.false = bool(self.mark)
        return line

    def put(self, spot: Spot, at: Point) -> None:
        at = self.images[self.key(spot)] = self.slips.on(at, Key(self.letter, spot.point, link=self.key(spot).link))
        if self.mark:
            self.board.ink(Dot(at, (self.name(spot),), minor=True, false=True))
            return
        real, own, names = (spot.point in self.mechanism.chain.owners, self.names.owns(spot), self.names.images(spot))
        aid = spot.point if own else f"{spot.point}@{spot.link}"
        mark = Dot(at, names, spot.point) if real and own else Dot(at, names, aid=aid)
        self.board.ink(Segment(0j, at, "absolute" if real else "aid"), mark)

    def image(self, spot: Spot) -> Point:
        """The image of any point of a link whose motion is known, constructed if it is not there yet."""
        if spot.link == FRAME:
            return 0j
        if self.key(spot) not in self.images:
            owners = self.mechanism.chain.owners.get(spot.point, ()) if self.names.owns(spot) else ()
            link = next(link for link in (spot.link, *owners) if link in self.known)
            self._derive(Spot(spot.point, link))
        return self.images[self.key(spot)]

    def imaged(self, link: str) -> list[str]:
        """The points of a link that have images."""
        basis = self.bases.get(link)
        own = [point for point in self.mechanism.links[link].points if Spot(point, "") in self.images]
        under = [spot.point for spot in self.images if spot.link == link]
        return list(dict.fromkeys([*((basis.origin, basis.point) if basis else ()), *own, *under]))

    def _derive(self, spot: Spot) -> None:
        point, link = spot
        at, size = self.position.draft.at, self.mechanism.size
        nearest = least(self.imaged(link), lambda other: abs(at[other] - at[point]))
        if self.translates(link) or abs(at[nearest] - at[point]) < 1e-12 * size:
            self.board.step("plan.same-image", link, image=self.name(spot), other=self.name(Spot(nearest, link)))
            self.put(spot, self.image(Spot(nearest, link)))
        elif link in self.bases:
            by_similarity(self, spot)
        else:
            self.carry(point, nearest, link)

    def carry(self, point: str, origin: str, link: str) -> None:
        """Lay off a point's motion about another where the link's ω or ε is known, as the crank's is."""
        relation, board = about(point, origin, link), self.board
        rate, length = self.rate(link), self.position.distance(origin, point, link)
        start, start_name = self.tip(relation)
        term, image = self.unknown_term(relation.legs[0]), self.name(relation.end)
        if start_name == self.pole:
            term = Symbol(self.letter, self.names.subscript(relation.end))
        board.step(
            "plan.carry", link, term=term, start=start_name, span=self.names.side(link, origin, point), rate=rate.symbol
        )
        part = board.calculate(term, rate.size() * length, self.unit)
        drawn = board.calculate(segment(start_name, image), part / self.scale, "mm")
        end = board.lay_off(start, 1j * self.position.direction(origin, point), drawn.value * sign(rate.value))
        if start_name != self.pole:
            self.draw(start, end, "relative", (term,))
        self.put(relation.end, end)

    def unknown_term(self, leg: Leg) -> Symbol:
        other = Spot(leg.origin, leg.link) if isinstance(leg, Turning) else Spot(leg.point, leg.slide.other(leg.link))
        index = self.names.subscript(Spot(leg.point, leg.link)) + self.names.subscript(other)
        return Symbol(self.letter, index, self.turning_mark if isinstance(leg, Turning) else self.sliding_mark)

    def direction_label(self, leg: Leg) -> Text:
        return (
            ("⊥", *self.names.side(leg.link, leg.origin, leg.point))
            if isinstance(leg, Turning)
            else ("∥", *self.names.guide(leg.slide))
        )

    def write(self, *relations: Relation) -> None:
        """The vector equations: twice underlined is known in full, once only in direction."""
        end = relations[0].end
        self.board.step("plan.equations", end.link, point=self.names.point(end))
        for relation in relations:
            terms = [Symbol(self.letter, self.names.subscript(relation.start), vector=True, underline=2)]
            known = filter(None, map(self.known_term, relation.legs))
            terms += [replace(term, vector=True, underline=2) for term in known]
            unknown = [replace(self.unknown_term(leg), vector=True) for leg in relation.legs]
            terms += [replace(term, underline=1) for term in unknown]
            left = Symbol(self.letter, self.names.subscript(relation.end), vector=True)
            sign_, *line = self.direction_label(relation.legs[0])
            note = (",   ", *joined(", ", [(term,) for term in unknown]), f" {sign_} ", *line)
            self.board.current.equations.append((left, " = ", *joined(" + ", [(term,) for term in terms]), *note))

    def tip(self, relation: Relation) -> Tip:
        """Lay off the relation's known parts, one after another, from its known image."""
        tip = self.image(relation.start), self.name(relation.start)
        for count, leg in enumerate(relation.legs, 1):
            key = (self.key(relation.start), relation.legs[:count])
            if key not in self._tips:
                self._tips[key] = self.lay_known_part(leg, tip) if self.known_term(leg) else tip
            tip = self._tips[key]
        return tip

    def locus(self, relation: Relation) -> Line:
        """The line on which the relation's unknown parts must end."""
        if relation not in self._lines:
            leg, draft = relation.legs[0], self.position.draft
            if isinstance(leg, Sliding):
                self._slid.setdefault(leg.slide, Relation(relation.start, (leg,)))
            elif abs(draft.at[leg.point] - draft.at[leg.origin]) < PARALLEL * self.mechanism.size:
                raise NoCrossing
            through, name = self.tip(relation)
            label = self.direction_label(leg)
            reason = "plan.square" if isinstance(leg, Turning) else "plan.parallel"
            self.board.step(reason, leg.link, through=name, line=label[1:], term=self.unknown_term(leg))
            direction = self.position.unknown_direction(leg)
            self._lines[relation] = self.line(through, direction, label)
        return self._lines[relation]

    def cross(self, first: Relation, second: Relation) -> Point:
        """Two equations for one point: its image is where their lines cross."""
        if not self.mark:
            self.write(first, second)
        lines = self.locus(first), self.locus(second)
        self.board.step("plan.cross", first.end.link, image=self.name(first.end))
        at = self.board.cross(*lines)
        self.put(first.end, at)
        return at

    def solved(self, link: str, basis: Leg | None = None) -> None:
        self.known.add(link)
        if isinstance(basis, Turning):
            self.bases.setdefault(link, basis)

    def read_point(self, spot: Spot) -> None:
        key = Key(self.letter, spot.point, link=self.key(spot).link)
        if key not in self.readings:
            at, symbol = self.image(spot), self.names.quantity(key)
            self.board.step("plan.measure", spot.link, term=symbol, segment=segment(self.pole, self.name(spot)))
            drawn = self.board.measure(0j, at, segment(self.pole, self.name(spot)))
            value = self.slips.on(
                self.board.calculate(symbol, drawn * self.scale, self.unit).value, ("reading", self.kind)
            )
            self.readings[key] = Reading(value * unit(at), drawn.value, self.scale.value)

    def _read_unknown(self, relation: Relation, reason: str) -> tuple[Quantity, Reading]:
        """The size of a relation's unknown part, and the same signed along its direction."""
        leg = relation.legs[0]
        end, (start, start_name) = self.image(relation.end), self.tip(relation)
        term, name = self.unknown_term(leg), segment(start_name, self.name(relation.end))
        self.board.step(reason, leg.link, term=term, segment=name, name=leg.link)
        if start_name != self.pole:
            real = isinstance(leg, Sliding) or all(
                end in self.mechanism.chain.owners for end in (leg.point, leg.origin)
            )
            self.draw(start, end, "relative" if real else "aid", (term,) if real else ())
        drawn = self.board.measure(start, end, name)
        part = self.board.calculate(term, drawn * self.scale, self.unit)
        key = (
            Key(self.letter + self.turning_mark, *leg)
            if isinstance(leg, Turning)
            else Key(self.letter + "r", link=leg.slide.slider)
        )
        part.value = self.slips.on(part.value, key, ("reading", self.kind))
        way = sign(dot(self.position.unknown_direction(leg), end - start))
        return part, Reading(part.value * way, drawn.value, self.scale.value)

    def rate(self, link: str) -> Quantity:
        """The link's ω, or ε. Its sense comes from carrying the relative vector to its point."""
        if link not in self._rates:
            key, family = Key(self.rate_kind, link=link), self.mechanism.chain.turning_with(link)
            if FRAME in family or self.mechanism.drive.link in family:
                reading = Reading(0.0 if FRAME in family else self.crank_rate())
            elif link in self.bases:
                reading = self._read_rate(self.bases[link])
            else:
                source = next(member for member in family if member in self.bases)
                self.rate(source)
                reading = self.readings[key._replace(link=source)]
            self.readings[key] = reading = reading._replace(value=self.slips.on(reading.value, key))
            self._rates[link] = Quantity(self.names.quantity(key), reading.value, key.unit)
        return self._rates[link]

    def _read_rate(self, leg: Turning) -> Reading:
        key, length = (Key(self.rate_kind, link=leg.link), self.position.distance(leg.origin, leg.point, leg.link))
        length = replace(length, value=self.slips.on(length.value, ("divisor", leg.link)))
        part, signed = self._read_unknown(about(*leg), f"plan.{self.rate_kind}")
        rate = self.board.calculate(self.names.quantity(key), part / length, key.unit).value * sign(signed.value)
        self.board.current.reason.arguments["sense"] = self.sense(rate)
        self.note_turning(leg, signed._replace(value=signed.value * self.position.unknown_direction(leg)))
        return Reading(rate, signed.segment, (self.scale / length).value)

    def note_turning(self, leg: Turning, reading: Reading) -> None:
        self.readings[Key(self.letter + self.turning_mark, *leg)] = reading

    def sense(self, rate: Any, topic: str = "plan") -> Message:
        if not self.board.instruments.single or abs(rate) < 1e-9:
            return Message("plan.no-sense")
        return Message(f"{topic}.counter-clockwise" if rate > 0 else f"{topic}.clockwise")

    def slip(self, slide: Slide) -> Quantity:
        """The slider's velocity, or acceleration, along its guide."""
        if slide not in self._slips:
            relation = self._slid.get(slide) or held(slide.point, slide.slider, slide)
            sense, key = slide.sense(relation.end.link), Key(self.letter + "r", link=slide.slider)
            known = self.readings.get(Key(self.letter, slide.point)) if slide.guide == FRAME else None
            if known:
                along = sign(dot(self.position.turn[slide.slider], known.value))
                self.readings[key] = known._replace(value=abs(known.value) * along)
            else:
                signed = self._read_unknown(relation, "plan.slip")[1]
                self.readings[key] = signed._replace(value=signed.value * sense)
            self._slips[slide] = Quantity(self.unknown_term(relation.legs[0]), self.readings[key].value, self.unit)
        return self._slips[slide]
