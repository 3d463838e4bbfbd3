"""All that a release has promised still holds. More may have been added."""

import json
from pathlib import Path

import pytest

from tests.released.promises import promise
from tests.support.sweeps import sweep

SAMPLES = Path(__file__).parent / "539a396"
RECORD = json.loads(SAMPLES.with_suffix(".json").read_text(encoding="utf-8"))
# These links reach one extreme at two crank angles. The release left the choice between them to rounding.
TIES = {
    "solve shaper.toml --json": ".cycle.extremes.5",
    "solve shaper-loaded.toml --json": ".cycle.extremes.5",
    "solve sliding-lead.toml --json": ".cycle.extremes.4",
}


def differs(old, new):
    if isinstance(old, str):
        return new != old
    return new != pytest.approx(old, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("subject", sweep(list(RECORD), quick=["options", "python", "solve six-bar.toml --json"]))
def test_it_still_holds(subject):
    then = RECORD[subject]
    now = promise(subject, SAMPLES.resolve())
    assert then["names"]
    assert sorted(set(then["names"]) - set(now["names"])) == []
    values = then.get("values", {})
    changed = {
        path: (old, now["values"].get(path)) for path, old in values.items() if differs(old, now["values"].get(path))
    }
    if link := TIES.get(subject):
        changed.pop(f"{link}.analytical.crank_angles[0]", None)
        changed.pop(f"{link}.analytical.time_ratio", None)
    assert changed == {}
