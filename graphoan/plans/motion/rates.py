"""Reading the unknown part of an equation off the plan, and from it a link's ω or ε."""

from __future__ import annotations

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.found import sources_of
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.mechanism.pairs import Equation, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, sign
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.names import segment
from graphoan.plans.reading import Reading

_SENSES = {1: "plan.counter-clockwise", -1: "plan.clockwise", 0: "plan.no-sense"}


class Measured(Struct, frozen=True):
    size: Quantity
    signed: Reading  # the same, signed along the direction of its line


def measure_unknown(plan: VectorPlan, equation: Equation, key: Key, kind: Kind, wording: str) -> Measured:
    """From the tip of the known parts to the image. Both images of the equation must be on the plan."""
    motion = equation.first
    end = plan.image(equation.end)
    tip = plan.tip(equation)
    start = tip.place
    term = plan.unknown_term(motion)
    name = segment(tip.name, plan.name(equation.end))
    plan.board.begin(kind, term, Message(wording, term=term, segment=name, name=motion.link), motion.link)
    real = plan.is_real(motion.point) and plan.is_real(motion.reference.point)
    if tip.name != plan.pole and real:
        plan.draw(start, end, "relative", (term,))
    elif tip.name != plan.pole:
        plan.draw(start, end, "aid")
    length = plan.board.measure(start, end, name)
    size = plan.board.calculate(term, length * plan.scale, plan.unit)
    size = plan.mistakes.spoil(size, key, ("reading", plan.kind))
    along = plan.position.direction_of(motion)
    signed = size.value * along.sense_of(start, end)
    return Measured(size, Reading(signed, length.value, plan.scale.value, sources_of(size, along, start, end)))


def rate(plan: VectorPlan, link: str) -> Quantity:
    """The link's ω, or ε, signed."""
    if link not in plan.found.rates:
        key = Key(plan.rate_kind, link=link)
        reading = _rate_reading(plan, link)
        reading = replace(reading, value=plan.mistakes.on(reading.value, key))
        plan.found.readings[key] = reading
        plan.found.rates[link] = Quantity(plan.names.quantity(key), reading.number, key.unit, reading.sources)
    return plan.found.rates[link]


def _rate_reading(plan: VectorPlan, link: str) -> Reading:
    """Links that sliding pairs join turn together, so one of them serves for all."""
    family = plan.mechanism.chain.turning_with(link)
    for member, given in plan.given_rates.items():
        if member in family:
            return Reading(given)
    if link in plan.found.bases:
        return _read_rate(plan, Equation((plan.found.bases[link],)))
    if link in plan.found.cylinders:
        return _read_rate(plan, plan.found.cylinders[link])
    source = next(member for member in family if member in plan.found.bases or member in plan.found.cylinders)
    rate(plan, source)
    return plan.found.readings[Key(plan.rate_kind, link=source)]


def _read_rate(plan: VectorPlan, equation: Equation) -> Reading:
    """ω = v_CB / l_BC. Its sense comes from carrying the relative vector to its point."""
    turning = equation.first
    assert isinstance(turning, Turning)
    point, origin, link = turning
    key = Key(plan.rate_kind, link=link)
    part_key = Key(plan.letter + plan.turning_mark, point, origin, link)
    length = plan.mistakes.spoil(plan.position.distance(origin, point, link), ("divisor", link))
    part = measure_unknown(plan, equation, part_key, Kind.RATE, f"plan.{plan.rate_kind}")
    size = plan.board.calculate(plan.names.quantity(key), part.size / length, key.unit)
    value = size.value * sign(part.signed.number)
    note_sense(plan.board, value, _SENSES)
    plan.found.readings[part_key] = part.signed.times(plan.position.direction_of(turning).unit)
    if link in plan.found.bases:
        plan.read_whole_turning(turning)
    return Reading(value, part.signed.segment, (plan.scale / length).value, sources_of(size, part.signed))


def note_sense(board: Board, rotation: Real, wordings: dict[int, str]) -> None:
    """Say in the current step which way something turns. Many hands may not agree, so for them nothing is said."""
    step = board.current
    if board.instruments.single and not abs(rotation) < 1e-9:
        step.sense = int(sign(rotation))
    step.reason = Message(step.reason.key, **step.reason.arguments, sense=Message(wordings[step.sense]))
