"""Instant centres: a second way to each link's values, constructed on the position plan.

P is the point of a link that has no velocity, and Q the one that has no acceleration. Every other
point's velocity or acceleration is in proportion to its distance from there.
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

from graphoan.board.board import Board
from graphoan.board.marks import Dot, Line, Pointer, Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, cross, sine, unit
from graphoan.plans.acceleration import AccelerationPlan
from graphoan.plans.names import point_symbol, segment, span
from graphoan.plans.position import WELL_CUT
from graphoan.plans.reading import Reading, Readings
from graphoan.plans.relations import Spot
from graphoan.plans.singular_point import Paper
from graphoan.plans.vector_plan import VectorPlan
from graphoan.ties import greatest

_FURTHEST = 1e4  # sizes of the mechanism; a centre beyond that is at infinity


class Centre(NamedTuple):
    link: str
    kind: str  # velocity or acceleration
    at: Point | None  # on the position plan; None where the link has no centre
    note: Message


class Centres:
    """The centres of one plan. `rehearsal` is the same plan with exact instruments, for the choices."""

    def __init__(self, plan: VectorPlan, rehearsal: VectorPlan, paper: Paper) -> None:
        self.plan, self.rehearsal, self.paper = plan, rehearsal, paper
        self.position = plan.position
        self.board = Board("centres", plan.board.instruments, plan.board.record)
        self.found: list[Centre] = []
        self.readings: Readings = {}

    def _factor(self, plan: VectorPlan, link: str) -> Point:
        """What turns the way from the centre to a point into that point's velocity or acceleration."""
        spin = 1j * plan.rate(link).value
        return spin - plan.velocity.rate(link).value ** 2 if isinstance(plan, AccelerationPlan) else spin

    def draft_place(self, link: str) -> complex | None:
        rehearsal, size = self.rehearsal, self.plan.mechanism.size
        point, factor = next(iter(self.position.links[link].points)), self._factor(rehearsal, link)
        largest = max(map(abs, rehearsal.images.values())) * rehearsal.scale.value
        if abs(factor) * size * _FURTHEST <= largest or self.plan.translates(link):
            return None
        vector = rehearsal.image(Spot(point, link)) * rehearsal.scale.value
        return complex(rehearsal.position.at[point] - vector / factor)

    def construct(self, link: str, *, only_if_it_fits: bool = False) -> None:
        plan, board, name = self.plan, self.board, self._name(link)
        pivots = [point for point in self.position.links[link].points if point in self.position.links[FRAME].points]
        place = None if pivots else self.draft_place(link)
        at = self.position.at[pivots[0]] if pivots else None
        if pivots:
            board.step("centre.at-pivot", link, centre=name, name=link, point=point_symbol(pivots[0]))
        elif place is None or self._dead(link):
            board.step("centre.translates" if plan.translates(link) else f"centre.no-{plan.kind}", link, name=link)
        else:
            fits = self.paper.holds(place)
            self.paper = self.paper.marked(place) if fits else self.paper
            at, starts = self._locate(link, board if fits else board.scratch())
            self._show(link, at, starts, fits=fits, pointed=not only_if_it_fits)
        self.found.append(Centre(link, plan.kind, at, board.current.reason))
        if at is not None and not only_if_it_fits:
            self._values(link, at)

    def _dead(self, link: str) -> bool:
        """On paper a very slow turn may read as none at all."""
        return self.board.instruments.single and abs(self._factor(self.plan, link)) == 0

    def _name(self, link: str) -> Symbol:
        return Symbol("P" if self.plan.kind == "velocity" else "Q", link)

    def _locate(self, link: str, board: Board) -> tuple[Point, list[str]]:
        plan, position, rehearsal = self.plan, self.position, self.rehearsal
        points = [point for point in rehearsal.imaged(link) if point in plan.imaged(link)]
        images = {point: rehearsal.image(Spot(point, link)) for point in points}
        floor = 0.05 * max(map(abs, images.values()))
        moving = [pair for pair in combinations(points, 2) if all(abs(images[end]) > floor for end in pair)]
        pair = greatest(moving, lambda pair: sine(*(images[end] for end in pair))) if moving else None
        if plan.kind == "velocity" and pair and sine(*(images[end] for end in pair)) > WELL_CUT / 4:
            return self._by_perpendiculars(link, pair, board), list(pair)
        if link in plan.bases:
            basis = plan.bases[link]
            ends = list(position.links[link].longest_side() or (basis.origin, basis.point))
            return self._by_similarity(link, ends, board), ends
        spot = Spot(points[0], link)
        board.step("centre.by-rate", link, centre=self._name(link), point=point_symbol(spot.point), name=link)
        reach = -plan.image(spot) * plan.scale.value / (self._factor(plan, link) + 1e-30) / position.scale.value
        return board.lay_off(position.at[spot.point], unit(reach), abs(reach)), [spot.point]

    def _by_perpendiculars(self, link: str, points: tuple[str, str], board: Board) -> Point:
        """P is where the perpendiculars to two points' velocities cross."""
        lines: list[Line] = []
        for spot in (Spot(point, link) for point in points):
            board.step("centre.perpendicular", link, point=self.plan.names.point(spot))
            lines.append(board.line(self.position.at[spot.point], 1j * unit(self.plan.image(spot))))
        if board.instruments.single and sine(lines[0].direction, lines[1].direction) < 0.01:
            return self._by_similarity(link, list(points), board)
        board.step("centre.cross", link, centre=self._name(link), name=link)
        return board.cross(*lines)

    def _by_similarity(self, link: str, ends: list[str], board: Board) -> Point:
        """The centre's image is the pole, so triangle ABQ is similar to abπ."""
        plan, name = self.plan, self._name(link)
        (first, second), images = (self.position.at[end] for end in ends), [Spot(end, link) for end in ends]
        start, end = map(plan.image, images)
        names = [*map(plan.name, images), plan.pole]
        board.step("centre.similar", link, centre=name, name=link, figure=(*span(*ends), name), images=tuple(names))
        to_pole = board.measure(start, 0j, segment(names[0], plan.pole))
        side = board.measure(start, end, segment(names[0], names[1]))
        base = board.measure(first, second, segment(*span(*ends)))
        reach = board.calculate(segment(point_symbol(ends[0]), name), base * to_pole / side, "mm")
        at = board.lay_off(first, unit(second - first) * unit(-start) * unit(end - start).conjugate(), reach.value)
        board.ink(Segment(first, at, "aid"), Segment(second, at, "aid"))
        return at

    def _show(self, link: str, at: Point, starts: list[str], *, fits: bool, pointed: bool) -> None:
        board, name, start = self.board, self._name(link), self.position.at[starts[0]]
        away = Amount(abs(at - start) * self.position.scale.value, "m")
        words = {"centre": name, "name": link, "away": away, "point": point_symbol(starts[0])}
        board.step(
            "centre.found" if fits else "centre.off-paper", link, kind=Message(f"centre.of-{self.plan.kind}"), **words
        )
        if fits:
            board.ink(Dot(at, (name,), aid=name.base + link, minor=True))
        elif pointed:
            for n, point in enumerate(starts):
                label = None if n else Message("centre.pointer", **words)
                board.ink(Pointer(self.position.at[point], unit(at - self.position.at[point]), label))

    def _values(self, link: str, at: Point) -> None:
        """From one point whose value is known, the link's ω or ε and all its other points."""
        plan, position, board, name = self.plan, self.position, self.board, self._name(link)
        seed = self._seed(link)
        if seed is None:
            return
        key = Key(plan.letter, seed.point, link=plan.key(seed).link)
        vector = (self.readings.get(key) or plan.readings[key]).value
        known = Quantity(plan.names.quantity(key), abs(vector), plan.unit)
        board.step("centre.values", link, centre=name, name=link, term=known.symbol)
        arm = board.measure(at, position.at[seed.point], segment(name, point_symbol(seed.point)))
        toward = unit(position.at[seed.point] - at)
        rate = Key(plan.rate_kind, link=link)
        across = cross(toward, vector)
        if plan.kind == "velocity":
            size = board.calculate(plan.names.quantity(rate), known / (arm * position.scale), rate.unit).value
            self.readings[rate] = Reading(size * (2.0 * (across >= 0) - 1), arm.value)
        else:
            square = Quantity(Symbol("a", known.symbol.sub + str(name) if known.symbol else "", "t"), across, plan.unit)
            found = board.calculate(plan.names.quantity(rate), square / (arm * position.scale), rate.unit)
            self.readings[rate] = Reading(found.value, arm.value)
        for point in position.links[link].points:
            other = Key(plan.letter, point)
            if other not in self.readings and point not in position.links[FRAME].points:
                reach = board.measure(at, position.at[point], segment(name, point_symbol(point)))
                size = board.calculate(plan.names.quantity(other), known * reach / arm, plan.unit).value
                direction = unit(vector) * unit(position.at[point] - at) * toward.conjugate()
                self.readings[other] = Reading(size * direction, reach.value)

    def _seed(self, link: str) -> Spot | None:
        """The point that carries the chain on: by choice one already found through a centre."""
        plan, rehearsal = self.plan, self.rehearsal
        spots = [Spot(point, link) for point in plan.imaged(link)]
        keys = {spot: Key(plan.letter, spot.point, link=plan.key(spot).link) for spot in spots}
        sizes = {spot: abs(rehearsal.readings[key].value) for spot, key in keys.items() if key in rehearsal.readings}
        largest = max(abs(image) for image in rehearsal.images.values()) * rehearsal.scale.value
        far = [spot for spot, size in sizes.items() if size > max(0.3 * max(sizes.values()), 1e-3 * largest)]
        found = [spot for spot in far if keys[spot] in self.readings]
        return greatest(found or far, lambda spot: sizes[spot]) if far else None
