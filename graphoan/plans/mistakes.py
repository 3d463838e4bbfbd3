"""The hook through which a student's mistake gets into a construction, so that the method is still written once."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from graphoan.language.formula import Quantity
from graphoan.many import Number
from graphoan.plane import Real


class MistakeFactors:
    """Factors on what the method computes; 1 wherever nothing is given. Arrays try many mistakes in one run.

    A name is the `Key` of one value, or one of these:

    - "omega", "epsilon": the crank's given rates
    - ("length", link), ("length", link, frozenset of two points): given lengths, wherever they are used
    - ("divisor", link): the length by which ω and ε are divided
    - ("reading", plan): whatever is read off that plan
    - ("normal", link), ("coriolis", slider): those parts of an acceleration
    - ("mirror", plan, link): −1 builds the link's similar figures the wrong way round
    - ("weight", link), ("inertia force", link), ("inertia couple", link)
    """

    def __init__(self, factors: Mapping[Hashable, Real] | None = None) -> None:
        self.factors = factors or {}

    def on(self, value: Number, *names: Hashable) -> Number:
        if not self.factors:
            return value
        for name in names:
            if name in self.factors:
                value = value * self.factors[name]
        return value

    def spoil(self, quantity: Quantity, *names: Hashable) -> Quantity:
        if not self.factors:
            return quantity
        return quantity.valued(self.on(quantity.value, *names))


NO_MISTAKES = MistakeFactors()
