"""Graphical values are measured on the board, are checked against the solver, and do not hang on rounding."""

import json
from dataclasses import replace

import numpy as np
import pytest
from support import FAULTS, MECHANISMS, SAMPLES, awkward, edited, loaded, sample
from svg_reader import Svg

import graphoan
from graphoan.analytic.assembly import assemble, other_assemblies
from graphoan.analytic.cycle import cycle_of
from graphoan.board.board import Board
from graphoan.board.hand import PRESETS, Hand
from graphoan.board.instruments import EXACT, Ruler
from graphoan.language.messages import ENGLISH
from graphoan.marking.quantities import asked
from graphoan.marking.task import Task
from graphoan.marking.values import Question
from graphoan.mechanism.quantities import Key
from graphoan.plans.cycle.extremes import draw_extremes
from graphoan.plans.forces.polygon import Polygon
from graphoan.plans.kinds import Kind
from graphoan.reading.scheme import read_scheme
from graphoan.reading.toml_table import open_table
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.data import solution_data
from graphoan.ties import greatest, least

HIGHER = ["class-four", "class-three", "sliding-lead"]


def numbers(data, path=""):
    if isinstance(data, dict | list):
        entries = data.items() if isinstance(data, dict) else enumerate(data)
        return {name: value for key, each in entries for name, value in numbers(each, f"{path}/{key}").items()}
    return {path: data} if isinstance(data, float) else {}


def graphical(mechanism, instruments, angles=()):
    data = solution_data(solve_both_ways(mechanism, angles or [mechanism.drive.coordinate], instruments), ENGLISH)
    return {name: value for name, value in numbers(data).items() if "/graphical/" in name}


@pytest.mark.parametrize("name", MECHANISMS)
def test_every_graphical_value_varies_with_the_hands_seed_or_is_given(name):
    mechanism = sample(name)
    runs = [graphical(mechanism, Hand(PRESETS["hasty"], seed)) for seed in range(6)]
    steady = {name: value for name, value in runs[0].items() if len({each[name] for each in runs}) == 1}
    drive = mechanism.drive
    given = {f"/points/{drive.pivot}/position/{axis}" for axis in "01"}
    given |= {
        f"/links/{link}/{rate}" for link in mechanism.chain.turning_with(drive.link) for rate in ("omega", "epsilon")
    }
    # A zero is given as well: a fixed point has no speed, and a slider on the frame does not turn.
    assert {name.partition("/graphical")[2] for name, value in steady.items() if value} <= given
    assert len(runs[0]) - len(steady) > 15


@pytest.mark.parametrize("name", ["class-four", "plate-slider", "shaper", "scotch-yoke"])
def test_the_crank_angle_of_an_extreme_is_as_unsure_as_the_hand(name):
    mechanism = sample(name)
    exact = cycle_of(mechanism).stroke
    errors = []
    for care in ("cad", "careful", "hasty"):
        hands = Hand(PRESETS[care], 0, 200)
        drawn = draw_extremes(mechanism, exact.reversals, hands, mechanism.size / 200).stroke
        errors.append([np.median(abs(one - other)) for one, other in zip(drawn.angles, exact.angles, strict=True)])
    cad, careful, hasty = np.array(errors)
    assert (cad < 0.7).all() and (cad < careful).all() and (careful < hasty).all() and (hasty > 0.5).all()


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


def test_simulated_hands_measure_the_stroke_and_the_time_ratio():
    mechanism = sample("quick-return")
    task = Task(mechanism, 35, PRESETS["typical"], 0)
    questions = [Question(asked(name, mechanism), False) for name in ("stroke", "K")]
    hands = task.hands(questions, task.scales({}), 200)
    assert (hands.std(axis=1) > 0.002 * hands.mean(axis=1)).all()
    assert hands.mean(axis=1) == pytest.approx(task.expected(questions)[:, 0], rel=0.01)


def test_an_extreme_that_cannot_be_constructed_is_called_computed():
    """The tangent mechanism's crank stops where its guides become parallel; a yoke on the crank stops with it."""
    yoke = """[links.4]
slides = { point = "T", on = 5, through = "Y", angle = 90 }
[links.5]
slides = { point = "Y", on = "frame", through = "O", angle = 0 }
[drive]"""
    arm = '[links.1]\npoints.T = { from = "O", distance = 0.05, angle = 0 }'
    mechanism = loaded(edited("tangent", "[drive]", yoke, "[links.1]", arm))
    solution = solve_both_ways(mechanism, [mechanism.drive.coordinate], Ruler())
    extremes = solution_data(solution, ENGLISH)["cycle"]["extremes"]["5"]
    assert None in extremes["graphical"]["crank_angles"] and None not in extremes["analytical"]["crank_angles"]
    computed = [step for step in solution.extremes["5"].steps if step.kind is Kind.COMPUTED_EXTREME]
    assert any("is computed" in str(step.reason) for step in computed)


def test_a_wheel_trains_computed_values_are_called_so(run):
    instant = json.loads(run("solve", SAMPLES / "wheel-train.toml", "--json").stdout)["instants"][0]
    assert "omega_2" in instant["computed"] and "a_A" not in instant["computed"]
    rows = [line.split() for line in run("solve", SAMPLES / "wheel-train.toml").stdout.splitlines()]
    assert {row[-1] for row in rows if row[:1] == ["omega_2"]} == {"computed"}


def test_a_construction_in_another_assembly_is_a_fault_and_no_result():
    mechanism = awkward("close-assemblies")
    others = other_assemblies(mechanism, 220)
    other = next(each for each in others if all(each.links[name] is link for name, link in mechanism.links.items()))
    misled = replace(mechanism, assembly=replace(mechanism.assembly, sketch_at=other.assembly.sketch_at))
    with pytest.raises(graphoan.GraphoanError, match=r"at 220° .* analytical r_B.* fault in graphoan"):
        graphoan.construct(misled, 220)


@pytest.mark.parametrize("name", ["six-bar", "quick-return", *HIGHER])
@pytest.mark.parametrize("command", ["solve", "draw", "sheet", "steps"])
def test_a_wrong_plan_of_any_kind_of_group_stops_every_command(run, tmp_path, monkeypatch, name, command):
    lay_off = Board.lay_off

    def too_long(board, start, way, length):
        return lay_off(board, start, way, length * 1.05 if board.plan == "acceleration" else length)

    monkeypatch.setattr(Board, "lay_off", too_long)
    result = run(command, SAMPLES / f"{name}.toml", status=1)
    assert "fault in graphoan" in result.stderr and not result.stdout and not list(tmp_path.iterdir())


def test_a_wrong_force_plan_is_a_fault(monkeypatch):
    lay = Polygon.lay
    monkeypatch.setattr(Polygon, "lay", lambda polygon, actions: lay(polygon, list(actions)[1:]))
    with pytest.raises(graphoan.GraphoanError, match="fault in graphoan"):
        graphoan.construct(sample("six-bar"), instruments="exact")


def test_ties_go_to_the_first_candidate():
    assert greatest("abc", {"a": 1.0, "b": 1.0 + 1e-13, "c": 0.5}.get) == "a"
    assert least("abc", {"a": 2.0, "b": 1.0, "c": 1.0 - 1e-13}.get) == "b"
    assert [ENGLISH.fixed(value, 1) for value in (41.75, 41.75 - 1e-13, -0.25)] == ["41.8", "41.8", "−0.3"]


def in_other_last_bits(name):
    scheme = read_scheme(open_table(SAMPLES / f"{name}.toml"))
    random = np.random.default_rng(0)

    def shaken(link):
        return replace(link, points={point: at * (1 + random.normal() * 4e-15) for point, at in link.points.items()})

    shapes = {link: tuple(map(shaken, each)) for link, each in scheme.shapes.items()}
    return assemble(replace(scheme, shapes=shapes, links={link: each[0] for link, each in shapes.items()}))


def outline(step):
    return step.id, step.kind, step.reason.key, step.link, step.length and round(float(step.length), 6)


@pytest.mark.parametrize("name", MECHANISMS)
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


def sheet_of(run, tmp_path, file, *options):
    run("sheet", file, "-o", "sheet.svg", *options)
    return Svg((tmp_path / "sheet.svg").read_text(encoding="utf-8"))


def table_row(words, name, count):
    start = len(words) - words[::-1].index(name)
    return [word.replace("−", "-") for word in words[start : start + count]]


def test_a_plan_that_would_dwarf_the_others_gets_its_own_coefficient(run, tmp_path):
    sheet = sheet_of(run, tmp_path, FAULTS / "near-limit.toml")
    near_limit, ordinary, dead = sheet.named("acceleration")
    assert near_limit.scale > 100 * ordinary.scale and ordinary.scale == dead.scale
    assert f"μ_a\u00a0=\u00a0{near_limit.scale:g}\u00a0(m/s²)/mm" in sheet.words
    for plan in (*sheet.named("velocity"), near_limit, ordinary, dead):
        assert max(map(abs, plan.points.values())) > 30
    read = [float(table_row(sheet.words, name, 3)[1]) for name in ("a_B, m/s²", "ε₂, rad/s²", "ε₃, rad/s²")]
    assert read == pytest.approx([18.60, -215.7, -180.2], rel=0.03)
    assert not sheet.overlaps()


def test_a_table_gives_only_a_bound_for_a_segment_too_short_to_read(run, tmp_path):
    text = (FAULTS / "near-limit.toml").read_text(encoding="utf-8") + "[scales]\nacceleration = 100\nvelocity = 0.1\n"
    (tmp_path / "fixed.toml").write_text(text, encoding="utf-8")
    sheet = sheet_of(run, tmp_path, "fixed.toml")
    assert table_row(sheet.words, "a_B, m/s²", 3)[1:] == ["<200", "<200"]
    speeds = table_row(sheet.words, "v_B, m/s", 14)
    assert speeds[5].startswith("≈0.") and speeds[11] == "0"  # a rough reading, and a dead position
    run("note", "fixed.toml", "-o", "note.html")
    note = (tmp_path / "note.html").read_text(encoding="utf-8")
    assert "&lt;200" in note and "too short to read" in note
    assert "too short to read" in run("solve", "fixed.toml", "--angle", 61).stdout


def test_a_position_that_magnifies_the_errors_is_marked_on_the_sheet(run, tmp_path):
    sheet = sheet_of(run, tmp_path, FAULTS / "long-range.toml")
    assert "(unreliable in this position)" in sheet.words and "0a*" in sheet.words
    assert sorted(plan.scale for plan in sheet.named("acceleration"))[1] < 0.1


def test_a_resisting_load_on_a_crank_at_rest_gets_a_notice(run):
    result = run("solve", FAULTS / "at-rest.toml", "--json")
    assert "line 23" in result.stderr and "To state a static problem" in result.stderr
    position = json.loads(result.stdout)["positions"][0]
    assert position["analytical"]["balancing_moment"] == position["graphical"]["balancing_moment"] == 0
    with pytest.warns(graphoan.GraphoanWarning, match="crank is at rest"):
        graphoan.load(FAULTS / "at-rest.toml")


def test_so_does_one_that_rests_only_in_this_position():
    mechanism = sample("six-bar")
    plans = graphoan.construct(mechanism, cycle_of(mechanism).stroke.start)
    (notice,) = plans.results["notices"]
    assert "at rest in this position" in notice and notice in [step.reason for step in plans.steps]
    assert not graphoan.construct(mechanism).results["notices"]


def test_coincident_hinges_are_drawn_between_neighbouring_positions():
    for name, link, angle in (("half-speed-lever", "3", 270), ("kite", "3", 180)):
        plans = graphoan.construct(awkward(name), 360)
        assert plans.results["graphical"]["links"][link]["angle"] == pytest.approx(angle, abs=0.5)
        assert any("midway" in step.reason for step in plans.steps)
    assert solve_both_ways(awkward("kite"), [360], EXACT).main.construction.missing
