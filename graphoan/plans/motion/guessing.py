"""Two guesses of one unknown, and the crossing of loci that they lead to.

The false images of a point lie on one straight line, since the equations are linear; the true image is
where that line crosses the point's true locus.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from msgspec import Struct

from graphoan.board.board import ParallelLines, plain
from graphoan.board.found import Place
from graphoan.board.marks import Line
from graphoan.language.formula import Formula
from graphoan.language.messages import Amount, Message
from graphoan.many import mean
from graphoan.mechanism.pairs import Equation, LinkPoint, Pair, Slide
from graphoan.plane import PARALLEL, dot
from graphoan.plans.decisions import OpenDecisions
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.equations import draw_line
from graphoan.plans.motion.plan import VectorPlan

STARS = ("*", "**")
_SPREAD = 0.22  # how far the false positions stand from the true one, in sizes of the plan


class FalseImages(Struct, frozen=True):
    """A point's image in one false position, by each of two routes."""

    first: Place
    second: Place


class Trial(NamedTuple):
    """An unknown to guess, and how a guess is found out."""

    guessed: Equation
    point: LinkPoint  # whose false images are joined
    build: Callable[[VectorPlan], FalseImages]  # the rest of a false position
    locus: Equation | None  # the point's true locus, if one is known beforehand


class Guesses(Struct, frozen=True):
    """Two false values in true units, one on either side of the answer."""

    first: float
    second: float
    rating: float  # how well they will fix it; zero at a singular position


class TrueImage(Struct, frozen=True):
    place: Place
    first_false: Place
    second_false: Place


def equation_to_guess(plan: VectorPlan, link: str, pair: Pair) -> Equation:
    """The one whose unknown sets a link on its outer pair in motion."""
    if isinstance(pair, Slide):
        return pair.equation(pair.point_on(link), link)
    return pair.equation(plan.position.handle(link, pair.point), link)


def lay_chosen_length(plan: VectorPlan, equation: Equation, length: Formula) -> None:
    plan.put(equation.end, plan.board.lay_along(draw_line(plan, equation), length))
    plan.solved(equation.end.link, equation.first)


def cross_false_images(plan: VectorPlan, trial: Trial, lengths: tuple[float, float]) -> TrueImage:
    """`lengths` are the two guesses, in mm."""
    board = plan.board
    point = trial.point
    name = plan.name(point)
    draw_line(plan, trial.guessed)
    first = _false_position(plan, trial, STARS[0], lengths[0])
    second = _false_position(plan, trial, STARS[1], lengths[1])
    true_locus = _true_locus(plan, trial, first, second)

    starred = [plan.names.image(point, stars) for stars in STARS]
    reason = Message("method.false-locus", first=starred[0], second=starred[1], image=name)
    board.begin(Kind.FALSE_LOCUS, name, reason, point.link)
    false_locus = board.join(first.first, second.first)
    false_locus.false = True

    board.begin(Kind.IMAGE, f"true {name}", Message("method.true-image", image=name), point.link)
    return TrueImage(board.cross(false_locus, true_locus), first.first, second.first)


def _false_position(plan: VectorPlan, trial: Trial, stars: str, length: float) -> FalseImages:
    # Guesses within a guess would bury the drawing, so they are made on spare paper.
    paper = plan.board.trial() if plan.is_false else plan.board
    false = plan.fork(trial.guessed, stars, paper)
    end = trial.guessed.end
    term = plan.unknown_term(trial.guessed.first)
    reason = Message("method.guess", term=term, image=false.name(end), length=Amount(abs(length), "mm"))
    false.board.begin(Kind.GUESS, false.name(end), reason, end.link)
    lay_chosen_length(false, trial.guessed, plain(length))
    return trial.build(false)


def _true_locus(plan: VectorPlan, trial: Trial, first: FalseImages, second: FalseImages) -> Line:
    if trial.locus:
        return draw_line(plan, trial.locus)
    name = plan.name(trial.point)
    plan.board.begin(Kind.SECOND_LOCUS, name, Message("method.second-locus", image=name), trial.point.link)
    return plan.board.join(first.second, second.second)


def round_lengths(plan: VectorPlan, guesses: Guesses) -> tuple[float, float]:
    """The guesses in whole millimetres, or fives of them where there is room."""
    scale = mean(plan.scale.value)
    first = guesses.first / scale
    second = guesses.second / scale
    if plan.decisions.rehearsing:
        return first, second
    grain = 5 if second - first > 30 else 1
    # A guess of zero would hide its image under the end of the normal part.
    first = grain * (round(first / grain) or -1)
    second = grain * (round(second / grain) or 1)
    return first, max(second, first + 2)


def choose_guesses(plan: VectorPlan, trial: Trial) -> Guesses:
    """In the rehearsal: make the trial on spare paper, to rate it and to find two guesses that straddle the answer."""
    spare = plan.fork("rating", "", plan.board.trial())
    spare.decisions = OpenDecisions(plan.decisions.paper)
    size = max(abs(image.at) for image in plan.found.images.values()) or 1.0
    false_positions: list[VectorPlan] = []

    def build(false: VectorPlan) -> FalseImages:
        false_positions.append(false)
        return trial.build(false)

    try:
        true = cross_false_images(spare, trial._replace(build=build), (0.0, size))
    except ParallelLines:
        return Guesses(0.0, 0.0, 0.0)
    at_zero, at_size = (false.found.images for false in false_positions)
    moves = {point: at_size[point].at - image.at for point, image in at_zero.items()}
    chord = true.second_false.at - true.first_false.at
    share = dot(chord, true.place.at - true.first_false.at) / abs(chord) ** 2
    true_size = max(abs(at_zero[point].at + share * move) for point, move in moves.items()) or size
    gain = max(abs(chord), *map(abs, moves.values())) / size
    flattest = min(step.cut for each in (spare, *false_positions) for step in each.board.steps)
    rating = 0.0
    if abs(chord) > PARALLEL * size * gain:
        rating = flattest * (abs(chord) / size) ** 0.5 / gain
    answer = share * size * plan.scale.value
    spread = _SPREAD * true_size / gain * plan.scale.value
    return Guesses(answer - 0.8 * spread, answer + 1.2 * spread, rating)
