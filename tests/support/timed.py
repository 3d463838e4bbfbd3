"""The equation of motion stepped through time. It uses no work, energy or reduced value of the product's.

Its terms come from the balancing load of the same mechanism driven at given rates, which is Q + J·ε + C·ω².
"""

import re

import numpy as np

import graphoan

_RATES = re.compile(r"(?m)^(omega|rpm|epsilon|velocity|acceleration|moment = -?[\d.]+ +# drive).*\n")


def _balancing(text, coordinates, speed, acceleration):
    keys = ("velocity", "acceleration") if "\ntravel =" in text else ("omega", "epsilon")
    rates = f"[drive]\n{keys[0]} = {speed}\n{keys[1]} = {acceleration}\n"
    mechanism = graphoan.loads(_RATES.sub("", text).replace("[drive]\n", rates))
    return graphoan.solve(mechanism, coordinates).forces.balancing[0]


class Equation:
    """Of a file with no [dynamics], between two coordinates; in radians or metres."""

    def __init__(self, text, start, end, in_si):
        coordinates = np.linspace(min(start, end), max(start, end), 6001)
        sense = np.sign(end - start)
        slow, fast, speeding = (
            _balancing(text, coordinates, *rates) for rates in ((sense, 0), (2 * sense, 0), (sense, 1))
        )
        self.places = coordinates * in_si
        self.inertia = speeding - slow
        self.with_speed = (fast - slow) / 3
        self.static = slow - self.with_speed

    def acceleration(self, place, speed, effort, flywheel):
        static, with_speed, inertia = (
            np.interp(place, self.places, terms) for terms in (self.static, self.with_speed, self.inertia)
        )
        return (effort - static - with_speed * speed**2) / (inertia + flywheel)

    def stepped(self, place, speed, duration, effort, flywheel=0.0, steps=1500):
        """The places and speeds, by Runge and Kutta's rule."""

        def slope(state):
            return np.array([state[1], self.acceleration(*state, effort, flywheel)])

        step = duration / steps
        states = [np.array([place, speed])]
        for _ in range(steps):
            first = slope(states[-1])
            second = slope(states[-1] + step / 2 * first)
            third = slope(states[-1] + step / 2 * second)
            fourth = slope(states[-1] + step * third)
            states.append(states[-1] + step / 6 * (first + 2 * second + 2 * third + fourth))
        return np.transpose(states)
