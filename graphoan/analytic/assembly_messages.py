"""What the user is told when the sketch fits no assembly, or several, or one badly."""

from __future__ import annotations

import math
from collections.abc import Iterator

from msgspec.structs import replace

from graphoan.analytic.following import follow
from graphoan.analytic.search import MOST_LISTED, MOST_TRIES, Fit, Search
from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.mechanism.groups import Passive
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Scheme
from graphoan.mechanism.structure import wrong_mobility

# The positions tried in half a period, when the sketch's own does not close.
_PROBES_OF_DYADS = 60
_PROBES_OF_HIGHER_GROUPS = 9
_FURTHEST_PROBE = 720  # degrees


def far_from_sketch(scheme: Scheme, fit: Fit) -> tuple[Message, ...]:
    """A notice, if even the nearest assembly has points far from where they were sketched."""
    given = scheme.sketch.points
    sketched = [point for point in fit.points if point in given]
    far = [point for point in sketched if abs(given[point] - fit.points[point]) > scheme.size / 2]
    if not far:
        return ()
    doubt = scheme.drive.message("build.sketch-far", points=far, angle=scheme.drive.amount(scheme.sketch.angle))
    return (scheme.located(doubt),)


def undecided(scheme: Scheme, fits: list[Fit]) -> GraphoanError:
    """List the assemblies that tie, each as lines for the file's sketch."""
    position = scheme.drive.amount(scheme.sketch.angle)
    written = [point for point in fits[0].points if point in scheme.chain.written]
    telling = [point for point in written if differ(fits, point, scheme.size)]
    if not telling:
        return scheme.drive_refusal("build.sketch-at-singularity", angle=position)
    listed = []
    for number, fit in enumerate(fits[:MOST_LISTED], 1):
        lines = [_sketch_line(scheme, point, fit.points[point]) for point in telling]
        listed.append(("\n\n# ", Message("build.assembly", number=number), *lines))
    if len(fits) > MOST_LISTED:
        return scheme.refusal("build.many-assemblies", count=len(listed), angle=position, assemblies=tuple(listed))
    return scheme.refusal("build.assemblies", count=len(listed), angle=position, assemblies=tuple(listed))


def differ(fits: list[Fit], point: str, size: float) -> bool:
    first = fits[0].points[point]
    return any(abs(fit.points[point] - first) > 1e-5 * size for fit in fits)


def _sketch_line(scheme: Scheme, point: str, place: complex) -> str:
    decimals = max(0, 3 - math.floor(math.log10(scheme.size / scheme.unit)))
    place /= scheme.unit
    return f"\n{_toml_key(point)} = [{_number(place.real, decimals)}, {_number(place.imag, decimals)}]"


def _toml_key(name: str) -> str:
    if name.isascii():
        return name
    return f'"{name}"'


def _number(value: float, decimals: int) -> str:
    rounded = round(value, decimals) + 0.0  # never a negative zero
    return f"{rounded:.{decimals}f}"


def over_constrained(scheme: Scheme) -> GraphoanError:
    """The links that have pairs to spare are not passive after all."""
    links = [stage.link for stage in scheme.passive]
    cure = Message("build.not-passive", links=links)
    return GraphoanError(scheme.located(wrong_mobility(scheme.chain, len(scheme.drives), cure)))


def unreachable(search: Search) -> GraphoanError:
    """Name the group that does not close, and the working range if there is one."""
    scheme = search.scheme
    if search.exhausted:
        return scheme.refusal("build.sketch-more")
    position = scheme.drive.amount(scheme.sketch.angle)
    group = scheme.stages[search.depth]
    if isinstance(group, Passive):
        return over_constrained(scheme)
    reach = _reach_elsewhere(scheme)
    if reach is None:
        return scheme.drive_refusal("build.never-closes", angle=position, group=group.name)
    low, high = map(scheme.drive.amount, reach.ends)
    return scheme.drive_refusal("build.out-of-reach", angle=position, group=group.name, low=low, high=high)


def _reach_elsewhere(scheme: Scheme) -> Reach | None:
    """The working range about a position at which the mechanism does close: the one most like the sketch."""
    tries = 0
    closing = []
    for coordinate in _probes(scheme):
        shifted = scheme.changed(sketch=replace(scheme.sketch, angle=coordinate))
        search = Search(shifted)
        if search.best:
            closing.append((shifted, search.best[0]))
        tries += search.tries
        if tries > MOST_TRIES // 4 or (closing and not scheme.sketch.points):
            break
    if not closing:
        return None
    linkage, _ = follow(*min(closing, key=lambda each: each[1].misfit))
    return linkage.reach


def _probes(scheme: Scheme) -> Iterator[float]:
    """The driver's coordinates ever further from the sketch's, on either side."""
    count = _PROBES_OF_HIGHER_GROUPS
    if not any(group.needs_guess for group in scheme.groups):
        count = _PROBES_OF_DYADS
    step = min(scheme.drive.period * scheme.cycle.turns / 2, _FURTHEST_PROBE * scheme.drive.degree) / count
    for n in range(1, count + 1):
        yield scheme.sketch.angle + n * step
        yield scheme.sketch.angle - n * step
