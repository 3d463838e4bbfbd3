"""False positions: the method that serves the velocities and accelerations of any group.

Guess one unknown twice and build the rest each time. The false images of a point lie on one straight
line, since the equations are linear; the true image is where that line crosses the point's true locus.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from graphoan.board.board import NoCrossing
from graphoan.board.marks import Dot
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import Freeing, freeings
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import PARALLEL, Point, Real, dot, sign
from graphoan.plans.dyads import close_lead, solve_dyad
from graphoan.plans.names import segment
from graphoan.plans.relations import Relation, Spot, held, led
from graphoan.plans.vector_plan import VectorPlan
from graphoan.ties import greatest

STARS = ("*", "**")
_SPREAD = 0.22  # how far the false positions stand from the true one, in sizes of the plan
_GOOD_ENOUGH = 0.02  # below this rating, freeings that need a further guess are tried too

# Builds a false position on a fork, and returns the point's false image by each of two routes.
Builder = Callable[[VectorPlan], tuple[Point, Point]]


class Trial(NamedTuple):
    """An unknown to guess, and how a guess is found out."""

    guessed: Relation
    spot: Spot  # the point whose false images are joined
    build: Builder
    locus: Relation | None  # its true locus, if one is known beforehand


class Guesses(NamedTuple):
    first: float  # true values, one on either side of the answer
    second: float
    rating: float


class Crossing(NamedTuple):
    at: Point
    false: tuple[Point, Point]
    laid: tuple[Real, Real]  # the two guesses, in mm


def guessable(plan: VectorPlan, link: str, pair: Pair) -> Relation:
    """The relation whose one unknown sets a link on its outer pair in motion."""
    if isinstance(pair, Slide):
        return held(pair.point if pair.slider == link else pair.through, link, pair)
    return held(plan.position.handle(link, pair.point), link, pair)


def lay_guess(plan: VectorPlan, relation: Relation, length: Real) -> None:
    plan.put(relation.end, plan.board.lay_along(plan.locus(relation), length))
    plan.solved(relation.end.link, relation.legs[0])


def cross_false_images(plan: VectorPlan, trial: Trial, guesses: tuple[Real, Real]) -> Crossing:
    board, term = plan.board, plan.unknown_term(trial.guessed.legs[0])
    plan.locus(trial.guessed)
    images = []
    for stars, guess in zip(STARS, guesses, strict=True):
        # Guesses within a guess would bury the drawing, so they are made on a spare sheet.
        fork = plan.fork(stars, board.scratch() if plan.mark else None)
        words = {"term": term, "image": fork.name(trial.guessed.end), "length": Amount(abs(guess), "mm")}
        fork.board.step("method.guess", trial.guessed.end.link, **words)
        lay_guess(fork, trial.guessed, guess)
        images.append(trial.build(fork))
    (first, by_lead), (second, by_lead_again) = images
    if trial.locus:
        true = plan.locus(trial.locus)
    else:
        board.step("method.second-locus", trial.spot.link, image=plan.name(trial.spot))
        true = board.join(by_lead, by_lead_again)
    names = [plan.names.image(trial.spot, stars) for stars in STARS]
    board.step("method.false-locus", trial.spot.link, first=names[0], second=names[1], image=plan.name(trial.spot))
    joined = board.join(first, second)
    joined.false = True
    board.step("method.true-image", trial.spot.link, image=plan.name(trial.spot))
    return Crossing(board.cross(joined, true), (first, second), guesses)


def probe(plan: VectorPlan, trial: Trial) -> Guesses:
    """Try the trial on a spare sheet, to rate it and to find two guesses that straddle the answer."""
    spare = plan.fork("", plan.board.scratch())
    spare.choices = {}
    size = max(map(abs, plan.images.values())) or 1.0
    forks: list[VectorPlan] = []

    def build(fork: VectorPlan) -> tuple[Point, Point]:
        forks.append(fork)
        return trial.build(fork)

    try:
        crossing = cross_false_images(spare, trial._replace(build=build), (0.0, size))
    except NoCrossing:
        return Guesses(0.0, 0.0, 0.0)
    chord = crossing.false[1] - crossing.false[0]
    share = dot(chord, crossing.at - crossing.false[0]) / abs(chord) ** 2
    moves = {spot: forks[1].images[spot] - at for spot, at in forks[0].images.items()}
    true_size = max(abs(forks[0].images[spot] + share * move) for spot, move in moves.items()) or size
    gain = max(abs(chord), *map(abs, moves.values())) / size
    spread, answer = _SPREAD * true_size / gain, share * size
    flattest = min(spare.board.flattest, *(fork.board.flattest for fork in forks))
    rating = flattest * (abs(chord) / size) ** 0.5 / gain if abs(chord) > PARALLEL * size * gain else 0.0
    scale = plan.scale.value
    return Guesses((answer - 0.8 * spread) * scale, (answer + 1.2 * spread) * scale, float(rating))


def handy(plan: VectorPlan, guesses: Guesses) -> tuple[float, float]:
    """The guesses in whole millimetres, or fives of them where there is room."""
    first, second = guesses.first / plan.scale.value, guesses.second / plan.scale.value
    if plan.rehearsing:
        return first, second
    grain = 5 if second - first > 30 else 1
    # A guess of zero would hide its image under the end of the normal part.
    first = grain * (round(first / grain) or -1)
    return first, max(grain * (round(second / grain) or 1), first + 2)


def solve_by_false_positions(plan: VectorPlan, group: Group) -> None:
    freeing, guesses = plan.choose(("false", group), lambda: _best_freeing(plan, group))
    if not guesses.rating:
        raise NoCrossing
    trial, board = _trial(plan, group, freeing), plan.board
    term = plan.unknown_term(trial.guessed.legs[0])
    board.step("method.free", freeing.closing.link, lead=freeing.closing.link, term=term)
    if not plan.mark:
        plan.write(trial.guessed)
        plan.write(led(freeing.closing))
    crossing = cross_false_images(plan, trial, handy(plan, guesses))
    board.ink(Dot(crossing.at, minor=True, false=True))
    board.step("method.true-guess", freeing.guessed, term=term, image=plan.name(trial.guessed.end))
    lay_guess(plan, trial.guessed, _in_proportion(plan, trial, crossing))
    _solve_rest(plan, freeing)
    close_lead(plan, freeing.closing)


def _in_proportion(plan: VectorPlan, trial: Trial, crossing: Crossing) -> Real:
    """The true guess divides the two false ones as the true image divides the false images."""
    board, (first, second) = plan.board, crossing.false
    images = [plan.names.image(trial.spot, stars) for stars in (*STARS, "")]
    whole = board.measure(first, second, segment(images[0], images[1]))
    part = board.measure(first, crossing.at, segment(images[0], images[2]))
    part.value = part.value * sign(dot(second - first, crossing.at - first))
    laid = [Quantity(Symbol("x", sup=stars), length, "mm") for stars, length in zip(STARS, crossing.laid, strict=True)]
    return board.calculate(Symbol("x"), laid[0] + (laid[1] - laid[0]) * part / whole, "mm").value


def _solve_rest(plan: VectorPlan, freeing: Freeing) -> None:
    for group in freeing.rest:
        if isinstance(group, Dyad):
            solve_dyad(plan, group)
        else:
            solve_by_false_positions(plan, group)


def _trial(plan: VectorPlan, group: Group, freeing: Freeing) -> Trial:
    """The freed point has two routes: with the rest of the group, and by its lead. One may not depend on the guess."""
    lead, spot = freeing.closing, Spot(freeing.closing.anchor, freeing.closing.led)
    outer = group.outer_pair(lead.led)
    by_own_pair = held(*spot, outer) if outer and (isinstance(outer, Slide) or outer.point != spot.point) else None
    fixed_lead = lead.support not in group.links

    def build(fork: VectorPlan) -> tuple[Point, Point]:
        _solve_rest(fork, freeing)
        image = fork.image(spot)
        if fixed_lead:
            return image, image
        line, name = fork.locus(led(lead)), fork.names.image(spot, "′" + fork.stars)
        fork.board.step("method.foot", lead.link, image=fork.name(spot), foot=name, lead=lead.link)
        foot = fork.board.foot(image, line)[0]
        fork.draw(image, foot, "false")
        fork.board.ink(Dot(foot, (name,), minor=True, false=True))
        return (foot, image) if by_own_pair else (image, foot)

    return Trial(guessable(plan, freeing.guessed, freeing.pair), spot, build, led(lead) if fixed_lead else by_own_pair)


def _best_freeing(plan: VectorPlan, group: Group) -> tuple[Freeing, Guesses]:
    rated: list[tuple[Freeing, Guesses]] = []
    for freeing in sorted(freeings(plan.mechanism.chain, group), key=_nested):
        if _nested(freeing) and any(guesses.rating > _GOOD_ENOUGH for _, guesses in rated):
            break
        rated.append((freeing, probe(plan, _trial(plan, group, freeing))))
    return greatest(rated, lambda each: each[1].rating)


def _nested(freeing: Freeing) -> bool:
    return any(group.rank > 2 for group in freeing.rest)
