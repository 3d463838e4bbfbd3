"""A student's answers as vectors of one plan, with the directions that the position plan gives."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from graphoan.board.instruments import EXACT
from graphoan.marking.marks import Marked
from graphoan.marking.mistakes import factors_of, reported
from graphoan.marking.quantities import Part
from graphoan.marking.task import Task
from graphoan.marking.values import drawn_source
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint, Slide, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import dot, heading, sign, unit
from graphoan.plans.construction import construct
from graphoan.plans.mistakes import MistakeFactors

POLE = LinkPoint("", "")
AGREE = 0.04  # of a length: two of their values that differ by less mean the same place
_ELSEWHERE = {"wrong-angle", "wrong-variant", "other-assembly"}  # their links do not lie as the task's do


class Known(NamedTuple):
    """What is known of one vector."""

    size: float | None = None
    vector: complex | None = None
    corner: complex | None = None  # its normal or Coriolis part

    @classmethod
    def of(cls, vector: complex, corner: complex | None = None) -> Known:
        return cls(abs(vector), vector, corner)


class Side(NamedTuple):
    """A relative vector, between two images."""

    start: LinkPoint
    end: LinkPoint
    known: Known

    def backward(self) -> Side:
        size, vector, corner = self.known
        return Side(self.end, self.start, Known(size, _opposite(vector), _opposite(corner)))


class _Answer(NamedTuple):
    number: float  # as written
    sense: int  # −1 if the name that it is written under means the opposite of the key's value
    signed: bool


class _Line(NamedTuple):
    """That along which a vector must lie."""

    way: complex  # its positive direction
    rate: Key | None = None  # an ω or ε whose sign, if they give one, is the vector's too


class TheirVectors:
    """If not `directed`, the task's position plan says nothing of the directions on theirs."""

    def __init__(self, task: Task, marked: Marked, kind: str) -> None:
        self.mechanism = task.mechanism
        self._mistakes = MistakeFactors(factors_of(marked.likeliest))
        construction = construct(task.construction.choices.kinematic, EXACT, self._mistakes)
        self._position = construction.position
        self._source = drawn_source(construction)
        self._plan = construction.plan(kind)
        self._letter = self._plan.letter
        self.directed = _ELSEWHERE.isdisjoint(marked.mistakes) and not self._plan.missing
        self._answers = _answers(marked)
        self._answered = list(dict.fromkeys(key for key, _ in self._answers))

    # The construction, with their mistake in it.

    def constructed_image(self, point: LinkPoint) -> complex:
        if point == POLE:
            return 0j
        return self._constructed(Key(self._letter, point.point, link=point.link))

    def _constructed(self, key: Key) -> complex:
        return complex(self._mistakes.on(self._source(key), reported(key.unit)))

    def _direction(self, point: str, origin: str) -> complex:
        return complex(unit(self._position.at[point] - self._position.at[origin]))

    def _is_fixed(self, point: LinkPoint) -> bool:
        return not point.link and point.point in self.mechanism.links[FRAME].points

    def _image_key(self, point: str, link: str) -> LinkPoint:
        key = self._plan.names.image_key(LinkPoint(point, link))
        if link == FRAME or self._is_fixed(key):
            return POLE
        return key

    # One vector.

    def _known(self, key: Key, line: _Line | None = None) -> Known:
        x = self._answers.get((key, "x"))
        y = self._answers.get((key, "y"))
        if x and y:
            return Known.of(complex(x.number * x.sense, y.number * y.sense))
        answer = self._answers.get((key, "size"))
        if answer is None:
            return Known()
        size = abs(answer.number)
        if angle := self._answers.get((key, "angle")):
            return Known.of(complex(size * heading(angle.number) * angle.sense))
        if line and line.way and self.directed:
            return Known.of(line.way * size * self._sense(key, line))
        if size == 0:
            return Known.of(0j)
        return Known(size)

    def _sense(self, key: Key, line: _Line) -> float:
        """By their sign on the value or on the rate; with neither, as in the construction."""
        for each in (key, line.rate or key):
            answer = self._answers.get((each, "size"))
            if answer and answer.signed:
                return sign(answer.number * answer.sense)
        constructed = self._constructed(key)
        if key.kind in ("vr", "ar"):
            constructed *= line.way  # these are signed numbers
        return sign(dot(line.way, constructed))

    def _part_of_turning(self, key: Key, line: _Line, rate: Key) -> Known:
        """As answered, or else from their ω or ε."""
        known = self._known(key, line)
        their_rate = self._answers.get((rate, "size"))
        if known.size is not None or their_rate is None or not self.directed:
            return known
        constructed_rate = self._constructed(rate).real
        if not constructed_rate:
            return known
        factor = their_rate.number / constructed_rate
        if key.kind == "an":
            factor *= factor
        elif not their_rate.signed:
            factor = abs(factor)
        return Known.of(self._constructed(key) * factor)

    # The vectors from the pole.

    def absolute(self) -> Iterator[tuple[LinkPoint, Known]]:
        for slide in self.mechanism.slides:
            key = Key(self._letter + "r", link=slide.slider)
            if slide.guide == FRAME and key in self._answered:
                yield LinkPoint(slide.point, ""), self._known(key, _Line(slide.direction(self.mechanism.links)))
        for key in self._answered:
            point = LinkPoint(key.point, key.link)
            if key.kind == self._letter and not key.origin and not self._is_fixed(point):
                yield point, self._known(key, self._line(key))

    def _line(self, key: Key) -> _Line | None:
        """Along a fixed guide; square to a rocker; or, on the driver, as its given rates have it."""
        mechanism = self.mechanism
        links = [key.link]
        if not key.link:
            links = mechanism.chain.owners[key.point]
        for link in links:
            if slide := mechanism.frame_slide(link):
                return _Line(slide.direction(mechanism.links))
            pivot = mechanism.pivot_of(link)
            if pivot and key.kind == "v":
                return _Line(1j * self._direction(key.point, pivot), Key("omega", link=link))
            if link == mechanism.drive.link and mechanism.drive.pin and self.directed:
                return _Line(complex(unit(self._constructed(key))))
        return None

    # The relative vectors.

    def sides(self) -> Iterator[Side]:
        for turning in self._turnings():
            point, origin, link = turning
            yield Side(self._image_key(origin, link), self._image_key(point, link), self._of_turning(turning))
        for slide in self.mechanism.slides:
            if slide.guide != FRAME:
                yield self._sliding_side(slide)

    def _turnings(self) -> list[Turning]:
        """Those that they answer, and those by which the construction reads an ω or ε."""
        answered = [key for key in self._answered if key.origin and key.kind.startswith(self._letter)]
        turnings = [Turning(key.point, key.origin, key.link) for key in answered]
        real = self.mechanism.chain.owners
        turnings += [basis for basis in self._plan.bases.values() if basis.point in real and basis.origin in real]
        return list(dict.fromkeys(turnings))

    def _of_turning(self, turning: Turning) -> Known:
        outward = self._direction(turning.point, turning.origin)
        omega = Key("omega", link=turning.link)
        epsilon = Key("epsilon", link=turning.link)
        if self._letter == "v":
            return self._part_of_turning(Key("v", *turning), _Line(1j * outward, omega), omega)
        normal = self._part_of_turning(Key("an", *turning), _Line(-outward), omega)
        tangential = self._part_of_turning(Key("at", *turning), _Line(1j * outward, epsilon), epsilon)
        return _summed(normal, tangential, self._known(Key("a", *turning)))

    def _sliding_side(self, slide: Slide) -> Side:
        along = complex(self._position.turn[slide.slider])
        known = self._known(Key(self._letter + "r", link=slide.slider), _Line(along))
        if self._letter == "a" and not self.mechanism.translates(slide.slider):
            coriolis = self._known(Key("ak", link=slide.slider), _Line(1j * along))
            known = _summed(coriolis, known, Known())
        side = Side(self._image_key(slide.point, slide.guide), self._image_key(slide.point, slide.slider), known)
        # The Coriolis part is laid off from whichever image was found first.
        first = next((point for point in self._plan.images if point in (side.start, side.end)), side.start)
        if first == side.start and side.end != POLE:
            return side
        return side.backward()


def _answers(marked: Marked) -> dict[tuple[Key, Part], _Answer]:
    answers = {}
    for mark in marked.marks:
        if mark.given is not None:
            asked = mark.question.asked
            answers[asked.key, asked.part] = _Answer(mark.given, asked.sense, mark.question.signed)
    return answers


def _opposite(vector: complex | None) -> complex | None:
    if vector is None:
        return None
    return -vector


def _summed(first: Known, second: Known, whole: Known) -> Known:
    """The sum of two parts, unless their answer for the whole says otherwise."""
    if first.vector is None or second.vector is None or whole.vector is not None:
        return whole
    total = first.vector + second.vector
    if whole.size is None or abs(abs(total) - whole.size) <= AGREE * whole.size:
        return Known.of(total, first.vector)
    return whole
