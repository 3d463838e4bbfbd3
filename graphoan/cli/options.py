"""The options that commands share, and what they ask for."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graphoan.analytic.assembly import assemble
from graphoan.analytic.cycle import cycle_of
from graphoan.board.hand import PRESETS
from graphoan.board.instruments import Instruments
from graphoan.board.tools import INSTRUMENTS, Tools
from graphoan.cli.console import warn
from graphoan.errors import refusal
from graphoan.language.messages import LANGUAGES, Amount, Language, Message
from graphoan.mechanism.options import PAPERS, STANDARDS
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.look_alikes import latin, straightened
from graphoan.reading.scheme import MOST_POSITIONS, is_exercise, read_scheme
from graphoan.reading.toml_table import Table, length_unit, open_table
from graphoan.solution.both_ways import Solution, solve_both_ways

if TYPE_CHECKING:
    from graphoan.reading.tables.variants import Variants


class _Decimal(click.ParamType):  # type: ignore[type-arg]
    """A number, with a decimal point or comma."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        try:
            return float(straightened(str(value)).replace(",", ".").rstrip("°"))
        except ValueError:
            self.fail(f"{value!r} is not a number.", param, ctx)


DECIMAL = _Decimal()
_SHARED = (
    click.argument("file", type=click.Path(path_type=Path)),
    click.option("--angle", "angles", type=DECIMAL, multiple=True, metavar="DEG", help="A crank angle; repeatable."),
    click.option(
        "--position",
        "numbers",
        type=int,
        multiple=True,
        metavar="K",
        help="A numbered position of the cycle; repeatable.",
    ),
    click.option(
        "--positions", "count", type=click.IntRange(1, MOST_POSITIONS), metavar="N", help="N positions, evenly spaced."
    ),
    click.option(
        "--instruments", type=click.Choice(INSTRUMENTS), default="ruler", show_default=True, help="What to draw with."
    ),
    click.option("--step", type=DECIMAL, metavar="MM", help="The ruler's finest division.  [default: 0.5]"),
    click.option(
        "--hand",
        type=click.Choice(list(PRESETS)),
        default="typical",
        show_default=True,
        help="How careful a simulated hand is.",
    ),
    click.option("--seed", type=click.IntRange(0), default=0, metavar="N", help="The seed of a simulated hand."),
    click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True, help="The language."),
    click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Override a parameter; repeatable."),
    click.option(
        "--variants", type=click.Path(path_type=Path), metavar="TABLE", help="A table of variants, CSV or XLSX."
    ),
    click.option("--variant", metavar="ID", help="One row of that table.  [default: every row]"),
)


@dataclass(frozen=True)
class Request:
    file: Path
    angles: tuple[float, ...]
    numbers: tuple[int, ...]
    count: int | None
    tools: Tools
    language: Language
    settings: dict[str, str]
    variants: Variants | None = None
    variant: str | None = None  # the table's own id for the row that is taken
    folder: Path = field(default_factory=Path)  # for the outputs that -o does not name

    @property
    def parameters(self) -> dict[str, str | float]:
        """The variant's row, and over it what `--set` gives."""
        row = self.variants.row(self.variant) if self.variants and self.variant else {}
        return {**row, **self.settings}

    def with_variants(self, path: Path) -> Request:
        from graphoan.reading.tables.variants import read_variants

        table = self.table()
        drive = table.table("drive").entries
        roles = {latin(str(drive[key]).strip("-+ ")): key for key in ("angle", "omega", "rpm") if key in drive}
        variants = read_variants(path, table.source.parameters, length_unit(table), roles)
        self.notify_idle({name for row in variants.values() for name in row})
        for notice in variants.notices:
            self.notify(notice)
        return replace(self, variants=variants)

    def notify_idle(self, names: Iterable[str]) -> None:
        table = self.table()
        if idle := sorted(set(map(latin, names)) - table.names()):
            self.notify(Message("file.idle-parameters", file=str(self.file), names=idle))

    def for_variant(self, written: str) -> Request:
        if self.variants is None:
            raise refusal("variants.needs-table")
        return replace(self, variant=self.variants.find(written))

    @property
    def instruments(self) -> Instruments:
        return self.tools.chosen()

    @property
    def inputs(self) -> list[Path]:
        return [self.file, self.variants.path] if self.variants else [self.file]

    def named(self, ending: str) -> Path:
        """The usual name of an output: the file's own, in the current folder or the variant's."""
        return self.folder / (self.file.stem + ending)

    def table(self) -> Table:
        return open_table(self.file, self.parameters)

    @property
    def is_exercise(self) -> bool:
        return is_exercise(self.table())

    def mechanism(self) -> Mechanism:
        mechanism = assemble(read_scheme(self.table()))
        for notice in mechanism.notices:
            self.notify(notice)
        return mechanism

    def notify(self, notice: Message) -> None:
        warn(self.language, Message("command.notice", notice=notice))

    def cycle_angles(self, mechanism: Mechanism, count: int) -> list[float]:
        reach = mechanism.assembly.reach
        if not reach.full:
            low, high = (Amount(end, "deg") for end in reach.ends)
            self.notify(Message("command.spread", low=low, high=high))
        return cycle_of(mechanism).positions(count)

    def chosen(self, mechanism: Mechanism) -> tuple[list[float], list[int] | None]:
        """The crank angles asked for, and their numbers in the cycle if they were asked for by number."""
        if self.angles and (self.numbers or self.count):
            raise refusal("command.angle-and-position")
        if not (self.numbers or self.count):
            return list(self.angles) or [mechanism.drive.coordinate], None
        angles = self.cycle_angles(mechanism, self.count or mechanism.cycle.positions)
        return (self.numbered(mechanism, angles), list(self.numbers)) if self.numbers else (angles, None)

    def numbered(self, mechanism: Mechanism, angles: list[float]) -> list[float]:
        """Those of the cycle's angles that `--position` names."""
        first = mechanism.cycle.first
        for number in self.numbers:
            if not first <= number < first + len(angles):
                raise refusal("command.no-position", number=number, first=first, last=first + len(angles) - 1)
        return [angles[number - first] for number in self.numbers]

    def solution(self, mechanism: Mechanism, *, centres: bool = False) -> Solution:
        angles, numbers = self.chosen(mechanism)
        return solve_both_ways(mechanism, angles, self.instruments, numbers=numbers, centres=centres)


SHEET_OPTIONS = (
    click.option(
        "--paper", type=click.Choice(list(PAPERS), case_sensitive=False), help="[default: A1, or as in [sheet]]"
    ),
    click.option(
        "--standard",
        type=click.Choice(STANDARDS, case_sensitive=False),
        help="The frame and title block.  [default: iso for en, else gost]",
    ),
)


def sheet_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(SHEET_OPTIONS):
        command = option(command)
    return command


def shared_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the shared options, gathered into a `Request` as its first argument.

    With `--variants` and no `--variant` it is run once for each row; see `variants.run_each`.
    """
    return _with_request(command, each_variant=True)


def table_options(command: Callable[..., None]) -> Callable[..., None]:
    """The same options, for a command that is run once and takes the whole table from `Request.variants`."""
    return _with_request(command, each_variant=False)


def _with_request(command: Callable[..., None], *, each_variant: bool) -> Callable[..., None]:
    @wraps(command)
    def gathered(**options: Any) -> None:
        language = click.get_current_context().meta["language"] = Language(options.pop("lang"))
        file, angles, numbers, count = (options.pop(name) for name in ("file", "angles", "numbers", "count"))
        name, step, preset, seed = (options.pop(name) for name in ("instruments", "step", "hand", "seed"))
        tools = Tools(name, step, preset, seed)
        request = Request(file, angles, numbers, count, tools, language, dict(map(_setting, options.pop("settings"))))
        if request.settings:
            request.notify_idle(request.settings)
        table, variant = options.pop("variants"), options.pop("variant")
        if table is not None:
            request = request.with_variants(table)
        if variant is not None:
            request = request.for_variant(variant)
        if each_variant and table is not None and variant is None:
            from graphoan.cli.variants import run_each

            run_each(command, request, options)
        else:
            command(request, **options)

    decorated: Callable[..., None] = gathered
    for option in reversed(_SHARED):
        decorated = option(decorated)
    return decorated


def _setting(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    if not name or not value:
        raise refusal("command.bad-setting", text=text)
    return name, value
