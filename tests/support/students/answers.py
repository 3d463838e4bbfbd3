"""A student's row of answers, and whether it is clearly off."""

from random import Random

from . import mistakes
from .hand import CannotDraw, Hand
from .mistakes import Planted, family
from .setting import draw_plans

SIGNED = " [signed]"
SIGNED_SHARE = 0.4
STATED_SCALES_SHARE = 0.5
RATES = ("omega", "epsilon")
UNITS = {
    **dict.fromkeys(["v", "vr"], "m/s"),
    **dict.fromkeys(["a", "an", "at", "ar", "ak"], "m/s²"),
    **dict.fromkeys(["Fi", "R", "Rn", "Rt"], "N"),
    **dict.fromkeys(["Mi", "M"], "N·m"),
    "omega": "rad/s",
    "epsilon": "rad/s²",
}


def planted(task, seed, mistake, form="full"):
    """Where and in which way that student makes the mistake; None if there is no place for it."""
    if mistake is None:
        return Planted()
    random = Random(f"mistake {seed} {mistake} {task.text}")
    return mistakes.choose(random, mistake, task.linkage, task.forms[form])


def student(task, seed, mistake=None, form="full", hand=None):
    """Heading → cell text, or None if the mistake cannot be made here. A seed keeps its habits with any mistake."""
    slip = planted(task, seed, mistake, form)
    if slip is None:
        return None
    random = Random(f"student {seed} {task.text}")
    signed = random.random() < SIGNED_SHARE or mistake in ("sense-reversed", "clockwise-positive")
    states_scales = random.random() < STATED_SCALES_SHARE
    hand = hand or Hand(random, care=random.uniform(0.5, 1))
    try:
        values, scales = draw_plans(task.linkage, task.angle, hand, slip)
        cells = dict(_cell(column, values[column], signed, hand, slip) for column in task.forms[form])
    except CannotDraw:
        return None
    row = {"angle": str(task.angle)}
    if states_scales:
        row |= {name: f"{scale:.10f}".rstrip("0").rstrip(".") for name, scale in scales.items()}
    return row | cells


def _cell(column, value, signed, hand, slip):
    heading = column
    if signed and family(column) in RATES:
        heading += SIGNED
    else:
        value = abs(value)
    if slip.name == "clockwise-positive" and family(column) in RATES:
        value = -value
    text = hand.written(value)
    if slip.at("other-digits-swapped", column):
        text = _swap_digits(text)
    return heading, text


def _swap_digits(text):
    """The first two significant ones."""
    start = len(text) - len(text.lstrip("-0."))
    places = [place for place in range(start, len(text)) if text[place].isdigit()]
    if len(places) < 2 or text[places[0]] == text[places[1]]:
        raise CannotDraw
    letters = list(text)
    letters[places[0]] = text[places[1]]
    letters[places[1]] = text[places[0]]
    return "".join(letters)


def _largest(task, floors):
    largest = dict.fromkeys(UNITS.values(), 0)
    for column, true in task.exact.items():
        unit = UNITS[family(column)]
        largest[unit] = max(largest[unit], abs(true))
    if floors:
        crank = task.linkage.crank
        longest = max(bar.length for bar in task.linkage.bars)
        largest["rad/s"] = max(largest["rad/s"], task.exact[f"v_{crank.end}"] / longest)
        largest["rad/s²"] = max(largest["rad/s²"], task.exact[f"a_{crank.end}"] / longest)
        largest["N·m"] = max(largest["N·m"], largest["N"] * crank.length)
    return largest


def matters(task, cells, floors=False):
    """Whether an answer is off by over 15 % of itself and 10 % of the task's largest true value of its unit.

    In a signed column the sign counts. Near a dead position every ω, ε or moment may be nearly zero, and then
    an honest hand is off by that much. `floors` takes the largest as no less than the crank pin's velocity or
    acceleration over the longest link, or the largest force times the crank.
    """
    largest = _largest(task, floors)
    for heading, text in cells.items():
        column = heading.removesuffix(SIGNED)
        if column not in task.exact:
            continue
        true = task.exact[column]
        if column == heading:
            true = abs(true)
        if abs(float(text) - true) > max(0.15 * abs(true), 0.1 * largest[UNITS[family(column)]], 1e-9):
            return True
    return False
