"""Where a sliding pair's guide lies, in the words of a problem's statement."""

from __future__ import annotations

from graphoan.language.messages import Amount, Message
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import bearing
from graphoan.plans.names import point_symbol, span


def describe_guide(mechanism: Mechanism, slide: Slide) -> list[Message]:
    direction = slide.direction(mechanism.links)
    along_an_axis = abs(direction.real * direction.imag) < 1e-12
    if slide.guide == FRAME and along_an_axis:
        return [_level_or_upright(slide, direction)]
    sentences = [_inclined_or_moving(slide, direction)]
    if slide.offset:
        sentences.append(_offset(slide))
    return sentences


def _about(slide: Slide, key: str, **more: object) -> Message:
    point = point_symbol(slide.point)
    through = point_symbol(slide.through)
    return Message(key, name=slide.slider, guide=slide.guide, point=point, through=through, **more)


def _level_or_upright(slide: Slide, direction: complex) -> Message:
    shift = 1j * direction * slide.offset
    where = _about(slide, _passing(shift), offset=Amount(abs(slide.offset), "m"))
    if abs(direction.real) > 0.5:
        return _about(slide, "note.level-guide", where=where)
    return _about(slide, "note.upright-guide", where=where)


def _passing(shift: complex) -> str:
    """The wording for a guide that is shifted so from its point, along one of the axes."""
    if not shift:
        return "note.passes-through"
    if abs(shift.imag) > abs(shift.real):
        if shift.imag > 0:
            return "note.passes-above"
        return "note.passes-below"
    if shift.real > 0:
        return "note.passes-right"
    return "note.passes-left"


def _inclined_or_moving(slide: Slide, direction: complex) -> Message:
    angle = Amount(float(bearing(direction)), "deg")
    if slide.guide == FRAME:
        return _about(slide, "note.fixed-guide", angle=angle)
    if slide.toward:
        return _about(slide, "note.guide-along", line=span(slide.through, slide.toward))
    return _about(slide, "note.moving-guide", angle=angle)


def _offset(slide: Slide) -> Message:
    offset = Amount(abs(slide.offset), "m")
    if slide.offset > 0:
        return Message("note.offset-left", offset=offset)
    return Message("note.offset-right", offset=offset)
