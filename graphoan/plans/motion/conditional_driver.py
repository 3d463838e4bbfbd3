"""Velocities of the class IV group, by a conditional driver.

If the rocker drove, the base link would hang on three leads: the two bars and the true driver. So the
singular point S₁ of class III serves here too.

The comments use the letters of the class-four sample: crank OA, base link ABC, bars BD and CE, rocker KDE.
"""

from __future__ import annotations

from graphoan.board.board import plain
from graphoan.board.found import ORIGIN, Place
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.freeing import ClassFourGroup
from graphoan.mechanism.pairs import Equation, about
from graphoan.plane import dot, sign
from graphoan.plans.decisions import rough
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.dyads import close_lead
from graphoan.plans.motion.equations import draw_line, solve_equations
from graphoan.plans.motion.guessing import equation_to_guess, lay_chosen_length
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.position.singular_point import mark_singular_point

_ROUND_LENGTH = 5  # mm


def by_conditional_driver(plan: VectorPlan, group: ClassFourGroup) -> None:
    """Draw the plan from the rocker at an arbitrary scale; the true scale follows from the crank pin's image."""
    _mark_handle(plan, group)
    pin_speed = _pin_speed(plan, group)
    length = _rehearsed_length(plan, group, pin_speed)
    pin_image = _draw_from_rocker(plan, group, _reversed_by_mistake(plan, length), "method.drive")
    _finish_by_similarity(plan, group)
    _remark_on_sense(plan, group, length)
    _derive_scale(plan, group, pin_speed, pin_image)


def by_conditional_driver_to_scale(plan: VectorPlan, group: ClassFourGroup) -> None:
    """The same where the coefficient is fixed: a first plan on spare paper shows how long the rocker's vector is."""
    _mark_handle(plan, group)
    pin_speed = _pin_speed(plan, group)
    length = _rehearsed_length(plan, group, pin_speed)
    true_length = _in_proportion(plan, group, pin_speed, length)
    _draw_from_rocker(plan, group, _reversed_by_mistake(plan, true_length), "method.drive-rescaled")
    _finish_by_similarity(plan, group)
    _remark_on_sense(plan, group, length)


def _draw_from_rocker(plan: VectorPlan, group: ClassFourGroup, length: Formula, wording: str) -> Place:
    """As far as a, the image of the driver's pin."""
    # 1. Lay off pe ⊥ KE at an arbitrary scale. Then d follows by similarity, where pd ⊥ KD meets ed ⊥ ED.
    of_rocker = _rocker_equation(plan, group)
    draw_line(plan, of_rocker)
    reason = Message(wording, name=group.rocker, segment=plan.from_pole(of_rocker.end))
    plan.board.begin(Kind.CONDITIONAL_DRIVER, group.rocker, reason, group.rocker)
    lay_chosen_length(plan, of_rocker, length)
    for lead in group.leads:
        find_image(plan, lead.equation.start)

    # 2. S₁ is where BD and CE cross. s₁ is where the line through d ⊥ BD meets the line through e ⊥ CE.
    singular_point = mark_singular_point(plan.position, group.leads, plan.decisions)
    first, second = group.leads
    solve_equations(plan, first.equation_of(singular_point), second.equation_of(singular_point))

    # 3. a is where the line through s₁ ⊥ S₁A meets the line through p ⊥ OA.
    with_base = about(group.pin, singular_point, group.base)
    pin_image = solve_equations(plan, with_base, _driver_equation(plan, group))
    plan.solved(group.base, with_base.first)
    return pin_image


def _finish_by_similarity(plan: VectorPlan, group: ClassFourGroup) -> None:
    """The rest of step 3: b and c follow from a and s₁. Every link of the group, and the driver, is then solved."""
    plan.solved(plan.mechanism.drive.link, _driver_equation(plan, group).first)
    for lead in group.leads:
        close_lead(plan, lead)


def _derive_scale(plan: VectorPlan, group: ClassFourGroup, pin_speed: Formula, pin_image: Place) -> None:
    """Step 4: μv = ω₁·l_OA / pa."""
    name = _pin_segment(plan, group)
    plan.board.begin(Kind.COEFFICIENT, "", Message("method.true-scale", segment=name), plan.mechanism.drive.link)
    pin_length = plan.board.measure(ORIGIN, pin_image, name)
    plan.found.scale = plan.board.calculate(Symbol("μ", "v"), pin_speed / pin_length, plan.scale.unit)


def _remark_on_sense(plan: VectorPlan, group: ClassFourGroup, length: Quantity) -> None:
    wording = "method.reversed" if length.value < 0 else "method.agrees"
    reason = Message(wording, segment=_pin_segment(plan, group), name=group.rocker)
    plan.board.begin(Kind.REMARK, "sense", reason, plan.mechanism.drive.link)


def _mark_handle(plan: VectorPlan, group: ClassFourGroup) -> None:
    """A rocker that is a bare block on its pivot gets a further point, to be drawn by."""
    if group.rocker_pair.lets_turn:
        plan.position.handle(group.rocker, group.rocker_pair.point)


def _rehearsed_length(plan: VectorPlan, group: ClassFourGroup, pin_speed: Formula) -> Quantity:
    """A round length for pe, negative if the rocker turns clockwise.

    A student guesses that sense, and reverses the whole plan if pa comes out against the driver's motion. Here the
    rehearsal makes that first try, so the plan on the sheet is the right way round from the start.
    """

    def rocker_speed() -> float:
        forward = plan.position.direction_of(_driver_equation(plan, group).first)
        pin_per_rocker = dot(forward.unit, _on_spare_paper(plan, group, plain(1.0)).at)
        return rough(pin_speed.value / pin_per_rocker * plan.mechanism.drive.sense)

    length = plan.choose("rocker's speed", rocker_speed) / plan.scale.value
    if plan.decisions.rehearsing:
        return plain(length)
    rounded = _ROUND_LENGTH * max(abs(length) // _ROUND_LENGTH, 1)
    return plain(rounded * sign(length))


def _in_proportion(plan: VectorPlan, group: ClassFourGroup, pin_speed: Formula, length: Quantity) -> Quantity:
    """pe = pe′·pa / pa′, where the primed segments are those of the first plan."""
    board = plan.board
    rocker_name = plan.from_pole(_rocker_equation(plan, group).end)
    pin_name = _pin_segment(plan, group)
    spare = board.trial()
    pin_image = _on_spare_paper(plan, group, length)
    first_pin = spare.measure(ORIGIN, pin_image, Symbol(pin_name.base + "′"))
    first_rocker = length.size().named(Symbol(rocker_name.base + "′"))
    reason = Message("method.rescale", first=rocker_name, second=pin_name)
    board.begin(Kind.COEFFICIENT, "fixed", reason, group.rocker)
    true_pin = board.calculate(pin_name, pin_speed / plan.scale, "mm")
    true_rocker = board.calculate(rocker_name, first_rocker * true_pin / first_pin, "mm")
    return true_rocker.valued(true_rocker.value * sign(length.value))


def _on_spare_paper(plan: VectorPlan, group: ClassFourGroup, length: Quantity) -> Place:
    return _draw_from_rocker(plan.fork("first plan", "", plan.board.trial()), group, length, "method.drive")


def _reversed_by_mistake(plan: VectorPlan, length: Quantity) -> Quantity:
    """Unchanged, unless the marking is replaying a student who has turned the driver the wrong way."""
    drive = plan.mechanism.drive
    return length.valued(length.value * sign(plan.given_rates[drive.link]) * drive.sense)


def _rocker_equation(plan: VectorPlan, group: ClassFourGroup) -> Equation:
    return equation_to_guess(plan, group.rocker, group.rocker_pair)


def _driver_equation(plan: VectorPlan, group: ClassFourGroup) -> Equation:
    crank = plan.mechanism.drive
    assert isinstance(crank, Crank), "no other driver is given a conditional one"
    return about(group.pin, crank.pivot, crank.link)


def _pin_speed(plan: VectorPlan, group: ClassFourGroup) -> Formula:
    pivot = _driver_equation(plan, group).start
    return rate(plan, pivot.link).size() * plan.position.distance(pivot.point, group.pin, pivot.link)


def _pin_segment(plan: VectorPlan, group: ClassFourGroup) -> Symbol:
    return plan.from_pole(_driver_equation(plan, group).end)
