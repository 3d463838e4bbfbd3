"""The plans with exact instruments, in true units. That settles every choice, and shows how large the plans are."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.scales import Room, derived_scale
from graphoan.mechanism.options import Scales
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Timing
from graphoan.plane import Box
from graphoan.plans.choices import Choices
from graphoan.plans.decisions import OpenDecisions, Paper
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.forces.analysis import ForceChoices, analyse_forces
from graphoan.plans.forces.drawn import DrawnForces
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.centres import Centres
from graphoan.plans.motion.groups import draw_accelerations, draw_velocities
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.position.draft import Draft

# With its title, labels and equations, each plan then fits an A3 sheet.
POSITION_ROOM = Room(310, 200)
POSITION_PAPER = Room(370, 230)
VECTOR_ROOM = Room(240, 200)
_LEVER_ROOM = Room(200, 170)
_POLYGON_ROOM = Room(240, 170)
_LONGEST_PLAN = 5000  # mm
_AT_REST = 0.001  # for a velocity plan that is one point: so fine that a pencil's errors make no velocities


class ForceScales(Struct, frozen=True):
    """Coefficients that a sheet asks for, by the groups' names. Those left out are chosen to fit."""

    polygons: Mapping[str, float] = {}
    lengths: Mapping[str, float] = {}
    lever: float | None = None


class Rehearsal:
    def __init__(self, draft: Draft, length_scale: float, timing: Timing) -> None:
        self.draft = draft
        self.mechanism = draft.mechanism
        self.driver = self.mechanism.driver_at(draft.coordinate)
        self.paper = Paper(POSITION_PAPER, length_scale, position_extent(draft))
        self._timing = timing
        self._decisions = OpenDecisions(self.paper)
        self._velocity = VelocityPlan(draft.plan, 1.0, self._decisions)
        draw_velocities(self._velocity, fixed_scale=False)
        self._acceleration = AccelerationPlan(self._velocity, 1.0)
        draw_accelerations(self._acceleration)
        self.velocity = self._velocity.drawn()
        self.acceleration = self._acceleration.drawn()
        self._centres_rehearsed: set[bool] = set()

    @cached_property
    def forces(self) -> DrawnForces:
        choices = ForceChoices(self._timing, self._velocity.scale.value)
        return analyse_forces(self._acceleration, self.draft.choices, choices)

    def plan(self, kind: str) -> DrawnPlan:
        return {"velocity": self.velocity, "acceleration": self.acceleration}[kind]

    @property
    def draft_extent(self) -> Box:
        """Of this position alone, with the points that the method adds."""
        return Box.around(self.draft.at.values())

    @property
    def lever_extent(self) -> Box:
        return Box.around(1j * image * self.velocity.scale.value for image in self.velocity.images.values())

    def choices(
        self, scales: Scales | None = None, *, centres: bool = False, forces: bool = True, may_derive: bool = False
    ) -> Choices:
        """Coefficients that `scales`, or else the file, does not fix are chosen to fit.

        With `may_derive`, a conditional driver may end at a coefficient that is only near the one asked for.
        """
        scales = scales or self.mechanism.scales
        length_scale = scales.length or self._in_style("length", self.paper.scale)
        self._require_paper("length", self.paper.used, length_scale, POSITION_ROOM)
        velocity_scale = self._scale("velocity", self.velocity.extent, scales.velocity)
        acceleration_scale = self._scale("acceleration", self.acceleration.extent, scales.acceleration)
        of_forces = None
        if forces and self.mechanism.loaded:
            of_forces = self._force_choices(ForceScales(scales.force), length_scale)
        self._rehearse_centres(every=False)
        if centres:
            self._rehearse_centres(every=True)
        return Choices(
            self.draft.choices,
            length_scale,
            velocity_scale,
            acceleration_scale,
            velocity_is_fixed=bool(self.mechanism.scales.velocity or (scales.velocity and not may_derive)),
            every_centre=centres,
            forces=of_forces,
            decisions=self._decisions.frozen(),
        )

    def with_forces(self, choices: Choices, wanted: ForceScales) -> Choices:
        of_forces = self._force_choices(wanted, choices.length_scale)
        return replace(choices, forces=of_forces, decisions=self._decisions.frozen())

    def _rehearse_centres(self, *, every: bool) -> None:
        if every not in self._centres_rehearsed:
            centres = Centres(every=every)
            centres.construct(self._velocity)
            centres.construct(self._acceleration)
            self._centres_rehearsed.add(every)

    def _scale(self, plan: str, extent: Box, fixed: float | None) -> float:
        if fixed is None and plan == "velocity" and not (extent.width or extent.height):
            return _AT_REST
        if fixed is None:
            return self._in_style(plan, VECTOR_ROOM.scale_for(extent))
        self._require_paper(plan, extent, fixed, VECTOR_ROOM)
        return fixed

    def in_style(self, scales: Scales) -> Scales:
        """Round coefficients, as the department would have them."""
        kinds = ("length", "velocity", "acceleration")
        length, velocity, acceleration = (
            (scale := scales.coefficient(kind)) and self._in_style(kind, scale) for kind in kinds
        )
        return Scales(length, velocity, acceleration, scales.force)

    def _in_style(self, plan: str, scale: float) -> float:
        """Some departments draw the driver's arm, or its vector, a round length, and derive the coefficient."""
        mechanism = self.mechanism
        given = mechanism.drive.arm if plan == "length" else self.driver.pin_rate(plan)
        if mechanism.style.derived and mechanism.drive.pin and given and not mechanism.scales.coefficient(plan):
            return derived_scale(given, scale)
        return scale

    def _require_paper(self, plan: str, extent: Box, scale: float, room: Room) -> None:
        if max(extent.width, extent.height) > _LONGEST_PLAN * scale:
            raise self.mechanism.refusal("build.scale-too-fine", key=plan, scale=room.scale_for(extent))

    def _force_choices(self, wanted: ForceScales, length_scale: float) -> ForceChoices:
        lever_scale = wanted.lever or _LEVER_ROOM.scale_for(self.lever_extent)
        fixed = {**self.mechanism.scales.force, **wanted.polygons}
        chosen = {}
        for group in self.forces.groups:
            suiting = _POLYGON_ROOM.scale_for(*(polygon.extent for polygon in group.polygons))
            chosen[group.name] = fixed.get(group.name, suiting)
            if suiting * max(_POLYGON_ROOM) > chosen[group.name] * _LONGEST_PLAN:
                raise self.mechanism.refusal("build.scale-too-fine", key="force", scale=suiting)
        own_lengths = {name: scale for name, scale in wanted.lengths.items() if scale != length_scale}
        return ForceChoices(self._timing, lever_scale, chosen, own_lengths)


def position_extent(draft: Draft) -> Box:
    """The room for the whole motion, so that the coefficient does not depend on which positions are asked for."""
    mechanism = draft.mechanism
    return Box.around([*mechanism.assembly.envelope.corners, *(draft.at[point] for point in mechanism.chain.owners)])


def rehearse(mechanism: Mechanism, coordinates: Sequence[float], timings: Sequence[Timing]) -> list[Rehearsal]:
    """All the positions share one length coefficient, since they go on one figure."""
    drafts = [Draft(mechanism, coordinate) for coordinate in coordinates]
    whole = Box.around(corner for draft in drafts for corner in position_extent(draft).corners)
    scale = mechanism.scales.length or POSITION_ROOM.scale_for(whole)
    return [Rehearsal(draft, scale, timing) for draft, timing in zip(drafts, timings, strict=True)]
