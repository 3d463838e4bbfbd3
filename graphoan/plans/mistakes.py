"""The hook through which a student's mistake gets into a construction, so that the method is still written once."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from graphoan.language.formula import Quantity
from graphoan.many import Number


class MistakeFactors:
    """Factors on what the method computes; 1 wherever nothing is given. Arrays try many mistakes in one run.

    A name is the `Key` of one value, or one of these:

    - "omega", "epsilon": the crank's given rates
    - ("length", link), ("length", link, frozenset of two points): given lengths, wherever they are used
    - ("divisor", link): the length by which ω and ε are divided
    - ("reading", plan): whatever is read off that plan
    - ("normal", link), ("coriolis", slider): those parts of an acceleration
    - ("line", plan, link): i draws the line of the link's unknown part a quarter turn off
    - ("mirror", plan, link): −1 builds the link's similar figures the wrong way round
    - ("load", link), ("weight", link), ("inertia force", link), ("inertia couple", link)
    - ("passed on", link): the forces that later groups put on it

    The factor on a point's velocity or acceleration moves its image, and may be complex.
    """

    def __init__(self, factors: Mapping[Hashable, complex] | None = None) -> None:
        self.factors = factors or {}

    def on(self, value: Number, *names: Hashable) -> Number:
        if not self.factors:
            return value
        for name in names:
            if name in self.factors:
                factor: Any = self.factors[name]  # complex only on an image
                value = value * factor
        return value

    def spoil(self, quantity: Quantity, *names: Hashable) -> Quantity:
        if not self.factors:
            return quantity
        return quantity.valued(self.on(quantity.value, *names))


NO_MISTAKES = MistakeFactors()
