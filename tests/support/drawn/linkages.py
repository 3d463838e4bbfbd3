"""Seeded linkages, and their plans as a simulated student draws them: with small errors, and perhaps a mistake."""

import cmath
import math
from dataclasses import dataclass, field
from itertools import pairwise

FAMILIES = ("four-bar", "slider-crank", "shaper", "six-bar")


def unit(vector):
    return vector / abs(vector)


def cross(first, second):
    return (first.conjugate() * second).imag


def meeting(first, first_way, second, second_way):
    return first + first_way * cross(second - first, second_way) / cross(first_way, second_way)


def on_circles(first, near, second, far):
    apart = abs(second - first)
    along = (apart**2 + near**2 - far**2) / (2 * apart)
    return first + unit(second - first) * complex(along, math.sqrt(near**2 - along**2))


def on_level(start, length, height):
    return complex(start.real + math.sqrt(length**2 - (height - start.imag) ** 2), height)


@dataclass
class Linkage:
    family: str
    sizes: dict
    angle: float
    omega: float

    @classmethod
    def seeded(cls, family, rng):
        def between(low, high):
            return round(rng.uniform(low, high), 3)

        sizes = {"r": between(0.06, 0.11), "l": between(0.27, 0.36), "c": between(0.2, 0.27), "d": between(0.28, 0.34)}
        sizes |= {"e": between(-0.04, 0.04), "m": between(0.3, 0.4), "k": between(0.12, 0.2), "turn": between(25, 70)}
        sizes |= {"mass": between(3, 8), "load": between(200, 600)}
        return cls(family, sizes, 5 * rng.randrange(72), rng.choice((-1, 1)) * between(8, 25))

    def places(self, angle):
        s = self.sizes
        at = {"O": 0j, "A": cmath.rect(s["r"], math.radians(angle))}
        turn = cmath.rect(1, math.radians(s["turn"]))
        if self.family == "slider-crank":
            at["B"] = on_level(at["A"], s["l"], s["e"])
            return at | {"S": (at["A"] + at["B"]) / 2}
        if self.family == "shaper":
            at["C"] = complex(s["e"], -s["c"])
            at["B"] = at["C"] + unit(at["A"] - at["C"]) * (s["c"] + s["k"])
            return at | {"D": on_level(at["B"], s["l"], s["k"] + 0.04)}
        at["C"] = complex(s["d"], s["e"])
        at["B"] = on_circles(at["A"], s["l"], at["C"], s["c"])
        if self.family == "four-bar":
            return at | {"E": at["A"] + unit(at["B"] - at["A"]) * turn * s["k"]}
        at["E"] = at["C"] + unit(at["B"] - at["C"]) / turn * s["k"]
        return at | {"D": on_level(at["E"], s["m"], -0.05)}

    @property
    def bars(self):
        return {
            "slider-crank": ["OA", "AB"],
            "shaper": ["OA", "CB", "BD"],
            "four-bar": ["OA", "AB", "CB", "AE", "BE"],
            "six-bar": ["OA", "AB", "CB", "CE", "BE", "ED"],
        }[self.family]

    @property
    def toml(self):
        at = self.places(self.angle)
        frame = "".join(f"{point} = [{at[point].real}, {at[point].imag}]\n" for point in "OC" if point in at)
        sketch = "".join(f"{point} = [{at[point].real}, {at[point].imag}]\n" for point in "BD" if point in at)
        drive = f"[drive]\nlink = 1\nangle = {self.angle}\nomega = {self.omega}\n"
        links = _LINKS[self.family].format(
            **self.sizes, lever=self.sizes["c"] + self.sizes["k"], top=self.sizes["k"] + 0.04
        )
        return f"[frame]\n{frame}[links.1]\nlengths = {{ O-A = {self.sizes['r']} }}\n{drive}[sketch]\n{sketch}{links}"


_FOUR_BAR = """[links.2]
lengths = {{ A-B = {l} }}
%s
[links.3]
lengths = {{ C-B = {c} }}
"""
_LINKS = {
    "four-bar": _FOUR_BAR % 'points.E = {{ from = "A", toward = "B", distance = {k}, angle = {turn} }}',
    "six-bar": _FOUR_BAR % ""
    + """points.E = {{ from = "C", toward = "B", distance = {k}, angle = -{turn} }}
[links.4]
lengths = {{ E-D = {m} }}
[links.5]
slides = {{ point = "D", on = "frame", through = "O", angle = 0, offset = -0.05 }}
""",
    "slider-crank": """[links.2]
lengths = {{ A-B = {l} }}
points.S = {{ from = "A", toward = "B", distance = "{l}/2" }}
mass = {mass}
centre = "S"
[links.3]
slides = {{ point = "B", on = "frame", through = "O", angle = 0, offset = {e} }}
[[loads]]
link = 3
at = "B"
force = {load}
angle = 180
""",
    "shaper": """[links.2]
slides = {{ point = "A", along = "C-B" }}
[links.3]
lengths = {{ C-B = {lever} }}
[links.4]
lengths = {{ B-D = {l} }}
[links.5]
slides = {{ point = "D", on = "frame", through = "O", angle = 0, offset = {top} }}
""",
}


@dataclass
class Plan:
    """In mm from its pole."""

    kind: str
    scale: float
    points: dict = field(default_factory=lambda: {"pole": 0j})
    vectors: list = field(default_factory=list)  # each from a place to a place
    sides: list = field(default_factory=list)  # of similar figures, with no arrowheads
    tips: list = field(default_factory=list)


class Student:
    """`care` is 0 for CAD, and 1 for a hand that errs by 0.25° and 0.15 mm."""

    def __init__(self, linkage, angle, rng, care, mistake=None):
        self.linkage = linkage
        self.at = linkage.places(angle)
        self.rng = rng
        self.care = care
        self.mistake = mistake
        self.omegas = {}
        self.sliding = 0j

    def aimed(self, direction):
        return unit(direction) * cmath.rect(1, math.radians(self.rng.gauss(0, 0.25 * self.care)))

    def laid(self, vector):
        return self.aimed(vector) * (abs(vector) + self.rng.gauss(0, 0.15 * self.care)) if abs(vector) > 1e-9 else 0j

    def put(self, plan, name, place, *starts):
        plan.points[name] = place
        plan.vectors += [(start, place) for start in dict.fromkeys((0j, *starts))]

    def tip(self, plan, start, part):
        end = start + self.laid(part / plan.scale)
        if part:
            plan.vectors.append((start, end))
            plan.tips.append(end)
        return end

    def normal(self, plan, start, point, origin, *, is_first=False):
        if plan.kind == "velocity":
            return start
        factor = {"normal-omitted": 0, "normal-reversed": -1}.get(self.mistake, 1) if is_first else 1
        return self.tip(plan, start, -factor * self.omegas[origin + point] ** 2 * (self.at[point] - self.at[origin]))

    def square(self, plan, point, origin, *, is_first=False):
        is_parallel = is_first and self.mistake == "line-parallel" and plan.kind == "velocity"
        return self.aimed((self.at[point] - self.at[origin]) * (1 if is_parallel else 1j))

    def turning(self, plan, point, origin, start, image):
        if plan.kind == "velocity":
            arm = self.at[point] - self.at[origin]
            self.omegas[origin + point] = (
                math.copysign(abs(image - start), cross(arm, image - start)) * plan.scale / abs(arm)
            )

    def to_slider(self, plan, point, origin, *, is_first=False):
        tip = self.normal(plan, plan.points[origin], point, origin, is_first=is_first)
        image = meeting(tip, self.square(plan, point, origin, is_first=is_first), 0j, self.aimed(1 + 0j))
        self.put(plan, point, image, tip)
        self.turning(plan, point, origin, tip, image)

    def similar(self, plan, point, first, second):
        ratio = (self.at[point] - self.at[first]) / (self.at[second] - self.at[first])
        if self.mistake == "mirrored-image":
            ratio = ratio.conjugate()
        start, end = (plan.points.get(each, 0j) for each in (first, second))
        self.put(plan, point, start + self.laid((end - start) * ratio))
        if abs(ratio.imag) > 1e-9:
            plan.sides += [(start, plan.points[point]), (end, plan.points[point])]
        plan.sides.append((start, end))

    def plan(self, kind, pin_length):
        omega = self.linkage.omega
        pin = -(omega**2) * self.at["A"]
        if kind == "velocity":
            pin = 1j * omega * self.at["A"] * (-1 if self.mistake == "crank-reversed" else 1)
        plan = Plan(kind, float(f"{abs(pin) / pin_length:.3g}"))
        drawn_as = 0.8 if self.mistake == "vector-off-scale" and kind == "acceleration" else 1
        self.put(plan, "A", self.laid(drawn_as * pin / plan.scale))
        getattr(self, self.linkage.family.replace("-", "_"))(plan)
        return plan

    def slider_crank(self, plan):
        self.to_slider(plan, "B", "A", is_first=True)
        self.similar(plan, "S", "A", "B")

    def rocker(self, plan):
        first = self.normal(plan, plan.points["A"], "B", "A")
        second = self.normal(plan, 0j, "B", "C", is_first=True)
        image = meeting(first, self.square(plan, "B", "A", is_first=True), second, self.square(plan, "B", "C"))
        self.put(plan, "B", image, first, second)
        self.turning(plan, "B", "A", first, image)
        self.turning(plan, "B", "C", second, image)

    def four_bar(self, plan):
        self.rocker(plan)
        self.similar(plan, "E", "A", "B")

    def six_bar(self, plan):
        self.rocker(plan)
        self.similar(plan, "E", "C", "B")
        self.to_slider(plan, "D", "E")

    def shaper(self, plan):
        first = plan.points["A"]
        if plan.kind == "acceleration":
            factor = {"coriolis-omitted": 0, "coriolis-reversed": -1}.get(self.mistake, 1)
            first = self.tip(plan, first, factor * 2j * self.omegas["CA"] * self.sliding)
        second = self.normal(plan, 0j, "A", "C", is_first=True)
        image = meeting(first, self.aimed(self.at["A"] - self.at["C"]), second, self.square(plan, "A", "C"))
        self.put(plan, "A@3", image, first, second)
        self.turning(plan, "A", "C", second, image)
        self.sliding = (image - first) * plan.scale
        longer = abs(self.at["B"] - self.at["C"]) / abs(self.at["A"] - self.at["C"])
        self.put(plan, "B", unit(image) * (abs(image) * longer + self.rng.gauss(0, 0.15 * self.care)))
        self.to_slider(plan, "D", "B")

    def forces(self, accelerations, longest):
        """The slider-crank's polygon, with its known forces in any order."""
        sizes = self.linkage.sizes
        inertia = -sizes["mass"] * accelerations.points["S"] * accelerations.scale
        if self.mistake == "inertia-reversed":
            inertia = -inertia
        weight = -9.81j * sizes["mass"]
        rod = unit(self.at["B"] - self.at["A"])
        across = -1j * rod * cross(rod, inertia + weight) / 2
        known = [inertia, weight, -sizes["load"] + 0j]
        self.rng.shuffle(known)
        plan = Plan("force", float(f"{max(map(abs, known)) / longest:.2g}"))
        corners = [0j]
        for force in (across, *known):
            corners.append(corners[-1] + self.laid(force / plan.scale))
        corners += [meeting(corners[-1], self.aimed(1j), 0j, self.aimed(rod)), 0j]
        plan.vectors = list(pairwise(corners))
        return plan


_OF_HINGED = (
    "normal-omitted",
    "normal-reversed",
    "line-parallel",
    "mirrored-image",
    "crank-reversed",
    "vector-off-scale",
)
MISTAKES = {
    "four-bar": _OF_HINGED,
    "six-bar": _OF_HINGED,
    "slider-crank": ("normal-omitted", "normal-reversed", "line-parallel", "crank-reversed", "inertia-reversed"),
    "shaper": ("coriolis-omitted", "coriolis-reversed", "normal-reversed", "crank-reversed", "vector-off-scale"),
}
