"""A run on the board: the work gives the speed at each station, and the speeds give the time."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphoan.board.found import Place
from graphoan.board.french_curve import FrenchCurve
from graphoan.board.marks import Dot, Segment
from graphoan.language.formula import TWO, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.dynamics import Outcome
from graphoan.plane import Real
from graphoan.plans.dynamics import letters
from graphoan.plans.dynamics.charts import LOW, Chart, Charts
from graphoan.plans.dynamics.drawn import DrawnDynamics, Shows, Values
from graphoan.plans.dynamics.rates import Energy, Rates
from graphoan.plans.kinds import Kind
from graphoan.plans.reading import Reading


def draw_run(charts: Charts, outcome: Outcome, worked: int) -> DrawnDynamics:
    """Which `outcome` it has is known beforehand; where and when is measured."""
    positions = charts.positions
    names = charts.letters
    work = charts.integrate(_plot_whole_load(charts)).work
    inertia = charts.plot(Shows.INERTIA, names.inertia, [(position.inertia,) for position in positions], height=LOW)
    first = _first_energy(charts)
    rates = Rates(charts, Energy(first, work, inertia), worked)
    speeds = rates.speeds()
    ways = [station.way for station in charts.stations]
    results = {}
    if outcome is Outcome.STOPS_SHORT:
        ways[-1] = _stop(charts, work, first)
        drive = charts.mechanism.drive
        results["stops_at"] = Reading(drive.coordinate + drive.sense * ways[-1] / drive.in_si)
        speeds[-1] = 0 * speeds[-1]
    else:
        results["final_speed"] = Reading(speeds[-1], abs(work.read(-1).value))
    charts.plot(Shows.SPEED, names.speed, [(speed,) for speed in speeds])
    accelerations = rates.accelerations(speeds)
    charts.plot(Shows.ACCELERATION, names.acceleration, accelerations)
    timed = len(speeds) - (outcome is Outcome.CREEPS)
    times = _times(charts, ways[:timed], speeds[:timed], worked)
    if outcome is not Outcome.CREEPS:
        results["time" if outcome is Outcome.ARRIVES else "time_to_stop"] = Reading(times[-1])
    times.append(math.nan)  # for the end that a creeping driver never reaches
    values = [
        Values(each.loads[-1], each.inertia, work.value(n), speeds[n], accelerations[n][-1], times[n])
        for n, each in enumerate(positions)
    ]
    return DrawnDynamics(positions, worked, charts.drawn, values, results, charts.board.record.steps)


def _plot_whole_load(charts: Charts) -> Chart:
    """The driver's own effort, with the reduced load."""
    names = charts.letters
    wholes = []
    for position in charts.positions:
        sides = zip(position.loads, position.station.sides, strict=True)
        wholes.append([load + side.effort for load, side in sides])
    step = charts.board.begin(Kind.REMARK, "", charts.mechanism.drive.message("dynamics.whole-load"))
    step.equations.append((names.whole_load.symbol, " = ", names.effort.symbol, " + ", names.load.symbol))
    return charts.plot(Shows.LOAD, names.whole_load, wholes)


def _first_energy(charts: Charts) -> Quantity:
    board = charts.on(Shows.SPEED)
    speed = charts.letters.speed.of(abs(charts.mechanism.drive.speed))
    if not speed.value:
        board.begin(Kind.FIRST_ENERGY, "", Message("dynamics.from-rest"))
        return letters.FIRST_ENERGY.of(0.0)
    board.begin(Kind.FIRST_ENERGY, "", Message("dynamics.given-energy"))
    inertia = charts.letters.inertia.of(charts.positions[0].inertia)
    return letters.FIRST_ENERGY.calculated(board, inertia * speed.squared() / TWO)


def _stop(charts: Charts, work: Chart, first: Quantity) -> Real:
    """The way at which the work has used up the energy that there was."""
    board = work.board
    board.begin(Kind.STOP, "", Message("dynamics.stop"))
    level = -first.value / work.scale.value
    last = work.trace.nodes[-3:]
    curve = FrenchCurve([node.x for node in last], [node.after for node in last], overrun=last[-1].x - last[-2].x)
    place = board.prick(Place(curve.crossing(level, -1) + 1j * level))
    board.ink(Segment(1j * level, place.at, "false"), Dot(place.at, (Symbol("e"),), aid="stop"))
    length = board.measure(Place(1j * level), place, Symbol("x", "e"))
    return charts.letters.way.change.calculated(board, length * charts.way_scale).value


def _times(charts: Charts, ways: Sequence[Real], speeds: Sequence[Real], worked: int) -> list[Real]:
    """Each stretch is made at the mean of its two speeds, which holds from rest too."""
    names = charts.letters
    times: list[Real] = [0.0]
    for n in range(1, len(ways)):
        board = charts.on(Shows.TIME)
        if n != min(max(worked, 1), len(ways) - 1):
            board = board.unrecorded()
        board.begin(
            Kind.TIME, "", Message("dynamics.time", start=charts.stations[n - 1].name, end=charts.stations[n].name)
        )
        stretch = names.way.change.of(ways[n] - ways[n - 1])
        before = Quantity(Symbol(names.speed.symbol.base, sup="′"), speeds[n - 1])
        after = Quantity(Symbol(names.speed.symbol.base, sup="′′"), speeds[n])
        times.append(times[-1] + letters.TIME.change.calculated(board, TWO * stretch / (before + after)).value)
    charts.plot(Shows.TIME, letters.TIME, [(time,) for time in times], height=LOW)
    return times
