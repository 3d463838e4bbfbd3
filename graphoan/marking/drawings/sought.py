"""All that is looked for of one position: its right plans, and what known mistakes make of them."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from graphoan.analytic.assembly import other_assemblies
from graphoan.board.instruments import EXACT
from graphoan.many import Array
from graphoan.marking.drawings.patterns import Pattern, Rule, position_patterns, vector_patterns
from graphoan.marking.quantities import Asked, Part
from graphoan.marking.task import Task
from graphoan.marking.values import Question
from graphoan.solution.both_ways import solve_both_ways

_PARTS: tuple[Part, Part] = ("x", "y")
_MOST_ASSEMBLIES = 3
# How far a mistake moves a point, in plan sizes.
_UNMOVED = 1e-6
_LEAST_MOVE = 0.03
_MOST_MOVE = 5


class Sought:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.angle = task.angle
        self.construction = task.construction
        self._shapes: dict[str, Array] = {}

    @cached_property
    def patterns(self) -> list[Pattern]:
        return [*position_patterns(self.construction.position), *vector_patterns(self.construction)]

    @cached_property
    def other_assemblies(self) -> list[Pattern]:
        others = other_assemblies(self.task.mechanism, self.angle)[:_MOST_ASSEMBLIES]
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
        questions = tuple(Question(Asked("", key, 1, part), signed=True) for key in images.values() for part in _PARTS)
        answers = self.task.singles(questions)
        right = np.array([node.at for node in pattern.nodes])
        shapes = np.repeat(right[:, None], answers.shape[1], axis=1)
        shapes[list(images)] = answers[::2] + 1j * answers[1::2]
        moves = abs(shapes - right[:, None]) / pattern.size
        furthest = moves.max(axis=0)
        useful = (moves[pattern.first_image] < _UNMOVED) & (furthest > _LEAST_MOVE) & (furthest < _MOST_MOVE)
        return np.unique(shapes[:, useful].round(9), axis=1)
