"""Values that are legal but more likely mistyped: each gets a notice, and the work goes on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphoan.language.messages import Amount, Message
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import Links
from graphoan.mechanism.loads import Load
from graphoan.reading.toml_table import Table

_LONGEST_LINK = 20.0  # m
_MOST_GRAVITY = 100.0  # m/s²
_WIDEST_GYRATION = 10  # times the longest link; a rotor geared to the crank may well be past it


def doubts(top: Table, links: Links, drives: Sequence[Driver], loads: Sequence[Load]) -> Iterator[Message]:
    longest = max(link.extent for link in links.values())
    if "units" not in top and longest > _LONGEST_LINK:
        yield top.source.located((), Message("file.no-units", length=Amount(longest, "m")))
    gravity = top.number("gravity", 0.0)
    if not 0 <= gravity <= _MOST_GRAVITY:
        yield top.source.located(("gravity",), Message("file.odd-gravity", value=gravity))
    for name, link in links.items():
        most_inertia = link.mass * (_WIDEST_GYRATION * longest) ** 2
        if all(name != drive.link for drive in drives) and link.inertia > most_inertia > 0:
            doubt = Message("file.odd-inertia", value=Amount(link.inertia, "kg·m2"))
            yield top.source.located(("links", name, "inertia"), doubt)
    if drives[0].static and not loads and not any(link.mass or link.masses for link in links.values()):
        yield top.source.located(("drive",), Message("file.no-speed"))
    for table, load in zip(top.tables("loads"), loads, strict=True):
        yield from _of_load(table, load, drives)


def _of_load(table: Table, load: Load, drives: Sequence[Driver]) -> Iterator[Message]:
    if load.force and load.angle is None and load.resists and max(load.force.values) < 0:
        yield table.source.located(
            (*table.path, "pressure" if load.bore else "force"), Message("file.negative-resistance")
        )
    if load.resists and not any(drive.speed or drive.heading for drive in drives):
        yield table.source.located((*table.path, "resists"), Message("force.crank-at-rest"))
