"""Reading a solved group's values off the plan."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from graphoan.board.found import ORIGIN, sources_of
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.mechanism.dyads import slides_of
from graphoan.mechanism.groups import Group
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Equation, LinkPoint, Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import dot, sign, unit
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import measure_unknown, rate
from graphoan.plans.reading import Reading


def read_group(plan: VectorPlan, group: Group) -> None:
    """With the driver's values too, since a conditional driver leaves those unread."""
    driver = group.supports & {plan.mechanism.drive.link} & plan.found.solved
    read_links(plan, [*driver, *group.links])
    for slide in slides_of(group):
        if plan.mechanism.driver_of(slide):
            continue
        _read_sliding(plan, slide)
        if slide.guide != FRAME:
            _read_point(plan, LinkPoint(slide.point, slide.guide))


def read_links(plan: VectorPlan, links: Sequence[str]) -> None:
    """First the remaining images by similarity, then the ruler."""
    points = [LinkPoint(point, link) for link in links for point in plan.mechanism.links[link].points]
    for point in points:
        find_image(plan, point)
    for point in points:
        _read_point(plan, point)
    for link in links:
        rate(plan, link)


def _read_point(plan: VectorPlan, point: LinkPoint) -> None:
    key = plan.key(point)
    if key in plan.found.readings:
        return
    image = find_image(plan, point)
    term = plan.names.quantity(key)
    name = plan.from_pole(point)
    plan.board.begin(Kind.VECTOR_READING, term, Message("plan.measure", term=term, segment=name), point.link)
    length = plan.board.measure(ORIGIN, image, name)
    size = plan.mistakes.spoil(plan.board.calculate(term, length * plan.scale, plan.unit), ("reading", plan.kind))
    vector = size.value * unit(image.at)
    plan.found.readings[key] = Reading(vector, length.value, plan.scale.value, sources_of(size, image))


def _read_sliding(plan: VectorPlan, slide: Slide) -> None:
    """The slider's velocity, or acceleration, along its guide."""
    equation = plan.found.sliding_equations.get(slide) or slide.equation(slide.point, slide.slider)
    key = Key(plan.letter + "r", link=slide.slider)
    if slide.guide == FRAME:
        reading = _along_fixed_guide(plan, slide)
    else:
        reading = _along_moving_guide(plan, equation, key).times(slide.sense(equation.first.link))
    plan.found.readings[key] = reading
    plan.found.sliding[slide] = Quantity(plan.unknown_term(equation.first), reading.number, plan.unit, reading.sources)


def _along_fixed_guide(plan: VectorPlan, slide: Slide) -> Reading:
    """It is the sliding point's own value, which has been read."""
    whole = plan.found.readings[Key(plan.letter, slide.point)]
    return replace(whole, value=abs(whole.value) * sign(dot(plan.position.turn[slide.slider], whole.value)))


def _along_moving_guide(plan: VectorPlan, equation: Equation, key: Key) -> Reading:
    find_image(plan, equation.end)
    find_image(plan, equation.start)
    return measure_unknown(plan, equation, key, Kind.SLIDING_READING, "plan.sliding").signed
