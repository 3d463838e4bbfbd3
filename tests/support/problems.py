"""Mechanisms whose sizes are to be found, with any choice of unknowns and conditions."""

SLIDER_CRANK = """
units = "mm"
[frame]
O = [0, 0]
[links.1]
lengths = { O-A = "r" }
[links.2]
lengths = { A-B = "l" }
[links.3]
slides = { point = "B", on = "frame", through = "O", angle = 0, offset = "-e" }
[drive]
link = 1
angle = "phi"
omega = 25
[sketch]
B = [300, -30]
"""
CRANK_ROCKER = """
units = "mm"
[frame]
O = [0, 0]
C = ["x", "y"]
[links.1]
lengths = { O-A = "r" }
[links.2]
lengths = { A-B = "l" }
[links.3]
lengths = { C-B = "c" }
[drive]
link = 1
angle = "phi"
omega = 10
[sketch]
B = [205, 130]
"""
SHAPER = """
units = "mm"
[frame]
O = [0, 0]
C = [0, "-d"]
[links.1]
lengths = { O-A = "r" }
[links.2]
slides = { point = "A", along = "C-B" }
[links.3]
lengths = { C-B = "l" }
[links.4]
lengths = { B-D = 180 }
[links.5]
slides = { point = "D", on = "frame", through = "C", angle = 0, offset = "0.97*l" }
[drive]
link = 1
angle = "phi"
omega = -8
[sketch]
B = [90, 260]
D = [-90, 250]
"""
GUESSES = {
    SLIDER_CRANK: {"r": 80, "l": 280, "e": 50, "phi": 50},
    CRANK_ROCKER: {"r": 60, "l": 170, "c": 130, "x": 200, "y": -40, "phi": 60},
    SHAPER: {"r": 100, "l": 600, "d": 330, "phi": 55},
}


def problem(linkage, unknown, given, **parameters):
    """`unknown` is names with spaces between, and `given` is as in the file."""
    values = "".join(f"{name} = {value!r}\n" for name, value in (GUESSES[linkage] | parameters).items())
    return f"{linkage}[parameters]\n{values}[find]\nunknown = {unknown.split()}\ngiven = {{ {given} }}\n"
