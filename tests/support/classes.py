"""Seeded simulated classes: honest hands, and hands that make one known mistake."""

import csv
import tempfile
from pathlib import Path

import numpy as np

import graphoan
from graphoan.analytic.assembly import other_assemblies
from graphoan.board.hand import PRESETS, Hand
from graphoan.marking.answers import read_answers
from graphoan.marking.forms import usual_quantities
from graphoan.marking.known.listing import known_mistakes
from graphoan.marking.marker import Marker
from graphoan.marking.quantities import asked
from graphoan.marking.values import Question, drawn_source, has_sense, numbers
from graphoan.plans.construction import construct
from graphoan.plans.drawn import Way
from graphoan.plans.mistakes import MistakeFactors
from graphoan.solution.both_ways import solve_both_ways
from tests.support import SAMPLES, sample

CARE = PRESETS["typical"]
NAMES = (
    "four-bar",
    "slider-crank",
    "six-bar",
    "plate-slider",
    "quick-return",
    "oscillating-cylinder",
    "shaper-cutting",
    "class-four",
)


def marker(mechanism):
    return Marker(lambda variant: mechanism, [], 0.05, CARE, 0)


def submissions(rows):
    """Through a file, as a lecturer's would come."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "answers.csv"
        with path.open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return read_answers(path)


def answers(mechanism, names, angle, seed, factors=None):
    """What one simulated student writes down, to four digits. Their coefficients suit the plans that they draw."""
    mistakes = MistakeFactors(factors)
    questions = [Question(asked(name, mechanism), name.startswith(("omega", "epsilon"))) for name in names]
    assert all(has_sense(question, mechanism) for question in questions if question.signed)
    drawn = solve_both_ways(mechanism, [angle], Hand(CARE, seed)).main.construction
    if factors:
        drawn = construct(drawn.choices, Hand(CARE, seed, None, _coarseness(drawn, factors)), mistakes)
    values = numbers(questions, mechanism, drawn_source(drawn), 1)[:, 0]
    cells = {
        name + " [signed]" * question.signed: f"{mistakes.on(value, ('reported', question.key.unit)):.4g}"
        for name, question, value in zip(names, questions, values, strict=True)
    }
    if drawn.position.miss < 1 and np.isfinite(values).all():
        return cells
    return None


def _coarseness(right, factors):
    """A student whose plans come out ten times too large draws them at a coefficient ten times coarser."""
    speed = abs(factors.get("omega", 1))
    derived = any(method.way is Way.CONDITIONAL_DRIVER for method in right.velocity.methods.values())
    return {
        "velocity": 1 if derived else speed,
        "acceleration": speed**2 * max(factors.get(("reading", "velocity"), 1), 1) ** 2,
    }


def _angle(mechanism, rng):
    return float(rng.integers(0, 24) * 15)


def honest(name, count, seed=0):
    """How many students there were, and how many were wronged."""
    mechanism, rng = sample(name), np.random.default_rng(seed)
    names, angles = usual_quantities(mechanism), sorted(_angle(mechanism, rng) for _ in range(count))
    rows = [
        {"student": f"s{n}", "angle": angle, **cells}
        for n, angle in enumerate(angles)
        if (cells := answers(mechanism, names, angle, 1000 + n))
    ]
    marking = marker(mechanism)
    marked = [marking.mark(each, None) for each in submissions(rows)]
    return len(marked), [each for each in marked if each.verdict == "wrong" or each.mistakes]


def planted(name, count, seed=0):
    """For each student whose mistake moves an answer past three tolerances: the mistake, and the marking."""
    mechanism, rng = sample(name), np.random.default_rng(seed)
    names, marking, found = usual_quantities(mechanism), marker(mechanism), []
    for n in range(count):
        angle = _angle(mechanism, rng)
        known = known_mistakes(marking.task(mechanism, angle).construction)
        ids = sorted({mistake.id for mistake in known} | {"wrong-angle", "other-assembly"})
        chosen = ids[n % len(ids)]
        if chosen == "wrong-angle":
            cells = answers(mechanism, names, angle + rng.uniform(10, 350), n)
        elif chosen == "other-assembly":
            others = other_assemblies(mechanism, angle)
            cells = answers(others[rng.integers(len(others))], names, angle, n) if others else None
        else:
            mistakes = [mistake for mistake in known if mistake.id == chosen]
            cells = answers(mechanism, names, angle, n, mistakes[rng.integers(len(mistakes))].factors)
        if cells:
            marked = marking.mark(submissions([{"student": "s", "angle": angle, **cells}])[0], None)
            if any(abs(mark.given - mark.expected) > 3 * mark.tolerance for mark in marked.marks if mark.tolerance):
                found.append((chosen, marked))
    return found


def spoilt(name, count, seed=0):
    """Honest work in which one to three answers are replaced by arbitrary ones, which no known mistake explains."""
    mechanism, rng = sample(name), np.random.default_rng(seed)
    names, marking, found = usual_quantities(mechanism), marker(mechanism), []
    for n, angle in enumerate(sorted(_angle(mechanism, rng) for _ in range(count))):
        if cells := answers(mechanism, names, angle, 5000 + n):
            for cell in rng.choice(list(cells), 1 + n % 3, replace=False):
                cells[cell] = f"{float(cells[cell]) * rng.uniform(1.3, 4) ** rng.choice([-1, 1]):.4g}"
            found.append(marking.mark(submissions([{"student": "s", "angle": angle, **cells}])[0], None))
    return found


def class_of_variants(folder, students=300, variants=120, seed=0):
    """A table of variants of the six-bar, and answers of which about a third have a mistake."""
    rng, rows, table = np.random.default_rng(seed), [], []
    usual = {"l_AB": 0.03, "l_BC": 0.09, "l_CD": 0.052, "l_EF": 0.065, "n": 500, "m_F": 12}
    for n in range(variants):
        parameters = {name: float(f"{value * rng.uniform(0.93, 1.07):.3g}") for name, value in usual.items()}
        table.append({"variant": n + 1, "phi": 15 * int(rng.integers(24)), **parameters})
    names = usual_quantities(sample("six-bar"))
    for n in range(students):
        variant = dict(table[n % variants])
        number, mechanism = variant.pop("variant"), graphoan.load(SAMPLES / "six-bar.toml", parameters=variant)
        known = [
            each
            for each in known_mistakes(marker(mechanism).task(mechanism, variant["phi"]).construction)
            if not each.fitted
        ]
        factors = known[rng.integers(len(known))].factors if n % 3 == 0 else None
        rows.append(
            {"student": f"s{n + 1}", "variant": number, **(answers(mechanism, names, variant["phi"], n, factors) or {})}
        )
    for name, lines in (("variants.csv", table), ("answers.csv", rows)):
        with (Path(folder) / name).open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, max(lines, key=len))
            writer.writeheader()
            writer.writerows(lines)


def mark(name, cells, **more):
    marked = marker(sample(name)).mark(submissions([{"student": "s", **more, **cells}])[0], None)
    return marked, {each.question.asked.name: each for each in marked.marks}
