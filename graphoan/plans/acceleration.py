"""The acceleration plan: normal and Coriolis parts come from what was measured on the velocity plan."""

from __future__ import annotations

from graphoan.board.board import Board
from graphoan.board.marks import Dot
from graphoan.language.formula import Formula, Quantity
from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real, sign, unit
from graphoan.plans.names import point_symbol, segment
from graphoan.plans.reading import Reading
from graphoan.plans.relations import Leg, Sliding, Spot, Turning
from graphoan.plans.vector_plan import Tip, VectorPlan
from graphoan.plans.velocity import VelocityPlan


class AccelerationPlan(VectorPlan):
    kind, letter, unit, rate_kind = "acceleration", "a", "m/s2", "epsilon"
    turning_mark, sliding_mark = "t", "r"

    def __init__(self, velocity: VelocityPlan, board: Board, scale: float) -> None:
        super().__init__(velocity.position, board, scale, velocity.choices)
        self.velocity = velocity
        self._ends: dict[Symbol, int] = {}

    def _pole(self) -> Symbol:
        return Symbol("π")

    def crank_rate(self) -> Real:
        return self.slips.on(self.mechanism.drive.acceleration, "epsilon")

    def crank(self) -> None:
        """From the pole lay off ω²·l toward the pivot, and then ε·l square to the crank."""
        drive, pin = self.mechanism.drive, self.mechanism.drive.pin
        leg, spot = Turning(pin, drive.pivot, drive.link), Spot(pin, drive.link)
        if drive.acceleration:
            self.carry(*leg)
        else:
            term = Symbol("a", self.names.subscript(spot))
            self.put(spot, self._normal(leg, term, (0j, self.pole), self.name(spot)))
        self.solved(drive.link, leg)

    def known_term(self, leg: Leg) -> Symbol | None:
        if self.translates(leg.link):
            return None
        return Symbol("a", self.unknown_term(leg).sub, "n" if isinstance(leg, Turning) else "k")

    def lay_known_part(self, leg: Leg, start: Tip) -> Tip:
        term, name = self.known_term(leg), self._end_name(leg)
        assert term
        end = (
            self._normal(leg, term, start, name) if isinstance(leg, Turning) else self._coriolis(leg, term, start, name)
        )
        self.draw(start[0], end, "relative", (term,))
        self.board.ink(Dot(end, () if self.mark else (name,), minor=True, false=bool(self.mark)))
        return end, name

    def _end_name(self, leg: Leg) -> Symbol:
        """n₂ for link 2's normal part and k for the Coriolis part; primes tell further ones apart."""
        if isinstance(leg, Turning):
            name = Symbol("n", leg.link)
        else:
            turning = [slide for slide in self.mechanism.slides if not self.translates(slide.slider)]
            alone = len(turning) == 1 and "K" not in self.mechanism.chain.owners
            name = Symbol("k", "" if alone else leg.slide.slider)
        self._ends[name] = self._ends.get(name, -1) + 1
        return Symbol(name.base, name.sub, "′" * self._ends[name] + self.stars)

    def _normal(self, leg: Turning, term: Symbol, start: Tip, end: Symbol) -> Point:
        """aⁿ = ω²·l, along the link toward the reference point."""
        omega, length = self.velocity.rate(leg.link), self.position.distance(leg.origin, leg.point, leg.link)
        words = {
            "point": point_symbol(leg.point),
            "origin": point_symbol(leg.origin),
            "span": self.names.side(leg.link, leg.origin, leg.point),
        }
        self.board.step("plan.normal", leg.link, term=term, start=start[1], **words)
        direction = self.position.direction(leg.point, leg.origin)
        return self._lay(Key("an", *leg), term, omega.size().squared() * length, direction, start, end)

    def _coriolis(self, leg: Sliding, term: Symbol, start: Tip, end: Symbol) -> Point:
        """aᵏ = 2·ω·v_r, which is v_r turned 90° in the sense of ω."""
        slide = leg.slide
        omega, slip = self.velocity.rate(slide.guide), self.velocity.slip(slide)
        self.board.step("plan.coriolis", leg.link, term=term, start=start[1], slip=slip.symbol, omega=omega.symbol)
        direction = self.position.turn[slide.slider] * 1j * sign(omega.value * slip.value)
        key, formula = Key("ak", link=slide.slider), Quantity(None, 2.0) * omega.size() * slip.size()
        at = self._lay(key, term, formula, direction * slide.sense(leg.link), start, end)
        # The reading is the slider's on its guide, whichever of the two the plan went by.
        self.readings[key] = Reading(self.readings[key].value * slide.sense(leg.link), self.readings[key].segment)
        return at

    def _lay(self, key: Key, term: Symbol, formula: Formula, direction: Point, start: Tip, end: Symbol) -> Point:
        part = self.board.calculate(term, formula, self.unit)
        part.value = self.slips.on(part.value, key, ("normal" if key.kind == "an" else "coriolis", key.link))
        drawn = self.board.calculate(segment(start[1], end), part / self.scale, "mm")
        at = self.board.lay_off(start[0], direction, drawn.value)
        self.readings[key] = Reading(part.value * direction, self.board.current.length)
        return at

    def note_turning(self, leg: Turning, reading: Reading) -> None:
        """The whole relative acceleration closes the triangle of its normal and tangential parts."""
        super().note_turning(leg, reading)
        ends = Spot(leg.origin, leg.link), Spot(leg.point, leg.link)
        real = all(end.point in self.mechanism.chain.owners for end in ends)
        if self.name(ends[0]) != self.pole and real and not self.mark:
            key, name = Key("a", *leg), segment(*map(self.name, ends))
            start, end = map(self.image, ends)
            self.board.step("plan.measure", leg.link, term=self.names.quantity(key), segment=name)
            self.draw(start, end, "figure")
            drawn = self.board.measure(start, end, name)
            value = self.board.calculate(self.names.quantity(key), drawn * self.scale, self.unit).value
            value = self.slips.on(value, ("reading", self.kind))
            self.readings[key] = Reading(value * unit(end - start), drawn.value, self.scale.value)
