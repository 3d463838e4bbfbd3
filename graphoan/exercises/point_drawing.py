"""A moving point at one time, on the board. The projections are computed and laid off; the rest is found there."""

from __future__ import annotations

import numpy as np

from graphoan.board.board import plain
from graphoan.board.found import Direction, Place
from graphoan.board.marks import Dot, Line, Segment
from graphoan.exercises.exercise import Instant
from graphoan.exercises.trajectory import Trajectory
from graphoan.language.text import Symbol, Text
from graphoan.many import for_all, for_any, larger
from graphoan.plane import Point, Real, sign, unit
from graphoan.plans.reading import Reading

_X_AXIS = 1 + 0j
_Y_AXIS = 1j
_PATH_CHORDS = 2000
# All in mm.
_FURTHEST_CENTRE = 160.0
_SHORTEST_NAMED = 0.5
_SHORTEST_PROJECTION = 3.0
_SHORTEST_PART = 2.0


class PointDrawing:
    """`index` goes on the letters, to tell this time from the others on the same figure."""

    def __init__(self, instant: Instant, trajectory: Trajectory, index: str) -> None:
        self._instant = instant
        self._board = instant.board
        self._trajectory = trajectory
        self._index = index
        self._place, self._velocity, self._acceleration = trajectory.at(instant.time)
        self._point = self._lay_point()

    def _lay_point(self) -> Point:
        instant = self._instant
        corner = instant.lay_along(0j, _X_AXIS, self._place.real, "length")
        point = instant.lay_along(corner, _Y_AXIS, self._place.imag, "length")
        self._board.ink(Dot(point, (Symbol("M", self._index),), "M"))
        instant.read_along("x", 0j, corner, "length", _X_AXIS)
        instant.read_along("y", corner, point, "length", _Y_AXIS)
        return point

    def draw_vectors(self) -> None:
        velocity_tip = self._vector("v", self._velocity, "velocity")
        acceleration_tip = self._vector("a", self._acceleration, "acceleration")
        if velocity_tip is None or acceleration_tip is None or self._trajectory.is_still(self._instant.time):
            return
        tangent = Line(self._point, self._board.instruments.aimed(unit(velocity_tip - self._point)))
        if for_all(tangent.direction):
            self._resolve(acceleration_tip, tangent)

    def measure_path(self, start: float) -> None:
        """Along the drawn curve, from where the point was at that time."""
        instant = self._instant
        if np.isfinite(self._trajectory.path(start, instant.time)):
            length = self._trajectory.by_chords(start, instant.time, _PATH_CHORDS) / instant.scales["length"]
            instant.read_along("s", 0j, length * _X_AXIS, "length", _X_AXIS)

    def _vector(self, name: str, vector: Point, plan: str) -> Point | None:
        """The diagonal of the rectangle on its two projections. Gives its tip, if the vector exists."""
        if np.isnan(vector):
            return None
        instant = self._instant
        point = self._point
        x_end = instant.lay_along(point, _X_AXIS, vector.real, plan)
        y_end = instant.lay_along(point, _Y_AXIS, vector.imag, plan)
        tip = x_end + y_end - point
        instant.read(name, point, tip, plan)
        label: Text = ()
        if for_any(abs(tip - point) > _SHORTEST_NAMED):
            label = (Symbol(name, self._index),)
        self._board.ink(Segment(point, tip, "side", label), Dot(tip, aid=name, minor=True))
        shorter = min(abs(vector.real), abs(vector.imag))
        if name == "v" and shorter > _SHORTEST_PROJECTION * instant.scales[plan]:
            self._ink_part(x_end, tip, Symbol("v", "x"))
            self._ink_part(y_end, tip, Symbol("v", "y"))
        return tip

    def _ink_part(self, end: Point, tip: Point, name: Symbol) -> None:
        """One part of a vector, and the dashed side from its end to the tip of the whole."""
        self._board.ink(Segment(self._point, end, "chord", (name,)), Segment(end, tip, "false"))

    def _resolve(self, tip: Point, tangent: Line) -> None:
        """Drop the acceleration on to the tangent; the rest is normal, and gives the radius, ρ = v²/aₙ."""
        instant = self._instant
        dropped = self._board.drop(Place(tip), tangent)
        foot = dropped.place.at
        instant.read_along("at", self._point, foot, "acceleration", tangent.direction)
        instant.read_along("an", foot, tip, "acceleration", tip - foot)
        normal = instant.readings["an"].number
        if self._trajectory.is_straight(instant.time) or not for_any(normal):
            return
        radius = abs(instant.readings["v"].value) ** 2 / larger(normal, 1e-30)
        instant.readings["rho"] = Reading(radius)
        if self._board.instruments.single:
            self._ink_parts_of_acceleration(foot, tip)
            self._mark_centre(1j * tangent.direction * sign(dropped.distance), radius)

    def _ink_parts_of_acceleration(self, foot: Point, tip: Point) -> None:
        ends = {"τ": foot, "n": self._point + tip - foot}
        for index, end in ends.items():
            if min(abs(end - self._point), abs(end - tip)) > _SHORTEST_PART:
                self._ink_part(end, tip, Symbol("a", index))

    def _mark_centre(self, inward: Point, radius: Real) -> None:
        """Of curvature, if it is near enough to show."""
        distance = radius / self._instant.scales["length"]
        if distance < _FURTHEST_CENTRE:
            centre = self._board.lay_off(Place(self._point), Direction(inward), plain(distance)).at
            dot = Dot(centre, (Symbol("C", self._index),), aid="C", minor=True)
            self._board.ink(Segment(self._point, centre, "aid"), dot)
