"""The user's choice of instruments, checked once."""

from __future__ import annotations

from msgspec import Struct

from graphoan.board.hand import PRESETS, Care, Hand
from graphoan.board.instruments import EXACT, Instruments, Ruler
from graphoan.errors import refusal

INSTRUMENTS = ("exact", "ruler", "hand")
_STEPS = (0.001, 5.0)


class Tools(Struct, frozen=True):
    name: str = "ruler"
    step: float | None = None  # by default the ruler's own, or the hand's
    preset: str = "typical"
    seed: int = 0

    def __post_init__(self) -> None:
        for option, word, options in (("instruments", self.name, INSTRUMENTS), ("hand", self.preset, PRESETS)):
            if word not in options:
                raise refusal("command.not-a-choice", option=option, word=word, options=list(options))
        if self.step is not None and not _STEPS[0] <= self.step <= _STEPS[1]:
            raise refusal("command.bad-step", step=float(self.step), least=_STEPS[0], most=_STEPS[1])

    @property
    def care(self) -> Care:
        return PRESETS[self.preset]._replace(step=self.step or PRESETS[self.preset].step)

    @property
    def ruler(self) -> Ruler:
        return Ruler(self.step) if self.step else Ruler()

    def chosen(self) -> Instruments:
        if self.name == "hand":
            return Hand(self.care, abs(self.seed))
        return EXACT if self.name == "exact" else self.ruler
