"""Plans that cannot share the sheet's coefficient: next to a singular position one plan dwarfs all the others."""

from __future__ import annotations

from collections.abc import Mapping

from graphoan.board.scales import Room
from graphoan.plane import Box

OWN_ROOM = Room(150, 130)  # with its lettering, such a plan fits the smallest sheet
# A plan of 200 mm is about the largest that a row of them can hold, and one of under 30 mm cannot be measured.
_DWARFS = 7.0


def own_coefficients(extents: Mapping[float, Box], pin_vector: float) -> dict[float, float]:
    """A coefficient for each plan that would make dots of the others, by its position. Sizes are true values."""
    sizes = {angle: max(box.width, box.height) for angle, box in extents.items()}
    smallest = max(min(sizes.values()), pin_vector)
    if not smallest:
        return {}
    return {angle: OWN_ROOM.scale_for(extents[angle]) for angle, size in sizes.items() if size > _DWARFS * smallest}
