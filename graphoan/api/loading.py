"""A mechanism that remembers its source, and the request that a public function makes of it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TypedDict

from graphoan.api import arguments
from graphoan.api.choices import INSTRUMENTS, METHODS, MOST_POSITIONS, PRESETS, Tools
from graphoan.api.request import Request
from graphoan.api.source import Parameters, Source
from graphoan.errors import GraphoanWarning, nearest, refusal
from graphoan.language.messages import LANGUAGES, Language, Message
from graphoan.mechanism.scheme import Mechanism

AnyPath = str | os.PathLike[str]


class Options(TypedDict, total=False):
    """The options that the commands share."""

    angle: float | Iterable[float] | None
    travel: float | Iterable[float] | None
    position: int | Iterable[int] | None
    positions: int | None
    instruments: str
    step: float | None
    hand: str
    seed: int
    lang: str
    method: str | None
    style: AnyPath | None
    variants: AnyPath | None
    variant: str | int | None


@dataclass(frozen=True, eq=False, repr=False)
class LoadedMechanism(Mechanism):
    """It can be read again, with a variant's parameters or for one thread's own use."""

    origin: Source
    settings: Parameters

    def __repr__(self) -> str:
        return f"<Mechanism {self.source!r}>"


def load_source(source: Source, parameters: object) -> LoadedMechanism:
    settings = arguments.parameters(parameters)
    source = source.styled(None, settings)
    mechanism = source.mechanism(settings)
    for notice in mechanism.notices:
        warnings.warn(str(notice), GraphoanWarning, stacklevel=3)
    parts = {field.name: getattr(mechanism, field.name) for field in fields(mechanism)}
    return LoadedMechanism(**parts, origin=source, settings=settings)


@contextmanager
def requested(mechanism: Mechanism, options: Options) -> Iterator[Request]:
    """On the way out, the work's notices become warnings at the line that called the public function."""
    if not isinstance(mechanism, LoadedMechanism):
        raise arguments.wrong_argument("mechanism", mechanism, Message("command.give-mechanism"))
    _require_known(options)
    notices: list[Message] = []
    request = Request(
        mechanism.origin,
        angles=tuple(arguments.number("angle", each) for each in arguments.several(options.get("angle"))),
        travels=tuple(arguments.number("travel", each) for each in arguments.several(options.get("travel"))),
        numbers=tuple(arguments.whole("position", each) for each in arguments.several(options.get("position"))),
        count=_count(options),
        tools=_tools(options),
        language=Language(arguments.choice("lang", options.get("lang", "en"), LANGUAGES)),
        method=arguments.optional_choice("method", options.get("method"), METHODS),
        settings=mechanism.settings,
        notify=notices.append,
    )
    try:
        yield _with_variants(request.with_style(_path(options.get("style"), "style")), options)
    finally:
        for text in _news(notices, mechanism.notices):
            warnings.warn(text, GraphoanWarning, stacklevel=4)


def _require_known(options: Options) -> None:
    known = list(Options.__annotations__)
    for name in options:
        if name not in known:
            raise refusal("command.no-keyword", name=name, cure=nearest(name, known))


def _count(options: Options) -> int | None:
    count = options.get("positions")
    if count is None:
        return None
    return arguments.whole_within("positions", count, 1, MOST_POSITIONS)


def _tools(options: Options) -> Tools:
    step = options.get("step")
    if step is not None:
        step = arguments.number("step", step)
    usual = Tools()
    instruments = arguments.choice("instruments", options.get("instruments", usual.name), INSTRUMENTS)
    hand = arguments.choice("hand", options.get("hand", usual.preset), PRESETS)
    return Tools(instruments, step, hand, arguments.whole_within("seed", options.get("seed", usual.seed), 0))


def _path(given: AnyPath | None, name: str) -> Path | None:
    if given is None:
        return None
    return arguments.path(name, given)


def _with_variants(request: Request, options: Options) -> Request:
    table = _path(options.get("variants"), "variants")
    variant = options.get("variant")
    if variant is not None:
        variant = str(variant)
    return request.with_variants(table, variant)


def _news(notices: Sequence[Message], at_loading: Sequence[Message]) -> list[str]:
    old = set(map(str, at_loading))
    return [text for text in map(str, notices) if text not in old]
