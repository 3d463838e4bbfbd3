"""The coefficients that a student writes beside the plans, in either form, and on whatever paper they were printed."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.marking.drawings.found import FoundPlan
from graphoan.plane import Box
from graphoan.reading.drawings.page import Page, Words

_OPENING = re.compile(r"(?:μ|mu|[KkКк])[\s_{]*([lLsSvVυν𝜐uaAаАwWFfPpРр])(?![a-zа-я]{2})[^=]{0,8}=")
_NUMBER = re.compile(r"\s*(\d+(?:[.,]\d+)?)(?:\s*[·⋅∙×*xх]\s*10\s*\^?\s*(-?\d)|[eE](-?\d))?(?![\d.,]*\s*[/:·]\s*\d)")
_PLANS = {"position": "lLsS", "velocity": "vVυν𝜐u", "acceleration": "aAаАwW", "force": "FfPpРр"}
_OTHER_UNIT = re.compile(r"см|cm|кН|kN|(?:mm|мм)\s*[/·⋅]\s*[sсc]")
_SIGNS = str.maketrans("−–⁻µ", "---μ")
_AGREES = 0.04
_TRUE_SIZE = 0.03
_A_MISTAKE = 0.07  # between the two, nothing is concluded
_SURELY_FOUND = 14.0  # odds
_AN_ARROWHEAD = 5.5  # mm, by which a vector may be misread
_A_LINES_END = 0.7  # mm
_BESIDE = 70.0  # mm
_FURTHER = 15.0  # mm beyond twice its distance, within which another one may as well be meant
_MOST_ROUNDING = 0.05
_MOST = 200
# In heights of the lettering.
_LONGEST_LINE = 60
_WIDEST_GAP = 2.5
_OF_THE_LINE = 1.1  # an index or a power is no further from the baseline
_ON_THE_BASELINE = 0.2
_FULL_SIZE = 0.8


class Stated(NamedTuple):
    plan: str
    value: float
    rounding: float  # as a share
    at: complex
    has_other_unit: bool

    def ratio(self, scale: float) -> float:
        """A plan's own coefficient over this one, taken in the form and unit that come nearest."""
        powers = range(-3, 4) if self.has_other_unit else (0,)
        ratios = [scale * 10.0**power * value for power in powers for value in (1 / self.value, self.value)]
        return min(ratios, key=lambda ratio: abs(math.log(ratio)))

    def suits(self, plan: str, scale: float) -> bool:
        return plan == self.plan and self.agrees(scale)

    def agrees(self, scale: float, slack: float = _AGREES) -> bool:
        return abs(self.ratio(scale) - 1) < slack + self.rounding


def stated_on(page: Page) -> list[Stated]:
    openings = [words for words in page.words if re.search("[μµKkКк]|mu", words.text)]
    openings = [words for words in openings if "=" in words.text or len(words.text) < 5]
    return [stated for words in openings[:_MOST] for stated in _in_line(_line_from(words, page.words), words)]


def _line_from(first: Words, every: Sequence[Words]) -> str:
    """Indices and powers come as pieces of their own. So do fractions, which are left out."""
    height = first.height or 1.0
    near = [each for each in every if abs(each.at - first.at) < _LONGEST_LINE * height]
    placed = [((each.at - first.at) / first.direction / height, each) for each in near]
    ahead = [(at, each) for at, each in placed if at.real > 0.05 and abs(at.imag) < _OF_THE_LINE]
    ahead.sort(key=lambda each: each[0].real)
    line = first.text
    reached = first.length / height
    for at, piece in ahead:
        if at.real > reached + _WIDEST_GAP:
            break
        reached = max(reached, at.real + piece.length / height)
        if "=" not in line or (abs(at.imag) < _ON_THE_BASELINE and piece.height > _FULL_SIZE * height):
            line += piece.text
        elif line.endswith("10") and at.imag > _ON_THE_BASELINE:
            line += "^" + piece.text
        else:
            line += "…" + piece.text * (not piece.text[0].isdigit())
    return line


def _in_line(line: str, first: Words) -> Iterator[Stated]:
    """Its value is the number after its last sign of equality."""
    line = unicodedata.normalize("NFKC", re.sub("10(?=[⁻⁰¹²³⁴-⁹])", "10^", line)).translate(_SIGNS)
    openings = list(_OPENING.finditer(line))
    for opening, following in zip(openings, [*openings[1:], None], strict=False):
        if opening.start() >= len(first.text):
            return
        formula = line[opening.end() : following.start() if following else None].partition(";")[0]
        last = formula.rpartition("=")[2]
        number = _NUMBER.match(last)
        if number is None:
            continue
        digits = number[1].replace(",", ".")
        if not float(digits):
            continue
        value = float(digits) * 10 ** int(number[2] or number[3] or 0)
        plan = next(plan for plan, letters in _PLANS.items() if opening[1] in letters)
        at = first.at + first.direction * first.length * opening.start() / len(first.text)
        yield Stated(plan, value, _rounding(digits), at, has_other_unit=bool(_OTHER_UNIT.search(last)))


def _rounding(digits: str) -> float:
    """As a share. A number with one significant digit has been chosen, and not rounded."""
    if len(digits.strip("0.")) <= 1:
        return 0.0
    decimals = len(digits.partition(".")[2])
    return min(0.5 * 10.0**-decimals / float(digits), _MOST_ROUNDING)


def with_coefficients(plans: Sequence[FoundPlan], page: Page) -> list[FoundPlan]:
    """Each with the coefficient that is stated for it, if that is beyond doubt."""
    stated = stated_on(page)
    own = {plan: each for plan in plans if (each := _beside(plan, plans, stated))}
    reduction = _print_factor(plans, stated, own)
    return [replace(plan, stated=_meant(plan, stated, own.get(plan), reduction)) for plan in plans]


def _distance(at: complex, box: Box) -> float:
    return math.hypot(max(box.left - at.real, at.real - box.right, 0), max(box.bottom - at.imag, at.imag - box.top, 0))


def _beside(plan: FoundPlan, plans: Sequence[FoundPlan], stated: Sequence[Stated]) -> Stated | None:
    """One that can be no other plan's: the only one of its kind, or else much the nearest, and nearest to this plan."""
    alike = sorted((each for each in stated if each.plan == plan.plan), key=lambda each: _distance(each.at, plan.box))
    others = [other for other in plans if other.plan == plan.plan and other is not plan]
    if not alike or (plan.plan == "force" and len(alike) > 1):
        return None
    nearest = alike[0]
    distance = _distance(nearest.at, plan.box)
    as_near = 2 * distance + _FURTHER
    if any(each.value != nearest.value and _distance(each.at, plan.box) < as_near for each in alike):
        return None
    suits_another = any(nearest.agrees(other.scale) for other in others)
    if suits_another and any(_distance(nearest.at, other.box) < as_near for other in others):
        return None
    return nearest if distance < _BESIDE or (len(alike) == 1 and not suits_another) else None


def _is_of_papers(ratio: float) -> bool:
    """Each paper is √2 times the last, and a printer takes a little more for its margins."""
    steps = math.log(ratio, math.sqrt(2))
    return abs(steps) < 4.5 and (steps + 0.05) % 1 < 0.35


def _print_factor(plans: Sequence[FoundPlan], stated: Sequence[Stated], own: dict[FoundPlan, Stated]) -> float | None:
    """How many times the sheet was reduced. None if that cannot be told from a mistake."""

    def kinds_suited(reduction: float) -> int:
        pairs = ((plan, each) for plan in plans for each in stated if each.plan == plan.plan)
        return len({plan.plan for plan, each in pairs if abs(each.ratio(plan.scale / reduction) - 1) < _TRUE_SIZE})

    ratios = [each.ratio(plan.scale) for plan, each in own.items()]
    likeliest = max(ratios, key=kinds_suited, default=1.0)
    if kinds_suited(likeliest) > max(kinds_suited(1.0), 1):
        return median(ratio for ratio in ratios if abs(ratio / likeliest - 1) < _AGREES)
    if kinds_suited(1.0) or not any(map(_is_of_papers, ratios)):
        return 1.0
    return None


def _meant(plan: FoundPlan, stated: Sequence[Stated], own: Stated | None, reduction: float | None) -> float | None:
    if reduction is None:
        return None
    scale = plan.scale / reduction
    slack = _AGREES + _A_LINES_END / _first_length(plan)
    agreeing = [each for each in stated if each.plan == plan.plan and each.agrees(scale, slack)]
    is_off = own and not agreeing and abs(own.ratio(scale) - 1) > _A_MISTAKE + own.rounding
    if own and is_off and _may_be_off(plan, own.ratio(scale)):
        return plan.scale / own.ratio(scale)
    if agreeing and reduction == 1:
        return plan.scale / min((each.ratio(scale) for each in agreeing), key=lambda ratio: abs(ratio - 1))
    return None


def _may_be_off(plan: FoundPlan, ratio: float) -> bool:
    """Whether the plan is read surely enough to say that its first vector has the wrong length."""
    if plan.plan == "force" or plan.odds <= _SURELY_FOUND or plan.unread or plan.is_a_line:
        return False
    return _first_length(plan) * abs(ratio - 1) > _AN_ARROWHEAD


def _first_length(plan: FoundPlan) -> float:
    """Of the vector that gives the plan's own coefficient."""
    lengths = (abs(side.vector) for side in plan.sides)
    return next((length for length in lengths if length > _A_LINES_END), math.inf)


def is_off_scale(plan: FoundPlan) -> bool:
    """Whether its first vector disagrees with its stated coefficient."""
    error = abs(plan.scale / plan.used_scale - 1)
    return error > _A_MISTAKE and error * _first_length(plan) > _AN_ARROWHEAD / 2 + 2 * plan.blur
