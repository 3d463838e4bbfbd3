"""Graphical values are measured on the board, and do not hang on rounding."""

import numpy as np
import pytest
from msgspec.structs import replace

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.dynamics.law import with_law
from graphoan.analytic.unknowns import solved
from graphoan.api.source import Source
from graphoan.board.hand import PRESETS, Hand
from graphoan.board.instruments import EXACT, Ruler
from graphoan.language.messages import ENGLISH
from graphoan.mechanism.driver import Pusher
from graphoan.mechanism.quantities import Key
from graphoan.plans.kinds import Kind
from graphoan.reading.scheme import read_scheme
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.data import solution_data
from tests.support import HIGHER, MECHANISMS, SAMPLES, awkward, numbers, sample
from tests.support.sweeps import sweep


def graphical(mechanism, instruments, angles=()):
    data = solution_data(solve_both_ways(mechanism, angles or [mechanism.drive.coordinate], instruments), ENGLISH)
    return {name: value for name, value in numbers(data).items() if "/graphical/" in name}


def given_values(mechanism):
    """The point that the plan starts from, the drivers' rates, and what a given range or unevenness fixes."""
    given = {"/unevenness", "/omega_max", "/omega_min"}
    if mechanism.assembly.reach.given:
        given |= {"/driver_travels/0", "/driver_travels/1"}
    datum = getattr(mechanism.drive, "pivot", None) or mechanism.links["0"].first_point
    given |= {f"/points/{datum}/position/{axis}" for axis in "01"}
    for drive in mechanism.drives:
        if isinstance(drive, Pusher):
            given |= {f"/sliders/{drive.link}/{rate}" for rate in ("velocity", "acceleration")}
        else:
            turning = mechanism.chain.turning_with(drive.link)
            given |= {f"/links/{link}/{rate}" for link in turning for rate in ("omega", "epsilon")}
    return given


@pytest.mark.parametrize("name", sweep(MECHANISMS, quick=["six-bar", "shaper-cutting", "class-four"]))
def test_every_graphical_value_varies_with_the_hands_seed_or_is_given(name):
    mechanism = sample(name)
    runs = [graphical(mechanism, Hand(PRESETS["hasty"], seed)) for seed in range(6)]
    steady = {name: value for name, value in runs[0].items() if len({each[name] for each in runs}) == 1}
    # A zero    # A zero is given as well: a fixed point has no speed, and a slider on the frame does not turn.
    assert {name.partition("/graphical")[2] for name, value in steady.items() if value} <= given_values(mechanism)
    assert len(runs[0]) - len(steady) > 15


@pytest.mark.parametrize("name", [*HIGHER, "plate-slider", "shaper"])
def test_the_constructions_themselves_tend_to_the_exact_values(name):
    """A fine ruler gets no help from the refinement that exact instruments have."""
    solution = solve_both_ways(sample(name), cycle_of(sample(name)).positions(6), Ruler(0.001, 0.001))
    for position in solution.positions:
        for point in sample(name).chain.owners:
            key = Key("r", point)
            assert abs(position.construction.readings[key].value - position.exact(key)) < 1e-4 * sample(name).size
    for link, exact in solution.cycle.strokes.items():
        assert solution.extremes[link].stroke.angles == pytest.approx(exact.angles, abs=0.1)
        assert solution.extremes[link].stroke.extent == pytest.approx(exact.extent, rel=1e-4)


@pytest.mark.parametrize("name", HIGHER)
def test_a_higher_group_stands_where_the_drawn_loci_cross(name):
    construction = solve_both_ways(sample(name), [sample(name).drive.coordinate], Ruler()).main.construction
    steps = {step.kind: step for step in construction.record}
    joint = construction.position.at[str(steps[Kind.CLOSURE].reason.arguments["point"])]
    for curve in [mark for mark in steps[Kind.TRACED_CURVES].marks if hasattr(mark, "points")][:2]:
        places = np.linspace(0, len(curve.points) - 1, 2000)
        assert abs(np.interp(places, range(len(curve.points)), curve.points) - joint).min() < 0.5
    assert 5 <= steps[Kind.SHARPENING].reason.arguments["count"] <= 7


@pytest.mark.parametrize("name", ["four-bar", "class-four", "shaper"])
def test_the_rulers_protractor_reads_half_degrees(name):
    values = graphical(sample(name), Ruler())
    angles = np.array([value for name, value in values.items() if "angle" in name or "swing" in name])
    assert len(angles) > 5 and 2 * angles == pytest.approx(np.round(2 * angles))


def in_other_last_bits(name):
    source = Source.of_file(SAMPLES / f"{name}.toml")

    def shaken(link, random):
        return replace(link, points={point: at * (1 + random.normal() * 4e-15) for point, at in link.points.items()})

    def read(unknowns):
        scheme = read_scheme(source.table(unknowns))
        random = np.random.default_rng(0)
        shapes = {link: tuple(shaken(shape, random) for shape in each) for link, each in scheme.shapes.items()}
        return scheme.changed(shapes=shapes, links={link: each[0] for link, each in shapes.items()})

    return with_law(solved(read))


def outline(step):
    return step.id, step.kind, step.reason.key, step.link, step.length and round(float(step.length), 6)


@pytest.mark.parametrize("name", sweep(MECHANISMS, quick=["six-bar", "shaper-cutting", "class-four"]))
def test_rounding_decides_no_step_and_no_reading(name):
    told = []
    for mechanism in (sample(name), in_other_last_bits(name)):
        cycle = cycle_of(mechanism)
        angles = [0, 90, 180, cycle.start] if cycle.reach.full else cycle.positions(2)
        solution = solve_both_ways(mechanism, angles, Ruler(), centres=True)
        steps = [step for position in solution.positions for step in position.construction.record]
        steps += [step for extremes in solution.extremes.values() for step in extremes.steps]
        told.append([outline(step) for step in steps])
    assert told[0] == told[1]


def test_coincident_hinges_are_drawn_between_neighbouring_positions():
    for name, link, angle in (("half-speed-lever", "3", 270), ("kite", "3", 180)):
        plans = graphoan.construct(awkward(name), 360)
        assert plans.results["graphical"]["links"][link]["angle"] == pytest.approx(angle, abs=0.5)
        assert any("midway" in step.reason for step in plans.steps)
    assert solve_both_ways(awkward("kite"), [360], EXACT).main.construction.missing
