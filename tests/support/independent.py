"""The same mechanism in kimech, a solver that shares no code with ours."""

import kimech
import numpy as np

import graphoan
from tests.support import complex_of


def _xy(place):
    return (float(np.real(place)), float(np.imag(place)))


def kimech_problem(mechanism, angles):
    """The model, its points, and the arguments of `kimech.solve`. It starts a little off our first position."""
    model, drive = kimech.Mechanism("model"), mechanism.drive
    bodies = {name: model.ground if name == "0" else model.add_link(name) for name in mechanism.links}
    points = {
        (name, point): bodies[name].add_point(point, _xy(local))
        for name, link in mechanism.links.items()
        for point, local in link.points.items()
    }
    for point, owners in mechanism.chain.owners.items():
        for other in owners[1:]:
            joint = model.revolute(points[owners[0], point], points[other, point])
            if (point, other) == (drive.pivot, drive.link):
                motor = joint
    for slide in mechanism.slides:
        guide = mechanism.links[slide.guide].points
        direction = guide[slide.toward] - guide[slide.through] if slide.toward else slide.heading
        origin = guide[slide.through] + 1j * slide.offset * direction / abs(direction)
        start = bodies[slide.guide].add_point(f"rail{slide.slider}", _xy(origin))
        model.prismatic(start, points[slide.slider, slide.point], axis_a=_xy(direction), axis_b=(1, 0))
    ours, guess = graphoan.solve(mechanism, angles[:1]), {}
    crank = mechanism.links[drive.link].points
    turned = np.radians(angles) - np.angle(crank[drive.pointer] - crank[drive.pivot])
    for name in mechanism.moving:
        point, local = next(iter(mechanism.links[name].points.items()))
        angle = turned[0] if name == drive.link else np.radians(ours.links[name].angle[0])
        origin = complex_of(ours.points[point].position)[0] - local * np.exp(1j * angle)
        guess[bodies[name]] = (*_xy(origin + 1e-4 * mechanism.size), angle + 1e-4)
    # kimech does not wrap angles, so each slider's must be counted on from its guide's.
    for slide in mechanism.slides * len(mechanism.slides):
        x, y, _ = guess[bodies[slide.slider]]
        guide = guess.get(bodies[slide.guide], (0, 0, 0))[2]
        guess[bodies[slide.slider]] = (x, y, guide + np.angle(slide.direction(mechanism.links)))
    driver = kimech.KinematicDriver(motor, position=turned, velocity=drive.speed, acceleration=drive.acceleration)
    return model, points, {"drivers": driver, "initial_guess": guess}


def disagreement(mechanism, angles):
    """The largest difference from kimech along a run of angles, as a share of the largest value of its kind."""
    model, points, arguments = kimech_problem(mechanism, angles)
    theirs, ours, worst = kimech.solve(model, **arguments), graphoan.solve(mechanism, angles), 0.0
    readers = {
        "position": theirs.point_positions,
        "velocity": theirs.point_velocities,
        "acceleration": theirs.point_accelerations,
    }
    for kind, read in readers.items():
        expected = np.array([read(point) for point in points.values()])
        found = np.array([getattr(ours.points[name], kind) for _, name in points])
        worst = max(worst, abs(found - expected).max() / abs(expected).max())
    return worst
