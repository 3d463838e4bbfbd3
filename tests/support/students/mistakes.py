"""The mistakes: where in a linkage each can be made, and in which ways. The plans themselves make them."""

from dataclasses import dataclass

from .linkage import Hinged, Sliding, Slotted

FORCE_COLUMNS = ("Fi", "Mi", "Rt", "Rn", "R", "M")


@dataclass(frozen=True)
class Planted:
    """One student's mistake. `places` are links, points or columns; `way` is its variety."""

    name: str = ""
    places: tuple = ()
    way: object = None
    # Whether what was left out of a plan is still worked out and written in its own column.
    still_written: bool = False

    def at(self, name, place):
        return self.name == name and place in self.places


def family(column):
    return column.partition("_")[0]


def _only_if(condition):
    if condition:
        return [1]
    return []


def _crank(linkage, columns):
    return [1]


def _crank_in_rpm(linkage, columns):
    return _only_if(linkage.in_rpm)


def _crank_with_epsilon(linkage, columns):
    return _only_if(linkage.epsilon)


def _bars(linkage, columns):
    return [bar.link for bar in linkage.bars]


def _dyads(linkage, columns):
    return [group.first.link for group in linkage.groups_of(Hinged | Sliding)]


def _dyad_bars(linkage, columns):
    return [bar.link for group in linkage.groups_of(Hinged | Sliding) for bar in group.bars]


def _couplers(linkage, columns):
    return [bar.link for bar in linkage.couplers if bar.link in _dyad_bars(linkage, columns)]


def _levers(linkage, columns):
    return [group.first.link for group in linkage.groups_of(Slotted)]


def _plate_points(linkage, columns):
    return [mark.name for mark in linkage.marks if mark.angle]


def _line_points(linkage, columns):
    return [mark.name for mark in linkage.marks if not mark.angle and mark.fraction != 0.5]


def _centres(linkage, columns):
    return [name for name in _line_points(linkage, columns) if name.startswith("S")]


def _rates(linkage, columns):
    """A block turns with its lever, and its rates are copied from the lever's."""
    rates = [f"{rate}_{bar.link}" for bar in linkage.bars for rate in ("omega", "epsilon")]
    return [name for name in rates if name in columns]


def _segments(linkage, columns):
    measured = [name for name in columns if family(name) in ("v", "vr", "a", "at", "ar")]
    return [name for name in measured if name.partition("_")[2] != linkage.crank.end]


def _columns(linkage, columns):
    return list(columns)


def _asks_forces(columns):
    return any(family(name) in FORCE_COLUMNS for name in columns)


def _bodies(linkage, columns):
    return [body.link for body in linkage.bodies if _asks_forces(columns)]


def _loaded_bars(linkage, columns):
    return [link for link in _bodies(linkage, columns) if link in _bars(linkage, columns)]


def _resisted(linkage, columns):
    return _only_if(_asks_forces(columns))


def _later_groups(linkage, columns):
    return [group.first.link for group in linkage.groups[1:] if _asks_forces(columns)]


@dataclass(frozen=True)
class Kind:
    """`habit` is the share of students who make the mistake wherever they can, and not at one place."""

    places: object
    habit: float = 0
    ways: tuple = (None,)


PLANS = ("both", "both", "velocity", "acceleration")
INERTIA = ("both", "both", "forces", "couples")
# The angle drawn, as a factor and a term: from another axis, the other way round, or the next position.
ANGLES = ((-1, 0), (-1, 180), (-1, 90), (1, 90), (1, -90), (1, 180), (1, 30), (1, -30))
SCALES = (
    *((plan, factor) for plan in ("velocity", "acceleration") for factor in (2, 0.5, 10, 0.1)),
    ("coefficient", 2),
    ("coefficient", 0.5),
)
UNITS = (("all", 1000), ("all", 1000), ("all", 100), ("rates", 1000), ("rates", 100))

KINDS = {
    "rpm-as-omega": Kind(_crank_in_rpm, ways=(1, 1, 1 / 60)),
    "crank-reversed": Kind(_crank, ways=("omega", "both")),
    "crank-epsilon-ignored": Kind(_crank_with_epsilon),
    "wrong-angle": Kind(_crank, ways=ANGLES),
    "other-assembly": Kind(_dyads),
    "scale-slip": Kind(_crank, ways=SCALES),
    "unit-slip": Kind(_crank, ways=UNITS),
    "normal-omitted": Kind(_bars, 0.4),
    "normal-reversed": Kind(_bars, 0.4),
    "normal-formula": Kind(_bars, 0.6, ("ω·l", "v²·l", "ω²/l", "v/l")),
    "coriolis-omitted": Kind(_levers),
    "coriolis-reversed": Kind(_levers),
    "coriolis-halved": Kind(_levers),
    "coriolis-wrong-omega": Kind(_levers, ways=("crank", "crank", "crank", "last")),
    "coriolis-wrong-velocity": Kind(_levers, ways=("crank pin", "lever")),
    "wrong-length": Kind(_bars, ways=("divided", "divided, normal right", "drawn", "drawn and divided")),
    "mirrored-image": Kind(_plate_points, ways=PLANS),
    "proportion-reversed": Kind(_line_points, 0.3, PLANS),
    "sense-reversed": Kind(_rates),
    "clockwise-positive": Kind(_rates, 1),
    "absolute-for-relative": Kind(_couplers, 0.4, ("end", "end", "start")),
    "total-for-tangential": Kind(_bars, 0.5),
    "inertia-reversed": Kind(_bodies, 0.7, INERTIA),
    "inertia-omitted": Kind(_bodies, 0.6, INERTIA),
    "weight-omitted": Kind(_bodies, 0.7),
    "mass-as-weight": Kind(_bodies, 0.9),
    "weight-as-mass": Kind(_bodies, 0.9),
    "load-reversed": Kind(_resisted),
    "reaction-not-reversed": Kind(_later_groups),
    "other-parallel-line": Kind(_dyad_bars, ways=("velocity", "acceleration")),
    "other-normal-at-velocity-scale": Kind(_bars, 0.3),
    "other-normal-from-pole": Kind(_couplers, 0.3),
    "other-segment-misread": Kind(_segments, ways=(-20, -10, 10, 20)),
    "other-digits-swapped": Kind(_columns),
    "other-arm-to-point": Kind(_loaded_bars, 0.5),
    "other-proportion-inverted": Kind(_levers, ways=PLANS),
    "other-coriolis-along-guide": Kind(_levers),
    "other-sizes-subtracted": Kind(_couplers, 0.5),
    "other-centre-at-middle": Kind(_centres, 0.7),
}
MISTAKES = [name for name in KINDS if not name.startswith("other-") or name == "other-assembly"]
UNLISTED = [name for name in KINDS if name not in MISTAKES]


def choose(random, name, linkage, columns):
    """How this student makes the mistake; None if the task has no place for it."""
    kind = KINDS[name]
    way = random.choice(kind.ways)
    places = kind.places(linkage, columns)
    if way == "couples":
        places = _loaded_bars(linkage, columns)
    if not places:
        return None
    if random.random() >= kind.habit:
        places = [random.choice(places)]
    if name == "wrong-length":
        way = (way, _wrong_length(random, linkage, places[0], way))
    return Planted(name, tuple(places), way, random.random() < 0.5)


def _wrong_length(random, linkage, link, way):
    own = next(bar.length for bar in linkage.bars if bar.link == link)
    if way.startswith("drawn"):
        return own * (1 + random.choice([1, -1]) * random.uniform(0.15, 0.3))
    if link in _levers(linkage, ()):
        # The whole lever, where the distance to the block is wanted.
        return own
    return random.choice([bar.length for bar in [linkage.crank, *linkage.bars] if abs(bar.length / own - 1) > 0.15])
