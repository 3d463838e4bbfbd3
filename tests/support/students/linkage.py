"""A linkage as the task states it, and its text as a mechanism file."""

import math
from dataclasses import dataclass, field

from .hand import turned

GRAVITY = 9.81


@dataclass
class Bar:
    """A link that turns, from its known end to its other one."""

    link: int
    start: str
    end: str
    length: float

    @property
    def letters(self):
        return self.end + self.start


@dataclass
class Mark:
    """A further point of a bar."""

    name: str
    link: int
    fraction: float
    angle: float = 0

    @property
    def ratio(self):
        return self.fraction * turned(self.angle)


@dataclass
class Hinged:
    """The group RRR."""

    first: Bar
    second: Bar
    side: int

    @property
    def bars(self):
        return [self.first, self.second]


@dataclass
class Sliding:
    """The group RRP, with its guide on the frame, `offset` to the left of the origin."""

    first: Bar
    block: int
    angle: float
    offset: float
    side: int

    @property
    def bars(self):
        return [self.first]

    @property
    def direction(self):
        return turned(self.angle)


@dataclass
class Slotted:
    """The group RPR: a block on `pin` slides along the lever `first`."""

    first: Bar
    block: int
    pin: str

    @property
    def bars(self):
        return [self.first]

    @property
    def under(self):
        """The lever's point under the pin."""
        return f"{self.pin}{self.first.link}"


@dataclass
class Body:
    link: int
    centre: str
    mass: float
    inertia: float = 0


@dataclass
class Linkage:
    """The crank turns about the origin. `resistance` is a force on the last slider, or a couple on the last rocker."""

    frame: dict
    crank: Bar
    groups: list
    marks: list = field(default_factory=list)
    bodies: list = field(default_factory=list)
    resistance: float = 0
    speed: float = 1
    in_rpm: bool = False
    epsilon: float = 0

    @property
    def omega(self):
        if self.in_rpm:
            return self.speed * math.pi / 30
        return self.speed

    @property
    def bars(self):
        return [bar for group in self.groups for bar in group.bars]

    @property
    def couplers(self):
        return [bar for bar in self.bars if bar.start not in self.frame]

    def groups_of(self, kind):
        return [group for group in self.groups if isinstance(group, kind)]

    def marks_on(self, bar):
        return [mark for mark in self.marks if mark.link == bar.link]

    def owner(self, point):
        """The first link that carries the point."""
        if point in self.frame:
            return 0
        for bar in [self.crank, *self.bars]:
            if point == bar.end or any(mark.name == point for mark in self.marks_on(bar)):
                return bar.link
        raise KeyError(point)


def file_text(linkage, title, angle, places):
    lines = [f'title = "{title}"', 'units = "mm"', "", "[frame]"]
    lines += [f"{name} = {_pair(point)}" for name, point in linkage.frame.items()]
    for link, rows in sorted(_links(linkage).items()):
        lines += ["", f"[links.{link}]", *rows]
    key = "rpm" if linkage.in_rpm else "omega"
    lines += ["", "[drive]", "link = 1", f"angle = {angle}", f"{key} = {linkage.speed}"]
    if linkage.epsilon:
        lines.append(f"epsilon = {linkage.epsilon}")
    lines += ["", "[sketch]"]
    lines += [f"{bar.end} = {_pair(places[bar.end])}" for bar in linkage.bars if not _is_repeated(linkage, bar)]
    if linkage.resistance:
        lines += ["", "[[loads]]", *_resistance(linkage), "resists = true"]
    return "\n".join(lines) + "\n"


def _is_repeated(linkage, bar):
    return linkage.owner(bar.end) != bar.link


def _pair(point):
    return f"[{round(point.real * 1000)}, {round(point.imag * 1000)}]"


def _links(linkage):
    links = {}
    for bar in [linkage.crank, *linkage.bars]:
        links[bar.link] = [f"lengths = {{ {bar.start}-{bar.end} = {round(bar.length * 1000)} }}"]
        for mark in linkage.marks_on(bar):
            place = f'from = "{bar.start}", toward = "{bar.end}", fraction = {mark.fraction}, angle = {mark.angle}'
            links[bar.link].append(f"points.{mark.name} = {{ {place} }}")
    for group in linkage.groups_of(Sliding):
        guide = f'through = "{linkage.crank.start}", angle = {group.angle}, offset = {round(group.offset * 1000)}'
        links[group.block] = [f'slides = {{ point = "{group.first.end}", on = "frame", {guide} }}']
    for group in linkage.groups_of(Slotted):
        links[group.block] = [f'slides = {{ point = "{group.pin}", along = "{group.first.start}-{group.first.end}" }}']
    for body in linkage.bodies:
        links[body.link].append(f"mass = {body.mass}")
        if body.inertia:
            links[body.link] += [f"inertia = {body.inertia}", f'centre = "{body.centre}"']
    return links


def _resistance(linkage):
    last = linkage.groups[-1]
    if isinstance(last, Hinged):
        return [f"link = {last.second.link}", f"moment = {linkage.resistance}"]
    return [f"link = {last.block}", f'at = "{last.first.end}"', f"force = {linkage.resistance}"]
