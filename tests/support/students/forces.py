"""The force plans, from the last group back to the crank."""

from collections import defaultdict

from .hand import cross, sign, unit
from .linkage import GRAVITY, Hinged, Sliding


class ForcePlans:
    def __init__(self, acceleration):
        self.acceleration = acceleration
        self.position = acceleration.position
        self.linkage = acceleration.linkage
        self.hand = acceleration.hand
        self.slip = acceleration.slip
        self.values = acceleration.values
        self.note = acceleration.note
        self.forces = defaultdict(list)
        self.couples = defaultdict(float)
        self.scale = 1

    def draw(self):
        for body in self.linkage.bodies:
            self._weight(body)
            self._inertia_force(body)
            if body.inertia:
                self._inertia_couple(body)
        self._resistance()
        for group in reversed(self.linkage.groups):
            if isinstance(group, Hinged):
                self._hinged(group)
            elif isinstance(group, Sliding):
                self._sliding(group)
            else:
                self._slotted(group)
        crank = self.linkage.crank
        self.note("R_01", abs(sum(force for _, force in self.forces[1])))
        self.note("M_b", -self._moment(1, crank.start))

    def _weight(self, body):
        weight = body.mass * GRAVITY
        if self.slip.at("mass-as-weight", body.link):
            weight = body.mass
        if not self.slip.at("weight-omitted", body.link):
            self.forces[body.link].append((body.centre, -1j * self.hand.rounded(weight)))

    def _applied(self, column, link, part):
        """The inertia load as it goes into the equations."""
        value = self.values[column]
        if self.slip.way not in ("both", part):
            return value
        if self.slip.at("inertia-reversed", link):
            return -value
        if self.slip.at("inertia-omitted", link):
            if not self.slip.still_written:
                self.values[column] = 0.0
            return 0
        return value

    def _inertia_force(self, body):
        mass = body.mass
        if self.slip.at("weight-as-mass", body.link):
            mass *= GRAVITY
        column = f"Fi_{body.link}"
        self.note(column, mass * self.values[f"a_{body.centre}"])
        direction = self.hand.parallel(-self.acceleration.image[body.centre])
        self.forces[body.link].append((body.centre, direction * self._applied(column, body.link, "forces")))

    def _inertia_couple(self, body):
        column = f"Mi_{body.link}"
        self.note(column, -body.inertia * self.values[f"epsilon_{body.link}"])
        self.couples[body.link] += self._applied(column, body.link, "couples")

    def _resistance(self):
        size = -self.acceleration.velocity.output_sense() * self.linkage.resistance
        if self.slip.name == "load-reversed":
            size = -size
        last = self.linkage.groups[-1]
        if isinstance(last, Hinged):
            self.couples[last.second.link] += size
        else:
            self.forces[last.block].append((last.first.end, size * last.direction))

    def _moment(self, link, about):
        moment = self.couples[link]
        for point, force in self.forces[link]:
            reach = self.position.at[point] - self.position.at[about]
            arm = cross(reach, unit(force))
            drawn = arm + self.hand.error(0.3)
            if self.slip.at("other-arm-to-point", link):
                drawn = reach
            moment += sign(arm) * abs(force) * self.position.distance(drawn)
        return moment

    def _pair(self, bar):
        return f"{self.linkage.owner(bar.start)}{bar.link}"

    def _across(self, bar):
        """The part of the outer reaction that is square to the bar, from moments about the inner joint."""
        size = self._moment(bar.link, bar.end) / bar.length
        self.note(f"Rt_{self._pair(bar)}", abs(size))
        return 1j * self.position.along(bar) * self.hand.rounded(size)

    def _loads(self, link):
        return [force for _, force in self.forces[link]]

    def _polygon(self, *runs):
        """Lay the known forces off tip to tail, and give the end of each run of them."""
        self.scale = self.hand.scale(max(abs(force) for run in runs for force in run) or 1, 70, 140)
        corner = 0j
        ends = []
        for run in runs:
            for force in run:
                corner = self.hand.lay_off(corner, self.hand.parallel(force), abs(force) / self.scale)
            ends.append(corner)
        return ends

    def _read(self, column, side):
        return unit(side) * self.note(column, self.hand.measure(side) * self.scale)

    def _pass_on(self, group, point, reaction):
        if not self.slip.at("reaction-not-reversed", group.first.link):
            reaction = -reaction
        self.forces[self.linkage.owner(point)].append((point, self.hand.parallel(reaction) * abs(reaction)))

    def _close(self, group, after_across, end, direction):
        """Close the polygon along the first bar and the given direction, and read that bar's outer reaction."""
        bar = group.first
        corner = self.hand.cross_lines(0j, self.hand.parallel(self.position.along(bar)), end, direction)
        self._read(f"Rn_{self._pair(bar)}", corner)
        self._pass_on(group, bar.start, self._read(f"R_{self._pair(bar)}", after_across - corner))
        return corner

    def _hinged(self, group):
        first, second = group.bars
        runs = [self._across(first)], self._loads(first.link), self._loads(second.link), [self._across(second)]
        after_across, between, before_across, end = self._polygon(*runs)
        corner = self._close(group, after_across, end, self.hand.parallel(self.position.along(second)))
        self._read(f"Rn_{self._pair(second)}", corner - end)
        self._read(f"R_{self._pair(second)}", corner - before_across)
        self._read(f"R_{first.link}{second.link}", corner - between)

    def _sliding(self, group):
        rod = group.first
        after_across, between, end = self._polygon([self._across(rod)], self._loads(rod.link), self._loads(group.block))
        corner = self._close(group, after_across, end, self.hand.level(1j * group.direction))
        self._read(f"R_{rod.link}{group.block}", corner - between)
        self._read(f"R_0{group.block}", corner - end)

    def _slotted(self, group):
        """The block has no mass, so the pin's force goes through it square to the lever."""
        lever = group.first
        size = -self._moment(lever.link, lever.start) / self.acceleration.velocity.reach[lever.link]
        push = 1j * self.position.along(lever) * self.hand.rounded(size)
        self.note(f"R_{lever.link}{group.block}", abs(size))
        self.note(f"R_{self.linkage.owner(group.pin)}{group.block}", abs(size))
        (end,) = self._polygon([*self._loads(lever.link), push])
        self._read(f"R_{self._pair(lever)}", end)
        self._pass_on(group, group.pin, push)
