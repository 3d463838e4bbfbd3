"""All that the page shows of a file: its parts, its motion, and what it is or still lacks. In the file's units."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from graphoan.analytic.state import State
from graphoan.api.desk.standing import Standing
from graphoan.language.messages import Language, Message
from graphoan.many import Array
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.outline import Outline
from graphoan.solution.data import Data
from graphoan.solution.wording import found_lines, structure_lines

_MOST_VALUES = 12_000  # points times frames
_FEWEST_FRAMES = 24
_DRAWN_TABLES = ("frame", "links", "drive")
_PLACES = ("file.in", "file.at-key", "file.at-line")


def overview(standing: Standing, language: Language, frames: int = 360) -> Data:
    outline = standing.outline
    pose = standing.pose
    mechanism = standing.mechanism
    return {
        "readable": standing.top is not None,
        "file": _plain(standing.top.entries) if standing.top else {},
        "fixed": list(outline.fixed),
        "links": outline.links,
        "bars": [bar._asdict() for bar in outline.bars],
        "further": [{"link": each.link, "point": each.point, "key": each.key} for each in outline.further],
        "guides": [{key: getattr(each, key) for key in ("link", "point", "on", "through")} for each in outline.guides],
        "drives": [drive._asdict() for drive in outline.drives],
        "places": {point: _pair(at) for point, at in pose.places.items()},
        "ways": {guide.link: _pair(pose.direction(guide)) for guide in outline.guides},
        "sides": standing.sides,
        "motion": _motion(mechanism, outline, frames) if mechanism else None,
        "status": [_finding(kind, message, outline, language) for kind, message in _status(standing)],
    }


def _pair(at: complex) -> list[float]:
    return [at.real, at.imag]


def _plain(value: object) -> object:
    """JSON has no dates and no infinity."""
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(_plain, value)]
    if isinstance(value, int | str) or (isinstance(value, float) and np.isfinite(value)):
        return value
    return str(value)


def _motion(mechanism: Mechanism, outline: Outline, frames: int) -> Data:
    """Computed, for the eye alone. Each track has x and y for each of the evenly spaced frames."""
    drive = mechanism.drive
    reach = mechanism.assembly.reach
    low, high = (0.0, reach.period) if reach.full else reach.ends
    if mechanism.law and mechanism.law.ends:
        low, high = sorted(mechanism.law.ends)
    margin = 0.0 if reach.full else (high - low) / 1000  # at the very end the rates have no value
    count = max(min(frames * reach.turns, _MOST_VALUES // len(outline.points)), _FEWEST_FRAMES)
    coordinates = np.linspace(low + margin, high - margin, count + 1)
    images = {point: (point, "") for point in outline.points}
    images |= {f"{each.point}@{each.on}": (each.point, each.on) for each in outline.guides if each.on != FRAME}
    with np.errstate(all="ignore"):
        state = State(mechanism, coordinates)

        def track(values: Any) -> list[float]:
            return _rounded(np.broadcast_to(values, coordinates.shape).astype(complex).view(float))

        return {
            "from": coordinates[0] / drive.written_as,
            "to": coordinates[-1] / drive.written_as,
            "at": float(reach.counted(drive.coordinate)) / drive.written_as,
            "full": reach.full,
            "sense": drive.sense,
            "plans": list(mechanism.vector_plans),
            "places": {point: track(state.place(point) / mechanism.unit) for point in outline.points},
            "ways": {guide.link: track(state.bodies[guide.link].turn) for guide in outline.guides},
            "velocity": {name: track(state.velocity(*image)) for name, image in images.items()},
            "acceleration": {name: track(state.acceleration(*image)) for name, image in images.items()},
        }


def _rounded(values: Array) -> list[float]:
    values = np.nan_to_num(values, nan=0.0, posinf=0.0, neginf=0.0)
    typical = np.percentile(abs(values), 90) or 1.0
    return [*values.round(4 - int(np.floor(np.log10(max(typical, 1e-12))))).tolist()]


def _status(standing: Standing) -> Iterator[tuple[str, Message]]:
    """Each as a `fact`, a `doubt`, a `lack` that is usual while drawing, or an `error`."""
    if mechanism := standing.mechanism:
        yield from (("fact", line) for line in (*structure_lines(mechanism), *found_lines(mechanism)))
        yield from (("doubt", notice) for notice in mechanism.notices)
        return
    assert standing.error
    outline = standing.outline
    if outline.links:
        count = Message("table.mobility", links=len(outline.links), pairs=outline.pairs, mobility=outline.mobility)
        yield "fact", count
    lacks = list(_lacks(outline)) if _is_unfinished(_problem(standing.error.message)) else []
    yield from (("lack", lack) for lack in lacks)
    if not lacks:
        yield "error", standing.error.message


def _is_unfinished(problem: Message) -> bool:
    """Whether more drawing would cure it."""
    if problem.key == "file.unknown-key":
        return False
    return problem.key.startswith("build.mobility") or problem.arguments.get("key") in _DRAWN_TABLES


def _lacks(outline: Outline) -> Iterator[Message]:
    if not outline.fixed:
        yield Message("studio.lacks-pivot")
    elif not outline.links:
        yield Message("studio.lacks-link")
    for link, points in outline.links.items():
        free = [point for point in points if outline.owners(point) == [link]]
        if outline.pair_count(link) < 2 and outline.mobility > max(len(outline.drives), 1) and free:
            yield Message("studio.loose-end", link=link, point=free[-1])
    if outline.links and not outline.drives:
        yield Message("studio.lacks-driver")


def _problem(message: Message) -> Message:
    inner = message.arguments.get("problem")
    return _problem(inner) if message.key in _PLACES and isinstance(inner, Message) else message


def _finding(kind: str, message: Message, outline: Outline, language: Language) -> Data:
    """With the line, the links and the points that it speaks of."""
    line = message.arguments.get("line")
    text = language.say(_problem(message))
    if message.key == "file.bad-line":
        text = language.say(message.arguments["cause"])
    links = _named(message, ("link", "links", "group", "name", "place")) & set(outline.links)
    points = _named(message, ("point", "points", "first", "second")) & set(outline.points)
    is_count = message.key == "table.mobility"
    return {
        "kind": kind,
        "text": text[:1].upper() + text[1:],
        "line": line,
        "links": [] if is_count else sorted(links),
        "points": sorted(points),
    }


def _named(message: Message, keys: tuple[str, ...]) -> set[str]:
    names: set[str] = set()
    for key, value in message.arguments.items():
        if isinstance(value, Message):
            names |= _named(value, keys)
        elif key in keys and isinstance(value, str | list):
            names.update(re.findall(r"[\w′]+", str(value)))
    return names
