"""The note's first chapter: the given data."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from graphoan.analytic.cycle import cycle_of
from graphoan.documents.model import Document, Items, Picture, Table
from graphoan.documents.note.illustrations import illustrate, positions_figure
from graphoan.documents.note.tables import at_angle, headed
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.loads import Load, Size
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import bearing
from graphoan.plans.names import Names, point_symbol, span
from graphoan.solution.both_ways import Solution


def write_given(note: Document, solution: Solution) -> None:
    mechanism, main, language = solution.mechanism, solution.main, note.language
    drive = mechanism.drive
    note.heading(Message("note.given"))
    speed = Quantity(Symbol("ω", drive.link), abs(drive.speed), "rad/s")
    if drive.rpm is not None:
        speed = Quantity(Symbol("n", drive.link), abs(drive.rpm), "rpm")
    epsilon = Quantity(Symbol("ε", drive.link), abs(drive.acceleration), "rad/s2")
    note.paragraph(
        Message("note.scheme-intro", figure=note.upcoming(Picture)),
        Message(
            "note.drive" if drive.speed else "note.at-rest",
            name=drive.link,
            pivot=point_symbol(drive.pivot),
            way=_way(drive.sense),
            speed=speed.shown(),
        ),
        Message("note.uneven", epsilon=epsilon.shown(), way=_way(drive.acceleration))
        if drive.acceleration
        else Message("note.even"),
        Message("note.task", position=at_angle(main)),
        Message("note.axes"),
    )
    illustrate(
        note,
        Message("note.scheme"),
        main.construction.position.scale,
        lambda factor: positions_figure(solution, language, factor, scheme=True),
    )
    fixed = [
        (point_symbol(point), "\u00a0(", _length(at.real), ";\u00a0", _length(at.imag), ")")
        for point, at in mechanism.links[FRAME].points.items()
    ]
    note.paragraph(
        Message("note.fixed-points", points=fixed),
        *(sentence for slide in mechanism.slides for sentence in _guide(mechanism, slide)),
        Message("note.links-intro", table=note.upcoming(Table)),
    )
    _links(note, mechanism)
    if mechanism.loads:
        note.paragraph(Message("note.loads-intro"))
        loads = [language.text(each) for load in mechanism.loads for each in _load(load)]
        note.add(Items([(*text, ";" if n < len(loads) else ".") for n, text in enumerate(loads, 1)]))
    if not mechanism.loaded:
        note.paragraph(Message("note.no-loads"))
    instruments = solution.instruments
    note.paragraph(
        Message("note.method"), Message(f"note.with-{instruments.name}", step=Amount(instruments.step, "mm"))
    )


def _way(sense: float) -> Message:
    return Message("note.counter-clockwise" if sense > 0 else "note.clockwise")


def _length(metres: float) -> float:
    return round(metres, 9) + 0.0


def _guide(mechanism: Mechanism, slide: Slide) -> Iterator[Message]:
    direction, offset = slide.direction(mechanism.links), slide.offset
    words = {"name": slide.slider, "point": point_symbol(slide.point), "through": point_symbol(slide.through)}
    if slide.guide == FRAME and abs(direction.real * direction.imag) < 1e-12:
        shift, level = 1j * direction * offset, abs(direction.real) > 0.5
        side = ("above" if shift.imag > 0 else "below") if level else ("right" if shift.real > 0 else "left")
        where = Message(f"note.passes-{side if offset else 'through'}", offset=Amount(abs(offset), "m"), **words)
        yield Message("note.level-guide" if level else "note.upright-guide", where=where, **words)
        return
    if slide.guide != FRAME and slide.toward:
        yield Message("note.guide-along", guide=slide.guide, line=span(slide.through, slide.toward), **words)
    else:
        key = "note.fixed-guide" if slide.guide == FRAME else "note.moving-guide"
        yield Message(key, **words, angle=Amount(float(bearing(direction)), "deg"), guide=slide.guide)
    if offset:
        yield Message("note.offset-left" if offset > 0 else "note.offset-right", offset=Amount(abs(offset), "m"))


def _role(mechanism: Mechanism, link: str) -> str:
    """What the course calls the link."""
    pivoted = any(point in mechanism.links[FRAME].points for point in mechanism.links[link].points)
    if link == mechanism.drive.link:
        return "crank"
    if mechanism.frame_slide(link):
        return "slider"
    if any(slide.slider == link for slide in mechanism.slides) and len(mechanism.links[link].points) == 1:
        return "block"
    if any(slide.guide == link for slide in mechanism.slides):
        return "slotted"
    if pivoted:
        return "rocker" if link in cycle_of(mechanism).strokes else "crank"
    return "coupler"


def _links(note: Document, mechanism: Mechanism) -> None:
    """Each further point of a link is fixed by its distances from the first two."""
    names, language, rows = Names(mechanism), note.language, []
    for link in (mechanism.links[name] for name in mechanism.moving):
        points = list(link.points)
        sides = [pair for pair in combinations(points, 2) if pair[0] in points[:2]]
        sizes = [("; ", names.length(link.name, *side), "\u00a0=\u00a0", _length(link.length(*side))) for side in sides]
        centre = point_symbol(link.centre) if link.mass and link.centre else "–"
        rows.append(
            [
                link.name,
                Message(f"note.role-{_role(mechanism, link.name)}"),
                sum(sizes, ())[1:] or "–",
                link.mass or "–",
                link.inertia or "–",
                centre,
            ]
        )
    header = [
        Message("note.link"),
        Message("note.role"),
        headed(Message("note.lengths"), "m", language),
        headed(Message("note.mass"), "kg", language),
        headed(Message("note.inertia"), "kg·m2", language),
        Message("note.centre"),
    ]
    shown = len(header) if any(link.mass or link.inertia for link in mechanism.links.values()) else 3
    note.table(Message("note.links"), header[:shown], [row[:shown] for row in rows], left=(1, 2))


def _load(load: Load) -> Iterator[object]:
    stroke = (", ", Message(f"note.on-{load.stroke}")) if load.stroke else ()
    if load.force and load.at:
        key, size = "note.resistance" if load.angle is None else "note.force", _size("F", load, load.force, "N")
        angle = Amount(load.angle or 0, "deg")
        yield (
            Message(key, name=load.link, point=point_symbol(load.at), angle=angle, size=size),
            stroke,
            _table(load.force, "N"),
        )
    if load.moment:
        key, size = "note.resisting-couple" if load.resists else "note.couple", _size("M", load, load.moment, "N·m")
        yield Message(key, name=load.link, size=size), stroke, _table(load.moment, "N·m")


def _size(letter: str, load: Load, size: Size, unit: str) -> object:
    name = Symbol(letter, load.link)
    return name if size.over else Quantity(name, size.values[0], unit).shown()


def _table(size: Size, unit: str) -> object:
    if size.over is None:
        return ()
    return "; ", Message(f"note.over-{size.over}", most=Amount(max(size.values, key=abs), unit))
