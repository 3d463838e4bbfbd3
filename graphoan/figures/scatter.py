"""Where simulated hands put each image, as small dots on the plan drawn with a ruler."""

from __future__ import annotations

from graphoan.board.hand import Care, Hand
from graphoan.drawing.primitives import Circle, Figure, Tag
from graphoan.figures.vector import vector_figure
from graphoan.language.messages import Language
from graphoan.plans.construction import construct
from graphoan.solution.both_ways import Position

SHOWN = 150
_RED = Tag(colour="#c62828")


def scatter_figures(position: Position, care: Care, seed: int, language: Language) -> dict[str, Figure]:
    drawn = position.construction
    hands = construct(drawn.choices.kinematic, Hand(care, seed, SHOWN))
    figures = {}
    for plan, many in ((drawn.velocity, hands.velocity), (drawn.acceleration, hands.acceleration)):
        # A plan drawn from a conditional driver has a coefficient of its own for each hand.
        clouds = [
            at * many.scale.value / plan.scale.value
            for image, at in many.images.items()
            if image.point in drawn.mechanism.chain.owners
        ]
        dots = [
            Circle(complex(at), 0.3, "none", "ink", tag=_RED)
            for cloud in clouds
            if getattr(cloud, "ndim", 0) and abs(cloud).any()
            for at in cloud
            if abs(at) < 500
        ]
        figures[plan.plan] = Figure.of(dots) + vector_figure(plan, position.angle, language, terse=True)
    return figures
