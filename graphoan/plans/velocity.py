"""The velocity plan. No part of a relative velocity is known beforehand."""

from __future__ import annotations

import math

from graphoan.language.formula import Quantity
from graphoan.language.text import Symbol
from graphoan.plane import Real
from graphoan.plans.relations import Turning
from graphoan.plans.vector_plan import VectorPlan


class VelocityPlan(VectorPlan):
    kind, letter, unit, rate_kind = "velocity", "v", "m/s", "omega"
    turning_mark = sliding_mark = ""

    def _pole(self) -> Symbol:
        return Symbol("p", "v" if "P" in self.mechanism.chain.owners else "")

    def crank_rate(self) -> Real:
        return self.slips.on(self.mechanism.drive.speed, "omega")

    def state_omega(self) -> None:
        """ω = πn/30, where the file gives revolutions per minute."""
        drive = self.mechanism.drive
        if drive.rpm is not None:
            self.board.step("plan.rpm", drive.link)
            turns = Quantity(Symbol("π"), math.pi) * Quantity(Symbol("n", drive.link), abs(drive.rpm))
            self.board.calculate(Symbol("ω", drive.link), turns / Quantity(None, 30.0), "rad/s")

    def crank(self) -> None:
        """From the pole lay off ω·l, square to the crank, in the sense of rotation."""
        drive, pin = self.mechanism.drive, self.mechanism.drive.pin
        self.carry(pin, drive.pivot, drive.link)
        self.solved(drive.link, Turning(pin, drive.pivot, drive.link))
