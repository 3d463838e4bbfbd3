"""One simulated hand on the board."""

import numpy as np

from graphoan.board.board import Board
from graphoan.board.found import RIGHT, Place
from graphoan.board.hand import Hand
from graphoan.board.marks import Line
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import solve_both_ways
from tests.support import sample
from tests.support.hand_errors import TYPICAL


def test_a_seed_gives_one_drawing_whatever_else_is_drawn():
    def velocity(seed, *angles):
        solution = solve_both_ways(sample("six-bar"), angles, Hand(TYPICAL, seed))
        return solution.positions[-1].construction.readings[Key("v", "C")].value

    assert velocity(1, 30) == velocity(1, 90, 30) != velocity(2, 30)


def test_the_error_at_a_flat_crossing_grows_by_itself():
    def scatter(degrees):
        board = Board("", Hand(TYPICAL, 0, 2000))
        way = np.exp(1j * np.radians(degrees))
        return board.cross(board.line(Place(-40 + 0j), RIGHT), Line(-40 * way, way)).at.real.std()

    assert scatter(5) > 6 * scatter(90)
