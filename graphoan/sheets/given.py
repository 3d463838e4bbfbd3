"""The given data, as a homework sheet states them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from graphoan.drawing.blocks import lines
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import stated_coordinate, titled
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol, joined, lowered
from graphoan.mechanism.driver import Driver, Turner
from graphoan.mechanism.links import Link
from graphoan.mechanism.loads import Load
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.names import Names, names_of
from graphoan.sheets.assignment import Assignment
from graphoan.solution.dynamic_wording import verdicts
from graphoan.solution.wording import found_lines

_WIDTH = 32  # in heights of the lettering


def given_data(assignment: Assignment, *, with_conditions: bool = False) -> Figure:
    mechanism = assignment.mechanism
    language = assignment.language
    coordinate = assignment.selection.given
    names = names_of(mechanism)
    rows = [
        _of_driver(mechanism.driver_at(coordinate, drive), drive.own(coordinate), names) for drive in mechanism.drives
    ]
    rows += [[line] for line in _of_dynamics(mechanism)]
    links = [mechanism.links[name] for name in mechanism.moving]
    rows.append([length for link in links for length in _lengths(link, names)])
    rows.append([mass for link in links for mass in _masses(link)])
    rows.append([size for load in mechanism.loads for size in _sizes(load)])
    if with_conditions:
        rows += [[line] for line in found_lines(mechanism)]
    texts = [language.text(row) for row in rows if row]
    height = assignment.text_height
    if assignment.form.paper == "A4":
        body = lines([joined("; ", texts)], height, assignment.form.paper_room.width)
    else:
        body = lines(texts, height, _WIDTH * height)
    return titled(body, language.text(Message("note.given")), height=assignment.title_height)


def _of_dynamics(mechanism: Mechanism) -> list[Message]:
    """A mechanism that never starts has no other place to say so."""
    if mechanism.dynamics is None:
        return []
    return [Message("dynamics.rates-computed"), *verdicts(mechanism)[:1]]


def _of_driver(drive: Driver, coordinate: float, names: Names) -> list[object]:
    _, speed, acceleration = drive.given
    row: list[object] = [stated_coordinate(drive, coordinate)]
    if drive.static:
        return row
    if isinstance(drive, Turner) and drive.rpm is not None:
        row.append(Quantity(Symbol("n", drive.link), drive.rpm, "rpm").shown())
    row.append(Quantity(names.quantity(speed), drive.speed, speed.unit).shown())
    row.append(Quantity(names.quantity(acceleration), drive.acceleration, acceleration.unit).shown())
    return row


def _lengths(link: Link, names: Names) -> Iterator[object]:
    """Each further point of a link is fixed by its distances from the first two; on a bar, from the first."""
    first_two = list(link.points)[:2]
    for start, end in combinations(link.points, 2):
        is_between = abs(sum(link.length(point, end) for point in first_two) - link.length(*first_two)) < 1e-9
        if start == first_two[0] or (start in first_two and not is_between):
            yield names.length(link.name, start, end), "\u00a0=\u00a0", Amount(1000 * link.length(start, end), "mm")


def _masses(link: Link) -> Iterator[object]:
    sizes = [
        Quantity(Symbol("m", link.name), link.mass, "kg"),
        Quantity(Symbol("I", link.name, role="inertia"), link.inertia, "kg·m2"),
        *(Quantity(Symbol("m", lowered(point)), mass, "kg") for point, mass in link.masses.items()),
    ]
    return (size.shown() for size in sizes if size.value)


def _sizes(load: Load) -> Iterator[object]:
    """One that varies is given by its greatest value."""
    force = (load.force, "F", "N", 1.0)
    if load.bore:
        yield Symbol("d", load.link), "\u00a0=\u00a0", Amount(1000 * load.bore, "mm")
        force = (load.force, "p", "MPa", 1e6 * load.area)
    for size, letter, unit, per_unit in (force, (load.moment, "M", "N·m", 1.0)):
        if size:
            symbol = Symbol(letter, load.link + " max" * bool(size.over))
            yield Quantity(symbol, max(size.values, key=abs) / per_unit, unit).shown()
