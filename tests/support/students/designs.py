"""Linkages of the usual kinds, with random sizes, speeds and loads."""

from .linkage import GRAVITY, Bar, Body, Hinged, Linkage, Mark, Sliding, Slotted


def _size(random, base, least, most):
    """A length in whole 5 mm."""
    return round(base * random.uniform(least, most) * 200) / 200


def _centre(random, link):
    return Mark(f"S{link}", link, random.choice([0.3, 0.35, 0.4, 0.5, 0.5, 0.6]))


def _plate_point(random, name, link):
    return Mark(name, link, random.choice([0.5, 0.6, 0.7, 0.8]), random.choice([-45, -30, -20, 20, 30, 45, 60]))


def _crank_and_rocker(random):
    radius = _size(random, 0.1, 0.3, 1.5)
    pivot = complex(_size(random, radius, 2.4, 4), random.choice([0, _size(random, radius, -1, 1)]))
    coupler = Bar(2, "B", "C", _size(random, radius, 2.4, 4.2))
    rocker = Bar(3, "D", "C", _size(random, radius, 1.7, 3.2))
    return Linkage({"A": 0j, "D": pivot}, Bar(1, "A", "B", radius), [Hinged(coupler, rocker, 1)])


def four_bar(random):
    linkage = _crank_and_rocker(random)
    linkage.marks = [_plate_point(random, "E", 2), _centre(random, 2), _centre(random, 3)]
    return linkage


def slider_crank(random):
    radius = _size(random, 0.1, 0.4, 1.6)
    rod = Bar(2, "A", "B", _size(random, radius, 2.8, 4.8))
    offset = random.choice([0, 0, _size(random, radius, -0.6, 0.6)])
    group = Sliding(rod, 3, random.choice([0, 0, 90]), offset, 1)
    centre = Mark("S2", 2, random.choice([0.25, 0.3, 0.35, 0.4]))
    return Linkage({"O": 0j}, Bar(1, "O", "A", radius), [group], [centre])


def six_bar(random):
    linkage = _crank_and_rocker(random)
    radius = linkage.crank.length
    on_line = Mark("E", 3, random.choice([0.6, 0.7, 0.75, 1.25, 1.4]))
    joint = random.choice([on_line, on_line, _plate_point(random, "E", 3), _plate_point(random, "E", 2)])
    rod = Bar(4, "E", "F", _size(random, radius, 2.5, 4.5))
    offset = random.choice([0, _size(random, radius, 0.5, 3)])
    linkage.groups.append(Sliding(rod, 5, 0, offset, random.choice([1, 1, -1])))
    linkage.marks = [_centre(random, 2), joint, _centre(random, 4)]
    return linkage


def _slotted_lever(random, radius, depth, lever, rod, offset):
    slot = Slotted(Bar(3, "B", "C", lever), 2, "A")
    ram = Sliding(Bar(4, "C", "D", rod), 5, 0, offset, random.choice([1, -1]))
    marks = [_centre(random, 3), _centre(random, 4)]
    return Linkage({"O": 0j, "B": -1j * depth}, Bar(1, "O", "A", radius), [slot, ram], marks)


def shaper(random):
    radius = _size(random, 0.1, 0.8, 1.8)
    depth = _size(random, radius, 2, 3.5)
    lever = _size(random, depth + radius, 1.15, 1.5)
    offset = _size(random, lever, 0.92, 1.05) - depth
    return _slotted_lever(random, radius, depth, lever, _size(random, lever, 0.25, 0.45), offset)


def whitworth(random):
    radius = _size(random, 0.1, 1, 2)
    depth = _size(random, radius, 0.3, 0.55)
    lever = _size(random, radius, 1.6, 2)
    return _slotted_lever(random, radius, depth, lever, _size(random, lever, 2, 3), -depth)


def oscillating_cylinder(random):
    radius = _size(random, 0.1, 0.4, 1.2)
    reach = _size(random, radius, 2.2, 3.8)
    rod = Bar(2, "A", "B", _size(random, reach + radius, 1.1, 1.4))
    frame = {"O": 0j, "C": complex(reach)}
    return Linkage(frame, Bar(1, "O", "A", radius), [Slotted(rod, 3, "C")], [_centre(random, 2)])


def drive(random, linkage):
    sense = random.choice([1, 1, -1])
    linkage.in_rpm = random.random() < 0.65
    speeds = [60, 75, 90, 120, 150, 200, 240, 300, 450, 600, 900]
    if linkage.groups_of(Slotted):
        speeds = [45, 60, 72, 80, 90, 120, 150]
    linkage.speed = sense * random.choice(speeds)
    if not linkage.in_rpm:
        linkage.speed = round(linkage.speed / 10)
    if random.random() < 0.3:
        linkage.epsilon = _two_digits(random.choice([1, -1]) * random.uniform(0.2, 0.8) * linkage.omega**2)


def load(random, linkage):
    """Masses by the metre of link, and a resistance of the order of the inertia forces and weights."""
    density = random.uniform(10, 30)
    for bar in linkage.bars:
        centre = f"S{bar.link}"
        if any(mark.name == centre for mark in linkage.marks):
            mass = _two_digits(density * bar.length)
            inertia = _two_digits(mass * bar.length**2 * random.uniform(0.08, 0.17))
            linkage.bodies.append(Body(bar.link, centre, mass, inertia))
    heaviest = max(body.mass for body in linkage.bodies)
    for group in linkage.groups_of(Sliding):
        linkage.bodies.append(Body(group.block, group.first.end, _two_digits(heaviest * random.uniform(0.7, 3))))
    acceleration = linkage.omega**2 * linkage.crank.length + GRAVITY
    resistance = sum(body.mass for body in linkage.bodies) * acceleration * random.uniform(0.4, 2.5)
    if isinstance(linkage.groups[-1], Hinged):
        resistance *= linkage.groups[-1].second.length / 2
    linkage.resistance = _two_digits(resistance)


def _two_digits(value):
    return float(f"{value:.2g}")
