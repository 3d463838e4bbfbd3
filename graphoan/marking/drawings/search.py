"""Find a mechanism's plans on one page, among everything else that is on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from msgspec.structs import replace

from graphoan.errors import GraphoanError
from graphoan.marking.drawings.candidates import BEYOND_DOUBT, Candidate, any_candidates, right_candidates
from graphoan.marking.drawings.choosing import BORNE_OUT, OF_A_PAGE, WRONG, Choice
from graphoan.marking.drawings.coefficients import stated_on
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.ink import Ink
from graphoan.marking.drawings.other_angles import other_angles
from graphoan.marking.drawings.polygons import right_polygons, wrong_polygons
from graphoan.marking.drawings.sought import Sought
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import unwrapped
from graphoan.reading.drawings.page import Page

_SURE = 17.0  # odds, for a reading to stand alone
_STATED = 3.5  # odds, for its coefficient's being written on the page
_POLYGONS_ALONE = 26.0  # odds, on a page that has no other plan
_NEAR_A_LISTED = 3.0  # degrees


def find_plans(
    page: Page, mechanism: Mechanism, angles: Sequence[float], sought: Callable[[float], Sought]
) -> tuple[Page, list[FoundPlan]]:
    """With the page turned upright. The first of the `angles` is the one that was set."""
    turns: list[complex] = [1, -1j, 1j, -1]  # lettering that is only strokes does not tell
    if direction := page.text_direction:
        turns = [direction.conjugate()]
    tried = []
    for turn in turns:
        search = _Search(Ink(page.turned(turn)), mechanism, angles, sought)
        search.find_right(angles[:1])
        if search.choice.weight > _SURE + OF_A_PAGE:
            tried = [search]
            break
        tried.append(search)
    for search in tried:
        search.find_right(angles[1:])
    if not any(search.choice.weight > OF_A_PAGE for search in tried):
        for search in tried:
            search.find_rest()
    best = max(tried, key=lambda search: search.choice.weight + BORNE_OUT * (search is tried[0]))
    best.find_rest()
    return best.ink.page, best.plans()


class _Search:
    """Right plans are quick to find, and their ink then need not be searched for wrong ones."""

    def __init__(
        self, ink: Ink, mechanism: Mechanism, listed: Sequence[float], sought: Callable[[float], Sought]
    ) -> None:
        self.ink = ink
        self.mechanism = mechanism
        self.listed = listed
        self.set_angle = listed[0]
        self.sought = sought
        self.stated = stated_on(ink.page)
        self.candidates: list[Candidate] = []
        self.choice = Choice((), listed)
        self._is_complete = False

    def find_right(self, angles: Iterable[float]) -> None:
        for sought in self._sought(angles):
            for pattern in sought.patterns:
                if not _is_settled((sought.angle, pattern.plan), self.candidates):
                    self._add(right_candidates(self.ink, pattern, sought.angle))
        self.choice = Choice(self.candidates, self.listed)

    def find_rest(self) -> None:
        """Right plans at angles that the file does not list, and wrong ones."""
        if self._is_complete:
            return
        self._is_complete = True
        self.find_right(self._unlisted_angles())
        shown = [each.angle for each in self.choice.chosen]
        for sought in self._sought(dict.fromkeys([*self.listed, *shown])):
            self._add_wrong(sought, is_expected=sought.angle in (self.set_angle, *shown))
        if self.set_angle not in shown:
            self._add_other_assemblies()
        self.choice = Choice(self.candidates, self.listed)

    def plans(self) -> list[FoundPlan]:
        chosen = self.choice.chosen if self.choice.weight >= OF_A_PAGE else []
        found = [replace(each.found(), is_doubtful=self.choice.has_rival(each)) for each in chosen]
        accelerations = [each.angle for each in found if each.plan == "acceleration"]
        for sought in self._sought(dict.fromkeys([self.set_angle, *accelerations])):
            found += right_polygons(self.ink, sought, found, is_set=sought.angle == self.set_angle)
        for sought in self._sought([self.set_angle]):
            found += wrong_polygons(self.ink, sought, found)
        if not chosen and sum(each.odds for each in found) < _POLYGONS_ALONE:
            return []
        return found

    def _unlisted_angles(self) -> list[float]:
        sure = [each.angle for each in self.choice.chosen if each.pattern.plan == "velocity" and each.odds > _SURE]
        angles = other_angles(self.ink, self.mechanism, [self.set_angle, *sure], self._taken())
        return [angle for angle in angles if not any(_is_near(angle, other) for other in self.listed)]

    def _sought(self, angles: Iterable[float]) -> Iterator[Sought]:
        for angle in angles:
            try:
                yield self.sought(angle)
            except GraphoanError:
                continue

    def _add(self, candidates: Iterable[Candidate]) -> None:
        for each in candidates:
            if each.pattern.plan != "position" or self._shows_driver(each):
                self.candidates.append(self._with_stated(each))

    def _with_stated(self, candidate: Candidate) -> Candidate:
        plan = candidate.pattern.plan
        suiting = [each.suits(plan, 1 / abs(candidate.anchor.scale)) for each in self.stated if each.plan == plan]
        if not suiting:
            return candidate
        return candidate._replace(odds=candidate.odds + _STATED * any(suiting), is_stated=any(suiting))

    def _shows_driver(self, candidate: Candidate) -> bool:
        """Whether a position plan is of this very position. Neighbouring ones differ little, but for the driver."""
        drive = self.mechanism.drive
        points = candidate.points
        if candidate.unread and candidate.angle != self.set_angle:
            return False
        if not isinstance(drive, Crank):
            return True
        if drive.pin not in points or drive.pivot not in points:
            return False
        is_plain = candidate.odds >= BEYOND_DOUBT and self.ink.is_dot(points[drive.pin])
        is_unsure = candidate.angle != self.set_angle and not is_plain
        if is_unsure and self.ink.joining(points[drive.pivot], points[drive.pin]) is None:
            return False
        right = {node.name: node.at * candidate.anchor.scale for node in candidate.pattern.nodes}
        arm = right[drive.pin] - right[drive.pivot]
        return abs(points[drive.pin] - points[drive.pivot] - arm) < 0.8 + 0.03 * abs(arm)

    def _add_wrong(self, sought: Sought, *, is_expected: bool) -> None:
        for pattern in sought.patterns:
            if pattern.plan != "position" and not _is_settled((sought.angle, pattern.plan), self.choice.chosen):
                shapes = sought.mistaken_shapes(pattern) if is_expected else None
                self._add(any_candidates(self.ink, pattern, sought.angle, self._taken(), shapes))

    def _add_other_assemblies(self) -> None:
        for sought in self._sought([self.set_angle]):
            for pattern in sought.other_assemblies:
                others = right_candidates(self.ink, pattern, sought.angle)
                self.candidates += [each._replace(has_slips=True) for each in others if not each.unread]

    def _taken(self) -> set[complex]:
        """The corners of the plans that are surely right."""
        return {place for each in self.choice.chosen if _is_sure(each) for place in each.places}


def _is_near(angle: float, other: float) -> bool:
    return abs(unwrapped(angle - other, 0.0)) <= _NEAR_A_LISTED


def _is_sure(candidate: Candidate) -> bool:
    return candidate.is_whole and candidate.odds > WRONG


def _is_settled(subject: tuple[float, str], among: Sequence[Candidate]) -> bool:
    return any(_is_sure(each) for each in among if each.subject == subject)
