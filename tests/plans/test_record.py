"""The record is plain data: stable ids, the steps that each one uses, and one step taken again from given inputs."""

import pickle
from collections.abc import Mapping
from functools import cache

import numpy as np
import pytest
from msgspec import Struct
from msgspec.structs import astuple

from graphoan.board.hand import PRESETS, Hand
from graphoan.board.instruments import EXACT, Ruler
from graphoan.mechanism.options import Scales
from graphoan.mechanism.quantities import Key
from graphoan.plans.construction import construct, replay
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import solve_both_ways
from tests.support import sample

TYPICAL = PRESETS["typical"]


@cache
def ruled(name):
    mechanism = sample(name)
    return solve_both_ways(mechanism, [mechanism.drive.coordinate], Ruler()).main


def ids(construction, *plans):
    return [step.id for step in construction.record if not plans or step.plan in plans]


def step_named(construction, step_id):
    return next(step for step in construction.record if step.id == step_id)


@pytest.mark.parametrize("name", ["six-bar", "shaper-loaded", "class-three", "class-four"])
def test_ids_are_unique_and_each_step_uses_only_earlier_ones(name):
    seen = set()
    for step in ruled(name).construction.record:
        assert isinstance(step.kind, Kind)
        assert step.id not in seen
        assert step.uses <= seen
        seen.add(step.id)


@pytest.mark.parametrize("name", ["six-bar", "shaper-loaded"])
def test_ids_do_not_depend_on_instruments_or_coefficients(name):
    position = ruled(name)
    drawn = position.construction
    coarser = Scales(*(2 * plan.scale.value for plan in drawn.kinematic_plans))
    for instruments in (EXACT, Hand(TYPICAL, 1), Hand(TYPICAL, 1, 5)):
        assert ids(construct(drawn.choices, instruments)) == ids(drawn)
    assert ids(construct(position.rehearsal.choices(coarser), Ruler())) == ids(drawn)


def test_an_image_uses_its_two_lines():
    drawn = ruled("four-bar").construction
    image = step_named(drawn, "velocity: image b")
    assert [step_named(drawn, used).kind for used in image.uses] == [Kind.DIRECTION_LINE] * 2


def test_a_normal_part_is_worked_again_from_a_students_own_omega():
    drawn = ruled("four-bar").construction
    rate = next(step for step in drawn.record if step.plan == "velocity" and "ω₂" in step.results)
    normal = step_named(drawn, "acceleration: normal part aⁿ_BA")
    assert rate.id in normal.uses
    again = replay(drawn, normal.id, {rate.id: {"ω₂": 12.0}})
    assert again.results["aⁿ_BA"] == pytest.approx(12.0**2 * drawn.mechanism.links["2"].length("A", "B"))
    assert normal.results["aⁿ_BA"] != pytest.approx(again.results["aⁿ_BA"])


def test_a_step_taken_again_starts_from_what_the_hand_drew():
    """So it differs from the hand's own result by that one step's error, and not by all the earlier ones."""
    position = ruled("four-bar")
    drawn = construct(position.construction.choices, Hand(TYPICAL, 3))
    image = step_named(drawn, "acceleration: image b")
    point = replay(drawn, image.id).results["point"]
    for line in (step_named(drawn, used).results for used in image.uses):
        assert ((point - line["through"]) / line["direction"]).imag == pytest.approx(0, abs=1e-9)
    assert abs(point * drawn.acceleration.scale.value - position.exact(Key("a", "B"))) > 1e-6


@pytest.mark.parametrize(
    "name",
    [
        "four-bar",
        pytest.param("shaper-loaded", marks=pytest.mark.slow),
        pytest.param("class-three", marks=pytest.mark.slow),
        pytest.param("class-four", marks=pytest.mark.slow),
    ],
)
def test_a_step_depends_on_nothing_but_the_steps_that_it_uses(name):
    drawn = ruled(name).construction
    spoilt = {step.id: _nudged(step.results, n) for n, step in enumerate(drawn.record)}
    for step in (step for step in drawn.record if step.results):
        unused = {other: results for other, results in spoilt.items() if other not in {step.id, *step.uses}}
        assert replay(drawn, step.id, unused).results == pytest.approx(replay(drawn, step.id).results, 1e-9, 1e-9)


def _nudged(results, n):
    longer = 1 + 1e-5 * (1 + n % 7)
    turned = np.exp(1e-5j * (1 + n % 5))
    return {name: value * longer * (turned if np.iscomplexobj(value) else 1) for name, value in results.items()}


def test_the_record_is_plain_data():
    record = ruled("shaper-loaded").construction.record
    copied = pickle.loads(pickle.dumps(record))
    assert [(step.id, step.uses, step.results) for step in copied] == [(s.id, s.uses, s.results) for s in record]


def test_choices_are_frozen():
    choices = ruled("class-four").construction.choices
    with pytest.raises(AttributeError, match="immutable"):
        choices.velocity_scale = 1.0
    with pytest.raises(KeyError):
        choices.decisions.take("a new question", lambda: 1)
    with pytest.raises(LookupError):
        _ = choices.decisions.paper


@pytest.mark.parametrize("name", ["shaper-cutting", "class-three", "class-four"])
def test_choices_hold_no_exact_value(name):
    position = ruled(name)
    choices = position.construction.choices
    told = np.array([abs(number) for number in _numbers(vars(choices.decisions), choices.position, choices.forces)])
    assert len(told)
    given = {choices.mechanism.drive.link, ""}
    for key in position.construction.readings:
        found = key.unit in ("m/s", "m/s2", "rad/s", "rad/s2", "N") and (key.point or key.link not in given)
        found = found and key.point != choices.mechanism.drive.pin
        if found and {key.point, key.origin} <= {"", *choices.mechanism.chain.owners} and not position.is_zero(key):
            assert not np.isclose(told, abs(position.exact(key)), rtol=1e-9, atol=0).any(), key


def _numbers(*things):
    """All the floats in some data, but for those of the mechanism itself."""
    for thing in things:
        if isinstance(thing, float | complex):
            yield thing
        elif isinstance(thing, Mapping):
            yield from _numbers(*thing.values())
        elif isinstance(thing, tuple | list):
            yield from _numbers(*thing)
        elif isinstance(thing, Struct) and not hasattr(thing, "assembly"):
            yield from _numbers(*astuple(thing))
