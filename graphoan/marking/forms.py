"""The blank form that students fill in, and the answer key. Both are tables that `read_answers` reads."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.board.instruments import EXACT
from graphoan.errors import GraphoanError
from graphoan.language.messages import Language, Message
from graphoan.marking.quantities import asked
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
    keys = [key for key in compared_keys(_ordinary_position(mechanism).construction) if key.kind in _USUAL]
    # On a fixed guide these only repeat the sliding point's own velocity and acceleration.
    keys = [key for key in keys if key.kind not in _SLIDING or mechanism.slide_of(key.link).guide != FRAME]
    return list(dict.fromkeys(name for key in keys if (name := _usual_name(key, mechanism))))


def _ordinary_position(mechanism: Mechanism) -> Position:
    """One that is not singular, if there is one, so that its plans have all their parts."""
    angles = [mechanism.drive.coordinate] if mechanism.assembly.reach.holds(mechanism.drive.coordinate) else []
    for angle in (*angles, *cycle_of(mechanism).positions(7)):
        position = solve_both_ways(mechanism, [angle], EXACT).positions[0]
        if not position.construction.missing:
            break
    return position


def _usual_name(key: Key, mechanism: Mechanism) -> str | None:
    """v_CB and R_12 where they can mean nothing else; otherwise v_C/B and R_2@B."""
    kind, point, origin, link = key
    owners = mechanism.chain.owners
    if kind in ("R", "Rn", "Rt"):
        others = [each for each in owners[point] if each != link] if point else [mechanism.slide_of(link).guide]
        plain = len(others) == 1 or kind != "R"
        source = min(others, key=mechanism.order.index)
        names = [f"{kind}_{source}{link}", f"{kind}_{source}/{link}"] if plain else []
    elif point and link:
        ends = [each + ("" if link in owners[each] else link) for each in (point, origin) if each]
        names = [f"{kind}_{''.join(ends)}", str(key), f"{kind}_{point}@{link}/{origin}"]
    else:
        names = [str(key), f"{kind}_{point}@{owners[point][0]}"] if point else []
    return next((name for name in (*names, str(key)) if _key_of(name, mechanism) == key), None)


def _key_of(name: str, mechanism: Mechanism) -> Key | None:
    try:
        return asked(name, mechanism).key
    except GraphoanError:
        return None


def _header(units: dict[str, str], language: Language) -> list[object]:
    words = (language.say(Message(f"answers.{column}")) for column in ("student", "variant", "angle"))
    return [*words, *(f"{name} [{language.unit(unit)}]" for name, unit in units.items())]


def _units(mechanism: Mechanism) -> dict[str, str]:
    return {name: key.unit for name in usual_quantities(mechanism) if (key := _key_of(name, mechanism))}


def form_header(mechanism: Mechanism, language: Language) -> list[object]:
    forces = {f"mu_F_{group.name}": "N/mm" for group in mechanism.groups if mechanism.loaded}
    return _header(_SCALES | forces | _units(mechanism), language)


def blank_line(variant: str | None, angle: float, header: Sequence[object]) -> list[object]:
    given: list[object] = ["", variant or "", angle]
    return given + [None] * (len(header) - len(given))


def blank_form(assignments: Sequence[Assignment], language: Language) -> list[list[object]]:
    """A line for each variant and position, with room for the student's name, scales and answers."""
    header = form_header(assignments[0].mechanism, language)
    lines = [header]
    for variant, mechanism, angles in assignments:
        lines += [blank_line(variant, mechanism.assembly.reach.named(angle), header) for angle in angles]
    return lines


def answer_key(assignments: Sequence[Assignment], language: Language) -> list[list[object]]:
    """Analytical values: the sizes of vectors, and the rest with their signs."""
    units = _units(assignments[0].mechanism)
    lines, title = [_header(units, language)], language.say(Message("answers.key-row"))
    for variant, mechanism, angles in assignments:
        exact = Exact(mechanism, angles)
        columns = {name: size_of(exact.value(key)) for name in units if (key := _key_of(name, mechanism))}
        for n, angle in enumerate(angles):
            values = {name: float(column[n]) for name, column in columns.items()}
            largest: dict[str, float] = {}
            for name, value in values.items():
                largest[units[name]] = max(largest.get(units[name], 1.0), abs(value))
            cells = (_rounded(values[name], largest[unit]) if name in values else None for name, unit in units.items())
            lines.append([f"{title} {variant or ''}".strip(), variant, mechanism.assembly.reach.named(angle), *cells])
    return lines


def _rounded(value: float, largest: float) -> float:
    return 0.0 if abs(value) < _NOISE * largest else float(f"{value:.{_DIGITS}g}")
