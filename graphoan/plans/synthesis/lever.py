"""A slotted lever: it swings through θ, and in each extreme position it touches the crank's circle."""

from __future__ import annotations

from graphoan.board.found import ORIGIN
from graphoan.board.marks import Line, Segment
from graphoan.plans.kinds import Kind
from graphoan.plans.synthesis.extremes import Rays, draw_axis, draw_rays, find_tip, mark_on_rays, parallel
from graphoan.plans.synthesis.plan import PRIMES, NotEnough, SynthesisPlan


def synthesise_lever(plan: SynthesisPlan) -> None:
    known = plan.known
    if "K" in known:
        known["swing"] = plan.time_angle()
    axis = draw_axis(plan)
    if "swing" not in known and "crank" in known and "base" in known:
        _lay_off_pivot(plan, axis)
        rays = _tangents(plan)
        find_tip(plan, axis, rays)
    else:
        rays = draw_rays(plan, axis)
        _find_pivot(plan, axis, rays)
    if "tip" in known and "tip′" not in plan.places:
        mark_on_rays(plan, rays, "tip", known["tip"])
    _find_crank(plan, rays)


def _lay_off_pivot(plan: SynthesisPlan, axis: Line) -> None:
    plan.begin(Kind.PIVOT, "", "synthesis.lay-off-pivot")
    base = plan.to_scale(plan.between("centre", "pivot"), plan.known["base"])
    plan.keep("pivot", plan.board.lay_along(axis, base))


def _tangents(plan: SynthesisPlan) -> Rays:
    board = plan.board
    plan.begin(Kind.TANGENT, "", "synthesis.tangents")
    circle = board.arc(plan.places["pivot"], plan.to_scale(plan.between("pivot", "pin"), plan.known["crank"]))
    first, second = (board.line(ORIGIN, board.tangent(ORIGIN, circle, -1, side).direction) for side in (-1, 1))
    return first, second


def _find_pivot(plan: SynthesisPlan, axis: Line, rays: Rays) -> None:
    known = plan.known
    if "base" not in known and "base/tip" in known and "tip" in known:
        plan.begin(Kind.SIZE, "base", "synthesis.base-by-ratio")
        plan.find("base", known["base/tip"] * plan.measure("centre", "tip′"))
    if "base" in known:
        _lay_off_pivot(plan, axis)
        return
    if "crank" not in known:
        raise NotEnough
    plan.begin(Kind.PIVOT, "", "synthesis.parallel-to-ray")
    radius = plan.to_scale(plan.between("pivot", "pin"), known["crank"])
    plan.keep("pivot", plan.board.cross(axis, parallel(plan, rays[0], radius)))
    plan.find("base", plan.measure("pivot", "centre"))


def _find_crank(plan: SynthesisPlan, rays: Rays) -> None:
    pivot = plan.places["pivot"]
    plan.begin(Kind.SIZE, "crank", "synthesis.perpendiculars")
    for primes, ray in zip(PRIMES, rays, strict=True):
        pin = plan.keep("pin" + primes, plan.board.drop(pivot, ray).place)
        plan.board.ink(Segment(pivot.at, pin.at, "aid"))
    if "crank" not in plan.known:
        plan.find("crank", plan.measure("pivot", "pin′"))
