"""What users may have built on: options, signatures, attributes, JSON and files. It uses only the public interface.

To record a release, run this file from a checkout of it: PYTHONPATH=. python THIS_FILE FOLDER_OF_ITS_SAMPLES
"""

import contextlib
import inspect
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from click.testing import CliRunner

import graphoan
from graphoan.cli import commands

COMMANDS = ("new", "form", "draw", "solve", "sheet", "note", "steps", "accuracy", "check")
VARIANTS = "--variants six-bar-variants.csv"
RUNS = [
    "solve six-bar.toml --json --positions 4 --position 2 --centres --instruments hand --hand careful --seed 3",
    f"solve six-bar.toml --json {VARIANTS}",
    f"solve six-bar.toml --json {VARIANTS} --variant 2 --set n=400 --angle 50 --step 1 --lang uk",
    "accuracy class-four.toml --json --hands 20 --angle 70 --against class-four-published.csv",
    f"check six-bar.toml six-bar-answers.csv --json {VARIANTS} --tolerance 4",
    f"check six-bar.toml saved-key.xlsx --json {VARIANTS}",
    f"check six-bar.toml saved-key.csv --json {VARIANTS}",
    f"check six-bar.toml six-bar-answers.csv {VARIANTS}",
    f"draw six-bar.toml {VARIANTS}",
    "draw six-bar.toml --centres",
    "draw wheel-train.toml -o wheels",
    "sheet four-bar.toml --paper A2 --standard gost --tiled",
    "sheet six-bar.toml -o s.dxf",
    "note four-bar.toml -o n.html --paper A2 --standard iso",
    "steps four-bar.toml --centres",
    "form six-bar.toml --key",
    "new four-bar -o mine.toml",
]
# Their values are promised too. Measured ones, tolerances and wording may be improved.
_KEPT = re.compile(r"analytical|^\.format|\.structure\.(mobility|class)|\.students\[\d+\]\.(student|variant|verdict)$")


def run(line):
    result = CliRunner().invoke(commands, line.split(), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def leaves(value, path=""):
    if isinstance(value, dict):
        for key, each in value.items():
            yield from leaves(each, f"{path}.{key}")
    elif isinstance(value, list):
        for n, each in enumerate(value):
            yield from leaves(each, f"{path}[{n}]")
    elif value is not None:
        yield path, value


def of_json(data):
    found = dict(leaves(data))
    kinds = {re.sub(r"\[\d+", "[", path) + f": {_kind(value)}" for path, value in found.items()}
    kept = {
        path: value
        for path, value in found.items()
        if _KEPT.search(path) and not re.search("comparison|quantities", path)
    }
    return {"names": sorted(kinds), "values": kept}


def _kind(value):
    return "float" if type(value) is int else type(value).__name__


def of_run(line):
    before = set(Path().rglob("*"))
    printed = run(line)
    if "--json" in line:
        return of_json(json.loads(printed))
    return {"names": sorted(path.as_posix() for path in set(Path().rglob("*")) - before)}


def of_options():
    options = (
        f"{name} {each}" for name in COMMANDS for each in re.findall(r"[ ,](--?[a-z][a-z-]*)\b", run(f"{name} -h"))
    )
    return {"names": sorted(set(options))}


def of_python():
    names = list(graphoan.__all__)
    for function in (graphoan.load, graphoan.solve, graphoan.construct):
        for n, each in enumerate(inspect.signature(function).parameters.values()):
            place = "keyword" if each.kind is each.KEYWORD_ONLY else n
            names.append(f"{function.__name__} {place} {each.name} = {each.default!r}")
    mechanism = graphoan.load("six-bar.toml", parameters={"n": 400})
    motion = graphoan.solve(mechanism, [30, 100])
    plans = graphoan.construct(mechanism, 30, "ruler", step=1, hand="typical", seed=1, centres=True, lang="en")
    parts = {
        "angles": motion,
        "position velocity acceleration": motion.points["C"],
        "angle omega epsilon": motion.links["2"],
        "travel velocity acceleration coriolis": motion.sliders["5"],
        "force moment": motion.forces.reactions["5", "guide"],
        "balancing_moment power": motion.forces,
    }
    arrays = {own: [np.asarray(getattr(part, name)).tolist() for name in own.split()] for own, part in parts.items()}
    names += [mechanism.title, *plans.drawings, *of_json(plans.results)["names"]]
    names += [name for name in ("plan", "link", "reason", "formulas", "length") if hasattr(plans.steps[0], name)]
    names += re.findall(r'data-plan="\w+"|data-point="\w+"|data-\w+|class="\w+"', "".join(plans.drawings.values()))
    return {"names": sorted(set(names)), "values": dict(leaves(arrays))}


def subjects(samples):
    return ["options", "python", *RUNS, *(f"solve {path.name} --json" for path in sorted(samples.glob("*.toml")))]


def promise(subject, samples):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(samples, folder, dirs_exist_ok=True)
        if subject in ("options", "python"):
            return of_options() if subject == "options" else of_python()
        return of_run(subject)


def _rounded(text):
    return float(f"{float(text):.9g}")


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    with contextlib.chdir(folder):
        for format in ("xlsx", "csv"):
            run(f"form six-bar.toml {VARIANTS} --key -o saved-key.{format}")
    record = json.dumps({subject: promise(subject, folder) for subject in subjects(folder)})
    record = json.dumps(json.loads(record, parse_float=_rounded), ensure_ascii=False)
    folder.with_suffix(".json").write_text(record.replace('}, "', '},\n"') + "\n", encoding="utf-8")
