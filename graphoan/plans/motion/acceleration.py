"""The acceleration plan: normal and Coriolis parts come from what was measured on the velocity plan."""

from __future__ import annotations

from typing import assert_never

from graphoan.board.found import Direction, Place
from graphoan.language.formula import TWO, Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.pairs import LinkPoint, RelativeMotion, Sliding, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import sign
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.findings import Tip
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.names import point_symbol, segment
from graphoan.plans.reading import Reading


class AccelerationPlan(VectorPlan):
    kind = "acceleration"
    letter = "a"
    unit = "m/s2"
    rate_kind = "epsilon"
    turning_mark = "t"
    sliding_mark = "r"

    def __init__(self, velocity: VelocityPlan, scale: float) -> None:
        super().__init__(
            velocity.position, scale, velocity.decisions, velocity.mechanism.style.notation.acceleration_pole
        )
        self.velocity = velocity

    def with_earlier(self) -> tuple[VectorPlan, ...]:
        return self, self.velocity

    def known_term(self, motion: RelativeMotion) -> Symbol | None:
        if self.mechanism.translates(motion.link):
            return None
        index = self.unknown_term(motion).sub
        if isinstance(motion, Turning):
            return Symbol("a", index, "n")
        return Symbol("a", index, "k")

    def lay_known_part(self, motion: RelativeMotion, start: Tip, last: Symbol | None = None) -> Tip:
        term = self.known_term(motion)
        if term is None:
            return start
        if last and start.name == self.pole:
            term = self.absolute_term(LinkPoint(motion.point, motion.link))
        match motion:
            case Turning():
                name = last or self.tip_name(Symbol("n", motion.link))
                end = self._lay_normal(motion, term, start, name)
            case Sliding():
                name = last or self.tip_name(self._coriolis_letter(motion))
                end = self._lay_coriolis(motion, term, start, name)
            case _:
                assert_never(motion)
        if last is None:
            self.mark_tip(start.place, end, term, name)
        elif start.name != self.pole:
            self.draw(start.place, end, "relative", (term,))
        return Tip(end, name)

    def _lay_normal(self, turning: Turning, term: Symbol, start: Tip, end: Symbol) -> Place:
        """aⁿ = ω²·l, along the link toward the reference point."""
        point, origin, link = turning
        omega = rate(self.velocity, link)
        length = self.position.distance(origin, point, link)
        reason = Message(
            "plan.normal",
            term=term,
            start=start.name,
            point=point_symbol(point),
            origin=point_symbol(origin),
            span=self.names.side(link, origin, point),
        )
        self.board.begin(Kind.NORMAL_PART, term, reason, link)
        key = Key("an", point, origin, link)
        normal = self._calculate(term, omega.size().squared() * length, key, "normal")
        return self._lay(key, normal, self.position.direction(point, origin), start, end)

    def _lay_coriolis(self, sliding: Sliding, term: Symbol, start: Tip, end: Symbol) -> Place:
        """aᵏ = 2·ω·v_r, which is v_r turned 90° in the sense of ω."""
        slide = sliding.slide
        omega = rate(self.velocity, slide.guide)
        speed = self.velocity.found.sliding[slide]
        reason = Message("plan.coriolis", term=term, start=start.name, sliding=speed.symbol, omega=omega.symbol)
        self.board.begin(Kind.CORIOLIS_PART, term, reason, sliding.link)
        key = Key("ak", link=slide.slider)
        coriolis = self._calculate(term, TWO * omega.size() * speed.size(), key, "coriolis")
        of_slider = self.position.axis(slide.slider).square.times(sign(omega.value * speed.value), omega, speed)
        place = self._lay(key, coriolis, of_slider.times(slide.sense(sliding.link)), start, end)
        # The reading is the slider's on its guide, whichever of the two the plan went by.
        self.found.readings[key] = self.found.readings[key].times(slide.sense(sliding.link))
        return place

    def _calculate(self, term: Symbol, formula: Formula, key: Key, part: str) -> Quantity:
        return self.mistakes.spoil(self.board.calculate(term, formula, self.unit), key, (part, key.link))

    def _lay(self, key: Key, part: Quantity, direction: Direction, start: Tip, end: Symbol) -> Place:
        length = self.board.calculate(segment(start.name, end), part / self.scale, "mm")
        place = self.board.lay_off(start.place, direction, length)
        self.found.readings[key] = Reading(part.value * direction.unit, self.board.current.length, None, part.sources)
        return place

    def _coriolis_letter(self, sliding: Sliding) -> Symbol:
        """k, with the slider's number where that alone would not do."""
        on_turning_guides = [slide for slide in self.mechanism.slides if not self.mechanism.translates(slide.slider)]
        if len(on_turning_guides) == 1 and "K" not in self.mechanism.chain.owners:
            return Symbol("k")
        return Symbol("k", sliding.slide.slider)

    def read_whole_turning(self, turning: Turning) -> None:
        """The whole relative acceleration closes the triangle of its normal and tangential parts."""
        point = LinkPoint(turning.point, turning.link)
        origin = turning.reference
        real = self.is_real(point.point) and self.is_real(origin.point)
        if self.is_false or not real or self.name(origin) == self.pole:
            return
        key = Key("a", *turning)
        term = self.names.quantity(key)
        name = segment(self.name(origin), self.name(point))
        self.board.begin(Kind.VECTOR_READING, term, Message("plan.measure", term=term, segment=name), turning.link)
        start = self.image(origin)
        end = self.image(point)
        self.draw(start, end, "figure")
        length = self.board.measure(start, end, name)
        size = self.mistakes.spoil(self.board.calculate(term, length * self.scale, self.unit), ("reading", self.kind))
        vector = size.value * start.toward(end).unit
        self.found.readings[key] = Reading(vector, length.value, self.scale.value, size.sources)
