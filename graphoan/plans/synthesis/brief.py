"""What a synthesis is told: the sizes and conditions that the problem gives, and nothing of what it asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from enum import Enum

from msgspec import Struct
from msgspec.structs import replace

from graphoan.mechanism.dyads import SlottedLever
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Rail
from graphoan.mechanism.scheme import Mechanism, Scheme
from graphoan.plane import bearing, cross, dot, unit
from graphoan.plans.cycle.dead_positions import OnCrank, dyads_on_crank

Size = Callable[[Scheme], float]
_SAME = 1e-9


class Family(Enum):
    """The values are those of the JSON."""

    SLIDER_CRANK = "slider-crank"
    CRANK_ROCKER = "crank-rocker"
    SLOTTED_LEVER = "slotted-lever"


_FAMILIES = {"RRP": Family.SLIDER_CRANK, "RRR": Family.CRANK_ROCKER, "RPR": Family.SLOTTED_LEVER}


class GivenLine(Struct, frozen=True):
    """The crank's pivot lies on it. It passes so far to the left of the datum."""

    direction: complex
    distance: float


class Brief(Struct, frozen=True):
    """In metres and degrees. The datum is the rocker's pivot, or the slider's first extreme place."""

    family: Family
    parts: OnCrank
    tip: str  # the rocker's point whose chord is the stroke; or else the joint
    given: Mapping[str, float]  # under the names of `sizes`, and K, swing, stroke, least and greatest
    lines: tuple[GivenLine, ...] = ()
    guide: complex = 1


def briefs(mechanism: Mechanism) -> Iterator[Brief]:
    """The ways to read the conditions as those of a dyad on the crank. The rehearsal shows which is right."""
    for dyad, parts in dyads_on_crank(mechanism):
        family = _FAMILIES.get(dyad.kind)
        if family is None or (family is Family.SLIDER_CRANK and parts.on_frame.lets_turn):
            continue
        lever = SlottedLever.of(dyad)
        if lever and abs(lever.offset(mechanism.links)) > _SAME * mechanism.size:
            continue
        if family is Family.SLIDER_CRANK:
            yield _of_slider(mechanism, parts)
        else:
            yield from (_of_rocker(mechanism, family, parts, tip) for tip in _tips(mechanism, parts, family))


def sizes(brief: Brief) -> dict[str, Size]:
    """Each size of the dyad, as it is read off a scheme."""
    parts = brief.parts
    pivot = parts.crank.pivot
    centre = parts.on_frame.point
    found = {"crank": _length(parts.crank.link, pivot, parts.pin)}
    if brief.family is not Family.SLOTTED_LEVER:
        found["rod"] = _length(parts.rod, parts.pin, parts.joint)
    if brief.family is Family.SLIDER_CRANK:
        return found | {"offset": lambda scheme: abs(_from_guide(scheme, parts).imag)}
    if brief.family is Family.CRANK_ROCKER:
        found["rocker"] = _length(parts.output, centre, parts.joint)
    if brief.tip:
        found["tip"] = _length(parts.output, centre, brief.tip)
    return found | {
        "base": _length(FRAME, pivot, centre),
        "bearing": lambda scheme: float(bearing(-_from_centre(scheme, parts))),
    }


def _length(link: str, first: str, second: str) -> Size:
    return lambda scheme: scheme.links[link].length(first, second)


def _if_given(mechanism: Mechanism, size: Size) -> float | None:
    """Its value, if no unknown changes it."""
    value = size(mechanism)
    if any(abs(size(other) - value) > _SAME * max(abs(value), mechanism.size) for other in mechanism.nudged):
        return None
    return value


def _with_given_sizes(mechanism: Mechanism, brief: Brief) -> Brief:
    every = sizes(brief)
    for first, second in (("rod", "crank"), ("base", "tip")):
        if first in every and second in every:
            every[f"{first}/{second}"] = _ratio(every[first], every[second])
    given = {name: value for name, size in every.items() if (value := _if_given(mechanism, size)) is not None}
    return replace(brief, given={**given, **brief.given})


def _ratio(first: Size, second: Size) -> Size:
    return lambda scheme: first(scheme) / second(scheme)


def _stated(mechanism: Mechanism, link: str) -> dict[str, float]:
    """The conditions on a link's strokes. A link further on may share its time ratio, and a slider its stroke."""
    assert mechanism.problem
    stated = {}
    for number, condition in enumerate(mechanism.problem.conditions):
        key = condition.key
        if _if_given(mechanism, _value_of_condition(number)) is None:
            continue
        if condition.of == "K":
            stated["K"] = max(condition.value, 1 / condition.value)
        elif condition.of == "extent" and key.kind == "s":
            stated["stroke"] = condition.value
        elif condition.of != "position" and key.link == link and key.kind in ("s", "phi"):
            stated[{"extent": "swing", "min": "least", "max": "greatest"}[condition.of]] = condition.value
    return stated


def _value_of_condition(number: int) -> Size:
    def value(scheme: Scheme) -> float:
        assert scheme.problem
        return scheme.problem.conditions[number].value

    return value


def _with_both_ends(stated: dict[str, float], extent: str) -> dict[str, float]:
    """Any two of the extremes and the way between them give the third; one extreme alone is of no use."""
    if "least" in stated and "greatest" in stated:
        return stated | {extent: stated["greatest"] - stated["least"]}
    if extent in stated and "greatest" in stated:
        return stated | {"least": stated["greatest"] - stated[extent]}
    return {name: value for name, value in stated.items() if extent in stated or name not in ("least", "greatest")}


# A slider.


def _rail(scheme: Scheme, parts: OnCrank) -> Rail:
    """From the scheme's own sliding pair, whose offset may be an unknown."""
    slide = scheme.frame_slide(parts.output)
    assert slide
    return slide.locus(scheme.links, parts.output, parts.joint)


def _from_guide(scheme: Scheme, parts: OnCrank) -> complex:
    """The crank's pivot from the joint's place at no travel: along the guide, and to its left."""
    rail = _rail(scheme, parts)
    return (scheme.links[FRAME].points[parts.crank.pivot] - rail.origin) / rail.direction


def _of_slider(mechanism: Mechanism, parts: OnCrank) -> Brief:
    stated = _with_both_ends(_stated(mechanism, parts.output), "stroke")
    guide = _rail(mechanism, parts).direction
    aside = _if_given(mechanism, lambda scheme: _from_guide(scheme, parts).imag)
    along = _if_given(mechanism, lambda scheme: _from_guide(scheme, parts).real)
    lines = []
    if aside is not None:
        lines.append(GivenLine(guide, aside))
    if along is not None and "least" in stated:
        lines.append(GivenLine(-1j * guide, along - stated["least"]))
    return _with_given_sizes(mechanism, Brief(Family.SLIDER_CRANK, parts, parts.joint, stated, tuple(lines), guide))


# A rocker or a slotted lever.


def _tips(mechanism: Mechanism, parts: OnCrank, family: Family) -> list[str]:
    rocker = mechanism.links[parts.output]
    tips = [point for link, point in mechanism.pins if link == parts.output]
    tips = [point for point in tips if rocker.length(point, parts.on_frame.point)]
    if family is Family.CRANK_ROCKER:
        return sorted(tips, key=lambda point: point != parts.joint)
    return [*tips, ""]


def _from_centre(scheme: Scheme, parts: OnCrank) -> complex:
    """The crank's pivot from the rocker's."""
    fixed = scheme.links[FRAME].points
    return fixed[parts.crank.pivot] - fixed[parts.on_frame.point]


def _of_rocker(mechanism: Mechanism, family: Family, parts: OnCrank, tip: str) -> Brief:
    stated = _with_both_ends(_stated(mechanism, parts.output), "swing")
    if "swing" in stated:
        stated["swing"] %= 360
    lines: list[GivenLine] = []
    if "least" in stated and family is Family.CRANK_ROCKER:
        points = mechanism.links[parts.output].points
        stated["least"] += bearing(points[parts.joint] - points[parts.on_frame.point])
        for direction in (1 + 0j, 1j, unit(_from_centre(mechanism, parts))):
            distance = _if_given(mechanism, _aside_of(direction, parts))
            if distance is not None and all(abs(dot(direction, line.direction)) < 0.999 for line in lines):
                lines.append(GivenLine(direction, distance))
    else:
        stated.pop("least", None)
    stated.pop("greatest", None)
    return _with_given_sizes(mechanism, Brief(family, parts, tip, stated, tuple(lines[:2])))


def _aside_of(direction: complex, parts: OnCrank) -> Size:
    return lambda scheme: cross(direction, _from_centre(scheme, parts))
