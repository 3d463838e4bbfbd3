"""The velocity plan. No part of a relative velocity is known beforehand."""

from __future__ import annotations

from graphoan.language.text import Symbol
from graphoan.mechanism.pairs import RelativeMotion, Turning
from graphoan.plans.decisions import Decisions
from graphoan.plans.motion.findings import Tip
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.position.plan import PositionPlan


class VelocityPlan(VectorPlan):
    kind = "velocity"
    letter = "v"
    unit = "m/s"
    rate_kind = "omega"
    turning_mark = ""
    sliding_mark = ""

    def __init__(self, position: PositionPlan, scale: float, decisions: Decisions) -> None:
        pole = position.mechanism.style.notation.velocity_pole
        if "P" in position.mechanism.chain.owners:
            pole = Symbol("p", "v")  # p is the image of P
        super().__init__(position, scale, decisions, pole)

    def known_term(self, motion: RelativeMotion) -> None:
        return None

    def lay_known_part(self, motion: RelativeMotion, start: Tip, last: Symbol | None = None) -> Tip:
        return start

    def read_whole_turning(self, turning: Turning) -> None:
        """The unknown part is the whole."""
