"""The public functions give what the commands give, from any number of threads."""

import json
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import matplotlib
import pytest

import graphoan
from graphoan import GraphoanError, GraphoanWarning
from graphoan.api import marking_run, pool
from graphoan.api.plans import Draw
from graphoan.api.request import Request
from graphoan.api.source import Source
from graphoan.api.variants import run_each
from graphoan.reading.toml_table import LARGEST_FILE
from tests.support import FAULTS, ROOT, SAMPLES
from tests.support.sweeps import slow, sweep

FOUR_BAR = SAMPLES / "four-bar.toml"
SIX_BAR = SAMPLES / "six-bar.toml"
VARIANTS = SAMPLES / "six-bar-variants.csv"
ANSWERS = SAMPLES / "six-bar-answers.csv"


@pytest.fixture(scope="module")
def four_bar():
    return graphoan.load(FOUR_BAR)


@pytest.fixture
def answers(tmp_path):
    path = tmp_path / "answers.csv"
    path.write_text("student,omega_2,omega_3\nAda,1.5,2\n", encoding="utf-8")
    return path


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, cwd=ROOT).stdout


@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-16"])
def test_loads_reads_what_load_reads(encoding):
    text = "\ufeff" + SIX_BAR.read_text(encoding="utf-8").replace("\n", "\r\n")
    from_text = graphoan.loads(text.encode(encoding) if encoding else text, parameters={"n": 400})
    from_file = graphoan.load(SIX_BAR, parameters={"n": 400})
    assert graphoan.construct(from_text).results == graphoan.construct(from_file).results
    assert isinstance(from_text, graphoan.Mechanism) and repr(from_text) == "<Mechanism '<text>'>"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#" * (LARGEST_FILE + 1), "256"),
        ("a = " + "[" * 50, "line 1"),
        ("title = '\ud800'", "<text>"),
        (FOUR_BAR, "call load"),
    ],
    ids=["long", "deep", "surrogate", "path"],
)
def test_loads_refuses(text, words):
    with pytest.raises(GraphoanError, match=words):
        graphoan.loads(text)


@pytest.mark.parametrize("format", sweep(["svg", "pdf", "dxf", "png"], quick=["svg", "dxf"]))
def test_a_sheet_is_the_commands_file(run, four_bar, format):
    run("sheet", FOUR_BAR, "--positions", 2, "--angle", 40, "--paper", "A2", "--lang", "uk", "-o", f"out/s.{format}")
    written = sorted(Path("out").iterdir(), key=lambda path: path.stem)
    sheets = graphoan.sheet(four_bar, format, positions=2, angle=40, paper="a2", lang="uk")
    assert sheets == [path.read_bytes() for path in written]


@pytest.mark.parametrize("format", sweep(["docx", "pdf", "html"], quick=["html"]))
def test_a_note_is_the_commands_file_whatever_the_callers_settings(run, four_bar, format):
    run("note", FOUR_BAR, "--positions", 2, "-o", f"note.{format}")
    with matplotlib.rc_context({"font.family": "serif", "axes.facecolor": "red", "savefig.bbox": "tight"}):
        assert graphoan.note(four_bar, format, positions=2) == Path(f"note.{format}").read_bytes()


def test_another_process_gives_the_same_dxf(four_bar):
    call = f"graphoan.sheet(graphoan.load({str(FOUR_BAR)!r}), 'dxf', positions=2)[0]"
    theirs = python(f"import sys, graphoan; sys.stdout.buffer.write({call})")
    assert theirs == graphoan.sheet(four_bar, "dxf", positions=2)[0]


def test_drawings_are_the_commands_files(run):
    run("draw", SIX_BAR, "--angle", 50, "--lang", "ru", "-o", "out")
    drawings = graphoan.construct(graphoan.load(SIX_BAR), 50, lang="ru").drawings
    assert {name: text.encode() for name, text in drawings.items()} == {
        path.stem: path.read_bytes() for path in Path("out").glob("*.svg")
    }


def test_a_variant_under_the_callers_parameters(run):
    run("sheet", SIX_BAR, "--variants", VARIANTS, "--variant", 2, "--set", "n=100", "--positions", 2, "-o", "s.svg")
    mechanism = graphoan.load(SIX_BAR, parameters={"n": 100})
    assert graphoan.sheet(mechanism, variants=VARIANTS, variant=2, positions=2)[0] == Path("s.svg").read_bytes()
    with pytest.raises(GraphoanError, match="one variant at a time"):
        graphoan.sheet(mechanism, variants=VARIANTS)


@pytest.mark.filterwarnings("ignore::graphoan.GraphoanWarning")
def test_check_gives_the_commands_json_with_no_process_print_or_file(run, monkeypatch, capsys):
    printed = json.loads(run("check", SIX_BAR, ANSWERS, "--variants", VARIANTS, "--json", "--tolerance", 3).stdout)
    monkeypatch.setattr(marking_run, "_WORTH_A_PROCESS", 1)
    monkeypatch.setattr(pool, "cores", lambda: 2)
    monkeypatch.delattr(pool, "ProcessPoolExecutor")
    mechanism = graphoan.loads(SIX_BAR.read_text(encoding="utf-8"))
    assert graphoan.check(mechanism, ANSWERS, variants=VARIANTS, tolerance=3) == printed
    assert capsys.readouterr() == ("", "") and not list(Path().iterdir())


def test_check_takes_several_tables_and_warns_at_the_callers_line(four_bar, answers):
    other = answers.with_name("other.csv")
    other.write_text("student,angle,omega_2,remark\nBo,70,1,late\n", encoding="utf-8")
    with pytest.warns(GraphoanWarning, match="remark") as caught:
        students = graphoan.check(four_bar, [other, str(answers)], angle=50)["students"]
    assert [(each["student"], each["angle"]) for each in students] == [("Bo", 70), ("Ada", 50)]
    assert {each.filename for each in caught} == {__file__}


def test_a_notice_of_the_sheet_is_a_warning():
    with pytest.warns(GraphoanWarning, match="cannot turn fully"):
        graphoan.sheet(graphoan.load(FAULTS / "long-range.toml"), positions=2)


@pytest.mark.parametrize(
    "options",
    [
        {"format": "doc"},
        {"format": None},
        {"tiled": True},
        {"paper": "A9"},
        {"standard": 1},
        {"lang": "de"},
        {"angle": "30"},
        {"angle": [30, float("nan")]},
        {"angle": 10**400},
        {"position": 1.5},
        {"position": 99},
        {"positions": 0},
        {"positions": True},
        {"instruments": ["ruler"]},
        {"step": "fine"},
        {"step": 0},
        {"hand": "shaky"},
        {"seed": -1},
        {"variants": 3},
        {"variant": "1"},
        {"language": "uk"},
    ],
    ids=lambda options: next(iter(options)),
)
def test_bad_arguments(four_bar, options):
    with pytest.raises(GraphoanError):
        graphoan.sheet(four_bar, **options)


def test_bad_arguments_of_the_other_calls(four_bar, answers):
    for call in (
        partial(graphoan.note, FOUR_BAR),
        partial(graphoan.note, four_bar, "svg"),
        partial(graphoan.load, FOUR_BAR, parameters=[1]),
        partial(graphoan.check, four_bar, []),
        partial(graphoan.check, four_bar, "missing.csv"),
        partial(graphoan.check, four_bar, answers, tolerance=101),
        partial(graphoan.check, four_bar, answers, angle=[10, 20]),
    ):
        with pytest.raises(GraphoanError):
            call()


@pytest.mark.filterwarnings("ignore::graphoan.GraphoanWarning")
@pytest.mark.parametrize("chosen", [slice(1, None, 2), slow(slice(None))], ids=["some", "all"])
def test_threads_give_the_serial_bytes_and_leave_the_callers_settings(answers, chosen):
    def drawings(mechanism, angle, lang):
        return graphoan.construct(mechanism, angle, lang=lang).drawings

    calls = [
        partial(graphoan.note, format="html", lang="uk", positions=2),
        partial(graphoan.note, format="html", lang="en", positions=2),
        partial(graphoan.sheet, format="pdf", lang="ru", positions=2),
        partial(graphoan.sheet, format="png", paper="A3", positions=2),
        partial(drawings, angle=30, lang="ru"),
        partial(drawings, angle=30, lang="en"),
        partial(graphoan.check, answers=answers, lang="uk"),
        partial(graphoan.check, answers=answers, angle=100),
    ][chosen]
    serial = [call(graphoan.load(FOUR_BAR)) for call in calls]
    shared = graphoan.load(FOUR_BAR)
    with matplotlib.rc_context({"savefig.bbox": "tight", "font.size": 20}):
        before = matplotlib.rcParams.copy()
        filters = list(warnings.filters)
        with ThreadPoolExecutor(len(calls)) as threads:
            assert list(threads.map(lambda call: call(shared), calls)) == serial
        assert matplotlib.rcParams.copy() == before and warnings.filters == filters


def test_a_front_end_gets_a_class_from_text_with_progress(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("table.csv").write_text("variant,phi\n1,30\n2,x\n", encoding="utf-8")
    request = Request(Source.of_text(SIX_BAR.read_bytes(), "own.toml")).with_variants(Path("table.csv"), None)
    told = []
    work = run_each(Draw(), request, lambda done, total: told.append((done, total)))
    assert told == [(0, 2), (1, 2), (2, 2)] and len(work.problems()) == 1
    assert b"<svg" in work.files().contents()[Path("own-variants/1/velocity.svg")]
    assert list(Path().iterdir()) == [Path("table.csv")]


@pytest.mark.parametrize(
    ("modules", "unwanted"),
    [
        ("api.library api.check api.accuracy api.course api.variants api.samples", "click"),
        ("cli.new", "numpy"),
        ("cli.plans", "shapely svgwrite multiprocessing"),
        ("cli.plans cli.course cli.form cli.check cli.accuracy", "matplotlib ezdxf docx typst jinja2 openpyxl"),
    ],
)
def test_only_the_libraries_that_are_needed_are_loaded(modules, unwanted):
    imports = ", ".join(f"graphoan.{module}" for module in modules.split())
    loaded = python(f"import sys, {imports}; print(*sys.modules)").decode().split()
    assert not set(unwanted.split()) & set(loaded)
