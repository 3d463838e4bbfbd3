"""The options that commands share, gathered into a request."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, wraps
from pathlib import Path
from typing import Any

import click

from graphoan.api.choices import INSTRUMENTS, METHODS, MOST_POSITIONS, PRESETS, Tools, typed_number
from graphoan.api.request import Request
from graphoan.api.source import Source
from graphoan.cli.console import warn_of_notice
from graphoan.cli.language import chosen_language, language_option
from graphoan.errors import refusal

Command = Callable[..., None]


class _Decimal(click.ParamType):  # type: ignore[type-arg]
    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        try:
            return typed_number(str(value))
        except ValueError:
            self.fail(f"{value!r} is not a number.", param, ctx)


DECIMAL = _Decimal()
_SHARED = (
    click.argument("file", type=click.Path(path_type=Path)),
    click.option("--angle", "angles", type=DECIMAL, multiple=True, metavar="DEG", help="A crank angle; repeatable."),
    click.option(
        "--travel",
        "travels",
        type=DECIMAL,
        multiple=True,
        metavar="S",
        help="The same for a sliding driver, in the file's units.",
    ),
    click.option(
        "--position",
        "numbers",
        type=int,
        multiple=True,
        metavar="K",
        help="A numbered position of the cycle; repeatable.",
    ),
    click.option(
        "--positions", "count", type=click.IntRange(1, MOST_POSITIONS), metavar="N", help="N positions, evenly spaced."
    ),
    click.option(
        "--instruments", type=click.Choice(INSTRUMENTS), default="ruler", show_default=True, help="What to draw with."
    ),
    click.option("--step", type=DECIMAL, metavar="MM", help="The ruler's finest division.  [default: 0.5]"),
    click.option(
        "--hand",
        type=click.Choice(list(PRESETS)),
        default="typical",
        show_default=True,
        help="How careful a simulated hand is.",
    ),
    click.option("--seed", type=click.IntRange(0), default=0, metavar="N", help="The seed of a simulated hand."),
    click.option("--method", type=click.Choice(METHODS), help="Force the method for a group above class II."),
    language_option,
    click.option("--style", type=click.Path(path_type=Path), metavar="FILE", help="A department's own style."),
    click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Override a parameter; repeatable."),
    click.option(
        "--variants", type=click.Path(path_type=Path), metavar="TABLE", help="A table of variants: CSV, XLSX, DOCX."
    ),
    click.option("--variant", metavar="ID", help="One row of that table.  [default: every row]"),
)


def output_option(metavar: str, help: str) -> Callable[[Command], Command]:
    return click.option("-o", "--output", type=click.Path(path_type=Path), metavar=metavar, help=help)


def shared_options(command: Command) -> Command:
    """Give a command the shared options, as a `Request` in its first argument."""

    @wraps(command)
    def gathered(**options: Any) -> None:
        request = _take_request(options)
        command(request, **options)

    decorated: Command = gathered
    for option in reversed(_SHARED):
        decorated = option(decorated)
    return decorated


def _take_request(options: dict[str, Any]) -> Request:
    """Only the command's own options are left."""
    take = options.pop
    language = chosen_language(take("lang"))
    tools = Tools(take("instruments"), take("step"), take("hand"), take("seed"))
    settings = dict(map(_setting, take("settings")))
    request = Request(
        Source.of_file(take("file")),
        angles=take("angles"),
        travels=take("travels"),
        numbers=take("numbers"),
        count=take("count"),
        tools=tools,
        language=language,
        method=take("method"),
        settings=settings,
        notify=partial(warn_of_notice, language),
        parallel=True,
    )
    if settings:
        request.notify_idle(settings)
    return request.with_style(take("style")).with_variants(take("variants"), take("variant"))


def _setting(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    if not name or not value:
        raise refusal("command.bad-setting", text=text)
    return name, value
