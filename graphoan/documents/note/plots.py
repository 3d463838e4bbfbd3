"""The chapter of plots over the cycle: the links' motion, hodographs, and the balancing load."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.model import Document, Picture
from graphoan.errors import GraphoanError
from graphoan.figures.graphs import STYLES
from graphoan.figures.plots import Plots
from graphoan.language.messages import Language, Message
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.names import names_of, point_symbol
from graphoan.plans.reading import Readings
from graphoan.plans.rehearsal import ForceScales
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.guard import check_forces
from graphoan.solution.tabled import table_keys

_MOST_HODOGRAPHS = 2


def write_plots(note: Document, solution: Solution, pictures: Sequence[Picture]) -> None:
    mechanism = solution.mechanism
    note.heading(Message("note.plots"))
    sentences = [Message("note.plots-intro", first=note.upcoming(Picture))]
    if mechanism.loaded:
        sentences.append(mechanism.drive.message("note.moment-intro"))
    if any(mechanism.assembly.reach.stops):
        sentences.append(Message("note.plots-range"))
    note.paragraph(*sentences)
    note.add(*pictures)


def plot_pictures(solution: Solution, language: Language) -> list[Picture]:
    """None for a note of one position, or one that is to have no plots."""
    mechanism = solution.mechanism
    if len(solution.positions) == 1 or not mechanism.style.shows("plots"):
        return []
    plots = Plots(solution, language)
    turning = [key.link for key in table_keys(mechanism, "velocity") if key.kind == "omega"]
    sliding = [slide.slider for slide in mechanism.slides]
    captioned = []
    for links in _by_plot(turning):
        captioned.append((Message("note.turning-plot"), plots.links(links, ("phi", "omega", "epsilon"))))
    for links in _by_plot(sliding):
        captioned.append((Message("note.sliding-plot"), plots.links(links, ("s", "vr", "ar"))))
    points = {point: str(point_symbol(point)) for point in _points_for_hodographs(mechanism)}
    if points:
        captioned.append((Message("note.hodographs"), plots.hodographs(points)))
    if mechanism.loaded:
        forces = [_forces(position) for position in solution.positions]
        captioned.append((mechanism.drive.message("note.moment-plot"), plots.balancing_load(forces)))
        for key in _bearing(mechanism):
            name = names_of(mechanism).quantity(key)
            caption = Message("note.bearing-plot", point=point_symbol(key.point), name=key.link, force=name)
            captioned.append((caption, plots.bearing_load(key, forces)))
    return [Picture(language.text(caption), plot) for caption, plot in captioned]


def _by_plot(links: Sequence[str]) -> list[Sequence[str]]:
    """A plot takes as many links as there are styles of line."""
    most = len(STYLES)
    return [links[start : start + most] for start in range(0, len(links), most)]


def _points_for_hodographs(mechanism: Mechanism) -> list[str]:
    """The points of one rocker have similar hodographs, so each link gives one point."""
    chosen = []
    represented: set[str] = set()
    for point in _points_on_curves(mechanism):
        links = mechanism.chain.owners[point]
        if represented.isdisjoint(links):
            chosen.append(point)
            represented.update(links)
    cranks = [drive.pin for drive in mechanism.drives if isinstance(drive, Crank)]
    return chosen[:_MOST_HODOGRAPHS] or cranks[:1]


def _points_on_curves(mechanism: Mechanism) -> list[str]:
    """Not fixed, not on the driver, not on a straight guide. Those of the outputs come last."""
    owners = mechanism.chain.owners
    sliders = [link for link in mechanism.moving if mechanism.frame_slide(link)]
    plain = {FRAME, *(drive.link for drive in mechanism.drives if drive.pin), *sliders}
    points = [point for point in owners if plain.isdisjoint(owners[point])]
    return sorted(points, key=lambda point: any(link in mechanism.outputs for link in owners[point]))


def _bearing(mechanism: Mechanism) -> list[Key]:
    """The hinge that the file chooses; or else the first, which is a crank's own bearing."""
    pins = [mechanism.sheet.bearing] if mechanism.sheet.bearing else mechanism.pins[:1]
    keys = [Key("R", point, link=link) for link, point in pins]
    return [key for key in keys if key not in mechanism.assembly.indeterminate]


def _forces(position: Position) -> Readings:
    """The sheet has the force plans of one position; the others are drawn here, on spare paper."""
    if position.construction.forces is None:
        check_forces(position.rehearsal, position.exact)
        try:
            position = position.with_forces(ForceScales())
        except GraphoanError:  # a coefficient fixed for the given position does not suit this one
            return {}
    return position.construction.readings
