"""Parameters that a problem does not give, and the conditions that it gives in their place."""

from __future__ import annotations

from typing import Literal, NamedTuple

from msgspec import Struct

from graphoan.errors import GraphoanError
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key

LENGTH_UNITS = ("m", "cm", "mm", "in")
Of = Literal["position", "min", "max", "extent", "K"]


class Unknown(NamedTuple):
    name: str
    value: float  # as the file would write it: a first guess, or what has been found
    unit: str  # empty unless a key shows it
    in_si: float = 1.0  # one of that unit; a degree stays a degree

    @property
    def symbol(self) -> Symbol:
        base, _, index = self.name.partition("_")
        return Symbol(_GREEK.get(base, base), index)

    @property
    def si_unit(self) -> str:
        if self.unit in LENGTH_UNITS:
            return "m"
        return self.unit

    def shown(self) -> tuple[object, ...]:
        return self.symbol, "\u00a0=\u00a0", Amount(self.value, self.unit)


class Condition(NamedTuple):
    """A quantity at the drive's position, its least or greatest over the cycle, or a link's stroke or time ratio."""

    name: str
    of: Of
    key: Key
    part: str  # x or y of a place; else empty
    value: float  # in SI and degrees

    @property
    def unit(self) -> str:
        if self.of == "K":
            return ""
        return self.key.unit

    @property
    def is_direction(self) -> bool:
        return self.key.kind == "phi" and self.of not in ("extent", "K")


class Problem(Struct, frozen=True):
    unknowns: tuple[Unknown, ...]
    conditions: tuple[Condition, ...]
    place: Message  # of the conditions in the file, with no `problem` yet

    @property
    def values(self) -> dict[str, float]:
        return {unknown.name: unknown.value for unknown in self.unknowns}

    def located(self, problem: Message) -> Message:
        return Message(self.place.key, **self.place.arguments | {"problem": problem})

    def refusal(self, key: str, /, **arguments: object) -> GraphoanError:
        return GraphoanError(self.located(Message(key, **arguments)))


_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "theta": "θ",
    "lambda": "λ",
    "phi": "φ",
    "psi": "ψ",
    "omega": "ω",
}
