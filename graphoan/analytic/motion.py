"""The exact motion of a mechanism's points, links and sliders."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from graphoan.analytic.forces import Statics
from graphoan.analytic.state import State
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real, bearing

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[np.float64]

_CHUNK = 6144
_Columns = Iterator[tuple[object, tuple[Point, ...]]]


@dataclass(frozen=True, eq=False)
class PointMotion:
    """Arrays of shape (n, 2), in m, m/s and m/s²."""

    position: Array
    velocity: Array
    acceleration: Array


@dataclass(frozen=True, eq=False)
class LinkMotion:
    """Arrays of shape (n,), in degrees, rad/s and rad/s², counter-clockwise."""

    angle: Array
    omega: Array
    epsilon: Array


@dataclass(frozen=True, eq=False)
class SliderMotion:
    """The sliding link relative to its guide, signed along it. `coriolis` has shape (n, 2)."""

    travel: Array
    velocity: Array
    acceleration: Array
    coriolis: Array


@dataclass(frozen=True, eq=False)
class Reaction:
    """`force` has shape (n, 2), in N. A guide's `moment` is about the sliding point, in N·m; a pin's is zero."""

    force: Array
    moment: Array


@dataclass(frozen=True, eq=False)
class Forces:
    """`reactions["2", "B"]` is from pin B on link 2, and `reactions["5", "guide"]` from link 5's guide."""

    reactions: Mapping[tuple[str, str], Reaction]
    balancing_moment: Array
    power: Array


@dataclass(frozen=True, eq=False)
class Motion:
    """The exact motion at `angles`. At a singular position the values that do not exist are NaN."""

    angles: Array
    points: Mapping[str, PointMotion]
    links: Mapping[str, LinkMotion]
    sliders: Mapping[str, SliderMotion]
    _mechanism: Mechanism = field(repr=False)

    @cached_property
    def forces(self) -> Forces:
        """Worked out when first asked for."""
        mechanism = self._mechanism
        found = _in_chunks(mechanism, self.angles, _forces)
        balancing, places = (
            found["balancing"][0],
            [*mechanism.pins, *((slide.slider, "guide") for slide in mechanism.slides)],
        )
        return Forces(
            {place: Reaction(*found[place]) for place in places}, balancing, balancing * mechanism.drive.speed
        )


def motion(mechanism: Mechanism, angles: Real) -> Motion:
    angles = np.atleast_1d(np.array(angles, float))
    mechanism.require_reach(angles)
    found = _in_chunks(mechanism, angles, _kinematics)
    return Motion(
        angles,
        {name: PointMotion(*found["point", name]) for name in mechanism.chain.owners},
        {name: LinkMotion(*found["link", name]) for name in mechanism.moving},
        {slide.slider: SliderMotion(*found["slider", slide.slider]) for slide in mechanism.slides},
        mechanism,
    )


def _kinematics(state: State) -> _Columns:
    mechanism = state.mechanism
    for name in mechanism.chain.owners:
        yield ("point", name), (state.place(name), state.velocity(name), state.acceleration(name))
    for name in mechanism.moving:
        body = state.bodies[name]
        yield ("link", name), (bearing(body.turn), body.omega, body.epsilon)
    for slide in mechanism.slides:
        yield ("slider", slide.slider), (state.travel(slide), *state.slip(slide))


def _forces(state: State) -> _Columns:
    statics = Statics(state)
    yield "balancing", (statics.balancing_moment,)
    yield from (((link, point), (statics.pin_force(link, point), 0.0)) for link, point in state.mechanism.pins)
    yield from (((slide.slider, "guide"), statics.pairs[slide]) for slide in state.mechanism.slides)


def _in_chunks(mechanism: Mechanism, angles: Array, columns: Callable[[State], _Columns]) -> dict[object, list[Array]]:
    """Working arrays of this length stay in the processor's cache, and take the same memory for any count."""
    flat = angles.ravel()
    found: dict[object, list[Real]] = {}
    for start in range(0, max(flat.size, 1), _CHUNK):
        chunk = dict(columns(State(mechanism, flat[start : start + _CHUNK])))
        found = found or _allocated(chunk, flat.size)
        for name, values in chunk.items():
            for whole, value in zip(found[name], values, strict=True):
                if np.ndim(value) or value:
                    whole[start : start + _CHUNK] = value

    def shaped(array: Real) -> Array:
        vectors = np.iscomplexobj(array)
        return np.reshape(array.view(float), (*angles.shape, 2) if vectors else angles.shape)

    return {name: [shaped(array) for array in arrays] for name, arrays in found.items()}


def _allocated(chunk: Mapping[object, tuple[Point, ...]], count: int) -> dict[object, list[Real]]:
    """All the results in one block of memory, which the system hands out much faster than many small ones."""
    widths = {name: [1 + np.iscomplexobj(value) for value in values] for name, values in chunk.items()}
    edges = np.cumsum([width * count for each in widths.values() for width in each])
    pieces = iter(np.split(np.zeros(edges[-1]), edges))
    return {
        name: [next(pieces).view(complex if width == 2 else float) for width in each] for name, each in widths.items()
    }
