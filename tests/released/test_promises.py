"""All that a release has promised still holds. More may have been added."""

import copy
import dataclasses
import json
import pickle
from pathlib import Path

import pytest

import graphoan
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


@pytest.mark.parametrize("name", ["six-bar", "class-four"])
def test_what_the_calls_give_can_be_copied_and_sent_to_another_process(name):
    def sent(thing):
        return pickle.loads(pickle.dumps(thing))

    mechanism = graphoan.load(SAMPLES / f"{name}.toml")
    plans = graphoan.construct(mechanism, 40, "hand", seed=3)
    assert sent(plans).results == plans.results and sent(plans).steps == plans.steps
    for other in (sent(mechanism), copy.deepcopy(mechanism), dataclasses.replace(mechanism, title="Another")):
        assert graphoan.construct(other, 40, "hand", seed=3).results == plans.results
    motion = graphoan.solve(mechanism, [40])
    assert sent(motion).links["2"].omega == motion.links["2"].omega
