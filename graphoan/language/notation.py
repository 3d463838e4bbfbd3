"""The symbols in which schools differ."""

from __future__ import annotations

from msgspec import Struct
from msgspec.structs import replace

from graphoan.language.text import Symbol


class Notation(Struct, frozen=True):
    inverted: bool = False  # a coefficient is written in millimetres for one true unit
    coefficient: str = "μ"
    velocity_pole: Symbol = Symbol("p")
    acceleration_pole: Symbol = Symbol("π")
    tangential: str = "t"
    inertia_force: str = "F"  # Φ has no index for the word
    reaction: str = "R"
    inertia: str = "I"

    def restyled(self, symbol: Symbol) -> Symbol:
        """The poles are named on the board, since the names of segments are made from theirs."""
        if symbol.sup == "t":
            symbol = replace(symbol, sup=self.tangential)
        if symbol.base == "μ":
            return replace(symbol, base=self.coefficient)
        if symbol.role:
            return replace(symbol, base={"reaction": self.reaction, "inertia": self.inertia}[symbol.role], role="")
        if (symbol.base, symbol.word) != ("F", "inertia"):
            return symbol
        if self.inertia_force == "Φ":
            return replace(symbol, base="Φ", sub=symbol.sub[1:], word="")
        return replace(symbol, base=self.inertia_force)


USUAL = Notation()
