"""Where simulated hands put each image, as small dots on the plan drawn with a ruler."""

from __future__ import annotations

import numpy as np

from graphoan.board.hand import Care, Hand
from graphoan.drawing.primitives import Circle, Figure, Tag
from graphoan.figures.captions import RED
from graphoan.figures.vector import Style, vector_figure
from graphoan.language.messages import Language
from graphoan.many import for_any, is_many
from graphoan.plane import Point
from graphoan.plans.construction import construct
from graphoan.plans.drawn import DrawnPlan
from graphoan.solution.both_ways import Position

SHOWN = 150
_FURTHEST = 500  # mm from the pole


def scatter_figures(position: Position, care: Care, seed: int, language: Language) -> dict[str, Figure]:
    drawn = position.construction
    hands = construct(drawn.choices.kinematic, Hand(care, seed, SHOWN))
    figures = {}
    for plan in (drawn.velocity, drawn.acceleration):
        images = _images(hands.plan(plan.plan), plan.scale.value)
        dots = Figure.of(Circle(at, 0.3, "none", "ink", tag=Tag(colour=RED)) for at in images)
        figures[plan.plan] = dots + vector_figure(plan, position.angle, language, Style.TERSE)
    return figures


def _images(by_hands: DrawnPlan, scale: float) -> list[Point]:
    """Every hand's images of the mechanism's moving points, at one coefficient."""
    images = []
    for image, at in by_hands.images.items():
        # A plan drawn from a conditional driver has a coefficient of its own for each hand.
        cloud = at * by_hands.scale.value / scale
        if image.point in by_hands.mechanism.chain.owners and is_many(cloud) and for_any(cloud):
            images += [complex(each) for each in np.asarray(cloud) if abs(each) < _FURTHEST]
    return images
