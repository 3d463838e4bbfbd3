"""The same mechanism, driven by another link or slider with the motion that it had."""

import math
import re
from typing import NamedTuple

import graphoan
from graphoan.mechanism.links import FRAME

_TABLE = re.compile(r"^\[+([\w.]+)\]+.*?(?=^\[+[\w.]+\]+|\Z)", re.M | re.S)
_SLOW = 0.02  # of the driver's own speed; a link that is all but at rest cannot drive


class Redriven(NamedTuple):
    name: str
    text: str


def redriven(text):
    """One for each link that turns and each that slides, in the file's position. Further drives stay as they are."""
    mechanism = graphoan.loads(text)
    motion = graphoan.solve(mechanism, mechanism.drive.coordinate)
    for name, value in mechanism.found.items():
        text = re.sub(rf"^{name} = .*", f"{name} = {value!r}", text, count=1, flags=re.M)
    tables = [(match[1], match[0]) for match in _TABLE.finditer(text)]
    drives = [table for name, table in tables if name == "drive"]
    kept = [table for name, table in tables if name not in ("drive", "sketch", "cycle", "scales", "find")]
    head = text[: _TABLE.search(text).start()]
    bracket = "[[drive]]" if len(drives) > 1 else "[drive]"
    for name, lines in (*_turned(mechanism, motion), *_pushed(mechanism, motion)):
        yield Redriven(name, "\n".join([head, *kept, bracket, *lines, *drives[1:], *_sketch(mechanism, motion)]))


def steadily_loaded(text):
    """With constant loads in place of its own, which may depend on the driver's angle or on a stroke."""
    mechanism = graphoan.loads(text)
    text = _TABLE.sub(lambda match: "" if match[1] in ("loads", "indicator", "dynamics") else match[0], text)
    text = re.sub(r"^force = .*", "", text, flags=re.M)  # a driver's own, for a run
    link = mechanism.moving[-1]
    point = mechanism.links[link].first_point
    return f'{text}\n[[loads]]\nlink = "{link}"\nat = "{point}"\nforce = 100\nangle = 20\nmoment = 3\n'


def _turned(mechanism, motion):
    further = {link for drive in mechanism.drives[1:] for link in mechanism.chain.turning_with(drive.link)}
    for name, link in motion.links.items():
        if abs(link.omega[0]) > _SLOW * mechanism.tempo and name not in further:
            rates = [f"omega = {link.omega[0]}", f"epsilon = {link.epsilon[0]}"]
            yield f"angle {name}", [f'link = "{name}"', f"angle = {_angle(mechanism, motion, name)}", *rates]


def _angle(mechanism, motion, name):
    """From the pivot to the first other point, on a link that is hinged to the frame; else that of its axis."""
    points = mechanism.links[name].points
    pivot = next((point for point in points if point in mechanism.links[FRAME].points), None)
    pointer = next((point for point in points if pivot and points[point] != points[pivot]), None)
    if pointer is None:
        return motion.links[name].angle[0]
    x, y = motion.points[pointer].position[0] - motion.points[pivot].position[0]
    return math.degrees(math.atan2(y, x))


def _pushed(mechanism, motion):
    for name, slider in motion.sliders.items():
        if abs(slider.velocity[0]) > _SLOW * mechanism.tempo * mechanism.size:
            rates = [f"velocity = {slider.velocity[0]}", f"acceleration = {slider.acceleration[0]}"]
            yield f"travel {name}", [f'link = "{name}"', f"travel = {slider.travel[0] / mechanism.unit}", *rates]


def _sketch(mechanism, motion):
    yield "[sketch]"
    for name in mechanism.chain.written:
        if name not in mechanism.links[FRAME].points:
            x, y = motion.points[name].position[0] / mechanism.unit
            yield f'"{name}" = [{x}, {y}]'
