"""Steady running on the board: from the reduced moment to the flywheel, and on to the crank's true motion."""

from __future__ import annotations

import math

from graphoan.board.found import ORIGIN, UP, Place
from graphoan.board.marks import Line, Segment
from graphoan.language.formula import ONE, TWO, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.many import larger
from graphoan.mechanism.dynamics import Steady
from graphoan.plans.dynamics import letters
from graphoan.plans.dynamics.charts import LOW, TALL, Chart, Charts, Integrated
from graphoan.plans.dynamics.drawn import DrawnDynamics, Shows, Values
from graphoan.plans.dynamics.rates import Energy, Rates
from graphoan.plans.dynamics.tangents import Range, Wittenbauer, by_mertsalov
from graphoan.plans.kinds import Kind
from graphoan.plans.reading import Reading

_FOUR = Quantity(None, 4.0)
_EIGHT = Quantity(None, 8.0)
_SMALL = 0.01  # of one kind of energy: the other is not drawn larger than if it were so much


def draw_steady(charts: Charts, asked: Steady, diameter: float | None, worked: int) -> DrawnDynamics:
    """The wheel's diameter is chosen beforehand. With none, no wheel is needed or given."""
    return _SteadyRunning(charts, asked, diameter).draw(worked)


class _SteadyRunning:
    def __init__(self, charts: Charts, asked: Steady, diameter: float | None) -> None:
        self.charts = charts
        self.asked = asked
        self.diameter = diameter
        self.results: dict[str, Reading] = {}
        self.mean_speed = letters.MEAN_SPEED.of(abs(charts.mechanism.drive.speed))
        self.own_inertia = letters.OWN_INERTIA.of(charts.mechanism.crank_inertia)
        positions = charts.positions
        load = charts.plot(Shows.LOAD, charts.letters.load, [position.loads for position in positions], height=1.2)
        integrated = charts.integrate(load)
        self.motor = self._close(load, integrated)
        self.excess = self._excess(integrated.work)
        per_inertia = self.mean_speed.value**2 / 2
        least = _SMALL * self.excess.scale.value * charts.room.height / per_inertia
        inertias = [(position.inertia,) for position in positions]
        self.inertia = charts.plot(Shows.INERTIA, charts.letters.inertia, inertias, least_span=least)
        self.diagram: Wittenbauer | None = None
        self.left_over: Range | None = None
        if asked.method == "mertsalov":
            self.left_over = by_mertsalov(charts, self.excess, self.inertia, self.mean_speed)
        else:
            self.diagram = Wittenbauer(charts, self.excess, self.inertia)
        self.board = charts.on(Shows(asked.method))

    def _keep(self, name: str, value: Quantity, segment: Quantity | None = None) -> Quantity:
        self.results[name] = Reading(value.value, abs(segment.value) if segment else None)
        return value

    def _close(self, load: Chart, integrated: Integrated) -> Quantity:
        """Over a cycle the constant moment does just the work that the loads take."""
        work, pole = integrated
        charts = self.charts
        board = work.board
        board.begin(Kind.MEAN_MOMENT, "", Message("dynamics.close"))
        end = Place(charts.xs[-1] + 1j * work.heights[-1])
        board.ink(Segment(0j, end.at, "false"))
        ordinate = work.read(-1)
        way = charts.letters.way.change.of(charts.stations[-1].way)
        motor = letters.MEAN_MOMENT.calculated(board, -(ordinate * work.scale) / way)
        self._keep("mean_moment", motor.valued(motor.value * charts.mechanism.drive.sense), ordinate)
        self._keep("mean_power", letters.MEAN_POWER.calculated(board, motor * self.mean_speed), ordinate)
        board = load.board
        board.begin(Kind.MEAN_MOMENT, "", Message("dynamics.mean-line"))
        spare = board.unrecorded()
        cut = spare.cross(spare.line(pole, ORIGIN.toward(end)), Line.of(ORIGIN, UP)).at
        name = ("−", letters.MEAN_MOMENT.symbol)
        board.ink(Segment(pole.at, cut, "aid"), Segment(cut, cut + charts.xs[-1], "figure", name))
        return motor

    def _excess(self, work: Chart) -> Chart:
        """ΔT is how far the curve of work lies above the line that closes it."""
        charts = self.charts
        board = charts.on(Shows.EXCESS)
        board.begin(Kind.LEFT_OVER, "", Message("dynamics.excess"))
        spare = board.unrecorded()
        slope = work.heights[-1] / charts.xs[-1]
        nodes = []
        for node in work.trace.nodes:
            energy = spare.measure_signed(node.after - slope * node.x) * work.scale.value
            nodes.append(node._replace(before=energy, after=energy))
        inertias = (position.inertia for position in charts.positions)
        least = charts.decisions.take("least energy", lambda: _SMALL * max(inertias) * self.mean_speed.value**2 / 2)
        return charts.plot_nodes(Shows.EXCESS, letters.EXCESS, nodes, height=TALL, least_span=least)

    def draw(self, worked: int) -> DrawnDynamics:
        found = None
        if self.asked.unevenness:
            found = self._for_unevenness(letters.UNEVENNESS.of(self.asked.unevenness))
        if not (found and self.diameter):
            found = self._for_flywheel(letters.FLYWHEEL.of(self.asked.flywheel or 0.0))
        if self.diameter:
            self._size_wheel(self.diameter)
        return self._true_motion(found, worked)

    def _speeds(self, unevenness: Quantity) -> tuple[Quantity, Quantity]:
        board = self.board
        board.begin(Kind.TRUE_RATE, "extremes", Message("dynamics.extreme-speeds"))
        greatest = letters.GREATEST_SPEED.calculated(board, self.mean_speed * (ONE + unevenness / TWO))
        least = letters.LEAST_SPEED.calculated(board, self.mean_speed * (ONE - unevenness / TWO))
        return self._keep("omega_max", greatest), self._keep("omega_min", least)

    def _for_unevenness(self, unevenness: Quantity) -> Range:
        board = self.board
        speeds = self._speeds(self._keep("unevenness", unevenness))
        found = self.left_over or self._tangents(*speeds, kept=bool(self.diameter))
        board.begin(Kind.FLYWHEEL, "", Message("dynamics.flywheel", length=found.length.shown()))
        whole = found.energy / (unevenness * self.mean_speed.squared())
        letter = letters.CONSTANT_INERTIA if self.diameter else letters.REQUIRED_INERTIA
        required = self._keep("required_inertia", letter.calculated(board, whole), found.length)
        if not self.diameter:
            board.begin(Kind.REMARK, "", Message("dynamics.enough-inertia", own=self.own_inertia.shown()))
            return found
        self._keep("constant_inertia", required, found.length)
        flywheel = letters.FLYWHEEL.calculated(board, required - self.own_inertia)
        self._keep("flywheel", flywheel.valued(larger(flywheel.value, 0.0)), found.length)
        return found

    def _tangents(self, greatest: Quantity, least: Quantity, *, kept: bool = True) -> Range:
        assert self.diagram
        return self.diagram.tangents(greatest, least, kept=kept)

    def _for_flywheel(self, flywheel: Quantity) -> Range:
        board = self.board
        board.begin(Kind.FLYWHEEL, "given", Message("dynamics.given-flywheel"))
        self._keep("flywheel", flywheel)
        constant = letters.CONSTANT_INERTIA.calculated(board, self.own_inertia + flywheel)
        self._keep("constant_inertia", constant)
        if found := self.left_over:
            board.begin(Kind.UNEVENNESS, "", Message("dynamics.unevenness", length=found.length.shown()))
            unevenness = letters.UNEVENNESS.calculated(board, found.energy / (constant * self.mean_speed.squared()))
        else:
            found, unevenness = self._by_trial(constant)
        self._speeds(self._keep("unevenness", unevenness, found.length))
        return found

    def _by_trial(self, constant: Quantity) -> tuple[Range, Quantity]:
        """The tangents' slopes depend on δ, so Wittenbauer's way is a trial at the mean speed, and a correction."""
        board = self.board
        squared = self.mean_speed.squared()
        trial = self._tangents(self.mean_speed, self.mean_speed, kept=False)
        assert trial.touching
        board.begin(Kind.UNEVENNESS, "", Message("dynamics.trial-unevenness", length=trial.length.shown()))
        first = board.calculate(Symbol("δ", sup="′"), trial.energy / ((constant + trial.touching) * squared), "")
        found = self._tangents(*self._speeds(first))
        assert found.touching
        board.begin(Kind.UNEVENNESS, "", Message("dynamics.corrected-unevenness", length=found.length.shown()))
        lacking = found.energy - constant * first * squared
        return found, letters.UNEVENNESS.calculated(board, first + lacking / ((constant + found.touching) * squared))

    def _size_wheel(self, outer: float) -> None:
        """J = m·(D² + d²)/8 for a ring; a disc has no d."""
        board = self.board
        wheel = self.asked.wheel
        diameter = Quantity(Symbol("D"), outer, "m")
        bore = Quantity(Symbol("d"), outer * wheel.bore, "m")
        density = Quantity(Symbol("ρ"), wheel.density, "kg/m3")
        words = {"diameter": diameter.shown(), "bore": bore.shown(), "density": density.shown()}
        board.begin(Kind.FLYWHEEL, "size", Message("dynamics.rim" if wheel.bore else "dynamics.disc", **words))
        both = diameter.squared() + bore.squared() if wheel.bore else diameter.squared()
        ring = diameter.squared() - bore.squared() if wheel.bore else diameter.squared()
        flywheel = letters.FLYWHEEL.of(self.results["flywheel"].number)
        mass = self._keep("wheel_mass", letters.WHEEL_MASS.calculated(board, _EIGHT * flywheel / both))
        width = _FOUR * mass / (Quantity(Symbol("π"), math.pi) * density * ring)
        self._keep("wheel_width", letters.WHEEL_WIDTH.calculated(board, width))

    def _true_motion(self, found: Range, worked: int) -> DrawnDynamics:
        charts = self.charts
        board = charts.on(Shows.SPEED)
        constant = letters.CONSTANT_INERTIA.of(self.results["constant_inertia"].number)
        greatest = letters.GREATEST_SPEED.of(self.results["omega_max"].number)
        board.begin(Kind.FIRST_ENERGY, "", Message("dynamics.first-energy"))
        first = letters.FIRST_ENERGY.calculated(board, constant * greatest.squared() / TWO - found.upper * found.scale)
        rates = Rates(charts, Energy(first, self.excess, self.inertia, constant, self.motor), worked)
        speeds = rates.speeds()
        above_mean = [(speed - self.mean_speed.value,) for speed in speeds]
        least = 1e-4 * self.mean_speed.value
        charts.plot(Shows.SPEED, charts.letters.speed, above_mean, height=LOW, least_span=least, base=self.mean_speed)
        accelerations = rates.accelerations(speeds)
        charts.plot(Shows.ACCELERATION, charts.letters.acceleration, accelerations, height=LOW, least_span=least)
        values = [
            Values(each.loads[-1], each.inertia, self.excess.value(n), speeds[n], accelerations[n][-1])
            for n, each in enumerate(charts.positions)
        ]
        wheel = None
        if self.diameter:
            wheel = (self.diameter, self.diameter * self.asked.wheel.bore)
        return DrawnDynamics(charts.positions, worked, charts.drawn, values, self.results, board.record.steps, wheel)
