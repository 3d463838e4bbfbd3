"""Mistakes in the driver's rates, in coefficients and in units."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import product

from graphoan.language.messages import Message
from graphoan.marking.mistakes import Mistake, answered, on_links, reported
from graphoan.mechanism.driver import Crank, Turner
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism

_SCALE_FACTORS = (10.0, 0.1, 100.0, 0.01, 2.0, 0.5)
_UNIT_FACTORS = (1000.0, 0.001, 100.0, 0.01)
# The results that a wrong coefficient may spoil together, each with the plan that the student is told of.
_OF_ONE_SCALE = (
    ("velocity", ("m/s", "rad/s")),
    ("velocity", ("m/s",)),
    ("acceleration", ("m/s2", "rad/s2")),
    ("acceleration", ("m/s2",)),
    ("force", ("N", "N·m", "W")),
    ("all", ("m/s", "rad/s", "m/s2", "rad/s2")),
)
_OF_ONE_UNIT = (("m", "m/s", "m/s2"), ("m/s",), ("m/s2",), ("m",), ("rad/s", "rad/s2"), ("N·m",), ("N",))


def of_the_crank(mechanism: Mechanism) -> Iterator[Mistake]:
    drive = mechanism.drive
    where = on_links([drive.link])
    if drive.speed and isinstance(drive, Turner) and not drive.static:
        yield Mistake("rpm-as-omega", where, {"omega": 30 / math.pi})
        yield Mistake("rpm-as-omega", Message("mistake.per-second"), {"omega": 1 / (2 * math.pi)})
    if drive.speed:
        yield Mistake("crank-reversed", where, {"omega": -1})
    if drive.acceleration or mechanism.law:
        yield Mistake("crank-reversed", where, {"omega": -1, "epsilon": -1})
        yield Mistake("crank-epsilon-ignored", where, {"epsilon": 0})


def reporting_mistakes() -> Iterator[Mistake]:
    """Those that spoil only the finished results."""
    for factor, (plan, units) in product(_SCALE_FACTORS, _OF_ONE_SCALE):
        yield _wrong_scale(plan, factor, map(reported, units))
    for factor, units in product(_UNIT_FACTORS, _OF_ONE_UNIT):
        where = Message("mistake.units-times", factor=factor, units=[Message(f"unit.{unit}") for unit in units])
        yield Mistake("unit-slip", where, dict.fromkeys(map(reported, units), factor))


def wrong_scales_on_the_way(mechanism: Mechanism) -> Iterator[Mistake]:
    """These are carried on: a misread velocity spoils the normal accelerations."""
    drive = mechanism.drive
    for factor, (plan, letter) in product(_SCALE_FACTORS, (("velocity", "v"), ("acceleration", "a"))):
        misread = _wrong_scale(plan, factor, [("reading", plan)])
        yield misread
        yield _with_right(misread, factor, Key(letter, drive.pin))  # which is worked out, and need not be read
    for factor in (10.0, 0.1):
        yield _wrong_scale("velocity", factor, ["omega"])
    # A coefficient that is wrongly derived from the pin's vector serves both to lay off and to read.
    if not isinstance(drive, Crank):
        return
    about_pivot = [Key(kind, drive.pin, drive.pivot, drive.link) for kind in ("an", "at")]
    for factor in (2.0, 0.5, 10.0, 0.1):
        derived = _wrong_scale("acceleration", factor, [("normal", drive.link), "epsilon"])
        yield _with_right(derived, factor, Key("a", drive.pin), *about_pivot)


def _with_right(mistake: Mistake, factor: float, *keys: Key) -> Mistake:
    """With some values written down as they should be."""
    return mistake._replace(factors={**mistake.factors, **dict.fromkeys(map(answered, keys), 1 / factor)})


def wrong_units_on_the_way(mechanism: Mechanism) -> Iterator[Mistake]:
    """Lengths in millimetres or centimetres: in every formula, or in all but the driver's."""
    driven = [link for link in mechanism.moving if not mechanism.is_turned(link)]
    for factor in (1000.0, 100.0):
        where = Message("mistake.lengths-times", factor=factor)
        yield Mistake("unit-slip", where, dict.fromkeys(product(("divisor", "normal"), driven), factor))
        if mechanism.loaded:
            hooks = [reported("m/s"), reported("m/s2"), *product(["inertia force"], mechanism.moving)]
            yield Mistake("unit-slip", where, dict.fromkeys(hooks, factor))


def _wrong_scale(plan: str, factor: float, hooks: Iterable[Hashable]) -> Mistake:
    where = Message(f"mistake.{plan}-times", factor=factor)
    # Any bad answer is about half or twice the right one often enough.
    return Mistake("scale-slip", where, dict.fromkeys(hooks, factor), rare=0.2 < factor < 5)
