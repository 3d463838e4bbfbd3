"""A student's answers, measured on their own plans as they would have measured them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from msgspec import field
from msgspec.structs import replace

from graphoan.language.messages import Message
from graphoan.marking.drawings.coefficients import is_off_scale
from graphoan.marking.drawings.found import FoundPlan, Side
from graphoan.marking.drawings.patterns import point_name
from graphoan.marking.forms import usual_name
from graphoan.marking.mistakes import Factors, Mistake, on_links, reported
from graphoan.marking.quantities import Asked
from graphoan.marking.submission import Answer, Submission
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint, Turning
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import bearing, cross, dot, sign, unit
from graphoan.plans.construction import Construction
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.kinds import Kind

_SHOWS_DIRECTION = 6.0  # mm
_TOO_SHORT_TO_LIE_WRONGLY = 2.0  # mm
_PLAN_NAMES = {"position": "length"}
_RATES = {"velocity": "omega", "acceleration": "epsilon"}
_UNITS = {"velocity": ("m/s", "rad/s"), "acceleration": ("m/s2", "rad/s2")}


class DrawnSubmission(Submission):
    """One position of a student's drawing."""

    plans: Sequence[FoundPlan] = ()
    answers: list[Answer] = field(default_factory=list)

    def read(self, mechanism: Mechanism) -> tuple[list[Answer], dict[str, float]]:
        names = [" ".join(filter(None, (_PLAN_NAMES.get(plan.plan, plan.plan), plan.group))) for plan in self.plans]
        return self.answers, {name: plan.used_scale for name, plan in zip(names, self.plans, strict=True)}

    def suspected(self, construction: Construction) -> list[Mistake]:
        return [
            *_parallel_lines(construction),
            *(each for plan in self.plans for each in _off_scale(plan, construction)),
        ]

    def evident(self, construction: Construction) -> list[Mistake]:
        return [each for plan in self.plans for each in _off_scale(plan, construction)[:1]]


def answers_on(plans: Sequence[FoundPlan], construction: Construction) -> list[Answer]:
    answers: dict[tuple[Key, str], Answer] = {}
    for plan in (plan for plan in plans if not plan.is_doubtful):
        for answer in _answers(plan, construction):
            answers.setdefault((answer.asked.key, answer.asked.part), answer)
    return list(answers.values())


def _answers(plan: FoundPlan, construction: Construction) -> Iterator[Answer]:
    mechanism = construction.mechanism
    if plan.plan == "position":
        yield from _link_angles(plan, mechanism)
        return
    for side in (*plan.sides, *_whole_reactions(plan)):
        yield from _of_vector(side, plan, mechanism)
    if plan.plan != "force":
        yield from _rates(plan, construction.plan(plan.plan), construction)


def _asked(key: Key, mechanism: Mechanism) -> Asked:
    return Asked(usual_name(key, mechanism) or str(key), key)


def _of_vector(side: Side, plan: FoundPlan, mechanism: Mechanism) -> Iterator[Answer]:
    if side.key is None or not {side.key.point, side.key.origin} <= {"", *mechanism.chain.owners}:
        return  # a given force, or a part that leads to one of the method's own points
    asked = _asked(side.key, mechanism)
    vector = side.vector
    yield Answer(asked, abs(vector) * plan.used_scale, blur=_blur(plan, abs(vector)) * plan.used_scale)
    if abs(vector) > _SHOWS_DIRECTION and _has_one_sense(side.key):
        direction = asked._replace(name=f"{asked.name}.angle", part="angle")
        yield Answer(direction, float(bearing(vector)), blur=math.degrees(_blur(plan, 0) / abs(vector)))


def _blur(plan: FoundPlan, length: float) -> float:
    """In mm. Both ends may be misplaced, and so may those of the vector that has given the coefficient."""
    if not plan.blur:
        return 0.0
    first = max(abs(plan.sides[0].vector), _SHOWS_DIRECTION)
    return math.sqrt(2) * plan.blur * math.hypot(1, length / first * (plan.stated is None))


def _has_one_sense(key: Key) -> bool:
    """A Coriolis part points either way, as the equation is written for the block or for its guide."""
    return key.kind != "ak"


def _whole_reactions(plan: FoundPlan) -> Iterator[Side]:
    parts = {side.key: side.vector for side in plan.sides if side.key}
    for key, along in parts.items():
        if key.kind == "Rn" and replace(key, kind="Rt") in parts:
            yield Side(Key("R", key.point, link=key.link), 0j, along + parts[replace(key, kind="Rt")])


def _link_angles(plan: FoundPlan, mechanism: Mechanism) -> Iterator[Answer]:
    for name in mechanism.moving:
        link = mechanism.links[name]
        seen = [point for point in link.points if point in plan.points]
        sides = [(start, end) for start in seen for end in seen if link.length(start, end)]
        if sides and not mechanism.translates(name):
            start, end = max(sides, key=lambda side: link.length(*side))
            turn = (plan.points[end] - plan.points[start]) / (link.points[end] - link.points[start])
            yield Answer(_asked(Key("phi", link=name), mechanism), float(bearing(turn)), signed=True)


def _rates(plan: FoundPlan, right: DrawnPlan, construction: Construction) -> Iterator[Answer]:
    """Each link's ω or ε, from its two images."""
    mechanism = construction.mechanism
    for link, basis in right.bases.items():
        ends = [_image(plan, right, point) for point in (basis.reference, LinkPoint(basis.point, link))]
        if ends[0] is None or ends[1] is None or mechanism.is_turned(link):
            continue
        position = construction.position
        arm = complex((position.at[basis.point] - position.at[basis.origin]) * position.scale.value)
        start = _unknown_part_start(plan, basis, ends[0])
        part = ends[1] - start
        across = cross(unit(arm), part)
        shows_sense = True
        if plan.plan == "velocity" or start != ends[0]:
            # The part is drawn by itself, and is measured whole, whichever way it lies.
            shows_sense = abs(across) >= abs(dot(unit(arm), part)) or abs(part) < _TOO_SHORT_TO_LIE_WRONGLY
            across = abs(part) * sign(across)
        rate = plan.used_scale / abs(arm)
        asked = _asked(Key(_RATES[plan.plan], link=link), mechanism)
        yield Answer(asked, across * rate, signed=shows_sense, blur=_blur(plan, abs(across)) * rate)


def _image(plan: FoundPlan, right: DrawnPlan, point: LinkPoint) -> complex | None:
    image = right.names.image_key(point)
    if not image.link and image.point in right.mechanism.links[FRAME].points:
        return plan.origin
    return plan.points.get(point_name(image))


def _unknown_part_start(plan: FoundPlan, basis: Turning, origin: complex) -> complex:
    """The tip of the normal part, if it is drawn."""
    return next((side.end for side in plan.sides if side.key == Key("an", *basis)), origin)


# Mistakes that only a drawing can show.


def _parallel_lines(construction: Construction) -> Iterator[Mistake]:
    for plan in (construction.velocity, construction.acceleration):
        links = list(dict.fromkeys(step.link for step in plan.steps if step.kind is Kind.DIRECTION_LINE and step.link))
        for some in [*([link] for link in links), links]:
            where = Message("mistake.on-plan", plan=Message(f"figure.{plan.plan}"), where=on_links(some))
            yield Mistake("line-parallel", where, {("line", plan.plan, link): 1j for link in some})


def _off_scale(plan: FoundPlan, construction: Construction) -> list[Mistake]:
    """The first vector alone may be at another coefficient than the stated one, or the whole plan."""
    if plan.plan not in _UNITS or plan.is_doubtful or not is_off_scale(plan):
        return []
    link = construction.mechanism.drive.link
    ratio = plan.used_scale / plan.scale
    length = abs(plan.sides[0].vector)
    where = Message(
        "mistake.off-scale", plan=Message(f"figure.{plan.plan}"), drawn=round(length, 1), right=round(length / ratio, 1)
    )
    whole: Factors = dict.fromkeys(map(reported, _UNITS[plan.plan]), ratio)
    carried_on: Factors = {"omega": ratio, ("normal", link): ratio**-2}
    if plan.plan == "acceleration":
        carried_on = {("normal", link): ratio, "epsilon": ratio}
    return [Mistake("vector-off-scale", where, factors) for factors in (carried_on, whole)]
