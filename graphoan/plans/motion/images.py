"""The image of any further point of a link whose motion is known."""

from __future__ import annotations

from msgspec import Struct

from graphoan.board.found import Place
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Turner
from graphoan.mechanism.pairs import Equation, LinkPoint, RelativeMotion, Sliding, Turning
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.findings import Tip
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.motion.similarity import by_similarity, choose_triangle
from graphoan.ties import least


class _Nearest(Struct, frozen=True):
    """Among the link's points that have images."""

    point: LinkPoint
    coincides: bool


def find_image(plan: VectorPlan, point: LinkPoint) -> Place:
    """Constructed if it is not on the plan yet."""
    if not plan.has_image(point):
        _construct(plan, _on_solved_link(plan, point))
    return plan.image(point)


def _on_solved_link(plan: VectorPlan, point: LinkPoint) -> LinkPoint:
    """A hinge belongs to several links, of which only some may be solved."""
    if point.link in plan.found.solved:
        return point
    owners = plan.mechanism.chain.owners[point.point]
    return LinkPoint(point.point, next(link for link in owners if link in plan.found.solved))


def _construct(plan: VectorPlan, point: LinkPoint) -> None:
    if not plan.imaged(point.link):
        _by_given_sliding(plan, point)
        return
    nearest = plan.choose(("nearest", point), lambda: _nearest(plan, point))
    if plan.mechanism.translates(point.link) or nearest.coincides:
        same = find_image(plan, nearest.point)
        reason = Message("plan.same-image", image=plan.name(point), other=plan.name(nearest.point))
        plan.board.begin(Kind.IMAGE, plan.name(point), reason, point.link)
        plan.put(point, plan.board.take_over(same))
    elif point.link in plan.found.bases:
        triangle = plan.choose(("triangle", point), lambda: choose_triangle(plan, point))
        find_image(plan, triangle.first)
        find_image(plan, triangle.second)
        by_similarity(plan, triangle)
    else:
        lay_known(plan, Turning(point.point, nearest.point.point, point.link))


def _by_given_sliding(plan: VectorPlan, point: LinkPoint) -> None:
    """The first image of a cylinder's link that is hinged to nothing comes from the cylinder's other link."""
    driven = (slide for slide in plan.mechanism.slides if plan.mechanism.driver_of(slide))
    slide = next(slide for slide in driven if point.link in slide.links and plan.imaged(slide.other(point.link)))
    lay_known(plan, Sliding(point.point, slide, point.link))


def _nearest(plan: VectorPlan, point: LinkPoint) -> _Nearest:
    def distance(other: str) -> float:
        return abs(plan.position.at[other] - plan.position.at[point.point])

    nearest = least(plan.imaged(point.link), distance)
    return _Nearest(LinkPoint(nearest, point.link), distance(nearest) < 1e-12 * plan.mechanism.size)


def lay_known(plan: VectorPlan, motion: RelativeMotion) -> None:
    """Lay off a point's relative motion whose rate is known, as that of a crank's pin is, and mark its image."""
    equation = Equation((motion,))
    name = plan.name(equation.end)
    known = rate(plan, motion.link) if isinstance(motion, Turning) else plan.given_rate(motion)
    if isinstance(motion, Turning):
        plan.position.distance(motion.origin, motion.point, motion.link)
    start = Tip(find_image(plan, equation.start), plan.name(equation.start))
    if _is_even(plan, motion):
        plan.put(equation.end, plan.lay_known_part(motion, start, last=name).place)
        return
    start = plan.tip(equation)
    from_pole = start.name == plan.pole
    term = plan.absolute_term(equation.end) if from_pole else plan.unknown_term(motion)
    end = plan.lay_by_rate(motion, known, start, term, name)
    if not from_pole:
        plan.draw(start.place, end, "relative", (term,))
    plan.put(equation.end, end)


def _is_even(plan: VectorPlan, motion: RelativeMotion) -> bool:
    """Whether a driver gives the motion with no acceleration, so that its normal or Coriolis part is the whole."""
    if plan.known_term(motion) is None:
        return False
    if isinstance(motion, Sliding):
        driver = plan.mechanism.driver_of(motion.slide)
    else:
        turners = (drive for drive in plan.mechanism.drives if isinstance(drive, Turner))
        driver = next((drive for drive in turners if motion.link in drive.family), None)
    return driver is not None and not plan.driver(driver).acceleration
