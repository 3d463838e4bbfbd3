"""The class IV group: a conditional driver for velocities, two false positions of s₁ for accelerations.

If the rocker drove, the base link would hang on three leads: the two bars and the crank. So the
singular point S₁ of class III serves here too.
"""

from __future__ import annotations

from typing import NamedTuple

from graphoan.board.board import NoCrossing
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import Contour, contours
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Point, Real, dot, sign
from graphoan.plans.dyads import close_lead, solve_dyad
from graphoan.plans.false_positions import Trial, cross_false_images, guessable, handy, lay_guess, probe
from graphoan.plans.names import segment
from graphoan.plans.position import WELL_CUT, PositionPlan
from graphoan.plans.position_dyads import opening
from graphoan.plans.relations import Spot, Turning, about, led
from graphoan.plans.singular_point import (
    FLATTEST_CUT,
    Paper,
    SingularPoint,
    last_cut,
    mark_singular_point,
    survey,
    through_lead,
)
from graphoan.plans.vector_plan import VectorPlan
from graphoan.plans.velocity import VelocityPlan
from graphoan.ties import greatest


class Survey(NamedTuple):
    contour: Contour
    singular: SingularPoint


def survey_contour(draft: PositionPlan, group: Group, paper: Paper) -> Survey | None:
    """The group as a base link on two leads, with their singular point."""
    ways = contours(draft.mechanism.chain, group)
    return Survey(ways[0], survey(draft, ways[0].leads, paper)) if ways else None


def driver_fault(draft: PositionPlan, found: Survey) -> Message | None:
    """Why the rocker cannot be the conditional driver here, if it cannot."""
    contour, drive = found.contour, draft.mechanism.drive
    if FRAME not in contour.pair.links or contour.hinge.other(contour.base) != drive.link or not drive.speed:
        return Message("method.no-driver")
    crank = draft.direction(drive.pivot, contour.hinge.point)
    if found.singular.fault:
        return found.singular.fault
    if last_cut(draft, found.singular, contour.hinge.point, crank) < FLATTEST_CUT:
        return Message("method.driver-still", name=contour.rocker)
    return None


def by_conditional_driver(plan: VelocityPlan, found: Survey, *, fixed_scale: bool) -> None:
    """Draw the plan from the rocker at an arbitrary scale; the true scale follows from the crank pin's image."""
    contour, board, drive = found.contour, plan.board, plan.mechanism.drive
    pin, driven = contour.hinge.point, guessable(plan, contour.rocker, contour.pair)
    names = segment(plan.pole, plan.name(driven.end)), segment(plan.pole, plan.name(Spot(pin, drive.link)))
    speed = plan.rate(drive.link).size() * plan.position.distance(drive.pivot, pin, drive.link)

    def trial(length: Real) -> Point:
        return _from_rocker(plan.fork("", board.scratch()), found, length)

    def true_length() -> float:
        ratio = dot(1j * plan.position.direction(drive.pivot, pin), trial(1.0))
        return float(speed.value / ratio * drive.sense)

    wanted = plan.choose("driver", true_length) / plan.scale.value
    length: Real = wanted if plan.rehearsing else max(5 * (abs(wanted) // 5), 5) * (1 if wanted > 0 else -1)
    if fixed_scale:
        tried = board.scratch().measure(0j, trial(length), Symbol(names[1].base + "′"))
        board.step("method.rescale", contour.rocker, first=names[0], second=names[1])
        true = board.calculate(names[1], speed / plan.scale, "mm")
        arbitrary = Quantity(Symbol(names[0].base + "′"), abs(length), "mm")
        length = board.calculate(names[0], arbitrary * true / tried, "mm").value * (1 if wanted > 0 else -1)
    image = _from_rocker(plan, found, length * sign(plan.crank_rate()) * drive.sense, rescaled=fixed_scale)
    plan.solved(drive.link, Turning(pin, drive.pivot, drive.link))
    for lead in contour.leads:
        close_lead(plan, lead)
    board.step("method.reversed" if wanted < 0 else "method.agrees", drive.link, segment=names[1], name=contour.rocker)
    if not fixed_scale:
        board.step("method.true-scale", drive.link, segment=names[1])
        plan.scale = board.calculate(Symbol("μ", "v"), speed / board.measure(0j, image, names[1]), plan.scale.unit)


def _from_rocker(plan: VectorPlan, found: Survey, length: Real, *, rescaled: bool = False) -> Point:
    """Lay off the rocker's images, find s₁, then the crank pin's image, which is returned."""
    contour, drive = found.contour, plan.mechanism.drive
    pin, driven = contour.hinge.point, guessable(plan, contour.rocker, contour.pair)
    plan.locus(driven)
    plan.board.step(
        "method.drive-rescaled" if rescaled else "method.drive",
        contour.rocker,
        name=contour.rocker,
        segment=segment(plan.pole, plan.name(driven.end)),
    )
    lay_guess(plan, driven, length)
    for lead in contour.leads:
        plan.image(led(lead).start)
    point = mark_singular_point(plan.position, found.singular)
    plan.cross(*(through_lead(point, lead) for lead in contour.leads))
    image = plan.cross(about(pin, point, contour.base), about(pin, drive.pivot, drive.link))
    plan.solved(contour.base, Turning(pin, point, contour.base))
    return image


def by_false_singular_point(plan: VectorPlan, group: Group, found: Survey) -> None:
    """Guess the rocker's ε twice: s₁* and s₁** give one locus of s₁, and the base link's outer hinge the other."""
    contour = found.contour
    point, pin = mark_singular_point(plan.position, found.singular), contour.hinge.point
    relations = [through_lead(point, lead) for lead in contour.leads]

    def build(fork: VectorPlan) -> tuple[Point, Point]:
        image = fork.cross(*relations)
        return image, image

    true = about(point, pin, contour.base)
    trial = Trial(guessable(plan, contour.rocker, contour.pair), Spot(point, contour.base), build, true)
    guesses = plan.choose(("singular", group), lambda: probe(plan, trial))
    if not guesses.rating:
        raise NoCrossing
    plan.write(trial.guessed)
    plan.write(*relations, true)
    plan.put(trial.spot, cross_false_images(plan, trial, handy(plan, guesses)).at)
    plan.solved(contour.base, true.legs[0])
    for lead in contour.leads:
        if lead.anchor in plan.mechanism.links[contour.base].points:
            plan.image(Spot(lead.anchor, contour.base))
    _rocker_by_dyads(plan, group, contour)


def _rocker_by_dyads(plan: VectorPlan, group: Group, contour: Contour) -> None:
    """With the base link known, either bar makes a dyad with the rocker."""
    chain, sketch = plan.mechanism.chain, plan.position.draft.sketch()
    known = [*sorted(group.supports), contour.base]
    dyads = [chain.groups(known, [lead.link, contour.rocker])[0] for lead in contour.leads]
    cuts = [abs(opening(dyad, sketch)) for dyad in dyads if isinstance(dyad, Dyad)]
    better = greatest((0, 1), lambda n: cuts[n])
    for n in (better, 1 - better):
        dyad = dyads[n]
        assert isinstance(dyad, Dyad)
        if contour.rocker not in plan.known or (dyad.kind == "RRR" and cuts[n] > WELL_CUT):
            solve_dyad(plan, dyad)
        else:
            close_lead(plan, contour.leads[n])
