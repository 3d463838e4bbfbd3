"""The lecturer's part: a linkage, a crank angle, and the columns to fill in."""

from dataclasses import dataclass
from random import Random

from . import designs
from .forces import ForcePlans
from .hand import PERFECT, CannotDraw, cross, dot
from .linkage import Hinged, Linkage, Sliding, Slotted, file_text
from .mistakes import Planted
from .motion import AccelerationPlan, VelocityPlan
from .position import PositionPlan

# Each kind's design, and the share of its tasks that are loaded.
KINDS = {
    "four-bar": (designs.four_bar, 0.3),
    "slider-crank": (designs.slider_crank, 0.6),
    "six-bar": (designs.six_bar, 0.6),
    "shaper": (designs.shaper, 0.6),
    "whitworth": (designs.whitworth, 0.3),
    "oscillating-cylinder": (designs.oscillating_cylinder, 0),
}
NEAR_DEAD_SHARE = 0.2
LEAST_TRANSMISSION_SINE = 0.45
# Slower than this share of the crank pin's speed, a drawing cannot tell which way the resistance acts.
LEAST_LOADED_SPEED = 0.05


@dataclass(frozen=True, eq=False)
class Task:
    """`exact` has every column's true value; `forms` has the columns of the full form and of the short one."""

    kind: str
    text: str
    angle: int
    near_dead: bool
    linkage: Linkage
    exact: dict
    forms: dict


def tasks(seed, count):
    """The kinds in turn. A longer list begins with the shorter one."""
    kinds = list(KINDS)
    return [_task(Random(f"task {seed} {number}"), kinds[number % len(kinds)]) for number in range(count)]


def draw_plans(linkage, angle, hand, slip):
    """Every value by column, and the coefficients that the plans were read with."""
    position = PositionPlan(linkage, angle, hand, slip)
    values = {}
    velocity = VelocityPlan(position, values).draw()
    acceleration = AccelerationPlan(velocity).draw()
    if linkage.bodies:
        ForcePlans(acceleration).draw()
    return values, {"mu_l": position.scale, "mu_v": velocity.reading_scale, "mu_a": acceleration.reading_scale}


def _task(random, kind):
    design, loaded_share = KINDS[kind]
    linkage = design(random)
    while not _turns_well(linkage):
        linkage = design(random)
    designs.drive(random, linkage)
    if random.random() < loaded_share:
        designs.load(random, linkage)
    near_dead = random.random() < NEAR_DEAD_SHARE
    angle = _angle(random, linkage, near_dead)
    position = PositionPlan(linkage, angle, PERFECT, Planted())
    places = {name: point * position.scale for name, point in position.at.items()}
    exact, _ = draw_plans(linkage, angle, PERFECT, Planted())
    forms = {"full": list(exact), "short": _short_form(random, linkage, exact)}
    return Task(kind, file_text(linkage, kind, angle, places), angle, near_dead, linkage, exact, forms)


def _turns_well(linkage):
    try:
        plans = [PositionPlan(linkage, angle, PERFECT, Planted()) for angle in range(0, 360, 15)]
    except CannotDraw:
        return False
    return all(_transmission(plan, group) > LEAST_TRANSMISSION_SINE for plan in plans for group in linkage.groups)


def _transmission(position, group):
    if isinstance(group, Hinged):
        return abs(cross(position.along(group.first), position.along(group.second)))
    if isinstance(group, Sliding):
        return abs(dot(position.along(group.first), group.direction))
    return 1


def _output_speed(linkage, angle):
    """Signed, as a share of the crank pin's."""
    plan = VelocityPlan(PositionPlan(linkage, angle, PERFECT, Planted()), {}).draw()
    last = linkage.groups[-1]
    column = f"v_{last.first.end}"
    if isinstance(last, Slotted):
        column = f"v_{last.under}{last.first.start}"
    return plan.output_sense() * plan.values[column] / plan.values[f"v_{linkage.crank.end}"]


def _angle(random, linkage, near_dead):
    speeds = {angle: _output_speed(linkage, angle) for angle in range(0, 360, 5)}
    angles = [angle for angle in speeds if not linkage.bodies or abs(speeds[angle]) > LEAST_LOADED_SPEED]
    if near_dead:
        return random.choice(_near_dead(angles, speeds))
    step = random.choice([30, 30, 45, 15, 10])
    return random.choice([angle for angle in angles if angle % step == 0])


def _near_dead(angles, speeds):
    """Those within 10° of where the output turns back, or else the slowest."""
    near = [angle for angle in angles if speeds[(angle - 10) % 360] * speeds[(angle + 10) % 360] <= 0]
    return near or [min(angles, key=lambda angle: abs(speeds[angle]))]


def _usual_columns(linkage):
    points = [mark.name for mark in linkage.marks] + [group.first.end for group in linkage.groups]
    columns = set()
    for group in linkage.groups_of(Slotted):
        points.append(group.under)
        columns.add(f"vr_{group.block}")
    for point in points:
        columns |= {f"v_{point}", f"a_{point}"}
    for bar in linkage.bars:
        columns |= {f"omega_{bar.link}", f"epsilon_{bar.link}"}
    for bar in linkage.couplers:
        columns |= {f"v_{bar.letters}", f"at_{bar.letters}"}
    return columns


def _short_form(random, linkage, exact):
    """The output's motion and a link's rates, then forces or whatever else the lecturer cares for."""
    output = linkage.groups[-1].first.end
    link = random.choice(linkage.bars).link
    columns = {f"v_{output}", f"a_{output}", f"omega_{link}", f"epsilon_{link}"}
    for group in linkage.groups_of(Slotted):
        if random.random() < 0.6:
            columns.add(f"ak_{group.block}")
    if linkage.bodies:
        reactions = [name for name in exact if name.startswith("R_") and name != "R_01"]
        columns |= {"M_b", *random.sample(reactions, random.randint(1, 2))}
    others = sorted(_usual_columns(linkage) & exact.keys() - columns)
    wanted = max(0, random.randint(6, 8) - len(columns))
    columns.update(random.sample(others, min(len(others), wanted)))
    return [name for name in exact if name in columns]
