"""The mechanism in the conventional signs: bars, plates, blocks, guides, pivots and hinges."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from graphoan.analytic.state import State
from graphoan.drawing.canvas import BELOW, MIDDLE, Canvas
from graphoan.drawing.primitives import Circle, Path, Pen
from graphoan.drawing.symbols import BLOCK, HINGE_RADIUS, block, fixed_pivot, ground, hatching, path, points_of, xy
from graphoan.figures.marks import DOT_RADIUS
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, cross, dot, unit
from graphoan.plans.drawn import DrawnPosition

_OVERRUN = BLOCK.real / 2 + 5  # how far a guide reaches past the last place of its block


@lru_cache(maxsize=16)
def _travels(mechanism: Mechanism) -> dict[Slide, tuple[float, ...]]:
    """How long to draw each guide, in metres along it. This sizes a symbol; it is no result."""
    reach, room = mechanism.assembly.reach, mechanism.assembly.envelope.grown(1e-6 * mechanism.size)
    state = State(mechanism, np.linspace(reach.low, reach.high, 72 * reach.turns + 1))
    travels: dict[Slide, tuple[float, ...]] = {}
    for slide in mechanism.slides:
        at, travel = state.place(slide.point) + 0 * state.angles, state.travel(slide) + 0 * state.angles
        inside = (room.left <= at.real) & (at.real <= room.right) & (room.bottom <= at.imag) & (at.imag <= room.top)
        kept = inside.any() and (reach.full or slide.guide == FRAME)
        travels[slide] = (float(travel[inside].min()), float(travel[inside].max())) if kept else ()
    return travels


def block_size(mechanism: Mechanism, slide: Slide) -> complex:
    """Of two blocks on one pin, the one on the frame, or else the later one, is drawn larger and behind."""
    sharing = [each for each in mechanism.slides if each.point == slide.point]
    behind = max(reversed(sharing), key=lambda each: each.guide == FRAME)
    return 18 + 13j if len(sharing) > 1 and slide is behind else BLOCK


def guide_ends(
    plan: DrawnPosition, slide: Slide, others: Sequence[DrawnPosition] = (), *, whole: bool = True
) -> tuple[complex, complex, complex]:
    """The two ends of a guide, long enough for the `whole` travel, and its foot beside the point that defines it."""
    direction, scale = plan.turn[slide.slider], plan.scale.value
    pin = plan.at[slide.point]
    foot = pin - direction * dot(direction, pin - plan.at[slide.through])
    along = [travel / scale for travel in _travels(plan.mechanism)[slide]] if whole else []
    along += [dot(direction, each.at[slide.point] - foot) for each in (plan, *others)]
    return foot + direction * (min(along) - _OVERRUN), foot + direction * (max(along) + _OVERRUN), foot


def outline(plan: DrawnPosition, link: str) -> Point:
    """The link's corners as drawn: one for a block, two for a bar, more for a plate."""
    points = plan.links[link].points
    local = np.array(list(points.values()))
    hull = shapely.convex_hull(shapely.multipoints(xy(local)))
    if hull.area > 1e-7 * hull.length**2:
        corners = points_of(hull)[:-1]
    else:
        far = local[abs(local - local[0]).argmax()]
        corners = np.array(sorted({far, local[abs(local - far).argmax()]}, key=lambda at: (at.real, at.imag)))
    names = list(points)
    return np.array([plan.at[names[int(abs(local - corner).argmin())]] for corner in corners], complex)


def draw_link(
    canvas: Canvas, plan: DrawnPosition, link: str, pen: Pen = "main", *, hatched: bool = True, whole: bool = True
) -> None:
    canvas.tag = canvas.tag._replace(link=link)
    corners = outline(plan, link)
    if len(corners) > 1:
        canvas.add([Path(corners, pen, closed=len(corners) > 2)])
    if len(corners) > 2 and pen == "main" and hatched:
        canvas.add(hatching(corners))
    for slide in plan.mechanism.slides:
        if slide.slider == link:
            size = block_size(plan.mechanism, slide)
            level = MIDDLE + (0.2 if size == BLOCK else -0.2) if pen == "main" else None
            canvas.add([block(plan.at[slide.point], plan.turn[link], pen, size)], level)
        elif slide.guide == link:
            canvas.add(_moving_guide(plan, slide, pen, whole=whole))
    canvas.tag = canvas.tag._replace(link=None)


def _moving_guide(plan: DrawnPosition, slide: Slide, pen: Pen, *, whole: bool) -> list[Path]:
    """What the link's own bar lacks of the guide, and the arm that carries an offset one."""
    start, end, foot = guide_ends(plan, slide, whole=whole)
    direction, base = unit(end - start), plan.at[slide.through]
    low, high = sorted((0.0, dot(direction, start - foot), dot(direction, end - foot)))[::2]
    corners = outline(plan, slide.guide)
    if len(corners) == 2 and all(abs(cross(direction, corner - foot)) < 0.6 for corner in corners):
        near, far = sorted(dot(direction, corner - foot) for corner in corners)
        spans = [(start, end) for start, end in ((low, near), (far, high)) if end > start + 0.01]
    else:
        spans = [(low, high)]
    arm = [path(base, foot, pen=pen)] if abs(foot - base) > 0.6 else []
    return [*arm, *(path(foot + direction * start, foot + direction * end, pen=pen) for start, end in spans)]


def draw_frame(canvas: Canvas, plan: DrawnPosition, others: Sequence[DrawnPosition] = ()) -> None:
    """The pivots and fixed guides."""
    mechanism = plan.mechanism
    canvas.tag = canvas.tag._replace(link=FRAME)
    for point in mechanism.links[FRAME].points:
        if hinged := set(mechanism.chain.owners[point]) - {FRAME}:
            canvas.add(fixed_pivot(plan.at[point], _upward(plan, point, hinged)), MIDDLE + 0.4, firm=True)
    for slide in mechanism.slides:
        if slide.guide == FRAME:
            _fixed_guide(canvas, plan, slide, others)
    canvas.tag = canvas.tag._replace(link=None)


def _fixed_guide(canvas: Canvas, plan: DrawnPosition, slide: Slide, others: Sequence[DrawnPosition]) -> None:
    direction = plan.turn[slide.slider]
    forward = direction if dot(direction, 1 + 1e-6j) > 0 else -direction
    below = -1j * forward * block_size(plan.mechanism, slide).imag / 2
    start, end = guide_ends(plan, slide, others)[:2]
    start, end = (start, end) if forward == direction else (end, start)
    canvas.add(ground(start + below, end + below), BELOW, firm=True)
    canvas.add([path(start - forward * 4, end + forward * 7, pen="axis")])
    name = plan.names.guide(slide)
    if len(name) == 1:
        canvas.label(name, end + forward * 7, start - forward * 4, gap=0.3, toward=1j * forward, rank=3)


def _upward(plan: DrawnPosition, pivot: str, links: set[str]) -> complex:
    """A pivot stands under its hinge, unless a link hangs there; then it is turned out of the way."""
    others = links - {plan.mechanism.drive.link}
    arms = [unit(corner - plan.at[pivot]) for link in sorted(others) for corner in outline(plan, link)]
    return max((1j, -1j, 1 + 0j, -1 + 0j), key=lambda up: min(-0.6, *(dot(up, arm) for arm in arms), 0))


def draw_point(canvas: Canvas, plan: DrawnPosition, point: str, pen: Pen = "main", *, measured: bool = True) -> float:
    """A hinge's open circle, or a dot. Returns its radius."""
    hinge = len(plan.mechanism.chain.owners[point]) > 1
    radius = (HINGE_RADIUS if pen == "main" else 0.9) if hinge else DOT_RADIUS * (1.3 if pen == "main" else 0.8)
    rim: Pen = ("main" if pen == "main" else "thin") if hinge else "none"
    canvas.add([Circle(complex(plan.at[point]), radius, rim, "paper" if hinge else "ink", point if measured else None)])
    return radius


def number_link(canvas: Canvas, plan: DrawnPosition, link: str, height: float) -> None:
    corners = outline(plan, link)
    if len(corners) == 1:
        slide = plan.mechanism.slide_of(link)
        anchors = block(corners[0], plan.turn[link], size=block_size(plan.mechanism, slide)).points
    else:
        sides = sorted(
            zip(corners, np.roll(corners, 1), strict=True), key=lambda side: -round(abs(side[0] - side[1]), 6)
        )
        spots = [start + (end - start) * share for share in (0.45, 0.6, 0.3, 0.75) for start, end in sides[:3]]
        crowding = canvas.crowding([np.array([spot, spot + 0.01]) for spot in spots], 4.5).round(1)
        anchors = [spots[n] for n in crowding.argsort(kind="stable")[:2]]
    canvas.label((link,), *anchors, height=height, gap=0.5, leader=True, rank=2)
