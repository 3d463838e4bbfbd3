"""matplotlib's settings and caches are global, so all our work with it is done under `own_settings`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock
from typing import Any

import matplotlib

# Or a user's matplotlibrc could crop, tint or roughen a page, or make a plot need fonts.
_REQUIRED: dict[Any, object] = {  # newer releases of matplotlib give the keys a type of their own
    "savefig.bbox": None,
    "savefig.transparent": False,
    "savefig.facecolor": "auto",
    "path.sketch": None,
    "svg.fonttype": "path",
}
_OF_WINDOWS = ("backend", "backend_fallback", "interactive")  # merely to read the first may open a toolkit
_one_at_a_time = RLock()


@contextmanager
def own_settings() -> Iterator[None]:
    """One thread at a time, with the settings that matplotlib started with, as a command has them.

    Only those that the caller has changed are touched, and they are put back. Mostly there are none.
    """
    with _one_at_a_time:
        current = matplotlib.rcParams
        wanted = {key: matplotlib.rcParamsOrig[key] for key in matplotlib.rcParamsOrig if key not in _OF_WINDOWS}
        wanted.update(_REQUIRED)
        callers = {key: current[key] for key in wanted if current[key] != wanted[key]}
        try:
            current.update({key: wanted[key] for key in callers})
            yield
        finally:
            current.update(callers)
