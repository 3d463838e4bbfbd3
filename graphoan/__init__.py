"""Position, velocity, acceleration and force plans of planar linkages, drawn the way they are taught."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "GraphoanError",
    "GraphoanWarning",
    "Mechanism",
    "Motion",
    "Plans",
    "check",
    "construct",
    "load",
    "loads",
    "note",
    "sheet",
    "solve",
]

if TYPE_CHECKING:
    from graphoan.api.library import Mechanism, Motion, Plans, check, construct, load, loads, note, sheet, solve
    from graphoan.errors import GraphoanError, GraphoanWarning
else:

    def __getattr__(name: str) -> object:
        """Loaded on first use, so that a command pays only for the rooms that it needs."""
        if name not in __all__:
            raise AttributeError(f"module 'graphoan' has no attribute {name!r}")
        if name.startswith("Graphoan"):
            return getattr(import_module("graphoan.errors"), name)
        return getattr(import_module("graphoan.api.library"), name)

    def __dir__() -> list[str]:
        return list(__all__)
