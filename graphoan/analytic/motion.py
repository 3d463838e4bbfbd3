"""The exact motion of a mechanism's points, links and sliders."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from graphoan.analytic.chunks import Columns, in_chunks
from graphoan.analytic.forces import Statics
from graphoan.analytic.state import State
from graphoan.mechanism.driver import Pusher
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import bearing

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    Array = NDArray[np.float64]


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
    """`reactions["2", "B"]` is from pin B on link 2, and `reactions["5", "guide"]` from link 5's guide.

    A reaction that a passive link leaves indeterminate is NaN.
    """

    reactions: Mapping[tuple[str, str], Reaction]
    balancing: tuple[Array, ...]  # for each driver: a moment in N·m, or a force along the guide in N
    power: Array  # of all the drivers
    _first_slides: bool = field(default=False, repr=False)

    @property
    def balancing_moment(self) -> Array:
        """On the first driver; NaN if that slides."""
        return np.where(self._first_slides, np.nan, self.balancing[0])

    @property
    def balancing_force(self) -> Array:
        """On the first driver, along its guide; NaN if that turns."""
        return np.where(self._first_slides, self.balancing[0], np.nan)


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
        found = in_chunks(mechanism, self.angles, _forces)
        places = mechanism.pins + [(slide.slider, "guide") for slide in mechanism.slides]
        reactions = {place: Reaction(*found[place]) for place in places}
        *balancing, power = found["balancing"]
        return Forces(reactions, tuple(balancing), power, isinstance(mechanism.drive, Pusher))


def motion(mechanism: Mechanism, coordinates: ArrayLike) -> Motion:
    """At these coordinates of the driver. The results have their shape."""
    coordinates = np.atleast_1d(np.array(coordinates, float))
    mechanism.require_reach(coordinates)
    found = in_chunks(mechanism, coordinates, _kinematics)
    return Motion(
        coordinates,
        {name: PointMotion(*found["point", name]) for name in mechanism.chain.owners},
        {name: LinkMotion(*found["link", name]) for name in mechanism.moving},
        {slide.slider: SliderMotion(*found["slider", slide.slider]) for slide in mechanism.slides},
        mechanism,
    )


def _kinematics(state: State) -> Columns:
    mechanism = state.mechanism
    columns: Columns = {}
    for name in mechanism.chain.owners:
        columns["point", name] = (state.place(name), state.velocity(name), state.acceleration(name))
    for name in mechanism.moving:
        body = state.bodies[name]
        columns["link", name] = (bearing(body.turn), body.omega, body.epsilon)
    for slide in mechanism.slides:
        columns["slider", slide.slider] = (state.travel(slide), *state.sliding(slide))
    return columns


def _forces(state: State) -> Columns:
    statics = Statics(state)
    balancing = [statics.balancing[drive] for drive in state.mechanism.drives]
    columns: Columns = {"balancing": (*balancing, statics.power)}
    for link, point in state.mechanism.pins:
        columns[link, point] = (statics.pin_force(link, point), 0.0)
    for slide in state.mechanism.slides:
        columns[slide.slider, "guide"] = statics.guide_reaction(slide)
    return columns
