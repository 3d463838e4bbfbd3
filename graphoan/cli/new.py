"""`new`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.samples import sample_named, samples
from graphoan.cli.console import echo, echo_table
from graphoan.cli.language import chosen_language, language_option
from graphoan.language.messages import Language, Message


@click.command()
@click.argument("name", required=False)
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help="[default: the sample's name]")
@language_option
def new(name: str | None, output: Path | None, lang: str) -> None:
    """List the samples, or write one out to edit."""
    language = chosen_language(lang)
    if name is None:
        _list_samples(language)
        return
    sample = sample_named(name)
    file = str(sample.write(output, language))
    if sample.is_table:
        echo(language.say(Message("command.wrote", file=file)))
    else:
        echo(language.say(Message("command.started", file=file)))


def _list_samples(language: Language) -> None:
    header = [language.say(Message(key)) for key in ("command.sample", "command.shows")]
    rows = [[name, language.say(sample.title)] for name, sample in samples().items()]
    echo_table(header, rows, left=(0, 1))
    echo("\n" + language.say(Message("command.how-to-start")))
