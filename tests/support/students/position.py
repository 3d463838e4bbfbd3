"""The position plan, by compass intersections."""

from .hand import CannotDraw, unit
from .linkage import Hinged, Sliding


class PositionPlan:
    def __init__(self, linkage, angle, hand, slip):
        self.linkage = linkage
        self.hand = hand
        self.slip = slip
        self.scale = hand.scale(max(bar.length for bar in linkage.bars), 90, 180)
        self.at = {name: self._fixed(point) for name, point in linkage.frame.items()}
        self._crank(angle)
        for group in linkage.groups:
            self.at[group.first.end] = self._joint(group)
            for bar in group.bars:
                for mark in linkage.marks_on(bar):
                    self.at[mark.name] = hand.similar(self.at[bar.start], self.at[bar.end], self.ratio(mark))

    def along(self, bar):
        return unit(self.at[bar.end] - self.at[bar.start])

    def distance(self, segment):
        return self.hand.measure(segment) * self.scale

    def ratio(self, mark):
        if self.slip.at("other-centre-at-middle", mark.name):
            return 0.5 + 0j
        return mark.ratio

    def length(self, bar):
        """The length that the bar is drawn to."""
        if self.slip.at("wrong-length", bar.link) and self.slip.way[0].startswith("drawn"):
            return self.slip.way[1]
        return bar.length

    def _fixed(self, point):
        foot = self.hand.lay_off(0j, 1, point.real / self.scale)
        return self.hand.lay_off(foot, 1j, point.imag / self.scale)

    def _crank(self, angle):
        if self.slip.name == "wrong-angle":
            factor, term = self.slip.way
            drawn = factor * angle + term
            if (drawn - angle) % 360 == 0:
                raise CannotDraw
            angle = drawn
        crank = self.linkage.crank
        self.at[crank.end] = self.hand.lay_off(0j, self.hand.protract(angle), crank.length / self.scale)

    def _joint(self, group):
        hand = self.hand
        start = self.at[group.first.start]
        radius = self.length(group.first) / self.scale
        if isinstance(group, Hinged):
            other_radius = self.length(group.second) / self.scale
            return hand.cross_arcs(start, radius, self.at[group.second.start], other_radius, self._side(group))
        if isinstance(group, Sliding):
            through = hand.lay_off(0j, 1j * group.direction, group.offset / self.scale)
            return hand.cross_arc_and_line(start, radius, through, hand.level(group.direction), self._side(group))
        return hand.lay_off(start, unit(hand.prick(self.at[group.pin]) - start), radius)

    def _side(self, group):
        if self.slip.at("other-assembly", group.first.link):
            return -group.side
        return group.side
