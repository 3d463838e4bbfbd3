"""Point motion and wheel trains."""

import json
import math

import numpy as np
import pytest

from graphoan.api.source import Source
from graphoan.exercises.results import read_exercise
from tests.support import SAMPLES, edited
from tests.support.svg_reader import Svg

POINT, WHEELS = SAMPLES / "point-motion.toml", SAMPLES / "wheel-train.toml"


@pytest.fixture
def solved(run, tmp_path):
    def solve(text, *options):
        (tmp_path / "own.toml").write_text(text, encoding="utf-8")
        run("draw", "own.toml", *options)
        assert all(Svg(path.read_text(encoding="utf-8")).overlaps() == [] for path in tmp_path.glob("own-plans/*.svg"))
        return json.loads(run("solve", "own.toml", "--json", *options).stdout)["instants"]

    return solve


def point(x, y, *times):
    return f'[point]\nx = "{x}"\ny = "{y}"\ntimes = {list(times)}\n'


def test_the_published_point(solved):
    instants = solved(POINT.read_text(encoding="utf-8"))
    published = {"tangential": [0, 18.437, 22.154], "normal": [24, 15.364, 9.231], "path": [0, 6.022, 16.353]}
    for name, values in published.items():
        assert [100 * each[name] for each in instants] == pytest.approx(values, abs=1e-3)
        assert [100 * each["graphical"][name] for each in instants] == pytest.approx(values, abs=0.25)
    assert [100 * math.hypot(*each["velocity"]) for each in instants] == pytest.approx([10, 15.62, 26], abs=1e-3)


@pytest.mark.parametrize(
    "formula",
    [
        "4 sin(pi t/3)",
        "tg(t) + ctg(t)",
        "2t^2 - 0,5/t",
        "t^t",
        "3e^(-t)",
        "sqrt(t) ln(t) + lg(t)",
        "exp(-t) cos^2(t)",
        "arcsin(t/2) arccos(t/3) arctg(t)",
        "abs(t - 2) * 30°",
    ],
)
def test_derivatives_and_the_board_with_exact_instruments(solved, formula):
    before, now, after = solved(point("t^2", formula, 0.6999, 0.7, 0.7001), "--instruments", "exact")
    for name, rate in (("position", "velocity"), ("velocity", "acceleration")):
        assert (np.array(after[name]) - before[name]) / 0.0002 == pytest.approx(now[rate], rel=1e-5)
    for name in ("velocity", "acceleration", "tangential", "normal", "radius"):
        assert now["graphical"][name] == pytest.approx(now[name], rel=1e-9)


def test_a_weight_whose_law_has_no_derivative_is_put_in_words(solved):
    (instant,) = solved(edited("wheel-train", "36t^2 + 5t + 16", "sqrt(t - 1)"))
    assert "no finite derivative" in instant["remarks"][0]


def test_a_cusp_a_straight_path_and_a_pole_are_put_in_words(solved):
    start, cusp = solved(point("t - sin(t)", "1 - cos(t)", 0, "2pi"))
    assert cusp["radius"] is cusp["tangential"] is None and "stands still" in cusp["remarks"][0]
    assert (start["path"], cusp["path"]) == pytest.approx((0, 8))
    line = solved(point("cos(t)", "2 cos(t)", 0, 4))[1]
    assert line["radius"] is None and "straight" in line["remarks"][0]
    assert line["path"] == pytest.approx(math.sqrt(5) * (3 + math.cos(4)))
    assert solved(point("t", "tg(t)", 1, 2))[1]["path"] is None
    assert "no finite derivative" in solved(point("t", "sqrt(t)", 0, 1))[0]["remarks"][0]
    assert solved(point("1", "2", 0))[0]["velocity"] == [0, 0]


def test_the_published_wheel_train(solved):
    (found,) = solved(WHEELS.read_text(encoding="utf-8"))
    assert found["weight"] == pytest.approx({"velocity": 0.77, "acceleration": 0.72})
    assert [rate for wheel in found["wheels"].values() for rate in wheel.values()] == pytest.approx(
        [0.963, 0.9, 0.602, 0.563], abs=6e-4
    )
    for values, tolerance in ((found, 1e-3), (found["graphical"], 1)):
        full = [100 * math.hypot(*each["acceleration"]) for each in values["points"].values()]
        assert full == pytest.approx([103.328, 64.58, 53.508, 26.754], abs=tolerance)
    assert 100 * math.hypot(*found["points"]["D"]["velocity"]) == pytest.approx(24.063, abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "ratio"),
    [
        ("crossed-belt", -5 / 8),
        ("gear", -5 / 8),
        ("friction", -5 / 8),
        ("internal-gear", 5 / 8),
        ("cord", 5 / 8),
        ("shaft", 1),
    ],
)
def test_each_kind_of_drive(solved, kind, ratio):
    wheels = solved(edited("wheel-train", '"belt"', f'"{kind}"', "times = [1]", 'times = [1]\nside = "right"'))[0][
        "wheels"
    ]
    assert (wheels["2"]["omega"], wheels["3"]["omega"]) == pytest.approx((-0.9625, -0.9625 * ratio))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (point("t", "ln(t)", 0), "line 3, point.y: t = 0 is outside the domain"),
        (point("t", "b*t", 1), "no parameter b"),
        (point("1/2t", "t", 1), "ambiguous"),
        (edited("wheel-train", 'from = "2.r"', 'from = "2.x"'), "no rim x"),
        (edited("wheel-train", "[points]", "[wheels.4]\nrims = { R = 5 }\n[points]"), "nothing drives wheel 4"),
        (edited("wheel-train", "[points]", '[[drives]]\nkind = "shaft"\nfrom = 2\nto = 3\n[points]'), "locked"),
    ],
    ids=range(6),
)
def test_refusals(run, tmp_path, text, words):
    (tmp_path / "own.toml").write_text(text, encoding="utf-8")
    assert words in run("draw", "own.toml", status=2).stderr


def test_vectors_measure_true_and_other_commands_decline(run, tmp_path):
    run("draw", POINT, "-o", ".", "--lang", "uk")
    plan = Svg((tmp_path / "point.svg").read_text(encoding="utf-8")).plans[-1]
    assert abs(plan.aids["v"] - plan.points["M"]) * float(plan.data["velocity-scale"]) == pytest.approx(0.26)
    assert "not a linkage" in run("sheet", WHEELS, status=2).stderr


def test_check_and_variants_serve_both(run, tmp_path):
    (tmp_path / "own.toml").write_text("[parameters]\nk = 1\n" + point("k t", "t^2", 0, 1), encoding="utf-8")
    (tmp_path / "v.csv").write_text("variant,k\n1,1\n2,2\n", encoding="utf-8")
    (tmp_path / "a.csv").write_text(
        "student,variant,t,v,v_x,at,rho\ns1,1,,2.24,1,1.79,5.6\ns2,2,0.5,2.24,2,0.89,9\n", encoding="utf-8"
    )
    found = json.loads(run("check", "own.toml", "a.csv", "--variants", "v.csv", "--json", "-o", "marks").stdout)[
        "students"
    ]
    assert [(each["time"], each["verdict"], each["first_wrong"]) for each in found] == [
        (1, "ok", None),
        (0.5, "wrong", "rho"),
    ]
    run("draw", "own.toml", "--variants", "v.csv", "-o", "all")
    assert len(list(tmp_path.glob("all/*/point.svg"))) == 2 and (tmp_path / "marks" / "students" / "s2.html").exists()
    (tmp_path / "b.csv").write_text(
        "student;ω2;v_D [cm/s];a_A;a_B\ns1;0,96;24;1,03;0,65\ns2;0,96;24;103;65\n", encoding="utf-8"
    )
    found = json.loads(run("check", WHEELS, "b.csv", "--json").stdout)["students"]
    assert found[0]["verdict"] == "ok" and "unit-slip" in found[1]["mistakes"]


@pytest.mark.parametrize(
    ("sample", "table", "verdicts"),
    [
        (
            POINT,
            "v_x,v_y,v,a,at,an,rho\n0.1,0.12,0.156,0.24,0.184,0.154,0.159",
            "ok wrong follows ok follows follows follows",
        ),
        (POINT, "rho,v\n1.75,0.402", "follows wrong"),
        (POINT, "v,rho\n0.402,3.5", "wrong wrong"),
        (POINT, "v,a\n0,0.24", "wrong ok"),
        (WHEELS, "omega_2,omega_3,v_D,a_D,at_D\n1.54,0.963,0.385,0.434,0.225", "wrong follows follows follows ok"),
    ],
    ids=range(5),
)
def test_a_value_follows_from_an_earlier_wrong_one(run, tmp_path, sample, table, verdicts):
    (tmp_path / "a.csv").write_text("student," + table.replace("\n", "\ns1,"), encoding="utf-8")
    (found,) = json.loads(run("check", sample, "a.csv", "--json", "-o", "marks").stdout)["students"]
    assert [each["verdict"] for each in found["quantities"]] == verdicts.split()
    overlay = Svg((tmp_path / "marks" / "students" / "s1-overlay.svg").read_text(encoding="utf-8"))
    assert overlay.plans[-1].data["time"] == "1" and overlay.overlaps() == []


def test_a_closed_trajectory_is_drawn_whole(tmp_path):
    (tmp_path / "own.toml").write_text(point("4 cos(pi t/6)", "1 + 2 sin(pi t/6)", 1), encoding="utf-8")
    (curve,) = read_exercise(Source.of_file(tmp_path / "own.toml").table()).trajectory()
    assert abs(np.diff(curve)).sum() == pytest.approx(19.377, rel=1e-3)


def test_a_wheel_trains_computed_values_are_called_so(run):
    instant = json.loads(run("solve", SAMPLES / "wheel-train.toml", "--json").stdout)["instants"][0]
    assert "omega_2" in instant["computed"] and "a_A" not in instant["computed"]
    rows = [line.split() for line in run("solve", SAMPLES / "wheel-train.toml").stdout.splitlines()]
    assert {row[-1] for row in rows if row[:1] == ["omega_2"]} == {"computed"}
