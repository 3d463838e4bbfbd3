"""Which values a study goes by, and what their errors are weighed against."""

from __future__ import annotations

from graphoan.many import Array
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import Position
from graphoan.solution.tabled import table_keys

SMALL = 0.25  # a value under this share of the largest of its kind is judged as if it were that large


def asked_for(mechanism: Mechanism, plan: str) -> list[Key]:
    """What a course wants from a plan: the hinges' vectors and the links' rates, but for those that are given."""
    hinges = {point for _, point in mechanism.pins} - {drive.pin for drive in mechanism.drives}
    keys = [key for key in table_keys(mechanism, plan) if key.kind != "ak" and key not in mechanism.given]
    return [key for key in keys if not key.point or key.point in hinges]


def asked_in_all(mechanism: Mechanism) -> list[Key]:
    keys = [key for plan in mechanism.vector_plans for key in asked_for(mechanism, plan)]
    if mechanism.loaded:
        keys.append(mechanism.drive.balancing_load)
    return keys


def weighed_errors(position: Position, key: Key, values: Array, exact: float) -> Array | None:
    """In per cent. Against the value alone, those of a link that all but stands still would swamp the rest."""
    measure = max(abs(exact), SMALL * position.largest.get(key.unit, 0.0))
    if not measure > 0:
        return None
    return abs(values - exact) * (100 / measure)
