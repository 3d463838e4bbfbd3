"""Speed and memory against their targets, as ratios within one run: python -m tests.scripts.benchmark [part ...]

Timings are made in new processes, so that no cache is warm, unless their line says otherwise. It needs the
`benchmark` extra.
pytest does not run it.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np

import graphoan
from graphoan.api.desk.desk import Desk
from tests.support import ROOT, SAMPLES, sample, text_of
from tests.support.classes import class_of_variants
from tests.support.drawn.sheets import PLAIN
from tests.support.drawn.sheets import sheet as drawn_sheet

SIX_BAR = SAMPLES / "six-bar.toml"
CLASS_FOUR = SAMPLES / "class-four.toml"
FIRST_CALL = """
import sys, time, numpy as np
from graphoan import construct, load, solve
start = time.perf_counter()
mechanism = load(sys.argv[1])
loaded = time.perf_counter()
{call}
print(time.perf_counter() - {since})
"""


def best(work, repeats):
    """The least of several runs: other load on the machine only ever adds time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(works, repeats):
    """The median time of each. They take turns, so that a spell of other load on the machine slows them alike."""
    rounds = [[best(work, 1) for work in works] for _ in range(repeats)]
    return [median(times) for times in zip(*rounds, strict=True)]


def process(*arguments):
    """Run one to its end. Gives its peak memory in MB, where the system tells."""
    peak = 0.0
    with tempfile.TemporaryDirectory() as folder:
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        child = subprocess.Popen([sys.executable, *map(str, arguments)], cwd=folder, **quiet)
        if hasattr(os, "wait4"):
            _, child.returncode, usage = os.wait4(child.pid, 0)
            peak = usage.ru_maxrss / 1024
        assert child.wait() == 0
    return peak


def import_numpy():
    process("-c", "import numpy")


def timed(*arguments):
    """The seconds and the peak memory of one run of a command."""
    start = time.perf_counter()
    peak = process("-m", "graphoan", *arguments)
    return time.perf_counter() - start, peak


def first_call(file, call, repeats=5, since="start"):
    """What a script waits for after its imports: loading the file, and the first call on it."""
    script = [sys.executable, "-c", FIRST_CALL.format(call=call, since=since), str(file)]
    return median(float(subprocess.run(script, check=True, capture_output=True).stdout) for _ in range(repeats))


def report(work, seconds, ratio, target="", met=None):
    verdict = {True: "met", False: "MISSED", None: ""}[met]
    print(f"{work:<52}{seconds * 1000:9.1f} ms{ratio:9.2f}  {target:<36}{verdict}", flush=True)


def command(work, most, *arguments, repeats=5):
    peaks = []
    works = [import_numpy, import_numpy, lambda: peaks.append(process("-m", "graphoan", *arguments)), import_numpy]
    *before, seconds, after = in_turn(works, repeats)
    numpy = median([*before, after])
    peak = max(peaks)
    if most is None:
        report(f"{work} ({peak:.0f} MB)", seconds, seconds / numpy, "× import numpy")
    else:
        met = seconds <= most * numpy and peak < 500
        report(f"{work} ({peak:.0f} MB)", seconds, seconds / numpy, f"at most {most} × import numpy", met)
    return seconds


def six_bar():
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import FixedDyad, RRPDyad, RRRDyad
    from pylinkage.simulation import Linkage

    count, mechanism = 36_000, sample("six-bar")
    a, d = Ground(0, 0), Ground(0.085, 0)
    crank = Crank(a, 0.03, angular_velocity=2 * np.pi / count, initial_angle=np.radians(30))
    c = RRRDyad(crank.output, d, 0.09, 0.05, x=0.11, y=0.04)
    e = FixedDyad(d, c, 0.03, 0)
    linkage = Linkage([a, d, crank, c, e, RRPDyad(e, a, d, 0.065, x=0.16, y=0)])
    linkage.set_input_velocity(crank, mechanism.drive.speed)
    angles = 30 + np.arange(1, count + 1) * 360 / count
    places = linkage.step_fast_with_kinematics(count)[0]
    assert np.allclose(places[:, -1], graphoan.solve(mechanism, angles).points["F"].position)
    calls = (lambda: linkage.step_fast_with_kinematics(count), lambda: graphoan.solve(mechanism, angles))
    theirs, ours = in_turn(calls, 25)
    target = "at most 0.45 × pylinkage"
    report("solve, six-bar, 36,000 positions, both repeated", ours, ours / theirs, target, ours <= 0.45 * theirs)
    first = first_call(SIX_BAR, f"solve(mechanism, np.linspace(0, 360, {count}))", 9, since="loaded")
    report("the same as a first call", first, first / theirs, "× pylinkage, compiled and repeated")


def class_four():
    import kimech

    from tests.support.independent import kimech_problem

    mechanism, angles = sample("class-four"), 70 + np.arange(1440) / 4
    model, _, arguments = kimech_problem(mechanism, angles)
    theirs = best(lambda: kimech.solve(model, **arguments), 2)
    ours = first_call(CLASS_FOUR, "solve(mechanism, 70 + np.arange(1440) / 4)")
    report("load and solve, class IV, 1,440 positions", ours, theirs / ours, "times faster than kimech")


def draw():
    command("draw", 4, "draw", SIX_BAR, repeats=9)
    command("draw, class IV", 6, "draw", CLASS_FOUR)


def sheet():
    command("sheet to SVG", 9, "sheet", SIX_BAR, "-o", "sheet.svg")
    command("sheet to SVG, class IV", 12, "sheet", CLASS_FOUR, "-o", "sheet.svg")


def note():
    for format in ("docx", "pdf"):
        command(f"note to {format.upper()}", 25, "note", SIX_BAR, "-o", f"note.{format}")


def solve():
    command("solve, 360 positions", 20, "solve", SIX_BAR, "--positions", 360)
    command("solve, 360 positions, class IV", 40, "solve", CLASS_FOUR, "--positions", 360, repeats=3)


def most_positions():
    command("solve, 3,600 positions", None, "solve", SIX_BAR, "--positions", 3600, repeats=1)
    command("solve, 3,600 positions, as JSON", None, "solve", SIX_BAR, "--positions", 3600, "--json", repeats=1)


def studio():
    """In a process that has drawn another mechanism before, as the studio's has after its first."""
    numpy = best(import_numpy, 9)
    for name, most in (("six-bar", 1), ("class-four", 2)):
        desk = Desk(SAMPLES)
        desk.answer("plans", {"name": "a.toml", "text": text_of("four-bar")})
        edits = (text_of(name).replace("[frame]", f"# edit {n}\n[frame]") for n in range(9))
        plans = ["velocity", "acceleration"]
        seconds = best(lambda: desk.answer("plans", {"name": "a.toml", "text": next(edits), "plans": plans}), 9)  # noqa: B023
        report(f"studio, {name}", seconds, seconds / numpy, f"at most {most} × import numpy", seconds <= most * numpy)


def accuracy():
    command(
        "accuracy, 10,000 hands", 25, "accuracy", SIX_BAR, "--hands", 10_000, "--positions", 12, "--json", repeats=3
    )
    command("accuracy to PDF, class IV", 30, "accuracy", CLASS_FOUR, "-o", "accuracy.pdf", repeats=3)


def check():
    with tempfile.TemporaryDirectory() as folder:
        class_of_variants(folder)
        tables = Path(folder) / "answers.csv", "--variants", Path(folder) / "variants.csv"
        command("check, 300 students over 120 variants", 100, "check", SIX_BAR, *tables, "--json", repeats=1)


def drawing():
    with tempfile.TemporaryDirectory() as folder:
        runs = []
        for segments in (10_000, 100_000):
            drawn = drawn_sheet(3, **PLAIN | {"positions": 12}, format="pdf", segments=segments)
            mechanism = Path(folder) / "mechanism.toml"
            mechanism.write_text(drawn.linkage.toml, encoding="utf-8")
            runs.append(("check", mechanism, Path(folder) / f"{segments}.pdf"))
            runs[-1][-1].write_bytes(drawn.content)
        small = command("check, an A1 sheet of 10,000 segments", 30, *runs[0])
        large = timed(*runs[1])[0]
        report("ten times the segments", large, large / small, "at most 15 ×", large <= 15 * small)


def rockers(count, folder):
    """A crank and a row of rockers, each driven by the one before."""
    lines = [
        "[frame]",
        "O = [0, 0]",
        *(f"P{n} = [{n}, 0]" for n in range(1, count + 1)),
        "[links.1]",
        "lengths = { O-A0 = 0.2 }",
    ]
    for n in range(1, count + 1):
        lines += [f"[links.{2 * n}]", f"lengths = {{ A{n - 1}-A{n} = {1.0 if n > 1 else 1.2} }}"]
        lines += [f"[links.{2 * n + 1}]", f"lengths = {{ P{n}-A{n} = 0.8 }}"]
    lines += [
        "[drive]",
        "link = 1",
        "angle = 90",
        "omega = 1",
        "[sketch]",
        *(f"A{n} = [{n}, 0.8]" for n in range(1, count + 1)),
    ]
    file = Path(folder) / f"rockers-{count}.toml"
    file.write_text("\n".join(lines), encoding="utf-8")
    return file


def scaling():
    def tenfold(work, small, large):
        report(f"ten times the {work}", large, large / small, "at most 15 ×", large <= 15 * small)

    calls = (f"solve(mechanism, np.linspace(0, 360, {count}))" for count in (36_000, 360_000))
    tenfold("positions", *(first_call(SIX_BAR, call) for call in calls))
    with tempfile.TemporaryDirectory() as folder:
        chains = rockers(5, folder), rockers(50, folder)
        tenfold("dyads, solved", *(first_call(file, "solve(mechanism, np.linspace(0, 360, 3600))") for file in chains))
        tenfold("dyads, drawn", *(first_call(file, "construct(mechanism, 30).drawings", 3) for file in chains))
    runs = [timed("accuracy", SIX_BAR, "--hands", n, "--json") for n in (10_000, 100_000)]
    tenfold(f"hands ({runs[1][1]:.0f} MB)", runs[0][0], runs[1][0])


WORKS = (draw, sheet, note, solve, most_positions, accuracy, check, drawing, studio, scaling, six_bar, class_four)
PARTS = {each.__name__: each for each in WORKS}

if __name__ == "__main__":
    compileall.compile_dir(Path(ROOT) / "graphoan", quiet=1)  # as an installed package is
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
