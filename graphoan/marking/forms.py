"""The blank form that students fill in, and the answer key. Both are tables that `read_answers` reads."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.board.instruments import EXACT
from graphoan.errors import GraphoanError
from graphoan.language.messages import Language, Message
from graphoan.many import Array, points
from graphoan.marking.dynamics import usual_names
from graphoan.marking.quantities import Asked, asked, unit_of
from graphoan.marking.values import OF_THE_CYCLE, Question, exact_numbers
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import Position, solve_both_ways
from graphoan.solution.comparison import compared_keys, size_of

_SLIDING = ("vr", "ar", "ak")
_USUAL = ("v", "omega", "a", "an", "at", "epsilon", *_SLIDING, "Fi", "Mi", "Rt", "Rn", "R", "Mb")
_SCALES = {"mu_l": "m/mm", "mu_v": "m/s/mm", "mu_a": "m/s2/mm"}
_DIGITS = 6
_NOISE = 1e-9  # of the largest value in the same unit


class Assignment(NamedTuple):
    variant: str | None
    mechanism: Mechanism
    angles: Sequence[float]


def usual_quantities(mechanism: Mechanism) -> list[str]:
    """What the plans give, in their order and in the notation of the course."""
    balancing = [drive.balancing_load for drive in mechanism.drives]
    compared = compared_keys(_ordinary_position(mechanism).construction)
    keys = [key for key in compared if key.kind in _USUAL or key in balancing]
    # On a fixed guide these only repeat the sliding point's own velocity and acceleration.
    keys = [key for key in keys if key.kind not in _SLIDING or mechanism.slide_of(key.link).guide != FRAME]
    return list(dict.fromkeys(name for key in keys if (name := usual_name(key, mechanism))))


def _ordinary_position(mechanism: Mechanism) -> Position:
    """One that is not singular, if there is one, so that its plans have all their parts."""
    angles = list(cycle_of(mechanism).positions(7))
    if mechanism.assembly.reach.holds(mechanism.drive.coordinate):
        angles.insert(0, mechanism.drive.coordinate)
    for angle in angles:
        position = solve_both_ways(mechanism, [angle], EXACT).positions[0]
        if not position.construction.missing:
            break
    return position


def usual_name(key: Key, mechanism: Mechanism) -> str | None:
    """v_CB and R_12 where they can mean nothing else; otherwise v_C/B and R_2@B."""
    for name in [*_names(key, mechanism), str(key)]:
        if _key_of(name, mechanism) == key:
            return name
    return None


def _names(key: Key, mechanism: Mechanism) -> list[str]:
    """From the most usual to the surest."""
    kind = key.kind
    point = key.point
    owners = mechanism.chain.owners
    if kind in ("R", "Rn", "Rt"):
        return _reaction_names(key, mechanism)
    if not point:
        return []
    if kind == "Fi":
        return [f"Fi_{point}"]
    if not key.link:
        return [str(key), f"{kind}_{point}@{owners[point][0]}"]
    index = ""
    for end in filter(None, (point, key.origin)):
        index += end
        if key.link not in owners[end]:
            index += key.link
    return [f"{kind}_{index}", str(key), f"{kind}_{point}@{key.link}/{key.origin}"]


def _reaction_names(key: Key, mechanism: Mechanism) -> list[str]:
    sources = _acting_links(key, mechanism)
    if key.kind == "R" and len(sources) > 1:
        return []
    source = min(sources, key=mechanism.order.index)
    return [f"{key.kind}_{source}{key.link}", f"{key.kind}_{source}/{key.link}"]


def _acting_links(reaction: Key, mechanism: Mechanism) -> list[str]:
    if not reaction.point:
        return [mechanism.slide_of(reaction.link).guide]
    return [link for link in mechanism.chain.owners[reaction.point] if link != reaction.link]


def _key_of(name: str, mechanism: Mechanism) -> Key | None:
    try:
        return asked(name, mechanism).key
    except GraphoanError:
        return None


def _header(units: dict[str, str], drive: Driver, language: Language) -> list[object]:
    words = [language.say(Message(f"answers.{column}")) for column in ("student", "variant")]
    words.append(language.say(drive.message("answers.angle", unit=Message(f"unit.{drive.written_unit}"))))
    quantities = [f"{name} [{language.unit(unit)}]".removesuffix(" []") for name, unit in units.items()]
    return [*words, *quantities]


def _units(mechanism: Mechanism) -> dict[str, str]:
    """An unknown angle is left out: it is most likely the driver's, which has its own column."""
    unknowns = {name: each.si_unit for name, each in mechanism.unknowns.items() if each.unit != "deg"}
    of_the_law = {name: unit_of(asked(name, mechanism), mechanism) for name in usual_names(mechanism)}
    of_the_plans = {name: key.unit for name in usual_quantities(mechanism) if (key := _key_of(name, mechanism))}
    return unknowns | of_the_law | of_the_plans


def form_header(mechanism: Mechanism, language: Language) -> list[object]:
    forces = {f"mu_F_{group.name}": "N/mm" for group in mechanism.groups if mechanism.loaded}
    scales = {name: unit for name, unit in _SCALES.items() if name != "mu_a" or not mechanism.static}
    return _header(scales | forces | _units(mechanism), mechanism.drive, language)


def _as_written(mechanism: Mechanism, coordinate: float) -> float:
    return round(mechanism.assembly.reach.named(coordinate) / mechanism.drive.written_as, 11)


def blank_line(variant: str | None, angle: float, header: Sequence[object]) -> list[object]:
    given: list[object] = ["", variant or "", angle]
    return given + [None] * (len(header) - len(given))


def blank_form(assignments: Sequence[Assignment], language: Language) -> list[list[object]]:
    """A line for each variant and position, with room for the student's name, scales and answers."""
    header = form_header(assignments[0].mechanism, language)
    lines = [header]
    for variant, mechanism, angles in assignments:
        lines += [blank_line(variant, _as_written(mechanism, angle), header) for angle in angles]
    return lines


def answer_key(assignments: Sequence[Assignment], language: Language) -> list[list[object]]:
    """Analytical values: the sizes of vectors, and the rest with their signs."""
    units = _units(assignments[0].mechanism)
    lines = [_header(units, assignments[0].mechanism.drive, language)]
    title = language.say(Message("answers.key-row"))
    for variant, mechanism, angles in assignments:
        exact = Exact(mechanism, angles)
        columns = {name: _column(exact, key) for name in units if (key := _key_of(name, mechanism))}
        for n, angle in enumerate(angles):
            values = {name: float(column[n]) for name, column in columns.items()}
            cells = _key_cells(values, units)
            lines.append([f"{title} {variant or ''}".strip(), variant, _as_written(mechanism, angle), *cells])
    return lines


def _column(exact: Exact, key: Key) -> Array:
    if key.kind in OF_THE_CYCLE:
        return exact_numbers([Question(Asked(key.link, key), signed=True)], exact).ravel()
    return np.asarray(size_of(points(exact.value(key))))


def _key_cells(values: dict[str, float], units: dict[str, str]) -> list[float | None]:
    """In the order of `units`; empty where this variant has no such quantity."""
    largest: dict[str, float] = {}
    for name, value in values.items():
        largest[units[name]] = max(largest.get(units[name], 1.0), abs(value))
    rounded = {name: _rounded(value, largest[units[name]]) for name, value in values.items()}
    return [rounded.get(name) for name in units]


def _rounded(value: float, largest: float) -> float:
    if abs(value) < _NOISE * largest:
        return 0.0
    return float(f"{value:.{_DIGITS}g}")
