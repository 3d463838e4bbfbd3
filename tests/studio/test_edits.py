"""Changes from the board and the forms, as they reach the file's text."""

import random
import re

import pytest

import graphoan
from graphoan.api.desk.desk import Desk
from graphoan.language.messages import catalogue
from tests.support import MECHANISMS, ROOT, text_of


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture
def edit(desk):
    def edited(text, *changes):
        for change in changes:
            text = desk.answer("edit", {"name": "a.toml", "text": text, "change": change})["text"]
        return text

    return edited


def typed(path, value, **more):
    return {
        "kind": "set",
        "path": [int(key[1:]) if key[0] == "#" else key for key in path.split()],
        "value": value,
        **more,
    }


def drawn(kind, *spots):
    def spot(each):
        if isinstance(each, str):
            return {"at": [0, 0], "point": each}
        return {"at": each[:2], "link": each[2] if len(each) > 2 else None}

    return {"kind": kind, "spots": [*map(spot, spots)]}


def comments(text):
    return re.findall("#.*", text)


def test_a_number_goes_to_the_parameter_that_the_file_names(edit):
    text = edit(text_of("six-bar"), typed("links 2 mass", "7,5"), typed("frame D #0", "0.08"))
    assert {"m_BC = 7.5", "l_AD = 0.08", 'mass = "m_BC"', 'D = ["l_AD", 0]'} <= set(text.split("\n"))


def test_a_change_that_moves_nothing_changes_one_line(edit):
    text = text_of("cylinder")
    assert edit(text, typed("parameters load", "500")) == text.replace("load = 400", "load = 500")


ROUGH_SIX_BAR = """
units = "mm"
[frame]
O = [-20, 5]
O1 = [75, -35]
[links.1]
lengths = { O-A = 30 }
[links.2]
lengths = { A-B = 100 }
[links.3]
lengths = { O1-B = 90 }
points.C = { from = "O1", toward = "B", distance = 50 }
[links.4]
lengths = { C-D = 120 }
[links.5]
slides = { point = "D", on = "frame", through = "O", angle = 0, offset = -10 }
[drive]
link = 1
angle = 60
rpm = 100
[sketch]
B = [92, 53]
D = [205, -5]
"""
TRUE_SIZES = {
    "links 1 lengths O-A": "150",
    "links 2 lengths A-B": "500",
    "links 3 lengths O1-B": "450",
    "links 3 points C distance": "250",
    "links 4 lengths C-D": "600",
    "frame O #0": "0",
    "frame O #1": "0",
    "frame O1 #0": "480",
    "frame O1 #1": "-200",
}


def places(desk, text):
    view = desk.answer("view", {"name": "a.toml", "text": text})
    return {point: complex(*at) for point, at in view["places"].items()}


@pytest.mark.parametrize("seed", range(6))
def test_the_assembly_outlasts_sizes_typed_in_any_order(desk, seed):
    text = ROUGH_SIX_BAR
    sides = desk.answer("view", {"name": "a.toml", "text": text})["sides"]
    for path in random.Random(seed).sample(list(TRUE_SIZES), len(TRUE_SIZES)):
        change = typed(path, TRUE_SIZES[path])
        text = desk.answer("edit", {"name": "a.toml", "text": text, "change": change, "sides": sides})["text"]
    at = places(desk, text)
    assert at["B"] == pytest.approx(562.2 + 242.4j, abs=0.1)
    assert at["D"].real > at["C"].real


def test_a_joint_dragged_across_takes_no_earlier_dyad_with_it(desk, edit):
    text = edit(ROUGH_SIX_BAR, {"kind": "reassemble", "point": "D", "at": [-500, 0]})
    at = places(desk, text)
    assert at["B"] == pytest.approx(places(desk, ROUGH_SIX_BAR)["B"])
    assert at["D"].real < at["C"].real


def test_the_origin_is_moved_to_a_pivot(desk, edit):
    text = edit(ROUGH_SIX_BAR, {"kind": "origin", "point": "O"})
    assert {"O = [0, 0]", "O1 = [95, -40]"} <= set(text.split("\n"))
    assert places(desk, text)["D"] == pytest.approx(places(desk, ROUGH_SIX_BAR)["D"] + 20 - 5j)
    with pytest.raises(graphoan.GraphoanError, match="D is given by parameters"):
        edit(text_of("six-bar"), {"kind": "origin", "point": "A"})


def test_a_guide_beside_the_pivots_gets_an_offset_and_no_point_of_its_own(edit):
    text = edit(text_of("four-bar"), drawn("slider", [300, -70], [500, -70]))
    assert re.search(r'through = "\w+", angle = 0, offset = -70 }', text)


def test_forms(edit):
    changes = [
        typed("sheet author", "007", **{"as": "text"}),
        {"kind": "name", "path": ["drive", "angle"], "name": "start"},
        typed("find unknown", "r", **{"as": "list"}),
        typed("find given stroke_3", "100"),
        typed("sheet accelerations", "3; 7", **{"as": "list"}),
        typed("drive omega", "-20", instead=["rpm"]),
    ]
    text = edit(text_of("slider-crank"), *changes)
    assert {'angle = "start"', 'author = "007"', "accelerations = [3, 7]"} <= set(text.split("\n"))
    assert graphoan.loads(text).found["r"] == pytest.approx(50, rel=0.03)
    assert "[find]" not in edit(text, typed("find unknown", ""), typed("find given stroke_3", ""))


def test_a_slotted_lever_and_a_plate(edit):
    lever = [
        drawn("pivot", (0, 0)),
        drawn("pivot", (0, -100)),
        drawn("link", "O", (40, 0)),
        drawn("link", "O1", (80, 100)),
    ]
    lever += [drawn("slider", "A", (60, 50, "2")), drawn("drive", (20, 0, "1")), drawn("plate", "O1", "B", (-20, 60))]
    text = edit('units = "mm"\n', *lever)
    motion = graphoan.solve(graphoan.loads(text), [90])
    assert motion.links["2"].omega == pytest.approx(motion.links["1"].omega * 40 / 140)
    assert motion.points["C"].position[0, 0] < 0


def test_a_point_is_renamed_everywhere_but_in_comments(edit):
    text = edit(text_of("cylinder"), {"kind": "rename", "point": "K", "name": "Q1"})
    assert comments(text) == comments(text_of("cylinder"))
    assert "Q1" in graphoan.solve(graphoan.loads(text), [0.3]).points
    with pytest.raises(graphoan.GraphoanError, match="already"):
        edit(text, {"kind": "rename", "point": "Q1", "name": "B"})


def test_a_dyad_is_taken_out_with_its_load(edit):
    text = edit(text_of("six-bar"), {"kind": "remove", "point": "F"})
    assert list(graphoan.solve(graphoan.loads(text), [0]).links) == ["1", "2", "3"]


def test_cyrillic_letters_name_the_same_points(edit):
    text = text_of("four-bar").replace("O-A", "О-А")
    assert edit(text, typed("links 1 lengths O-A", "0.123")).count("0.123") == 1


def random_change(rng, view):
    size = max((abs(each) for at in view["places"].values() for each in at), default=1) or 1

    def spot():
        at = {"at": [rng.uniform(-size, size), rng.uniform(-size, size)]}
        return at | rng.choice(
            [{}, *({"point": each} for each in view["places"]), *({"link": each} for each in view["links"])]
        )

    clicks = {"pivot": 1, "joint": 1, "link": 2, "plate": 3, "slider": 2, "drive": 1, "load": 1}
    changes = [{"kind": kind, "spots": [spot() for _ in range(count)]} for kind, count in clicks.items()]
    if view["links"]:
        point = {**spot(), "point": rng.choice(list(view["places"]))}
        link = rng.choice(list(view["links"]))
        changes += [{"kind": "move", "spots": [point], "lengths": rng.random() < 0.5}, {"kind": "reassemble", **point}]
        changes += [{"kind": "remove", "point": point["point"]}, {"kind": "remove", "link": link}]
        changes += [typed(f"links {link} masses {view['links'][link][0]}", "2"), typed(f"links {link} mass", "")]
    return rng.choice(changes)


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (name != "cylinder")) for name in MECHANISMS]
)
def test_any_changes_leave_a_text_that_can_be_shown(desk, name):
    rng = random.Random(name)
    done = 0
    for _ in range(6):
        asked = {"name": "a.toml", "text": text_of(name)}
        view = desk.answer("view", asked)
        assert view["motion"]
        for _ in range(6):
            try:
                answer = desk.answer("edit", {**asked, "change": random_change(rng, view)})
            except graphoan.GraphoanError:
                continue
            asked["text"], view = answer["text"], answer["view"]
            assert view["readable"], asked["text"]
            done += 1
    assert done > 15


def test_saving_keeps_windows_line_ends(desk, tmp_path):
    (tmp_path / "a.toml").write_bytes('title = "Прес"\r\n'.encode("cp1251"))
    opened = desk.answer("open", {"name": "a.toml"})
    assert desk.answer("save", {"name": "a.toml", "text": opened["text"] + "#\n", "digest": opened["digest"]})["digest"]
    assert (tmp_path / "a.toml").read_bytes() == 'title = "Прес"\r\n#\r\n'.encode()


def test_every_word_of_the_page_is_in_the_catalogue():
    code = "".join(path.read_text("utf-8") for path in (ROOT / "graphoan" / "studio" / "page").iterdir())
    used = set(re.findall(r'(?:say\(|hint\(|data-say=|data-title=)"([\w-]+)"', code))
    assert len(used) > 100
    assert used <= set(catalogue("en", "studio"))
