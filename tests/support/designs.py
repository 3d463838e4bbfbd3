"""Seeded random mechanisms. Each is laid out in one position first, so it is sure to assemble."""

import cmath
import math
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations, pairwise

import numpy as np

DYADS = ("RRR", "RRP", "RPR", "PRP", "RPP")


@dataclass
class Design:
    rng: np.random.Generator
    places: dict = field(default_factory=dict)
    links: dict = field(default_factory=lambda: {"0": []})
    slides: dict = field(default_factory=dict)  # slider: (point, guide, direction)

    def point(self, *links):
        """A new point, not too near the others."""
        name = f"J{len(self.places) + 1}"
        tries = (complex(*self.rng.uniform(-1, 1, 2)) for _ in range(500))
        gap = 0.9 / math.sqrt(len(self.places) + 4)
        self.places[name] = next(at for at in tries if all(abs(at - other) > gap for other in self.places.values()))
        for link in links:
            self.links.setdefault(link, []).append(name)
        return name

    def pair(self, letter, new, old):
        if letter == "R":
            self.point(new, old)
            return
        self.links.setdefault(new, [])
        free = [link for link in (new, old) if link not in self.slides and link not in ("0", "1")]
        slider = free[0] if len(free) == 1 or self.rng.random() < 0.6 else free[1]
        if not self.links[slider]:
            self.point(slider)
        tries = (cmath.rect(1, angle) for angle in self.rng.uniform(0, 2 * math.pi, 50))
        direction = next(
            way for way in tries if all(abs((way / other[2]).imag) > 0.1 for other in self.slides.values())
        )
        self.slides[slider] = (self.links[slider][0], new if slider == old else old, direction)

    def axis(self, link):
        if link == "0":
            return 1
        if link in self.slides:
            return self.slides[link][2]
        first, second = (self.places[name] for name in self.links[link][:2])
        return (second - first) / abs(second - first)

    def toml(self, loaded=False):
        for link, names in self.links.items():
            while len(names) < (1 if link == "0" or link in self.slides else 2):
                self.point(link)
        lines = ["[frame]", *(self._place(name) for name in self.links["0"])]
        for link in (link for link in self.links if link != "0"):
            lines += self._link(link)
            if loaded:
                lines += [f"mass = {self.rng.uniform(1, 5)}", f"inertia = {self.rng.uniform(0.1, 1)}"]
        angle = math.degrees(cmath.phase(self.axis("1")))
        omega = self.rng.uniform(2, 9) * self.rng.choice([-1, 1])
        lines += ["[drive]", "link = 1", f"angle = {angle}", f"omega = {omega}", f"epsilon = {self.rng.uniform(-9, 9)}"]
        lines += ["[sketch]", *(self._place(name) for name in self.places if name not in self.links["0"])]
        for link in (link for link in self.links if loaded and link != "0"):
            lines += ["[[loads]]", f"link = {link}", f'at = "{self.rng.choice(self.links[link])}"']
            lines += [f"force = {self.rng.uniform(10, 200)}", f"angle = {self.rng.uniform(0, 360)}"]
            lines += [f"moment = {self.rng.uniform(-50, 50)}"]
        return "\n".join(lines) + "\n"

    def _place(self, name):
        return f"{name} = [{self.places[name].real}, {self.places[name].imag}]"

    def _link(self, link):
        names, lines = self.links[link], [f"[links.{link}]"]
        first, rest = self.places[names[0]], names[1:]
        if link in self.slides:
            point, guide, direction = self.slides[link]
            through = self.links[guide][0]
            angle = math.degrees(cmath.phase(direction / self.axis(guide)))
            offset = ((self.places[point] - self.places[through]) / direction).imag
            line = f'on = {guide}, through = "{through}", angle = {angle}, offset = {offset}'
            lines.append(f'slides = {{ point = "{point}", {line} }}')
        else:
            lines.append(f"lengths = {{ {names[0]}-{names[1]} = {abs(self.places[names[1]] - first)} }}")
            rest = names[2:]
        for name in rest:
            distance, angle = cmath.polar((self.places[name] - first) / self.axis(link))
            lines.append(
                f'points.{name} = {{ from = "{names[0]}", distance = {distance}, angle = {math.degrees(angle)} }}'
            )
        return lines


def cranked(seed):
    design = Design(np.random.default_rng(seed))
    design.pair("R", "1", "0")
    return design


def add_dyad(design, kind):
    """Hung on the newest link and on any other; sliding pairs go on fixed and moving links alike."""
    known = list(design.links)
    supports = [known[-1], str(design.rng.choice(known[:-1]))]
    design.rng.shuffle(supports)
    first, second = str(len(known)), str(len(known) + 1)
    design.pair(kind[0], first, supports[0])
    design.pair(kind[2], second, supports[1])
    design.pair(kind[1], second, first)


def dyad_chain(seed, kinds):
    design = cranked(seed)
    for kind in kinds:
        add_dyad(design, kind)
    return design


def add_triad(design, leads):
    """`leads` such as ("RR", "PR", "RP"): each one's outer pair, then its inner pair."""
    known = list(design.links)
    base = str(len(known))
    design.links[base] = []
    supports = [known[-1], *(str(link) for link in design.rng.choice(known[:-1], 2))]
    for n, (letters, support) in enumerate(zip(leads, supports, strict=True), 1):
        design.pair(letters[0], str(len(known) + n), support)
        design.pair(letters[1], str(len(known) + n), base)


def add_class_four(design, letters):
    """Six letters: the two outer pairs, then the two pairs of each bar."""
    known = list(design.links)
    base, rocker, first, second = (str(len(known) + n) for n in range(4))
    pairs = [(base, known[-1]), (rocker, str(design.rng.choice(known[:-1])))]
    pairs += [(bar, end) for bar in (first, second) for end in (base, rocker)]
    for letter, (new, old) in zip(letters, pairs, strict=True):
        design.pair(letter, new, old)


def hinged(seed, edges):
    """The linkage of a graph whose vertex 0 is the frame and vertex 1 the crank."""
    design = Design(np.random.default_rng(seed))
    for first, second in sorted(edges):
        design.point(str(first), str(second))
    design.links = dict(sorted(design.links.items()))
    return design


def _fingerprint(count, edges, marked=()):
    """Equal for graphs that are the same but for numbering: colour refinement from each vertex in turn."""
    near = [[b if a == n else a for a, b in edges if n in (a, b)] for n in range(count)]
    prints = []
    for root in marked[:1] or range(count):
        colours = [(n == root, n in marked) for n in range(count)]
        for _ in range(5):
            colours = [hash((colours[n], *sorted(colours[m] for m in near[n]))) for n in range(count)]
        prints.append(tuple(sorted(colours)))
    return tuple(sorted(prints))


def _flexible(count, edges):
    subsets = (set(links) for size in range(3, count + 1) for links in combinations(range(count), size))
    return all(3 * (len(links) - 1) > 2 * sum(a in links and b in links for a, b in edges) for links in subsets)


@cache
def chains(bars):
    """Every closed hinged chain of mobility 1, grown from a loop by adding one path at a time."""
    grown = [(size, tuple((n, (n + 1) % size) for n in range(size))) for size in range(4, bars + 1)]
    for _ in range(bars // 2 - 2):
        wider = {}
        for count, edges in grown:
            for ends in combinations(range(count), 2):
                for added in range(bars - count + 1):
                    way = [ends[0], *range(count, count + added), ends[1]]
                    if added or not any(set(edge) == set(ends) for edge in edges):
                        more = (*edges, *pairwise(way))
                        wider.setdefault(_fingerprint(count + added, more), (count + added, more))
        grown = [graph for graph in wider.values() if _flexible(*graph)]
    return [edges for count, edges in grown if count == bars]


@cache
def linkages(bars):
    """Every different choice of chain, frame and crank."""
    found = {}
    for edges in chains(bars):
        for frame, crank in (*edges, *(edge[::-1] for edge in edges)):
            order = [frame, crank, *(n for n in range(bars) if n not in (frame, crank))]
            renamed = tuple(tuple(sorted((order.index(a), order.index(b)))) for a, b in edges)
            found.setdefault(_fingerprint(bars, renamed, (0, 1)), renamed)
    return list(found.values())


def higher(seed):
    design = cranked(seed)
    if seed % 3 == 0:
        add_dyad(design, "RRR")
    if seed % 2:
        add_triad(design, ["RR RR RR", "RR PR RP", "RP RP RR", "PR RR PR"][seed // 2 % 4].split())
    else:
        add_class_four(design, ["RRRRRR", "RPRRRR", "PRRRRR", "RRPRRP"][seed // 2 % 4])
    return design


DESIGNS = {
    **{f"{a}+{b}": lambda a=a, b=b: dyad_chain(DYADS.index(a) + 7, [a, b]) for a in DYADS for b in DYADS},
    **{f"higher-{seed}": lambda seed=seed: higher(seed) for seed in range(16)},
    **{f"eight-bar-{n}": lambda n=n: hinged(n, linkages(8)[n]) for n in range(4, 153, 10)},
}
