"""Velocities of the class IV group, by a conditional driver.

If the rocker drove, the base link would hang on three leads: the two bars and the true driver. So the
singular point S₁ of class III serves here too.
"""

from __future__ import annotations

from graphoan.board.board import plain
from graphoan.board.found import ORIGIN, Place
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import ClassFourGroup
from graphoan.mechanism.pairs import Equation, about
from graphoan.plane import dot, sign
from graphoan.plans.decisions import rough
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.driving import Driving
from graphoan.plans.motion.dyads import close_lead
from graphoan.plans.motion.equations import cross, line_of
from graphoan.plans.motion.guessing import equation_to_guess, lay_guess
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.position.singular_point import mark_singular_point

_ROUND_LENGTH = 5  # mm


def by_conditional_driver(plan: VectorPlan, group: ClassFourGroup, driving: Driving) -> None:
    """Draw the plan from the rocker at an arbitrary scale; the true scale follows from the driver's pin's image."""
    pin_speed = _prepare(plan, group, driving)
    length = _arbitrary_length(plan, group, pin_speed)
    pin_image = _draw_from_rocker(plan, group, _as_driven(plan, length), "method.drive")
    _finish(plan, group, length)
    _derive_scale(plan, group, pin_speed, pin_image)


def by_conditional_driver_to_scale(plan: VectorPlan, group: ClassFourGroup, driving: Driving) -> None:
    """The same where the coefficient is fixed: a first plan on spare paper shows how long the rocker's vector is."""
    pin_speed = _prepare(plan, group, driving)
    length = _arbitrary_length(plan, group, pin_speed)
    true_length = _in_proportion(plan, group, pin_speed, length)
    _draw_from_rocker(plan, group, _as_driven(plan, true_length), "method.drive-rescaled")
    _finish(plan, group, length)


def _draw_from_rocker(plan: VectorPlan, group: ClassFourGroup, length: Formula, wording: str) -> Place:
    """Steps 1 to 3 of the method. Gives the image of the driver's pin."""
    # 1. Lay off the rocker's images: one at an arbitrary scale, the other by similarity.
    of_rocker = _rocker_equation(plan, group)
    line_of(plan, of_rocker)
    reason = Message(wording, name=group.rocker, segment=plan.from_pole(of_rocker.end))
    plan.board.begin(Kind.CONDITIONAL_DRIVER, group.rocker, reason, group.rocker)
    lay_guess(plan, of_rocker, length)
    for lead in group.leads:
        find_image(plan, lead.equation.start)

    # 2. S₁ is where the two leads cross, and s₁ where the lines square to them do.
    singular_point = mark_singular_point(plan.position, group.leads, plan.decisions)
    first, second = group.leads
    cross(plan, first.equation_of(singular_point), second.equation_of(singular_point))

    # 3. The pin turns about S₁ with the base link, and moves as the driver lets it.
    with_base = about(group.pin, singular_point, group.base)
    pin_image = cross(plan, with_base, _driver_equation(plan, group))
    plan.solved(group.base, with_base.first)
    return pin_image


def _derive_scale(plan: VectorPlan, group: ClassFourGroup, pin_speed: Formula, pin_image: Place) -> None:
    """Step 4: μv = ω₁·l_OA / pa."""
    name = _pin_segment(plan, group)
    plan.board.begin(Kind.COEFFICIENT, "", Message("method.true-scale", segment=name), plan.mechanism.drive.link)
    pin_length = plan.board.measure(ORIGIN, pin_image, name)
    plan.found.scale = plan.board.calculate(Symbol("μ", "v"), pin_speed / pin_length, plan.scale.unit)


def _finish(plan: VectorPlan, group: ClassFourGroup, length: Quantity) -> None:
    """The driver and the leads need no more lines. Say whether the plan had to be reversed."""
    driver = plan.mechanism.drive.link
    plan.solved(driver, _driver_equation(plan, group).first)
    for lead in group.leads:
        close_lead(plan, lead)
    wording = "method.reversed" if length.value < 0 else "method.agrees"
    reason = Message(wording, segment=_pin_segment(plan, group), name=group.rocker)
    plan.board.begin(Kind.REMARK, "sense", reason, driver)


def _prepare(plan: VectorPlan, group: ClassFourGroup, driving: Driving) -> Formula:
    """Give a rocker that is a bare block a point to be drawn by, and state the pin's speed."""
    _rocker_equation(plan, group)
    return driving.speed_of(plan, group.pin)


def _arbitrary_length(plan: VectorPlan, group: ClassFourGroup, pin_speed: Formula) -> Quantity:
    """A round length for the rocker's vector, with the sense that turns the driver its own way."""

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
    pin_image = _on_spare_paper(plan, group, length)
    first_pin = board.trial().measure(ORIGIN, pin_image, Symbol(pin_name.base + "′"))
    first_rocker = length.size().named(Symbol(rocker_name.base + "′"))
    reason = Message("method.rescale", first=rocker_name, second=pin_name)
    board.begin(Kind.COEFFICIENT, "fixed", reason, group.rocker)
    true_pin = board.calculate(pin_name, pin_speed / plan.scale, "mm")
    true_rocker = board.calculate(rocker_name, first_rocker * true_pin / first_pin, "mm")
    return true_rocker.valued(true_rocker.value * sign(length.value))


def _on_spare_paper(plan: VectorPlan, group: ClassFourGroup, length: Quantity) -> Place:
    return _draw_from_rocker(plan.fork("first plan", "", plan.board.trial()), group, length, "method.drive")


def _as_driven(plan: VectorPlan, length: Quantity) -> Quantity:
    """Reversed, if the driver has by mistake been given the wrong sense."""
    drive = plan.mechanism.drive
    return length.valued(length.value * sign(plan.given_rates[drive.link]) * drive.sense)


def _rocker_equation(plan: VectorPlan, group: ClassFourGroup) -> Equation:
    return equation_to_guess(plan, group.rocker, group.pair)


def _driver_equation(plan: VectorPlan, group: ClassFourGroup) -> Equation:
    return plan.mechanism.drive.equation(group.pin)


def _pin_segment(plan: VectorPlan, group: ClassFourGroup) -> Symbol:
    return plan.from_pole(_driver_equation(plan, group).end)
