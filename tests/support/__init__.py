"""What the tests and the scripts share. Here: the samples, and ways to load, edit and solve them."""

import tempfile
import tomllib
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import graphoan
from graphoan.board.instruments import EXACT
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import solve_both_ways

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"
FAULTS = ROOT / "tests" / "faults"
MECHANISMS = sorted(path.stem for path in SAMPLES.glob("*.toml") if "drive" in tomllib.loads(path.read_text("utf-8")))
HIGHER = ["class-four", "class-three", "sliding-lead"]


def text_of(name):
    return (SAMPLES / f"{name}.toml").read_text(encoding="utf-8")


@cache
def sample(name):
    return graphoan.load(SAMPLES / f"{name}.toml")


@cache
def awkward(name):
    """A mechanism that is hard to get right."""
    return graphoan.load(FAULTS / f"{name}.toml")


def loaded(text, **parameters):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "mechanism.toml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode("utf-8"))
        return graphoan.load(path, parameters=parameters)


def edited(name, *changes):
    text = text_of(name)
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def refusal(text):
    with pytest.raises(graphoan.GraphoanError) as caught:
        loaded(text)
    return str(caught.value)


def spread(mechanism, count):
    """Crank angles inside the working range."""
    reach = mechanism.assembly.reach
    return list(reach.low + (reach.high - reach.low) * (np.arange(count) + 0.5) / count)


def worst_error(position, readings=None):
    """The largest error of a position's graphical values, each as a share of the largest of its kind."""
    construction = position.construction
    points, worst = construction.mechanism.chain.owners, 0.0
    assert not construction.missing
    assert all(Key("a", point) in construction.readings for point in points)
    for key, reading in (construction.readings if readings is None else readings).items():
        if all(point in points for point in (key.point, key.origin) if point):
            error = reading.value - position.exact(key)
            error = (error + 180) % 360 - 180 if key.kind == "phi" else error
            share = abs(error) / (position.largest.get(key.unit, 360) or 1)
            assert np.isfinite(share), key
            worst = max(worst, share)
    return worst


def exact_positions(mechanism, angles, centres=False):
    return solve_both_ways(mechanism, angles, EXACT, centres=centres).positions


def complex_of(pairs):
    return np.asarray(pairs, float) @ np.array([1, 1j])


CRANKED = [name for name in MECHANISMS if [type(drive) for drive in sample(name).drives] == [Crank]]
LOADED = [name for name in MECHANISMS if sample(name).loaded]


def numbers(data, path=""):
    """Every float of some JSON, by its path."""
    if isinstance(data, dict | list):
        entries = data.items() if isinstance(data, dict) else enumerate(data)
        return {name: value for key, each in entries for name, value in numbers(each, f"{path}/{key}").items()}
    return {path: data} if isinstance(data, float) else {}
