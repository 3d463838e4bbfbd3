"""The choice of language, which holds for a command's errors too."""

from __future__ import annotations

import click

from graphoan.language.messages import ENGLISH, LANGUAGES, Language

language_option = click.option(
    "--lang", type=click.Choice(LANGUAGES), default="en", show_default=True, help="The language."
)


def chosen_language(code: str) -> Language:
    language = Language(code)
    click.get_current_context().meta["language"] = language
    return language


def language_of(context: click.Context) -> Language:
    language: Language = context.meta.get("language", ENGLISH)
    return language
