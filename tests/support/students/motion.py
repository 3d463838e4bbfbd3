"""The velocity and acceleration plans."""

from .hand import CannotDraw, cross, dot, sign
from .linkage import Hinged, Sliding, Slotted

LONGEST_LINE = 400


class Plan:
    """What the two plans share. `values` gathers the student's results, by column."""

    name = ""
    letter = ""
    rate = ""

    def __init__(self, position, values):
        self.position = position
        self.linkage = position.linkage
        self.hand = position.hand
        self.slip = position.slip
        self.values = values
        self.image = dict.fromkeys(self.linkage.frame, 0j)
        self.scale = self.reading_scale = 1

    def draw(self):
        self.crank()
        for group in self.linkage.groups:
            if isinstance(group, Slotted):
                self.slot(group)
            else:
                self.dyad(group)
            for bar in group.bars:
                for mark in self.linkage.marks_on(bar):
                    self.place(
                        mark.name, self.hand.similar(self.image[bar.start], self.image[bar.end], self.ratio(mark))
                    )
        return self

    def note(self, column, value):
        self.values[column] = self.hand.rounded(value)
        return self.values[column]

    def read(self, column, segment):
        length = self.hand.measure(segment)
        if self.slip.at("other-segment-misread", column):
            length += self.slip.way
            if length <= 0:
                raise CannotDraw
        return self.note(column, length * self.reading_scale)

    def place(self, point, image):
        self.image[point] = image
        self.read(f"{self.letter}_{point}", image)

    def choose_scale(self, value):
        self.scale = self.reading_scale = self.hand.scale(value)
        if self.slip.name == "scale-slip" and self.slip.way[0] == self.name:
            self.reading_scale *= self.slip.way[1]

    def errs_here(self, mistake, place):
        return self.slip.at(mistake, place) and self.slip.way in ("both", self.name)

    def ratio(self, mark):
        if self.errs_here("mirrored-image", mark.name):
            return mark.ratio.conjugate()
        if self.errs_here("proportion-reversed", mark.name):
            return 1 - mark.ratio
        return self.position.ratio(mark)

    def across(self, bar):
        if self.errs_here("other-parallel-line", bar.link):
            return self.hand.parallel(self.position.along(bar))
        return self.hand.square(self.position.along(bar))

    def crank_length(self):
        if self.slip.name == "unit-slip" and self.slip.way[0] == "all":
            return self.linkage.crank.length * self.slip.way[1]
        return self.linkage.crank.length

    def divisor(self, bar, length):
        """The length that the student puts in the bar's formulas."""
        if self.slip.name == "unit-slip":
            return length * self.slip.way[1]
        if not self.slip.at("wrong-length", bar.link):
            return length
        way, wrong = self.slip.way
        is_given = length == bar.length
        if way.startswith("divided") or (way == "drawn and divided" and is_given):
            return wrong
        return length

    def note_rate(self, bar, size, segment, length):
        """ω or ε, with the sense that comes from carrying the segment to the bar's end."""
        column = f"{self.rate}_{bar.link}"
        sense = sign(cross(self.position.along(bar), segment))
        if self.slip.at("sense-reversed", column):
            sense = -sense
        return self.note(column, sense * size / self.divisor(bar, length))

    def cross_dyad(self, group, starts):
        """The inner joint's image, from the points that the bars' unknown parts start at."""
        first = (starts[0], self.across(group.first))
        if isinstance(group, Hinged):
            return self.hand.cross_lines(*first, starts[1], self.across(group.second))
        return self.hand.cross_lines(*first, 0j, self.hand.level(group.direction))

    def extend_lever(self, group, reach):
        lever = group.first
        ratio = self.position.length(lever) / reach
        if self.errs_here("other-proportion-inverted", lever.link):
            ratio = 1 / ratio
        self.place(lever.end, self.hand.similar(self.image[lever.start], self.image[group.under], complex(ratio)))


class VelocityPlan(Plan):
    name = "velocity"
    letter = "v"
    rate = "omega"

    def __init__(self, position, values):
        super().__init__(position, values)
        self.omega = self.hand.rounded(self._crank_omega())
        self.relative = {}
        self.reach = {}

    def _crank_omega(self):
        if self.slip.name == "rpm-as-omega":
            return self.linkage.speed * self.slip.way
        if self.slip.name == "crank-reversed":
            return -self.linkage.omega
        return self.linkage.omega

    def crank(self):
        crank = self.linkage.crank
        speed = self.note(f"v_{crank.end}", abs(self.omega) * self.crank_length())
        self.choose_scale(speed)
        self.image[crank.end] = self.hand.lay_off(0j, sign(self.omega) * self.across(crank), speed / self.scale)

    def dyad(self, group):
        self.place(group.first.end, self.cross_dyad(group, [self.image[bar.start] for bar in group.bars]))
        for bar in group.bars:
            segment = self.image[bar.end] - self.image[bar.start]
            self.relative[bar.link] = self._relative_speed(bar, segment)
            self.note_rate(bar, self.relative[bar.link], segment, bar.length)

    def _relative_speed(self, bar, segment):
        at_end = self.values[f"v_{bar.end}"]
        if bar.start in self.linkage.frame:
            return at_end
        at_start = self.values[f"v_{bar.start}"]
        if self.slip.at("other-sizes-subtracted", bar.link):
            return self.note(f"v_{bar.letters}", abs(at_end - at_start))
        speed = self.read(f"v_{bar.letters}", segment)
        if self.slip.at("absolute-for-relative", bar.link):
            return {"end": at_end, "start": at_start}[self.slip.way]
        return speed

    def slot(self, group):
        lever = group.first
        start = self.image[lever.start]
        pin = self.image[group.pin]
        under = self.hand.cross_lines(start, self.across(lever), pin, self.hand.parallel(self.position.along(lever)))
        self.place(group.under, under)
        speed = self.values[f"v_{group.under}"]
        if lever.start not in self.linkage.frame:
            speed = self.read(f"v_{group.under}{lever.start}", under - start)
        self.read(f"vr_{group.block}", pin - under)
        reach = self.position.distance(self.position.at[group.pin] - self.position.at[lever.start])
        self.reach[lever.link] = reach
        self.relative[lever.link] = speed
        self.values[f"omega_{group.block}"] = self.note_rate(lever, speed, under - start, reach)
        self.extend_lever(group, reach)

    def output_sense(self):
        """Which way the last link moves."""
        last = self.linkage.groups[-1]
        image = self.image[last.first.end]
        if isinstance(last, Sliding):
            return sign(dot(last.direction, image))
        if isinstance(last, Hinged):
            return sign(self.values[f"omega_{last.second.link}"])
        return sign(self.values[f"omega_{last.first.link}"])


class AccelerationPlan(Plan):
    name = "acceleration"
    letter = "a"
    rate = "epsilon"

    def __init__(self, velocity):
        super().__init__(velocity.position, velocity.values)
        self.velocity = velocity

    def _crank_epsilon(self):
        if self.slip.name == "crank-epsilon-ignored":
            return 0
        if self.slip.name == "crank-reversed" and self.slip.way == "both":
            return -self.linkage.epsilon
        return self.linkage.epsilon

    def crank(self):
        crank = self.linkage.crank
        normal = self.note(f"an_{crank.letters}", self.velocity.omega**2 * self.crank_length())
        tangential = self.hand.rounded(self._crank_epsilon() * self.crank_length())
        if self.linkage.epsilon:
            self.note(f"at_{crank.letters}", abs(tangential))
        self.choose_scale(self.note(f"a_{crank.end}", abs(complex(normal, tangential))))
        end = self.hand.lay_off(0j, self.hand.parallel(-self.position.along(crank)), normal / self.scale)
        self.image[crank.end] = self.hand.lay_off(end, self.across(crank), tangential / self.scale)
        if self.slip.name == "scale-slip" and self.slip.way[0] == "coefficient":
            # Worked out wrongly from the crank's vector, it is then used both to lay off and to read.
            self.scale = self.reading_scale = self.scale * self.slip.way[1]

    def _normal_size(self, bar, length):
        speed = self.velocity.relative[bar.link]
        omega = abs(self.values[f"omega_{bar.link}"])
        if self.slip.at("normal-formula", bar.link):
            sizes = {"ω·l": omega * length, "v²·l": speed**2 * length, "ω²/l": omega**2 / length, "v/l": speed / length}
            return sizes[self.slip.way]
        if self.slip.at("wrong-length", bar.link) and self.slip.way[0] == "divided, normal right":
            return speed**2 / length
        if self.hand.squares_omega:
            return omega**2 * self.divisor(bar, length)
        return speed**2 / self.divisor(bar, length)

    def _leave_out(self, column):
        if not self.slip.still_written:
            self.values[column] = 0.0

    def _lay_off_normal(self, bar, letters, length):
        size = self.note(f"an_{letters}", self._normal_size(bar, length))
        start = self.image[bar.start]
        drawn = size / self.scale
        if self.slip.at("normal-omitted", bar.link):
            self._leave_out(f"an_{letters}")
            return start
        if self.slip.at("normal-reversed", bar.link):
            drawn = -drawn
        if self.slip.at("other-normal-from-pole", bar.link):
            start = 0j
        if self.slip.at("other-normal-at-velocity-scale", bar.link):
            drawn = size / self.velocity.scale
            if drawn > LONGEST_LINE:
                raise CannotDraw
        return self.hand.lay_off(start, self.hand.parallel(-self.position.along(bar)), drawn)

    def _read_turning(self, bar, point, normal_end, length):
        letters = point + bar.start
        whole = self.values[f"a_{point}"]
        if bar.start not in self.linkage.frame:
            whole = self.read(f"a_{letters}", self.image[point] - self.image[bar.start])
        segment = self.image[point] - normal_end
        size = self.read(f"at_{letters}", segment)
        if self.slip.at("total-for-tangential", bar.link):
            size = whole
        return self.note_rate(bar, size, segment, length)

    def dyad(self, group):
        ends = [self._lay_off_normal(bar, bar.letters, bar.length) for bar in group.bars]
        self.place(group.first.end, self.cross_dyad(group, ends))
        for bar, end in zip(group.bars, ends, strict=True):
            self._read_turning(bar, bar.end, end, bar.length)

    def slot(self, group):
        """The pin's image is known, so the Coriolis part is laid off backward, to end at it."""
        lever = group.first
        reach = self.velocity.reach[lever.link]
        end = self._lay_off_normal(lever, group.under + lever.start, reach)
        direction, size = self._coriolis(group)
        tail = self.hand.lay_off(self.image[group.pin], -direction, size / self.scale)
        under = self.hand.cross_lines(end, self.across(lever), tail, self.hand.parallel(self.position.along(lever)))
        self.place(group.under, under)
        self.read(f"ar_{group.block}", tail - under)
        self.values[f"epsilon_{group.block}"] = self._read_turning(lever, group.under, end, reach)
        self.extend_lever(group, reach)

    def _coriolis(self, group):
        link = group.first.link
        column = f"ak_{group.block}"
        along = self.position.along(group.first)
        sliding = along * sign(dot(along, self.velocity.image[group.pin] - self.velocity.image[group.under]))
        omega = self._coriolis_omega(link)
        size = 2 * abs(omega) * self._coriolis_speed(group)
        direction = sign(omega) * self.hand.square(sliding)
        if self.slip.at("coriolis-halved", link):
            size /= 2
        if self.slip.at("coriolis-reversed", link):
            direction = -direction
        if self.slip.at("other-coriolis-along-guide", link):
            direction = self.hand.parallel(sliding)
        size = self.note(column, size)
        if self.slip.at("coriolis-omitted", link):
            self._leave_out(column)
            size = 0
        return direction, size

    def _coriolis_omega(self, link):
        if not self.slip.at("coriolis-wrong-omega", link):
            return self.values[f"omega_{link}"]
        last = self.linkage.bars[-1].link
        if self.slip.way == "last" and last != link:
            return self.values[f"omega_{last}"]
        return self.velocity.omega

    def _coriolis_speed(self, group):
        if not self.slip.at("coriolis-wrong-velocity", group.first.link):
            return self.values[f"vr_{group.block}"]
        # In a cylinder the point under the pin only slides, so its velocity would be the right one.
        if self.slip.way == "lever" and group.pin not in self.linkage.frame:
            return self.values[f"v_{group.under}"]
        return self.values[f"v_{self.linkage.crank.end}"]
