"""Values that are legal but more likely a slip: each gets a notice, and the work goes on."""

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


def doubts(top: Table, links: Links, drive: Driver, loads: Sequence[Load]) -> Iterator[Message]:
    located = top.source.located
    longest = max(
        link.length(first, second) for link in links.values() for first in link.points for second in link.points
    )
    if "units" not in top and longest > _LONGEST_LINK:
        yield located((), Message("file.no-units", length=Amount(longest, "m")))
    if not 0 <= (gravity := top.number("gravity", 0.0)) <= _MOST_GRAVITY:
        yield located(("gravity",), Message("file.odd-gravity", value=gravity))
    for name, link in links.items():
        if name != drive.link and link.inertia > link.mass * (_WIDEST_GYRATION * longest) ** 2 > 0:
            yield located(("links", name, "inertia"), Message("file.odd-inertia", value=Amount(link.inertia, "kg·m2")))
    for table, load in zip(top.tables("loads"), loads, strict=True):
        if load.force and load.angle is None and max(load.force.values) < 0:
            yield located((*table.path, "force"), Message("file.negative-resistance"))
        if load.resists and not drive.speed:
            yield located((*table.path, "resists"), Message("force.crank-at-rest"))
