"""What every job is asked: which mechanism, in which positions, with which instruments, in which language."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.analytic.cycle import cycle_of
from graphoan.api.source import Parameters, Source
from graphoan.board.instruments import Instruments
from graphoan.board.tools import Tools
from graphoan.errors import refusal
from graphoan.language.messages import ENGLISH, Language, Message
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.look_alikes import latin
from graphoan.reading.scheme import is_exercise
from graphoan.reading.toml_table import Table
from graphoan.solution.both_ways import Solution, solve_both_ways

if TYPE_CHECKING:
    from graphoan.reading.tables.variants import Variants


def _unheard(notice: Message) -> None:
    pass


class Request(Struct, frozen=True):
    source: Source
    angles: tuple[float, ...] = ()
    travels: tuple[float, ...] = ()  # in the file's unit, for a driver that slides
    numbers: tuple[int, ...] = ()  # of positions in the cycle
    count: int | None = None  # of positions in the cycle
    tools: Tools = field(default_factory=Tools)
    language: Language = ENGLISH
    method: str | None = None  # that is forced on a group above class II
    settings: Parameters = field(default_factory=dict)
    variants: Variants | None = None
    variant: str | None = None  # the table's own id for the row that is taken
    folder: Path = field(default_factory=Path)  # for the outputs that are not given a name
    notify: Callable[[Message], None] = _unheard  # told at once, since a notice may explain a later refusal
    parallel: bool = False  # whether the work may be shared among processes

    def silent(self) -> Request:
        """The same with nobody to notify, which can also be sent to another process."""
        return replace(self, notify=_unheard)

    def with_style(self, path: Path | None) -> Request:
        source = self.source.styled(path, self.settings)
        return replace(self, source=source, language=replace(self.language, notation=source.style.notation))

    def with_variants(self, path: Path | None, variant: str | None) -> Request:
        """With a table of variants, if one is named, and one row of it, if that is named too."""
        request = self
        if path is not None:
            request = replace(self, variants=self._read_variants(path))
        if variant is None:
            return request
        return request.for_variant(variant)

    def _read_variants(self, path: Path) -> Variants:
        from graphoan.reading.tables.conversions import FileUnits
        from graphoan.reading.tables.variants import read_variants

        table = self.table()
        variants = read_variants(path, table.source.parameters, FileUnits.of(table))
        self.notify_idle({name for row in variants.values() for name in row})
        for notice in variants.notices:
            self.notify(notice)
        return variants

    def notify_idle(self, names: Iterable[str]) -> None:
        """Of those parameters that nothing in the file uses."""
        if idle := sorted(set(map(latin, names)) - self.table().names()):
            self.notify(Message("file.idle-parameters", file=self.source.name, names=idle))

    def for_variant(self, written: str) -> Request:
        if self.variants is None:
            raise refusal("variants.needs-table")
        return replace(self, variant=self.variants.find(written))

    @property
    def has_every_variant(self) -> bool:
        return self.variants is not None and self.variant is None

    @property
    def lost_variants(self) -> list[Message]:
        """What is wrong with each row whose id cannot be read."""
        if self.variants is None:
            return []
        return list(self.variants.lost)

    @property
    def parameters(self) -> Parameters:
        """The variant's row, and the settings over it."""
        if self.variants and self.variant:
            return {**self.variants.row(self.variant), **self.settings}
        return self.settings

    @property
    def instruments(self) -> Instruments:
        return self.tools.chosen()

    @property
    def inputs(self) -> list[Path]:
        """The files that no output may replace."""
        paths = [path for path in (self.source.path, self.source.style_path) if path]
        if self.variants:
            paths.append(self.variants.path)
        return paths

    def named(self, ending: str) -> Path:
        """The usual name of an output: the file's own, in the current folder or the variant's."""
        return self.folder / (Path(self.source.name).stem + ending)

    def table(self) -> Table:
        return self.source.table(self.parameters)

    @property
    def is_exercise(self) -> bool:
        return is_exercise(self.table())

    def mechanism(self) -> Mechanism:
        """A new one each time, so no two jobs share what is remembered about it."""
        mechanism = self.source.mechanism(self.parameters).changed(method=self.method)
        if self.method and mechanism.rank < 3:
            self.notify(mechanism.located(Message("command.idle-method")))
        if guessed := [name for name in map(latin, self.settings) if name in mechanism.found]:
            self.notify(mechanism.located(Message("find.only-a-guess", names=guessed)))
        for notice in mechanism.notices:
            self.notify(notice)
        return mechanism

    @property
    def names_positions(self) -> bool:
        return bool(self.names_coordinates or self.numbers or self.count)

    @property
    def names_coordinates(self) -> bool:
        return bool(self.angles or self.travels)

    def coordinates(self, mechanism: Mechanism) -> list[float]:
        """The driver's, in the positions that are asked for by them."""
        drive = mechanism.drive
        given = {"angle": self.angles, "travel": self.travels}
        for key, values in given.items():
            if values and key != drive.key:
                raise mechanism.refusal("command.other-coordinate", key=key, name=drive.link, own=drive.key)
        coordinates = [value * drive.written_as for value in given[drive.key]]
        for notice in mechanism.beyond_range(coordinates):
            self.notify(notice)
        return coordinates

    def cycle_angles(self, mechanism: Mechanism) -> list[float]:
        """Those of all the numbered positions."""
        reach = mechanism.assembly.reach
        if not (reach.full or reach.given or mechanism.static):
            low, high = map(mechanism.drive.amount, reach.ends)
            wording = "command.spread-driver" if reach.whole else "command.spread"
            self.notify(mechanism.drive.message(wording, low=low, high=high))
        return cycle_of(mechanism).positions(self.count or mechanism.cycle.positions)

    def numbered(self, mechanism: Mechanism, cycle: list[float]) -> list[float]:
        """Those of the cycle's angles that are asked for by number."""
        first = mechanism.cycle.first
        last = first + len(cycle) - 1
        for number in self.numbers:
            if not first <= number <= last:
                raise refusal("command.no-position", number=number, first=first, last=last)
        return [cycle[number - first] for number in self.numbers]

    def chosen_angles(self, mechanism: Mechanism) -> list[float]:
        """Those that are asked for, in whichever way; by default the drive's."""
        if not (self.numbers or self.count):
            return self.coordinates(mechanism) or [mechanism.drive.coordinate]
        if self.names_coordinates:
            raise refusal("command.angle-and-position")
        cycle = self.cycle_angles(mechanism)
        return self.numbered(mechanism, cycle) or cycle

    def solution(self, *, centres: bool = False) -> Solution:
        mechanism = self.mechanism()
        angles = self.chosen_angles(mechanism)
        solution = solve_both_ways(mechanism, angles, self.instruments, numbers=self.numbers, centres=centres)
        return replace(solution, count=self.count)
