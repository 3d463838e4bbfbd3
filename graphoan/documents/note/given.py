"""The note's first chapter: the given data."""

from __future__ import annotations

from functools import partial
from itertools import combinations

from msgspec.structs import replace

from graphoan.analytic.cycle import cycle_of
from graphoan.documents.drivers import given_motion
from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.guides import describe_guide
from graphoan.documents.note.illustrations import illustrate, scheme_figure
from graphoan.documents.wording import DASH, EQUALS, clauses, numbered_position, with_unit
from graphoan.figures.cylinders import rams
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol, Text, joined, lowered
from graphoan.mechanism.driver import Crank, Driver
from graphoan.mechanism.links import FRAME, Link
from graphoan.mechanism.loads import Load, Size
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.names import Names, names_of, point_symbol
from graphoan.solution.both_ways import Solution


def write_given(note: Document, solution: Solution) -> None:
    mechanism = solution.mechanism
    note.heading(Message("note.given"))
    _write_task(note, solution)
    _write_frame(note, mechanism)
    _write_links(note, mechanism)
    _write_loads(note, mechanism)
    instruments = solution.instruments
    drawn_with = Message(f"note.with-{instruments.name}", step=Amount(instruments.step, "mm"))
    note.paragraph(Message("note.method"), drawn_with)


def _write_task(note: Document, solution: Solution) -> None:
    mechanism = solution.mechanism
    task = "note.task" if len(solution.positions) > 1 else "note.task-static"
    note.paragraph(
        Message("note.scheme-intro", figure=note.upcoming(Picture)),
        *given_motion(mechanism),
        Message(task, position=numbered_position(solution.main)),
        Message("note.axes"),
    )
    scale = solution.main.construction.position.scale
    illustrate(note, Message("note.scheme"), scale, partial(scheme_figure, solution, note.language))


def _write_frame(note: Document, mechanism: Mechanism) -> None:
    points = [_with_coordinates(point, at) for point, at in mechanism.links[FRAME].points.items()]
    sentences = [Message("note.fixed-points", points=points)]
    for slide in mechanism.slides:
        sentences += describe_guide(mechanism, slide)
    note.paragraph(*sentences, Message("note.links-intro", table=note.upcoming(Table)))


def _with_coordinates(point: str, at: complex) -> object:
    return point_symbol(point), "\u00a0(", _tidied(at.real), ";\u00a0", _tidied(at.imag), ")"


def _tidied(metres: float) -> float:
    """Without the arithmetic's rounding, and never −0."""
    return round(metres, 9) + 0.0


def _write_links(note: Document, mechanism: Mechanism) -> None:
    language = note.language
    names = names_of(mechanism)
    with_masses = any(link.mass or link.inertia for link in mechanism.links.values())
    header = [Message("note.link"), Message("note.role"), with_unit(Message("note.lengths"), "m", language)]
    if with_masses:
        header += [
            with_unit(Message("note.mass"), "kg", language),
            with_unit(Message("note.inertia"), "kg·m2", language),
            Message("note.centre"),
        ]
    rows = []
    for name in mechanism.moving:
        link = mechanism.links[name]
        row: list[object] = [name, _role(mechanism, link), _lengths(link, names, language) or DASH]
        if with_masses:
            row += [link.mass or DASH, link.inertia or DASH, _centre_of_mass(link)]
        rows.append(row)
    note.table(Message("note.links"), header, rows, left=(1, 2))


def _role(mechanism: Mechanism, link: Link) -> Message:
    """What the course calls the link."""
    sliders = {slide.slider for slide in mechanism.slides}
    guides = {slide.guide for slide in mechanism.slides}
    if any(isinstance(drive, Crank) and drive.link == link.name for drive in mechanism.drives):
        return Message("note.role-crank")
    for ram in rams(mechanism):
        if link.name in ram.slide.links:
            return Message("note.role-piston" if link.name == ram.slide.slider else "note.role-barrel")
    if mechanism.frame_slide(link.name):
        return Message("note.role-slider")
    if link.name in sliders and len(link.points) == 1:
        return Message("note.role-block")
    if link.name in guides:
        return Message("note.role-slotted")
    if set(link.points).isdisjoint(mechanism.links[FRAME].points):
        return Message("note.role-coupler")
    if link.name in cycle_of(mechanism).strokes or not mechanism.assembly.reach.furthest.full:
        return Message("note.role-rocker")
    return Message("note.role-crank")


def _lengths(link: Link, names: Names, language: Language) -> Text:
    """Each further point of a link is fixed by its distances from the first two."""
    first_two = list(link.points)[:2]
    lengths = []
    for start, end in combinations(link.points, 2):
        if start in first_two:
            symbol = names.length(link.name, start, end)
            lengths.append(language.text((symbol, EQUALS, _tidied(link.length(start, end)))))
    return joined("; ", lengths)


def _centre_of_mass(link: Link) -> object:
    if link.mass and link.centre:
        return point_symbol(link.centre)
    return DASH


def _write_loads(note: Document, mechanism: Mechanism) -> None:
    for link in mechanism.links.values():
        for point, mass in link.masses.items():
            size = Quantity(Symbol("m", lowered(point)), mass, "kg").shown()
            note.paragraph(Message("note.point-mass", name=link.name, point=point_symbol(point), mass=size))
    if mechanism.loads:
        described = []
        for load in mechanism.loads:
            described += _describe_load(load, mechanism.drive)
        note.paragraph(Message("note.loads-intro"))
        note.add(clauses(described, note.language))
    if not mechanism.loaded:
        note.paragraph(Message("note.no-loads"))


def _describe_load(load: Load, drive: Driver) -> list[object]:
    """A clause for its force, and one for its couple."""
    described: list[object] = []
    if load.force and load.at:
        force = _force(load, load.at, _size(Symbol("F", load.link), load.force, "N"))
        described.append((force, _piston(load), _stroke(load), _variation(load.force, "N", drive)))
    if load.moment:
        couple = _couple(load, _size(Symbol("M", load.link), load.moment, "N·m"))
        described.append((couple, _stroke(load), _variation(load.moment, "N·m", drive)))
    return described


def _force(load: Load, at: str, size: object) -> Message:
    point = point_symbol(at)
    if load.firing is not None:
        return Message("note.gas-force", name=load.link, size=size, angle=Amount(load.firing, "deg"))
    if load.angle is None:
        return Message("note.resistance", name=load.link, point=point, size=size)
    return Message("note.force", name=load.link, point=point, size=size, angle=Amount(load.angle, "deg"))


def _piston(load: Load) -> object:
    if not (load.bore and load.force):
        return ()
    pressure = _size(Symbol("p", load.link), replace(load.force, values=(load.force.values[0] / load.area,)), "Pa")
    return ", ", Message("note.from-pressure", pressure=pressure, bore=Amount(load.bore, "m"))


def _couple(load: Load, size: object) -> Message:
    if load.resists:
        return Message("note.resisting-couple", name=load.link, size=size)
    return Message("note.couple", name=load.link, size=size)


def _size(symbol: Symbol, size: Size, unit: str) -> object:
    """One that varies is only named."""
    if size.over:
        return symbol
    return Quantity(symbol, size.values[0], unit).shown()


def _stroke(load: Load) -> object:
    if not load.stroke:
        return ()
    return ", ", Message(f"note.on-{load.stroke}")


def _variation(size: Size, unit: str, drive: Driver) -> object:
    if size.over is None:
        return ()
    return "; ", drive.message(f"note.over-{size.over}", most=Amount(max(size.values, key=abs), unit))
