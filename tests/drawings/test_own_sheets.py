"""graphoan's own sheets, handed in as a student's."""

import warnings
from functools import cache

import pytest

import graphoan
from tests.support import MECHANISMS, sample
from tests.support.svg_reader import Svg

APART = 1.2  # mm: points nearer together than this are one blot of ink


@cache
def sheets(name, format):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", graphoan.GraphoanWarning)
        return graphoan.sheet(sample(name), format)


def marked(name, format, folder, number=0):
    path = folder / f"own.{format}"
    path.write_bytes(sheets(name, format)[number])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", graphoan.GraphoanWarning)
        return graphoan.check(sample(name), path)["students"]


def is_blotted(points):
    return any(1e-3 < abs(one - other) < APART for one in points for other in points)


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("six-bar", "svg"),
        *(pytest.param("six-bar", format, marks=pytest.mark.slow) for format in ("pdf", "dxf")),
        *(pytest.param(*each, marks=pytest.mark.slow) for each in [("shaper", "dxf"), ("class-four", "pdf")]),
    ],
)
def test_it_is_read_back_to_a_fifth_of_a_millimetre(name, format, tmp_path):
    rows = marked(name, format, tmp_path)
    found = {(plan["plan"], round(plan["angle"], 1) % 360): plan for row in rows for plan in row["plans"]}
    drawn = [plan for plan in Svg(sheets(name, "svg")[0].decode()).plans if plan.data["plan"] != "position"]
    assert len(drawn) > 12
    assert {row["verdict"] for row in rows} == {"ok"}
    for plan in drawn:
        read = found[plan.data["plan"], round(float(plan.data["angle"]), 1) % 360]
        places = {name: at - plan.points["pole"] for name, at in plan.points.items() if name in read["points"]}
        if not is_blotted(plan.points.values()):
            assert {name: complex(*read["points"][name]) for name in places} == pytest.approx(places, abs=0.2)
            # With lettering in strokes it comes from the driver's vector, which has the errors of the ruler.
            assert read["scale"] == pytest.approx(plan.scale, rel=0.03)


@pytest.mark.slow
def test_a_slider_is_found_though_its_rod_stops_at_its_edge(tmp_path):
    first, *_ = marked("six-bar", "dxf", tmp_path)
    assert [plan["unread"] for plan in first["plans"]] == [[], [], []]


def test_the_force_sheet_gives_the_reactions(tmp_path):
    (row,) = marked("six-bar", "svg", tmp_path, 1)
    assert {plan["group"] for plan in row["plans"]} >= {"2-3", "4-5"}
    assert {"R_12", "R_03"} <= {each["name"] for each in row["quantities"]}
    assert row["verdict"] == "ok"


@pytest.mark.slow
@pytest.mark.parametrize("name", MECHANISMS)
def test_nothing_on_it_is_called_wrong(name, tmp_path):
    rows = [row for n in range(len(sheets(name, "svg"))) for row in marked(name, "svg", tmp_path, n)]
    assert any(row["plans"] for row in rows)
    assert [row["angle"] for row in rows if row["verdict"] in ("wrong", "follows") or row["mistakes"]] == []
