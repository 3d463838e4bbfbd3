"""Each kind of driver in words: what the documents call it, and how they state its given motion."""

from __future__ import annotations

from typing import Protocol

from graphoan.documents.wording import sense_of_rotation
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Crank, Driver
from graphoan.plans.names import point_symbol


class WordedDriver(Protocol):
    def role(self) -> Message:
        """Its name in the table of links."""

    def title(self) -> Message:
        """Over the part of the work that concerns it alone."""

    def speed(self) -> Message:
        """A sentence of the given data."""

    def acceleration(self) -> Message:
        """The sentence after that."""


def in_words(driver: Driver) -> WordedDriver:
    match driver:
        case Crank():
            return WordedCrank(driver)
    raise NotImplementedError(type(driver).__name__)


class WordedCrank:
    def __init__(self, crank: Crank) -> None:
        self.crank = crank

    def role(self) -> Message:
        return Message("note.role-crank")

    def title(self) -> Message:
        return Message("figure.crank", name=self.crank.link)

    def speed(self) -> Message:
        crank = self.crank
        pivot = point_symbol(crank.pivot)
        if not crank.speed:
            return Message("note.at-rest", name=crank.link, pivot=pivot)
        way = sense_of_rotation(crank.sense)
        return Message("note.drive", name=crank.link, pivot=pivot, way=way, speed=self._speed_as_given().shown())

    def _speed_as_given(self) -> Quantity:
        crank = self.crank
        if crank.rpm is not None:
            return Quantity(Symbol("n", crank.link), abs(crank.rpm), "rpm")
        return Quantity(Symbol("ω", crank.link), abs(crank.speed), "rad/s")

    def acceleration(self) -> Message:
        crank = self.crank
        if not crank.acceleration:
            return Message("note.even")
        epsilon = Quantity(Symbol("ε", crank.link), abs(crank.acceleration), "rad/s2")
        return Message("note.uneven", epsilon=epsilon.shown(), way=sense_of_rotation(crank.acceleration))
