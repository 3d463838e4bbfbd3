"""Each kind of driver in words: what the documents call it, and how they state its given motion."""

from __future__ import annotations

from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Crank, Driver, Pusher, Turner
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.names import point_symbol
from graphoan.solution.dynamic_wording import given_lines
from graphoan.solution.wording import way_of


def given_motion(mechanism: Mechanism) -> list[Message]:
    """Sentences of the given data."""
    if mechanism.dynamics:
        return [_speed(mechanism.drive), *given_lines(mechanism)]
    return [sentence for drive in mechanism.drives for sentence in _of_driver(drive)]


def _of_driver(driver: Driver) -> list[Message]:
    if driver.static:
        return [Message("note.unit-speed", name=driver.link, way=way_of(driver, driver.sense))]
    return [_speed(driver), _acceleration(driver)]


def _speed(driver: Driver) -> Message:
    words: dict[str, object] = {"name": driver.link}
    if isinstance(driver, Crank):
        words["pivot"] = point_symbol(driver.pivot)
    if not driver.speed:
        return driver.message("note.at-rest", **words)
    return driver.message(
        "note.drive", **words, way=way_of(driver, driver.sense), speed=_speed_as_given(driver).shown()
    )


def _speed_as_given(driver: Driver) -> Quantity:
    if not isinstance(driver, Turner):
        return Quantity(Symbol("v", driver.link), abs(driver.speed), "m/s")
    if driver.rpm is not None:
        return Quantity(Symbol("n", driver.link), abs(driver.rpm), "rpm")
    return Quantity(Symbol("ω", driver.link), abs(driver.speed), "rad/s")


def _acceleration(driver: Driver) -> Message:
    if not driver.acceleration:
        return driver.message("note.even")
    size = Quantity(Symbol("ε", driver.link), abs(driver.acceleration), "rad/s2")
    if isinstance(driver, Pusher):
        size = Quantity(Symbol("a", driver.link), abs(driver.acceleration), "m/s2")
    return driver.message("note.uneven", epsilon=size.shown(), way=way_of(driver, driver.acceleration))
