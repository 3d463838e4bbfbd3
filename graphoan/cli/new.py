"""`new`: the samples, as files to start from."""

from __future__ import annotations

import os
from pathlib import Path

import click

from graphoan.cli.console import echo, echo_table
from graphoan.cli.outputs.transaction import write_all
from graphoan.errors import nearest, refusal
from graphoan.language.messages import ENGLISH, LANGUAGES, Language, Message

_PACKAGE = Path(__file__).parent.parent


def samples() -> dict[str, Path]:
    """They are inside the package in a wheel, and beside it in a checkout."""
    folder = next(each for each in (_PACKAGE / "samples", _PACKAGE.parent / "samples") if each.is_dir())
    return {path.stem: path for path in sorted(folder.iterdir(), key=lambda path: path.stem) if path.is_file()}


@click.command()
@click.argument("name", required=False)
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help="[default: the sample's name]")
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True, help="The language.")
def new(name: str | None, output: Path | None, lang: str) -> None:
    """List the samples, or write one out to edit."""
    language = click.get_current_context().meta["language"] = Language(lang)
    known = samples()
    if name is None:
        header = [language.say(Message(key)) for key in ("command.sample", "command.shows")]
        echo_table(header, [[stem, _title(path, language)] for stem, path in known.items()], left=(0, 1))
        echo("\n" + language.say(Message("command.how-to-start")))
        return
    sample = known.get(name.removesuffix(".toml").removesuffix(".csv"))
    if sample is None:
        raise refusal("command.no-sample", name=name, cure=nearest(name, known))
    target = output / sample.name if output and output.is_dir() else output or Path(sample.name)
    if os.path.lexists(target):
        raise refusal("command.exists", file=str(target))
    english, own = (f'title = "{_title(sample, each)}"'.encode() for each in (ENGLISH, language))
    # With no seal: a sample is the user's own file from the start.
    write_all({target: sample.read_bytes().replace(english, own)})
    echo(language.say(Message("command.started" if sample.suffix == ".toml" else "command.wrote", file=str(target))))


def _title(path: Path, language: Language) -> str:
    return language.say(Message(f"sample.{path.stem}" if path.suffix == ".toml" else "command.a-table"))
