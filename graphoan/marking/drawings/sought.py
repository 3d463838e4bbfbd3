"""All that is looked for of one position: its right plans, and what known mistakes make of them."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from graphoan.analytic.assembly import other_assemblies
from graphoan.board.instruments import EXACT
from graphoan.many import Array
from graphoan.marking.drawings.patterns import Pattern, Rule, position_patterns, vector_pattern
from graphoan.marking.quantities import Asked, Part
from graphoan.marking.task import Task
from graphoan.marking.values import Question
from graphoan.solution.both_ways import solve_both_ways

_PARTS: tuple[Part, Part] = ("x", "y")


class Sought:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.angle = task.angle
        self.construction = task.construction
        self._shapes: dict[str, Array] = {}

    @cached_property
    def patterns(self) -> list[Pattern]:
        """A static problem's velocity plan has no speed or sense to be held to."""
        construction = self.construction
        plans = () if self.task.mechanism.static else (construction.velocity, construction.acceleration)
        return [*position_patterns(construction.position), *filter(None, map(vector_pattern, plans))]

    @cached_property
    def other_assemblies(self) -> list[Pattern]:
        others = other_assemblies(self.task.mechanism, self.angle)[:3]
        plans = (solve_both_ways(other, [self.angle], EXACT).main.construction.position for other in others)
        return [pattern for plan in plans for pattern in position_patterns(plan)]

    def mistaken_shapes(self, pattern: Pattern) -> Array | None:
        """For a higher group: a row for each node, and a column for each shape that keeps the first vector."""
        if not any(node.rule is Rule.PLACED for node in pattern.nodes):
            return None
        if pattern.plan not in self._shapes:
            self._shapes[pattern.plan] = self._replayed(pattern)
        return self._shapes[pattern.plan]

    def _replayed(self, pattern: Pattern) -> Array:
        images = {n: node.key for n, node in enumerate(pattern.nodes) if node.is_image and node.key}
        questions = tuple(Question(Asked("", key, 1, part), True) for key in images.values() for part in _PARTS)
        answers = self.task.singles(questions)
        right = np.array([node.at for node in pattern.nodes])
        shapes = np.repeat(right[:, None], answers.shape[1], axis=1)
        shapes[list(images)] = answers[::2] + 1j * answers[1::2]
        moves = abs(shapes - right[:, None]) / pattern.size
        useful = (moves[pattern.anchors[-1]] < 1e-6) & (moves.max(axis=0) > 0.03) & (moves.max(axis=0) < 5)
        return np.unique(shapes[:, useful].round(9), axis=1)
