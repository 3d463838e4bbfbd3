"""What to look for: a plan's points, each with the rule that fixes it, as the recorded construction has them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import combinations, product
from typing import NamedTuple

from graphoan.board.marks import Dot, Line, Segment
from graphoan.board.steps import Step
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Box, unit
from graphoan.plans.construction import Construction
from graphoan.plans.drawn import DrawnPlan, DrawnPosition, Way
from graphoan.plans.kinds import Kind

_LAYING = (Kind.NORMAL_PART, Kind.CORIOLIS_PART, Kind.KNOWN_TURNING, Kind.KNOWN_SLIDING)
_PARTS = {Kind.NORMAL_PART: "an", Kind.CORIOLIS_PART: "ak"}
_SAME = 1e-7  # of a plan's size
_APART = 0.04


class Rule(Enum):
    ROOT = auto()
    LAID = auto()  # a known vector from its one parent
    CROSSED = auto()  # where a line of known direction through each of two parents crosses the other
    SIMILAR = auto()  # it makes a known triangle with two parents
    PLACED = auto()  # by a construction that a student may do in several ways: only the result can be looked for


class Node(NamedTuple):
    """`at` is in true units, from the root. Other nodes go by their numbers, and all come before this one."""

    name: str
    at: complex
    rule: Rule
    letter: str = ""
    key: Key | None = None  # of its image's vector, or of the known part that ends at it
    parents: tuple[int, ...] = ()
    directions: tuple[complex, ...] = ()  # of the lines through its parents
    joined: tuple[int, ...] = ()  # the further nodes to which a line may be drawn
    is_image: bool = True
    is_hinge: bool = True  # the plan cannot do without it


class Pattern(NamedTuple):
    plan: str
    nodes: Sequence[Node]
    anchors: Sequence[int]  # the nodes whose direction from the root does not depend on any drawing

    @property
    def first_image(self) -> int:
        """The number of the node whose vector gives the coefficient."""
        return self.anchors[-1]

    @property
    def size(self) -> float:
        box = Box.around(node.at for node in self.nodes)
        return max(box.width, box.height)

    @property
    def corners(self) -> int:
        """How many of its points stand apart from the earlier ones, and so could each bear a reading out."""
        gap = _APART * self.size
        places = [node.at for node in self.nodes]
        return sum(all(abs(at - other) > gap for other in places[:n]) for n, at in enumerate(places) if n)

    def is_built_on(self, number: int) -> bool:
        return any(number in node.parents for node in self.nodes)


def point_name(point: LinkPoint) -> str:
    return "@".join(filter(None, (point.point, point.link)))


def _is_hinge(mechanism: Mechanism, point: str) -> bool:
    return len(mechanism.chain.owners[point]) > 1 or any(slide.point == point for slide in mechanism.slides)


# The position plan.


def position_patterns(plan: DrawnPosition) -> Iterator[Pattern]:
    """One rooted on each of its two longest bars, since a student may leave either out."""
    mechanism = plan.mechanism
    at = {point: complex(plan.at[point] * plan.scale.value) for point in mechanism.chain.owners}
    bars = [bar for link in mechanism.moving for bar in combinations(mechanism.links[link].points, 2)]
    bars += [(slide.through, slide.point) for slide in mechanism.slides if slide.guide != FRAME]
    hinged = [bar for bar in bars if all(_is_hinge(mechanism, point) for point in bar) and at[bar[0]] != at[bar[1]]]
    drawn = [point for point in at if any(point in bar for bar in bars)]
    for root, end in sorted(hinged, key=lambda bar: -abs(at[bar[0]] - at[bar[1]]))[:2]:
        order = [root, end]
        while rest := [point for point in drawn if point not in order]:
            order.append(max(rest, key=lambda point: (_is_hinge(mechanism, point), len(_joined(point, order, bars)))))
        nodes = []
        for n, point in enumerate(order):
            node = Node(point, at[point] - at[root], Rule.PLACED if n else Rule.ROOT, point[0], Key("r", point))
            nodes.append(node._replace(joined=_joined(point, order[:n], bars), is_hinge=_is_hinge(mechanism, point)))
        yield Pattern("position", nodes, (1,))


def _joined(point: str, earlier: Sequence[str], bars: Sequence[tuple[str, str]]) -> tuple[int, ...]:
    return tuple(n for n, other in enumerate(earlier) if (point, other) in bars or (other, point) in bars)


# Velocity and acceleration plans.


def vector_patterns(construction: Construction) -> list[Pattern]:
    """A plan that is one point, or lacks a group, has none."""
    if construction.mechanism.static:
        return []  # its velocity plan has no speed or sense to be held to
    plans = (construction.velocity, construction.acceleration)
    return [_Reader(plan).pattern() for plan in plans if not plan.missing and max(plan.span.width, plan.span.height)]


class _Reader:
    """It goes through a plan's steps, and makes a node of each point that they mark."""

    def __init__(self, plan: DrawnPlan) -> None:
        self.plan = plan
        self.mechanism = plan.mechanism
        self.scale = float(plan.scale.value)
        self.slack = _SAME * max(plan.span.width, plan.span.height)
        self.nodes = [Node("pole", 0j, Rule.ROOT)]
        self.numbers = {LinkPoint(point, ""): 0 for point in self.mechanism.links[FRAME].points}
        self.lines = {step.id: mark for step in plan.steps for mark in step.marks if isinstance(mark, Line)}
        higher = [group for group, method in plan.methods.items() if method.way is not Way.DYAD]
        self.of_higher_groups = {link for group in higher for link in group.links}
        self.is_backward = any(method.way is Way.CONDITIONAL_DRIVER for method in plan.methods.values())

    def pattern(self) -> Pattern:
        if self.is_backward:
            self._add_pin()
        for step in self.plan.steps:
            for mark in step.marks:
                if isinstance(mark, Dot) and not mark.false and step.kind is not Kind.POLE:
                    self._add(step, mark)
        self._join()
        return Pattern(self.plan.plan, self.nodes, self._anchors())

    def _add_pin(self) -> None:
        """The record of a conditional driver ends at the crank's pin. To be looked for, that comes first."""
        pin = LinkPoint(self.mechanism.drive.pin, "")
        self._add_image(pin, Node("", complex(self.plan.images[pin] * self.scale), Rule.LAID, parents=(0,)))

    def _number_at(self, place: complex) -> int | None:
        """The latest node there; but the pole rather than an image that happens to be on it."""
        there = self._all_at(place)
        if 0 in there:
            return 0
        return max(there, default=None)

    def _add(self, step: Step, dot: Dot) -> None:
        node = Node("", complex(dot.at * self.scale), Rule.PLACED)
        if step.kind in _LAYING and step.span and (start := self._number_at(step.span[0])) is not None:
            node = node._replace(rule=Rule.LAID, parents=(start,))
        point = self._point_of(dot)
        if point and point not in self.numbers:
            self._add_image(point, self._with_rule(node, step, point))
        elif dot.minor and node.rule is Rule.LAID:
            self._add_tip(step, dot, node)

    def _add_tip(self, step: Step, dot: Dot, node: Node) -> None:
        """Of a known part, unless that has no length."""
        part = node.at - self.nodes[node.parents[0]].at
        if abs(part) > self.slack:
            letter = dot.names[0]
            tip = node._replace(name=str(letter), letter=letter.base, is_image=False, is_hinge=False)
            self.nodes.append(tip._replace(key=self._part_key(step, part)))

    def _point_of(self, dot: Dot) -> LinkPoint | None:
        point, _, link = (dot.point or dot.aid or "").partition("@")
        if point not in self.mechanism.chain.owners:
            return None
        return LinkPoint(point, link)

    def _add_image(self, point: LinkPoint, node: Node) -> None:
        key = Key(self.plan.letter, point.point, link=point.link)
        named = node._replace(name=point_name(point), letter=point.point[0].lower(), key=key)
        self.numbers[point] = len(self.nodes)
        self.nodes.append(named._replace(is_hinge=_is_hinge(self.mechanism, point.point)))

    def _part_key(self, step: Step, vector: complex) -> Key | None:
        kind = _PARTS.get(Kind(step.kind))
        parts = (key for key in self.plan.readings if key.kind == kind)
        return next((key for key in parts if abs(abs(self.plan.readings[key].value) - abs(vector)) <= self.slack), None)

    def _with_rule(self, node: Node, step: Step, point: LinkPoint) -> Node:
        if node.rule is Rule.LAID:
            return node
        lines = [self.lines[name] for name in sorted(step.uses) if name in self.lines]
        parents = tuple(n for line in lines if (n := self._number_at(line.through)) is not None)
        is_of_dyad = step.link not in self.of_higher_groups and step.kind is Kind.IMAGE
        if is_of_dyad and len(parents) == len(lines) == 2:
            return node._replace(
                rule=Rule.CROSSED, parents=parents, directions=tuple(complex(each.direction) for each in lines)
            )
        for link in [point.link] if point.link else self.mechanism.chain.owners[point.point]:
            if parents := self._basis(link, node.at):
                return node._replace(rule=Rule.SIMILAR, parents=parents)
        return node

    def _basis(self, link: str, at: complex) -> tuple[int, ...]:
        """The link's two images that are furthest apart; or one, if the link does not turn."""
        imaged = {
            self.numbers.get(self.plan.names.image_key(LinkPoint(point, link))) for point in self._points_on(link)
        }
        numbers = sorted(n for n in imaged if n is not None)
        if same := [n for n in numbers if abs(self.nodes[n].at - at) <= self.slack]:
            return (same[0], same[0])
        pairs = [
            (abs(self.nodes[one].at - self.nodes[other].at), one, other) for one, other in combinations(numbers, 2)
        ]
        span, first, second = max(pairs, default=(0.0, 0, 0))
        if span <= self.slack:
            return ()
        return first, second

    def _points_on(self, link: str) -> list[str]:
        return [*self.mechanism.links[link].points, *(point.point for point in self.numbers if point.link == link)]

    def _join(self) -> None:
        """Each recorded segment between two nodes may be drawn, and belongs to the later of them."""
        segments = [mark for step in self.plan.steps for mark in step.marks if isinstance(mark, Segment)]
        ends = [[self._all_at(segment.start), self._all_at(segment.end)] for segment in segments]
        pairs = {(min(pair), max(pair)) for starts, stops in ends for pair in product(starts, stops)}
        for n, node in enumerate(self.nodes):
            joined = {earlier for earlier, later in pairs if later == n != earlier}
            if node.rule in (Rule.LAID, Rule.CROSSED):
                joined -= set(node.parents)
            self.nodes[n] = node._replace(joined=tuple(sorted(joined)))

    def _all_at(self, place: complex) -> list[int]:
        return [n for n, node in enumerate(self.nodes) if abs(node.at - place * self.scale) <= self.slack]

    def _anchors(self) -> list[int]:
        """The first image, which given data alone fix; and the tip on the way to it, if that points elsewhere."""
        anchors: list[int] = []
        for n, node in enumerate(self.nodes):
            if n and node.rule is not Rule.LAID:
                break
            if abs(node.at) > self.slack and all(abs(unit(node.at) - unit(self.nodes[m].at)) > 0.01 for m in anchors):
                anchors.append(n)
            if anchors and node.is_image:
                break
        return anchors or [max(range(len(self.nodes)), key=lambda n: abs(self.nodes[n].at))]
