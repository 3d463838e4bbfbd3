"""A student's pencil, ruler, set squares and compass, and their habits with numbers."""

import cmath
import math

# Standard deviations of the typical hand, in mm and degrees. A careful one has half of each.
PENCIL = 0.25
RULER = 0.25
SET_SQUARE = 0.5
OUT_OF_SQUARE = 0.2
PROTRACTOR = 0.4
T_SQUARE = 0.15
DIVISION = 0.5
SERIES = (1, 2, 2.5, 4, 5)


class CannotDraw(Exception):
    """The lines or arcs do not meet on the paper."""


def unit(vector):
    if vector == 0:
        return 1 + 0j
    return vector / abs(vector)


def turned(degrees):
    return cmath.rect(1, math.radians(degrees))


def cross(first, second):
    return (first.conjugate() * second).imag


def dot(first, second):
    return (first.conjugate() * second).real


def sign(value):
    return math.copysign(1, value)


class Hand:
    """`care` is 1 for a typical hand and 0.5 for a careful one."""

    def __init__(self, random, care):
        self.random = random
        self.care = care
        self.out_of_square = self.error(OUT_OF_SQUARE)
        self.likes_round_scales = random.random() < 0.5
        self.squares_omega = random.random() < 0.5

    def error(self, size):
        return self.random.gauss(0, size * self.care)

    def rounded(self, value):
        return float(f"{value:.3g}")

    def written(self, value):
        """Three digits, with no exponent and no minus before a zero."""
        if value == 0:
            return "0"
        value = self.rounded(value)
        decimals = max(0, 2 - math.floor(math.log10(abs(value))))
        return f"{value:.{decimals}f}"

    def to_division(self, length):
        return round(length / DIVISION) * DIVISION

    def scale(self, value, shortest=50, longest=100):
        """A coefficient at which the value is drawn between those lengths."""
        if not self.likes_round_scales:
            return self.rounded(value / self.random.randrange(shortest, longest + 1, 10))
        power = math.floor(math.log10(value / longest))
        series = [step * 10.0**exponent for exponent in (power, power + 1) for step in SERIES]
        return self.random.choice([scale for scale in series if shortest - 0.01 <= value / scale <= longest + 0.01])

    def prick(self, point):
        return point + complex(self.error(PENCIL), self.error(PENCIL))

    def parallel(self, direction):
        return unit(direction) * turned(self.error(SET_SQUARE))

    def square(self, direction):
        return 1j * self.parallel(direction) * turned(self.out_of_square)

    def level(self, direction):
        return direction * turned(self.error(T_SQUARE))

    def protract(self, degrees):
        return turned(degrees + self.error(PROTRACTOR))

    def set_off(self, length):
        return self.to_division(length) + self.error(RULER)

    def measure(self, length):
        return abs(self.to_division(abs(length) + self.error(RULER)))

    def lay_off(self, start, direction, length):
        """A length that is too short to draw is left out."""
        if self.to_division(length) == 0:
            return start
        return start + direction * self.set_off(length) + 1j * direction * self.error(PENCIL)

    def cross_lines(self, first, first_direction, second, second_direction):
        sine = cross(first_direction, second_direction)
        if abs(sine) < 0.05:
            raise CannotDraw
        first += 1j * first_direction * self.error(PENCIL)
        second += 1j * second_direction * self.error(PENCIL)
        return self.prick(first + first_direction * cross(second - first, second_direction) / sine)

    def cross_arcs(self, first, first_radius, second, second_radius, side):
        first_radius = self.set_off(first_radius)
        second_radius = self.set_off(second_radius)
        gap = abs(second - first)
        along = (first_radius**2 - second_radius**2 + gap**2) / (2 * gap)
        if abs(along) >= first_radius:
            raise CannotDraw
        across = side * math.sqrt(first_radius**2 - along**2)
        return self.prick(first + unit(second - first) * complex(along, across))

    def cross_arc_and_line(self, centre, radius, through, direction, side):
        radius = self.set_off(radius)
        seen = (centre - through) / direction
        if abs(seen.imag) >= radius:
            raise CannotDraw
        along = seen.real + side * math.sqrt(radius**2 - seen.imag**2)
        return through + direction * (along + self.error(PENCIL))

    def similar(self, start, end, ratio):
        """The point that stands to start and end as `ratio` does to 0 and 1."""
        direction = unit(end - start) * unit(ratio)
        if ratio.imag:
            direction *= self.protract(0)
        return self.lay_off(start, direction, self.measure(end - start) * abs(ratio))


class PerfectHand(Hand):
    """It makes no error and rounds nothing, so its plans are the exact solution."""

    def __init__(self):
        self.out_of_square = 0
        self.squares_omega = False

    def error(self, size):
        return 0

    def rounded(self, value):
        return value

    def written(self, value):
        return repr(value)

    def to_division(self, length):
        return length

    def scale(self, value, shortest=50, longest=100):
        return value / longest


PERFECT = PerfectHand()
