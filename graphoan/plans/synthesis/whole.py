"""A synthesis from start to end: the rehearsal finds a construction that works, and the board then draws it."""

from __future__ import annotations

import math
from collections.abc import Mapping

from msgspec import Struct

from graphoan.board.board import Board, ParallelLines
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.scales import Room
from graphoan.board.steps import Record
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals
from graphoan.plane import bearing, heading, unit, unwrapped
from graphoan.plans.position.draft import drafts_of
from graphoan.plans.synthesis.brief import Brief, Family, briefs, sizes
from graphoan.plans.synthesis.lever import synthesise_lever
from graphoan.plans.synthesis.pivot import synthesise_crank_rocker, synthesise_slider_crank
from graphoan.plans.synthesis.plan import DrawnSynthesis, NotEnough, Outline, SynthesisPlan

_CONSTRUCTIONS = {
    Family.SLIDER_CRANK: synthesise_slider_crank,
    Family.CRANK_ROCKER: synthesise_crank_rocker,
    Family.SLOTTED_LEVER: synthesise_lever,
}
_SYNTHESIS_TASK = 6000.5  # no crank angle, so that a hand's errors here are not those of some position
_AGREES = 1e-5
_ROUGHNESS = 0.01  # of the mechanism's size
_ASIDE = 0.03  # of a length: how far the guesses at it lie from one another
_TRIAL_SIZE = 200.0  # mm


class Rehearsed(Struct, frozen=True):
    brief: Brief
    outline: Outline
    exact: DrawnSynthesis

    def draw(self, instruments: Instruments, room: Room) -> DrawnSynthesis:
        return _draw(self.brief, self.outline, instruments.afresh(_SYNTHESIS_TASK), room.scale_for(self.exact.extent))


def rehearse_synthesis(mechanism: Mechanism, reversals: Mapping[str, Reversals]) -> Rehearsed | None:
    """None unless some construction, with exact instruments, gives the sizes that the mechanism has."""
    for brief in briefs(mechanism):
        if brief.parts.output not in reversals or not reversals[brief.parts.output].full:
            continue
        outline = _outline(mechanism, brief, reversals[brief.parts.output])
        try:
            exact = _draw(brief, outline, EXACT, mechanism.size / _TRIAL_SIZE)
        except (NotEnough, ParallelLines):
            continue
        if exact.sizes and all(_agrees(mechanism, exact, name) for name in exact.sizes):
            return Rehearsed(brief, outline, exact)
    return None


def _draw(brief: Brief, outline: Outline, instruments: Instruments, scale: float) -> DrawnSynthesis:
    plan = SynthesisPlan(brief, outline, Board("synthesis", instruments, Record()), scale)
    _CONSTRUCTIONS[brief.family](plan)
    return plan.drawn()


def true_size(mechanism: Mechanism, drawn: DrawnSynthesis, name: str) -> float:
    size = sizes(drawn.brief)[name](mechanism)
    if name == "bearing":
        return float(unwrapped(size, drawn.sizes[name].number))
    return size


def _agrees(mechanism: Mechanism, exact: DrawnSynthesis, name: str) -> bool:
    measure = 360 if name == "bearing" else mechanism.size
    return abs(exact.sizes[name].value - true_size(mechanism, exact, name)) < _AGREES * measure


def _outline(mechanism: Mechanism, brief: Brief, reversals: Reversals) -> Outline:
    """A rocker whose extremes are not given is drawn upright, or level, whichever is nearer."""
    parts = brief.parts
    first, second = (drafts_of(mechanism)(near).at for near in reversals.near)
    guesses = {name: _guesses(size(mechanism)) for name, size in sizes(brief).items() if name in ("crank", "rod")}
    if brief.family is Family.SLIDER_CRANK:
        return Outline(_roughly(mechanism, first[parts.crank.pivot] - first[parts.joint]), brief.guide, guesses)
    centre = first[parts.on_frame.point]
    pointer = parts.pin if brief.family is Family.SLOTTED_LEVER else parts.joint
    axis = unit(unit(first[pointer] - centre) + unit(second[pointer] - centre))
    pivot = first[parts.crank.pivot] - centre
    if "least" in brief.given:
        return Outline(_roughly(mechanism, pivot), axis, guesses)
    upright = heading(90 * round(bearing(axis) / 90))
    return Outline(_roughly(mechanism, pivot * upright / axis), upright, guesses)


def _roughly(mechanism: Mechanism, place: complex) -> complex:
    grain = _ROUGHNESS * mechanism.size
    return grain * complex(round(place.real / grain), round(place.imag / grain))


def _guesses(length: float) -> tuple[float, float]:
    """Two round lengths, on either side of it."""
    step = float(f"{_ASIDE * length:.0e}")
    below = step * math.floor(length / step - 1e-6)
    return round(below, 12), round(below + step, 12)
