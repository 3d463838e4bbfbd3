"""What the headings of a table of answers mean, with what the user has said of them in --column."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import cached_property

from msgspec import Struct, field

from graphoan.errors import refusal
from graphoan.marking.entries import Heading, heading_of
from graphoan.marking.phrases import is_symbol, symbol_in
from graphoan.marking.quantities import looks_like_quantity
from graphoan.marking.stated_scales import is_scale
from graphoan.mechanism.driver import Driver, Pusher
from graphoan.reading.look_alikes import latin
from graphoan.reading.tables.cells import text_cell
from graphoan.reading.tables.grid import Column
from graphoan.reading.tables.headings import Role, name_and_unit, role_of, squashed, tidied
from graphoan.reading.tables.methods import Method, without_method
from graphoan.reading.tables.vocabulary import Known

_IGNORED = ("ignore", "-", "ігнорувати", "игнорировать")
_TRAVEL = set(map(squashed, ("travel", "displacement", "переміщення", "перемещение")))
_CASE_MATTERS = 4  # letters, at most: ab is a segment, and AB a length


def column_option(text: str) -> tuple[str, str]:
    """A heading may have an equals sign of its own."""
    heading, _, name = (part.strip() for part in text.rpartition("="))
    if not heading or not name:
        raise refusal("layout.bad-column", text=text)
    return heading, name


def _key(heading: str) -> str:
    text = text_cell(heading, 0, 0).text
    if len(text) <= _CASE_MATTERS:
        return latin(text)
    return squashed(text)


class Terms(Struct, dict=True):
    """Where no column is headed as the angle, that of the driver serves: φ1. A sliding one has its travel for that."""

    drive: Driver | None = None
    is_quantity: Callable[[str], bool] = looks_like_quantity
    given: Mapping[str, str] = field(default_factory=dict)  # what the user says that each heading holds
    used: set[str] = field(default_factory=set)  # those of them that some table has

    @cached_property
    def _headings(self) -> dict[str, str]:
        return {_key(heading): heading for heading in self.given}

    def said(self, text: str, column: Column | None = None) -> str | None:
        """The user's name for it. They may give the whole heading, a part without its unit, or the column's letter."""
        if not self.given:
            return None
        forms = [text, name_and_unit(text)[0], heading_of(text).name]
        if column:
            forms = [column.place, column.heading, *forms]
        for form in filter(None, forms):
            if heading := self._headings.get(_key(form)):
                self.used.add(heading)
                return self.given[heading]
        return None

    def is_ignored(self, text: str, column: Column | None = None) -> bool:
        return (self.said(text, column) or "").casefold() in _IGNORED

    def is_valid(self, name: str) -> bool:
        """As what a column may be said to hold."""
        if name.casefold() in _IGNORED or name == Role.ANGLE:
            return True
        return self._role(name) is not None or is_scale(heading_of(name).name)

    def role(self, text: str, column: Column | None = None) -> Role | None:
        said = self.said(text, column)
        if said == Role.ANGLE:  # the JSON and the studio have this name for a travel too
            return Role.ANGLE
        name = said or text
        if role := self._role(name):
            return role
        if self.names_coordinate(name):
            return Role.ANGLE
        return None

    def _role(self, text: str) -> Role | None:
        if self.is_travel(name_and_unit(text)[0]):
            return Role.ANGLE
        if self.slides and role_of(text) is Role.ANGLE:
            return None
        rest, method = without_method(text)
        if method is not Method.UNSAID and role_of(rest) is Role.VALUE:
            return Role.VALUE
        return role_of(text)

    def names_coordinate(self, text: str) -> bool:
        """The driver's: φ1, θ1 or `Crank angle φ1`; for a driver that slides, s2 or `travel`."""
        if self.drive is None:
            return False
        name = name_and_unit(tidied(text))[0]
        if self.is_travel(name):
            return True
        *words, symbol = re.split(r",? ", name)
        letters = ["phi", "theta"]
        if self.slides:
            letters = ["s"]
        if squashed(symbol.strip("()")) not in (squashed(letter + self.drive.link) for letter in letters):
            return False
        description = " ".join(words)
        return not words or self.is_travel(description) or role_of(description) in (Role.ANGLE, Role.POSITION)

    @property
    def slides(self) -> bool:
        return isinstance(self.drive, Pusher)

    def is_travel(self, name: str) -> bool:
        return self.slides and squashed(name) in _TRAVEL

    def knows(self, text: str) -> Known:
        if self.is_ignored(text):
            return Known.NO
        if self.said(text):
            return Known.SURELY
        heading = heading_of(text)
        if is_scale(heading.name):
            return Known.SURELY
        if not self.is_quantity(heading.name):
            return Known.NO
        if is_symbol(heading.name) or heading.notes.unit or symbol_in(text) != text:
            return Known.SURELY
        return Known.PERHAPS

    def heading(self, text: str, column: Column) -> Heading:
        """With what its column's other headings add to it. A unit that the user leaves out stays as written."""
        heading = heading_of(text).under(column)
        name = self.said(text, column)
        if name is None:
            return heading
        said = heading_of(name)
        notes = said.notes._replace(unit=said.notes.unit or heading.notes.unit)
        if not notes.signed:
            notes = heading.notes._replace(unit=notes.unit)
        return heading._replace(name=said.name, notes=notes, method=Method.GRAPHICAL, written=heading.name)
