"""What is said of a table's angle column, in words that suit the driver: one that slides has a travel instead."""

from __future__ import annotations

from graphoan.language.messages import Message
from graphoan.mechanism.driver import Driver
from graphoan.reading.tables.headings import Role


def worded_for(drive: Driver | None, key: str, **arguments: object) -> Message:
    """An exercise has no driver."""
    if drive is None:
        return Message(key, **arguments)
    return drive.message(key, **arguments)


def role_name(role: Role, drive: Driver | None) -> Message:
    return worded_for(drive, f"layout.{role}")


def guessed_role(heading: str, role: Role, drive: Driver | None) -> Message:
    """The doubt about a column that is only taken for this role, with the --column that confirms it."""
    option = str(role)
    if role is Role.ANGLE and drive:
        option = drive.key
    return Message("layout.guessed-role", heading=heading, role=option, meaning=role_name(role, drive))
