"""Which of a page's readings to believe. Far more is asked of one that accuses than of one that is right."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from graphoan.marking.drawings.candidates import ANOTHER_PLACE, RIVAL, Candidate, is_within
from graphoan.plane import unwrapped

# The odds that a reading needs.
_RIGHT = 6.0  # if it is whole and right, and more on the page bears it out
WRONG = 15.0  # to accuse anybody, or to be read in part
_OF_A_CORNER = 3.2  # and at least so much for each corner, since a large pattern has more chances
_FURTHER_SLIP = 1.5
_UNREAD_POINT = 2.0
_UNSUPPORTED = 2.0  # for a plan of another position that nothing bears out
_BEARS_OUT = _RIGHT + 4  # to speak for another plan of its position
_BENEFIT_ELSEWHERE = 4.5  # of a right reading over a wrong one: the plans of other positions are small
BORNE_OUT = 5.0  # what another plan of the same position is worth
_SET = 3.0  # it needs so much less at the position that was set
_UNLISTED = 4.0  # and so much more at an angle that the file does not list
_ELSEWHERE = {"position": 11.0, "velocity": 11.0, "acceleration": 14.0}  # a right one, at another position
OF_A_PAGE = 9.0  # that all its readings together must have beyond `_RIGHT`
_CHANCE_LIKENESS = 3.3  # one or two plans of other positions than the set one may well be another mechanism's
_LONE = 4.0  # and one plan alone may be a coincidence
_DENIED = 6.0  # and so may those whose coefficients are all other than the page says
_FEWEST_OF_A_CYCLE = 6
_FEWEST_OF_A_SERIES = 4
_FEWEST_WITHOUT_POSITIONS = 10  # velocity plans alone tell less of the proportions
_WIDEST_GAP = 3.2  # in usual steps: two plans in a row may be missed
_SMALLEST_UNEXPECTED = 25.0  # mm
_ONE_SCALE = 0.02
_SAME_POSITION = 6.0  # degrees: the same ink may read as either of two positions so near


class Choice:
    """The likeliest first. Each takes its ink from the rest, and a position has one plan of each kind."""

    def __init__(self, candidates: Sequence[Candidate], listed: Sequence[float]) -> None:
        self.candidates = candidates
        self.listed = listed
        hopeful = [each for each in candidates if self._odds(each) >= _RIGHT]
        # A simple plan may have a smaller likeness of itself inside it, or beside it.
        as_stated = {each.subject for each in hopeful if each.is_stated and each.is_right and each.odds > WRONG}
        hopeful = [each for each in hopeful if each.is_stated or each.subject not in as_stated]
        self.chosen = self._choose(hopeful)
        if strays := self._strays():
            self.chosen = self._choose([each for each in hopeful if each.subject not in strays])

    def _choose(self, hopeful: Sequence[Candidate]) -> list[Candidate]:
        apart: list[Candidate] = []
        for each in sorted(hopeful, key=self._rank, reverse=True):
            if not any(_excludes(other, each) for other in apart):
                apart.append(each)
        return [each for each in apart if self._odds(each) >= self._needed(each, apart)]

    def _strays(self) -> set[tuple[float, str]]:
        """Lone plans of other positions, where the set one lacks a plan. A wrong plan of that may well read as one.

        Without its normal parts, an acceleration plan may have the shape of a velocity plan a quarter turn on.
        """
        at_set = {each.pattern.plan for each in self.chosen if self._is_set(each)}
        if not at_set or at_set >= {"velocity", "acceleration"}:
            return set()
        angles = [each.angle for each in self.chosen]
        lone = [each for each in self.chosen if not self._is_set(each) and angles.count(each.angle) == 1]
        return {each.subject for each in lone if not _is_one_of_a_series(each, self.chosen)}

    def _is_set(self, candidate: Candidate) -> bool:
        return candidate.angle == self.listed[0]

    def _odds(self, candidate: Candidate) -> float:
        if self._is_set(candidate):
            return candidate.odds + _SET
        return candidate.odds - _UNLISTED * (candidate.angle not in self.listed)

    def _rank(self, candidate: Candidate) -> float:
        benefit = RIVAL if self._is_set(candidate) else _BENEFIT_ELSEWHERE
        return self._odds(candidate) + benefit * candidate.is_right

    def _needed(self, candidate: Candidate, apart: Sequence[Candidate]) -> float:
        others = [each for each in apart if each is not candidate and each.angle == candidate.angle]
        is_borne_out = any(each.odds > _BEARS_OUT and not each.unread for each in others)
        is_of_a_series = _is_one_of_a_series(candidate, apart)
        is_expected = self._is_set(candidate) or is_of_a_series
        if candidate.is_a_line:
            if is_expected and is_borne_out and candidate.is_right:
                return _RIGHT + BORNE_OUT + 1
            return math.inf
        if not is_expected and candidate.size < _SMALLEST_UNEXPECTED:
            return math.inf
        of_its_size = _OF_A_CORNER * candidate.pattern.corners
        if not candidate.is_right:
            relief = BORNE_OUT if self._is_set(candidate) else 1.0
            doubts = _UNREAD_POINT * len(candidate.unread) + _FURTHER_SLIP * max(len(candidate.reading.slips) - 1, 0)
            return max(WRONG, of_its_size) + doubts - relief * is_borne_out
        if is_of_a_series:
            return _RIGHT
        if self._is_set(candidate):
            return _RIGHT + BORNE_OUT * (not is_borne_out)
        return max(_ELSEWHERE[candidate.pattern.plan], of_its_size) + _UNSUPPORTED * (not is_borne_out)

    @property
    def weight(self) -> float:
        """How much all the readings say for this being a page of the mechanism's, and this way up."""
        telling = [each for each in self.chosen if not (each.is_a_line or self.has_rival(each))]
        at_set = [each for each in telling if self._is_set(each)]
        elsewhere = [each for each in telling if not self._is_set(each) and _is_telling(each)]
        of_others = self._of_other_positions(elsewhere)
        weight = of_others + sum(map(self._beyond_right, at_set))
        if len(telling) == 1 or (len(at_set) == 1 and not of_others):
            weight -= _LONE
        if [each.pattern.plan for each in at_set] == ["acceleration"] and elsewhere:
            weight -= _LONE  # its velocity plan should be among the others
        if not of_others and all(each.is_stated is False for each in at_set):
            weight -= _DENIED
        return max(weight, 0.0)

    def _of_other_positions(self, readings: Sequence[Candidate]) -> float:
        """Those of a whole cycle tell. Of a few, only one position does, and only with its position plan."""
        sure = [each for each in readings if each.odds > WRONG and each.pattern.plan != "acceleration"]
        shown = [each.angle for each in readings if each.pattern.plan == "position"]
        angles = sorted({each.angle for each in sure})
        fewest = _FEWEST_OF_A_CYCLE if shown else _FEWEST_WITHOUT_POSITIONS
        if len(angles) >= fewest and _is_unbroken(angles):
            return sum(map(self._beyond_right, readings))
        weights = (sum(self._beyond_right(each) for each in readings if each.angle == angle) for angle in shown)
        return max(weights, default=0.0) / _CHANCE_LIKENESS

    def _beyond_right(self, candidate: Candidate) -> float:
        return max(self._odds(candidate) - _RIGHT - 2 * candidate.has_slips, 0.0)

    def has_rival(self, candidate: Candidate) -> bool:
        """Whether its ink reads nearly as well as another plan, or with its points elsewhere."""
        if not candidate.has_slips:
            return False
        near = (each for each in self.candidates if self._rank(each) > self._rank(candidate) - RIVAL)
        return any(is_within(each, candidate) and _differ(each, candidate) for each in near)


def _excludes(chosen: Candidate, candidate: Candidate) -> bool:
    if chosen.subject == candidate.subject or is_within(candidate, chosen):
        return True
    is_next_to = abs(unwrapped(chosen.angle - candidate.angle, 0.0)) < _SAME_POSITION
    shared = chosen.places & candidate.places
    return is_next_to and chosen.pattern.plan == candidate.pattern.plan and 2 * len(shared) >= len(candidate.places)


def _is_unbroken(angles: Sequence[float]) -> bool:
    """A mechanism of nearly the same proportions has the same plans over a part of the turn, but not all round."""
    gaps = sorted(later - earlier for earlier, later in pairwise(angles))
    step = gaps[len(gaps) // 3]  # dead positions make a few shorter ones
    return gaps[-1] < _WIDEST_GAP * step


def _is_telling(candidate: Candidate) -> bool:
    if candidate.is_stated is False:
        return False  # a right shape at the wrong coefficient is what a mechanism of other sizes would give
    return candidate.is_right and (candidate.pattern.plan != "position" or candidate.odds > WRONG)


def _is_one_of_a_series(candidate: Candidate, apart: Sequence[Candidate]) -> bool:
    """The plans of a cycle share their coefficient."""
    alike = (each for each in apart if each.pattern.plan == candidate.pattern.plan and each.is_right)
    return (
        sum(abs(each.anchor.scale / candidate.anchor.scale - 1) < _ONE_SCALE for each in alike) >= _FEWEST_OF_A_SERIES
    )


def _differ(first: Candidate, second: Candidate) -> bool:
    if first.subject != second.subject:
        return True
    one = first.points
    other = second.points
    images = [node.name for node in first.pattern.nodes if node.is_image and node.name in one and node.name in other]
    return any(abs(one[name] - other[name]) > ANOTHER_PLACE for name in images)
