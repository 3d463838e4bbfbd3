"""Mechanism files that several tests read."""

from tests.support import FAULTS

PARALLELOGRAM = """
[frame]
O = [0, 0]
C = [0.3, 0]
[links.1]
lengths = { O-A = 0.1 }
[links.2]
lengths = { A-B = 0.3 }
[links.3]
lengths = { C-B = 0.1 }
[drive]
link = 1
angle = 60
omega = 5
[sketch]
B = [0.35, 0.09]
"""

HALF_SPEED = (FAULTS / "half-speed-lever.toml").read_text(encoding="utf-8")

# A slider on the half-speed lever makes one stroke each way in two turns; a rocker on the crank, two.
HALF_SPEED_PRESS = (
    HALF_SPEED.replace("C = [30, 0]", "C = [30, 0]\nF = [-120, 0]")
    + """
[links.4]
lengths = { D-E = 300 }
[links.5]
slides = { point = "E", on = "frame", through = "C", angle = 0 }
[links.6]
lengths = { A-G = 130 }
[links.7]
lengths = { F-G = 80 }
[sketch]
E = [280, 0]
G = [-105, 78]
"""
)
