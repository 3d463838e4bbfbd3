"""The one exception that users meet, and its companion for doubts that do not stop the work."""

from __future__ import annotations

import os
from collections.abc import Iterable

from graphoan.language.messages import Message

_MOST_LISTED = 30


class GraphoanError(ValueError):
    """Bad input, or a mechanism that cannot be solved. The text names the place, the cause and the cure."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class GraphoanFault(GraphoanError):
    """graphoan has caught itself out. The input is not to blame, and no result is given."""


class GraphoanWarning(UserWarning):
    """Input that is legal but probably not what was meant."""


def refusal(key: str, /, **arguments: object) -> GraphoanError:
    return GraphoanError(Message(key, **arguments))


def own_fault(error: Exception) -> Message:
    """What to say of an error that nothing expected. With GRAPHOAN_TRACEBACK set, it is raised again instead."""
    if os.environ.get("GRAPHOAN_TRACEBACK"):
        raise error
    return Message("command.bug", error=f"{type(error).__name__}: {error}")


def nearest(word: str, known: Iterable[str]) -> Message:
    """The cure for a misspelt name: the nearest known one, or else the whole list."""
    import difflib

    names = {name.casefold(): name for name in known}
    if not names:
        return Message("file.none-known")
    close = difflib.get_close_matches(word.casefold(), names, n=1, cutoff=0.5)
    if close:
        return Message("file.did-you-mean", name=names[close[0]])
    listed = list(names.values())
    if len(listed) > _MOST_LISTED:
        return Message("file.choose-from-many", names=listed[:_MOST_LISTED], count=len(listed))
    return Message("file.choose-from", names=listed)
