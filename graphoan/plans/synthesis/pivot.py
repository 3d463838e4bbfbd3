"""A slider-crank or a crank-rocker. The crank's pivot is l + r from one extreme place, and l − r from the other."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from graphoan.board.found import ORIGIN, Direction, Place
from graphoan.board.marks import Arc, Dot, Line, Locus, Segment
from graphoan.language.formula import TWO, Formula, Quantity
from graphoan.language.text import Symbol
from graphoan.plane import cross, heading, sign
from graphoan.plans.kinds import Kind
from graphoan.plans.reading import Reading
from graphoan.plans.synthesis.brief import Family, GivenLine
from graphoan.plans.synthesis.extremes import draw_axis, draw_rays, lay_off_stroke, mark_on_rays, parallel
from graphoan.plans.synthesis.plan import PRIMES, NotEnough, SynthesisPlan

_MOST_SHARPENINGS = 30
_SHARP = 1e-10  # of the rod and the crank together


class _Ends(NamedTuple):
    """The roles of the joint's extreme places."""

    far: str
    near: str


def synthesise_slider_crank(plan: SynthesisPlan) -> None:
    guide = lay_off_stroke(plan)
    if "offset" in plan.known and plan.known["offset"].value < 1e-9 * plan.known["stroke"].value:
        plan.begin(Kind.SIZE, "crank", "synthesis.central")
        if "crank" not in plan.known:
            plan.find("crank", plan.measure("joint′", "joint′′") / TWO)
    _find_pivot(plan)
    if "offset" not in plan.known:
        plan.begin(Kind.SIZE, "offset", "synthesis.offset")
        foot = plan.board.drop(plan.places["pivot"], guide).place
        plan.board.ink(Segment(plan.places["pivot"].at, foot.at, "arm", (Symbol("e"),)))
        plan.find("offset", plan.board.measure(plan.places["pivot"], foot, Symbol("h", "e")))


def synthesise_crank_rocker(plan: SynthesisPlan) -> None:
    axis = draw_axis(plan)
    rays = draw_rays(plan, axis)
    if "tip′" in plan.places and plan.brief.tip == plan.brief.parts.joint:
        plan.places |= {"joint" + primes: plan.places["tip" + primes] for primes in PRIMES}
    elif "rocker" in plan.known:
        mark_on_rays(plan, rays, "joint", plan.known["rocker"])
    else:
        raise NotEnough
    axis.stops.append((plan.places["joint′"].at + plan.places["joint′′"].at) / 2)
    _find_pivot(plan)
    if "base" not in plan.known:
        plan.begin(Kind.SIZE, "base", "synthesis.base")
        plan.find("base", plan.measure("pivot", "centre"))
    if "least" in plan.known and "bearing" not in plan.known:
        angle = plan.board.angle(-plan.places["pivot"].at)
        shown = Quantity(plan.symbols["bearing"], angle, "deg").shown()
        plan.begin(Kind.SIZE, "bearing", "synthesis.bearing", angle=shown)
        plan.found["bearing"] = Reading(angle)


def _find_pivot(plan: SynthesisPlan) -> None:
    rough = plan.outline.pivot / plan.scale.value
    ends = _Ends(*sorted(("joint′", "joint′′"), key=lambda role: -abs(plan.places[role].at - rough)))
    if "rod" not in plan.known and "rod/crank" in plan.known and "crank" in plan.known:
        plan.begin(Kind.SIZE, "rod", "synthesis.rod-by-ratio")
        plan.find("rod", plan.known["rod/crank"] * plan.known["crank"] / plan.scale)
    if "crank" in plan.known and "rod" in plan.known:
        plan.begin(Kind.PIVOT, "", "synthesis.two-arcs", far=plan.name(ends.far), near=plan.name(ends.near))
        pivot = _strike(plan, ends, plan.known["rod"], plan.known["crank"], rough)
    else:
        pivot = _on_loci(plan, ends, rough)
    plan.keep("pivot", pivot)
    _find_crank_and_rod(plan, ends)


def _strike(plan: SynthesisPlan, ends: _Ends, rod: Formula, crank: Formula, rough: complex) -> Place:
    board = plan.board
    far = board.arc(plan.places[ends.far], plan.to_scale(Symbol("R", "1"), rod + crank))
    near = board.arc(plan.places[ends.near], plan.to_scale(Symbol("R", "2"), rod - crank))
    return plan.cross_near(far, near, rough)


def _on_loci(plan: SynthesisPlan, ends: _Ends, rough: complex) -> Place:
    loci = list(islice(_loci(plan, rough), 2))
    if len(loci) == 2:
        plan.begin(Kind.PIVOT, "", "synthesis.crossing")
        return plan.cross_near(loci[0], loci[1], rough)
    if not loci or not {"crank", "rod", "rod/crank"} & set(plan.known):
        raise NotEnough
    return _by_false_positions(plan, ends, loci[0], rough)


def _loci(plan: SynthesisPlan, rough: complex) -> Iterator[Locus]:
    """Those of the pivot that can be drawn directly."""
    for line in plan.brief.lines:
        yield _given_line(plan, line)
    if "K" in plan.known:
        yield _circle_of_equal_angles(plan, rough)
    if plan.brief.family is Family.CRANK_ROCKER and "base" in plan.known:
        plan.begin(Kind.PIVOT_LOCUS, "base", "synthesis.arc-of-base")
        yield plan.board.arc(ORIGIN, plan.to_scale(plan.between("pivot", "centre"), plan.known["base"]))


def _given_line(plan: SynthesisPlan, line: GivenLine) -> Line:
    distance = Quantity(Symbol("y"), abs(line.distance), "m")
    datum = "centre" if "centre" in plan.places else "joint′"
    plan.begin(Kind.PIVOT_LOCUS, "line", "synthesis.given-line", datum=plan.name(datum), distance=distance.shown())
    return parallel(plan, Line.of(ORIGIN, Direction(line.direction)), distance.valued(line.distance) / plan.scale)


def _circle_of_equal_angles(plan: SynthesisPlan, rough: complex) -> Locus:
    """From any point of it the two extreme places are seen under θ. With no θ, it is their line."""
    board = plan.board
    angle = plan.time_angle().value
    first, second = (plan.places["joint" + primes] for primes in PRIMES)
    if angle < 1e-9:
        plan.begin(Kind.PIVOT_LOCUS, "K", "synthesis.in-line")
        return board.join(first, second)
    plan.begin(Kind.PIVOT_LOCUS, "K", "synthesis.centre-of-circle")
    chord = board.join(first, second)
    inward = heading((90 - angle) * sign(cross(chord.direction, rough - first.at)))
    middle = board.cross(board.line(first, chord.way.times(inward)), board.line(second, chord.way.times(-1 / inward)))
    board.ink(Dot(middle.at, (Symbol("M"),), minor=True))
    plan.begin(Kind.PIVOT_LOCUS, "circle", "synthesis.circle")
    circle = board.arc(middle, board.measure(middle, first))
    circle.stops += [first.at, second.at]
    circle.whole = True
    return circle


def _by_false_positions(plan: SynthesisPlan, ends: _Ends, locus: Locus, rough: complex) -> Place:
    """Each guess at the missing length puts the pivot somewhere. Where those places cross the locus, it is right."""
    board = plan.board
    guessed = "rod" if "crank" in plan.known else "crank"
    places = [_false_position(plan, ends, guessed, guess, rough) for guess in plan.outline.guesses[guessed]]
    sharpenings = _MOST_SHARPENINGS if board.instruments.exact else 0  # a hand stops at its two guesses
    for _ in range(sharpenings):
        crossing = _through(plan, places[-2:], locus)
        far, near = (abs(crossing.at - plan.places[role].at) for role in ends)
        if abs(crossing.at - places[-1].at) < _SHARP * far:
            break
        better = {"rod": far + near, "crank": far - near}[guessed] / 2 * plan.scale.value
        places.append(_false_position(plan, ends, guessed, better, rough, shown=False))
    plan.begin(Kind.PIVOT, "", "synthesis.through-false")
    pivot = _through(plan, places[-2:], locus)
    board.ink(Segment(places[0].at, places[1].at, "false"))
    return pivot


def _through(plan: SynthesisPlan, places: list[Place], locus: Locus) -> Place:
    return plan.cross_near(Line.of(places[0], places[0].toward(places[1])), locus, places[1].at)


def _false_position(
    plan: SynthesisPlan, ends: _Ends, guessed: str, guess: float, rough: complex, *, shown: bool = True
) -> Place:
    symbol = plan.symbols[guessed]
    lengths: dict[str, Formula] = {**plan.known, guessed: Quantity(Symbol(symbol.base, symbol.sub, "*"), guess, "m")}
    if "rod" not in lengths:
        lengths["rod"] = plan.known["rod/crank"] * lengths["crank"]
    words = {"guess": Quantity(symbol, guess, "m").shown(), "far": plan.name(ends.far), "near": plan.name(ends.near)}
    plan.begin(Kind.FALSE_POSITION, guessed, "synthesis.false-position", **words)
    place = _strike(plan, ends, lengths["rod"], lengths["crank"], rough)
    plan.board.ink(Dot(place.at, minor=True, false=True))
    if not shown:
        plan.board.record.steps.pop()
    return place


def _find_crank_and_rod(plan: SynthesisPlan, ends: _Ends) -> None:
    board = plan.board
    pivot = plan.places["pivot"]
    if "crank" not in plan.known or "rod" not in plan.known:
        plan.begin(Kind.SIZE, "crank", "synthesis.sum-and-difference")
        far, near = (plan.measure("pivot", role) for role in ends)
        for size, twice in (("crank", far - near), ("rod", far + near)):
            if size not in plan.known:
                plan.find(size, twice / TWO)
    plan.begin(Kind.CRANK_CIRCLE, "", "synthesis.dead-positions")
    circle = board.arc(pivot, plan.known["crank"] / plan.scale)
    for role, side in zip(ends, (1, -1), strict=True):
        along = Line.of(pivot, pivot.toward(plan.places[role]))
        plan.keep(role.replace("joint", "pin"), board.intersect(Arc(circle.centre, circle.radius), along, side).place)
