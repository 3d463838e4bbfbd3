"""Give a mechanism the law of motion that its loads lead to."""

from __future__ import annotations

from graphoan.analytic.dynamics.run import Running
from graphoan.analytic.dynamics.steady import SteadyRunning
from graphoan.mechanism.dynamics import Law, Run
from graphoan.mechanism.scheme import Mechanism


class _SolvedLaw(Law, frozen=True, kw_only=True):
    motion: SteadyRunning | Running


def with_law(mechanism: Mechanism) -> Mechanism:
    asked = mechanism.dynamics
    if asked is None:
        return mechanism
    if isinstance(asked, Run):
        run = Running(mechanism, asked)
        ends = (run.reduction.start, float(run.reduction.coordinate(run.end)))
        return mechanism.changed(law=_SolvedLaw(run.rates, run.top_speed, ends=ends, holds=run.holds, motion=run))
    steady = SteadyRunning(mechanism, asked)
    return mechanism.changed(law=_SolvedLaw(steady.rates, steady.greatest, steady.flywheel, motion=steady))


def true_motion(mechanism: Mechanism) -> SteadyRunning | Running:
    assert isinstance(mechanism.law, _SolvedLaw), "only `with_law` solves it"
    return mechanism.law.motion
