"""The catalogues of messages, and numbers in each language."""

import re

import pytest

from graphoan.drawing.alphabet import characters
from graphoan.language.messages import LANGUAGES, Language, Message, catalogue
from tests.support import ROOT

FOLDER = ROOT / "graphoan" / "language"
TOPICS = sorted(path.stem for path in (FOLDER / "en").glob("*.toml"))
NEVER_DRAWN = {
    "accuracy",
    "advice",
    "build",
    "command",
    "comment",
    "file",
    "find",
    "handed",
    "layout",
    "note",
    "player",
    "studio",
    "variants",
}


def slots(template):
    return set(re.findall(r"\{(\w+)\}", template))


def test_every_message_in_the_code_is_in_the_catalogue():
    code = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "graphoan").rglob("*.py"))
    used = set(re.findall(rf'"({"|".join(TOPICS)})\.([a-z0-9-]+)"', code))
    files = {"svg", "csv", "html", "pdf", "js", "css", "toml", "xlsx", "docx"}
    assert len(used) > 150
    assert [key for key in used if key[1] not in catalogue("en", key[0]) and key[1] not in files] == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("topic", TOPICS)
def test_each_language_has_every_entry_with_the_same_arguments(language, topic):
    english, other = catalogue("en", topic), catalogue(language, topic)
    assert {key: slots(text) for key, text in other.items()} == {key: slots(text) for key, text in english.items()}


def test_arguments_are_never_parsed():
    assert str(Message("file.twice", name="{name} $a_b$")).startswith("{name} $a_b$ is")


def test_numbers():
    english, ukrainian = Language("en"), Language("uk")
    assert [english.number(value) for value in (0.00125, -2930.4, 123456.7, 0.5, 9.99996)] == [
        "0.00125",
        "−2930",
        "123457",
        "0.5",
        "10",
    ]
    assert (ukrainian.number(0.25), ukrainian.fixed(-0.001, 1)) == ("0,25", "0,0")
    assert (ukrainian.say([0.5, 2.0]), ukrainian.say(["2", "3"])) == ("0,5; 2", "2, 3")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_alphabet_has_every_character_that_may_be_drawn(language):
    words = " ".join(text for topic in set(TOPICS) - NEVER_DRAWN for text in catalogue(language, topic).values())
    assert set("".join(re.sub(r"\{\w+\}|[$^]", "", words).split())) - set(characters()) <= set("²³")


@pytest.mark.parametrize(("language", "foreign"), [("uk", "ыэъё"), ("ru", "іїєґ")])
def test_no_letters_stray_in_from_another_language(language, foreign):
    stray = re.compile(f"[{foreign}]|[a-z][а-яіїєґё]|[а-яіїєґё][a-z]", re.IGNORECASE)
    assert [text for topic in TOPICS for text in catalogue(language, topic).values() if stray.search(text)] == []
