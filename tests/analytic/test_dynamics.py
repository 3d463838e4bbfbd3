"""The exact law of motion."""

import math
import re

import numpy as np
import pytest

import graphoan
from graphoan.analytic.dynamics.integral import Integral
from graphoan.analytic.dynamics.law import true_motion
from graphoan.solution.dynamic_results import exact_results
from tests.support import edited, loaded, refusal, sample, text_of
from tests.support.designs import DYADS, dyad_chain
from tests.support.sweeps import sweep
from tests.support.timed import Equation

UNEVENNESS = 'unevenness = "1/20"'
LIFTING = "378.731, 378.731, 944.086"


def size(reaction):
    return np.hypot(*reaction.force[0])


def test_the_shaper_gives_the_recomputed_values():
    shaper = sample("shaper-project")
    results = exact_results(shaper)
    wanted = {"mean_moment": -38.197, "constant_inertia": 63.970, "flywheel": 10.925, "omega_max": 6.261}
    assert {name: results[name] for name in wanted} == pytest.approx(wanted, abs=6e-4)
    assert true_motion(shaper).by_mertsalov() == pytest.approx(64.43, abs=5e-3)
    motion = graphoan.solve(shaper, [160.762, 250.762])
    assert motion.links["1"].omega == pytest.approx([-6.1324, -6.235], abs=3e-4)
    assert motion.links["1"].epsilon[0] == pytest.approx(1.258, abs=5e-4)
    reactions = [size(motion.forces.reactions[place]) for place in (("2", "A"), ("3", "B"), ("3", "C"), ("4", "D"))]
    assert reactions == pytest.approx([2039, 1845, 1013, 952.3], rel=5e-4)


def test_the_lift_gives_the_recomputed_values():
    lift = sample("lift")
    motion = graphoan.solve(lift, [0.05, 0.2])
    assert motion.sliders["2"].acceleration == pytest.approx([3.6096, -1.7135], abs=1e-4)
    assert motion.sliders["2"].velocity == pytest.approx([0, 0.4952], abs=1e-4)
    assert motion.links["1"].omega[1] == pytest.approx(2.0702, abs=1e-4)
    assert motion.forces.balancing_force == pytest.approx([378.731] * 2)
    assert exact_results(lift) == pytest.approx({"time": 0.3529, "final_speed": 0.4952}, abs=1e-4)


def test_an_integral_is_exact_across_a_jump_and_a_corner():
    integral = Integral(lambda x: np.where(x < math.e / 10, 0, 5) + abs(x - 0.7123), np.linspace(0, 1, 91))
    assert integral.whole == pytest.approx(5 * (1 - math.e / 10) + (0.7123**2 + 0.2877**2) / 2, abs=1e-9)
    assert integral.jumps == pytest.approx([math.e / 10], abs=1e-6)


def seeded(seed, *, full_turn):
    """A loaded chain of dyads, whose crank turns fully or at least 25° on."""
    for attempt in range(400):
        kinds = np.random.default_rng([seed, attempt]).choice(DYADS, 1 + seed % 2)
        text = re.sub(r"epsilon = .*\n", "", dyad_chain(1000 * seed + attempt, kinds).toml(loaded=True))
        try:
            mechanism = graphoan.loads(text)
            drive = mechanism.drive
            ahead = drive.coordinate + drive.sense * np.linspace(0, 360 if full_turn else 35, 200)
            fastest = max(abs(point.velocity).max() for point in graphoan.solve(mechanism, ahead).points.values())
        except graphoan.GraphoanError:
            continue
        if fastest < 8 * abs(drive.speed) and mechanism.assembly.reach.turns == 1:
            return text, drive
    raise AssertionError("no such chain")


@pytest.mark.parametrize("seed", sweep(range(10), quick=[0]))
def test_steady_running_agrees_with_an_integration_in_time(seed):
    text, drive = seeded(seed, full_turn=True)
    mechanism = graphoan.loads(text + "[dynamics]\nunevenness = 0.15\n")
    results = exact_results(mechanism)
    start = drive.coordinate
    equation = Equation(text, start, start + 400 * drive.sense, drive.in_si)
    first_speed = graphoan.solve(mechanism, start).links["1"].omega[0]
    period = math.tau / abs(drive.speed)
    places, speeds = equation.stepped(
        math.radians(start), first_speed, period, results["mean_moment"], results["flywheel"]
    )
    motion = graphoan.solve(mechanism, np.degrees(places))
    assert motion.links["1"].omega == pytest.approx(speeds, rel=2e-4)
    assert motion.forces.balancing_moment == pytest.approx(results["mean_moment"], abs=1e-6)
    assert np.ptp(speeds) / abs(drive.speed) == pytest.approx(results["unevenness"], rel=5e-3)


@pytest.mark.parametrize("seed", sweep(range(10), quick=[1]))
def test_a_run_from_rest_agrees_with_an_integration_in_time_and_balances_its_energy(seed):
    text, drive = seeded(seed, full_turn=False)
    start = drive.coordinate
    end = start + 25 * drive.sense
    equation = Equation(text, start, end + 5 * drive.sense, drive.in_si)
    moment = drive.sense * round(1.2 * abs(equation.static).max() + 1)
    running = re.sub(r"omega = .*", f"omega = 0\nmoment = {moment}", text) + f"[dynamics]\nuntil = {end}\n"
    mechanism = graphoan.loads(running)
    results = exact_results(mechanism)
    places, speeds = equation.stepped(math.radians(start), 0.0, results["time"], moment)
    assert [math.degrees(places[-1]), abs(speeds[-1])] == pytest.approx([end, results["final_speed"]], abs=2e-3)
    assert kinetic_energy(mechanism, end) == pytest.approx(work_done(mechanism, moment, start, end), rel=1e-6)


def kinetic_energy(mechanism, angle):
    motion = graphoan.solve(mechanism, angle)
    links = [mechanism.links[name] for name in mechanism.moving]
    of_masses = sum(link.mass * np.sum(motion.points[link.centre].velocity ** 2) for link in links)
    return (of_masses + sum(link.inertia * motion.links[link.name].omega[0] ** 2 for link in links)) / 2


def work_done(mechanism, moment, start, end):
    """The loads are constant, so only the two ends matter."""
    motion = graphoan.solve(mechanism, np.linspace(start, end, 30))
    moved = {name: point.position[-1] - point.position[0] for name, point in motion.points.items()}
    work = moment * math.radians(end - start)
    for load in mechanism.loads:
        turn = np.unwrap(np.radians(motion.links[load.link].angle))
        direction = [math.cos(math.radians(load.angle)), math.sin(math.radians(load.angle))]
        work += load.force.values[0] * (moved[load.at] @ direction) + load.moment.values[0] * (turn[-1] - turn[0])
    links = [mechanism.links[name] for name in mechanism.moving]
    return work - sum(link.mass * 9.81 * moved[link.centre][1] for link in links)


def test_a_flywheel_gives_back_the_unevenness_that_it_was_found_for():
    flywheel = exact_results(sample("shaper-project"))["flywheel"]
    given = loaded(edited("shaper-project", UNEVENNESS, f"flywheel = {flywheel}"))
    assert exact_results(given)["unevenness"] == pytest.approx(0.05, abs=1e-9)


def test_an_engine_over_two_turns_drives_a_constant_load():
    engine = loaded(text_of("four-stroke") + "[dynamics]\nunevenness = 0.01\n")
    motion = graphoan.solve(engine, np.arange(0.5, 720))
    even = graphoan.solve(sample("four-stroke"), np.arange(0.05, 720, 0.1)).forces.balancing_moment
    assert motion.forces.balancing_moment == pytest.approx(even.mean(), rel=1e-4)
    assert np.ptp(motion.links["1"].omega) / engine.drive.speed == pytest.approx(0.01, rel=1e-3)


def test_a_resistance_acts_from_the_first_instant_of_a_run():
    friction = "[[loads]]\nlink = 1\nmoment = 10\nresists = true\n"
    motion = graphoan.solve(loaded(text_of("lift") + friction), [0.05, 0.05 + 1e-9])
    assert motion.sliders["2"].acceleration[0] == pytest.approx(motion.sliders["2"].acceleration[1], rel=1e-5)
    assert motion.forces.balancing_force == pytest.approx([378.731] * 2)


def test_a_run_over_several_turns_keeps_the_loads_of_the_stroke():
    changes = (
        UNEVENNESS,
        "until = -559.238",
        "omega = -6.10865",
        "omega = -2\nmoment = -38.19711",
        'start = "extreme"',
        "",
    )
    assert exact_results(loaded(edited("shaper-project", *changes)))["final_speed"] == pytest.approx(2, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("shaper-project", (UNEVENNESS, "unevenness = 20"), 'such as "1/20"'),
        ("shaper-project", (UNEVENNESS, "flywheel = -1"), "cannot be negative"),
        ("shaper-project", (UNEVENNESS, UNEVENNESS + "\nflywheel = 2"), "unevenness, flywheel"),
        ("shaper-project", (UNEVENNESS, UNEVENNESS + "\nbore = 600"), "inner diameter over"),
        ("shaper-project", ("omega = -6.10865", "omega = 1\nepsilon = 2"), "is found from the loads"),
        ("shaper-project", ("omega = -6.10865", "omega = 1\nmoment = 2"), "no run is asked for"),
        ("shaper-project", ("omega = -6.10865", "omega = 0"), "mean speed"),
        ("six-bar", ("[drive]", "[dynamics]\nflywheel = 1\n[drive]\nrange = [0, 90]"), "turns fully"),
        ("shaper-project", ("K_3 = 1.4", "omega_3 = 1"), "cannot be a condition"),
        ("shaper-project", (UNEVENNESS, "flywheel = 0", "53.045", "0.01", "-6.10865", "-2"), "would stall"),
        ("lift", ("until = 0.2", "unevenness = 0.1", "force = {", "# {"), "needs a crank"),
        ("lift", ("until = 0.2", "until = 0.05"), "must differ"),
        ("lift", ("until = 0.2", "until = 2"), "working range"),
        ("lift", ("velocity = 0", "velocity = -1"), "moves away from"),
        ("lift", ("velocity = 0", ""), "write velocity = 0"),
        ("lift", ("driver =", "travel ="), "Write `driver`"),
        ("five-bar", ("[frame]", "[dynamics]\nunevenness = 0.1\n[frame]"), "has several"),
        ("four-bar", ("[frame]", "[dynamics]\nunevenness = 0.1\n[frame]"), "nothing that has mass"),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_cause(name, changes, words):
    assert words in refusal(edited(name, *changes))


def test_a_position_that_the_run_never_comes_to_is_refused():
    with pytest.raises(graphoan.GraphoanError, match=r"from 0.05\sm to 0.127\sm, and never comes to 0.2"):
        graphoan.solve(loaded(edited("lift", LIFTING, "200, 200, 200")), 0.2)
