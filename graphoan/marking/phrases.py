"""A quantity's name in words, as a form's question has it: `What is the velocity of point C?` is v_C."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from graphoan.reading.look_alikes import latin
from graphoan.reading.tables.headings import without_description

# A word that is none of these may change the meaning, as `direction` does, so its heading is left unread.
_STEMS = {
    "angular": "angular|кутов\\w+|углов\\w+",
    "velocity": "velocit\\w+|speeds?|швидк\\w+|скорост\\w+",
    "acceleration": "accel\\w*|прискорен\\w+|ускорен\\w+",
    "normal": "normal|centripetal|нормальн\\w+|доцентров\\w+|центростремительн\\w+",
    "tangential": "tangential|дотичн\\w+|касательн\\w+|тангенц\\w+",
    "coriolis": "coriolis|кор[іи]ол[іи]с\\w*",
    "scale": "scale|масштаб\\w*",
    "length": "lengths?|довжин\\w*|длин\\w*",
    "force": "forces?|сил[аиуы]?",
    "moment": "moment|torque|couple|момент\\w?",
    "inertia": "inertia\\w?|[іи]нерц\\w+",
    "reaction": "reactions?|реакц\\w+",
    "balancing": "balancing|equilibrating|[зв]рівноваж\\w+|уравновеш\\w+",
    "stroke": "stroke|хід|ход",
    "angle": "angle|кут|угол",
    "segment": "segments?|відріз\\w+|отрез\\w+",
    "": "what|is|are|the|an?|of|at|in|on|to|for|about|your|you|did|do|get|find|enter|give|please|with|respect|value"
    "|magnitude|size|absolute|linear|relative|point|link|slider|rod|connecting|coupler|rocker|crank|hinge|joint|centre"
    "|center|mass|component|part|total|factor|coefficient|vector"
    "|як[аеийіою]+|как[аоиуяейю]+|каков\\w?|ч[ое]му|дорівнює|рав[ен]+[ао]?|ваш\\w?|введ[іи]те?ь?|вкажіть|укажите|знайдіть"
    "|найдите|визначте|определите|значенн?и?[яе]|величин\\w|модул\\w+|абсолютн\\w+|л[іи]н[іе]йн\\w+|відносн\\w+"
    "|относительн\\w+|навколо|вокруг|т|точ\\w+|ланк\\w+|звен\\w+|п[оа][вл]зун\\w*|шатун\\w*|коромисл\\w+|коромысл\\w+"
    "|кул[іи]с\\w+|кривошип\\w*|поршн\\w+|шарн[іи]р\\w*|центр\\w?|масс?|складов\\w+|составляющ\\w+|по[вл]н\\w+"
    "|ко[еэ]фф?[іи]ц[іи][єе]нт|вектор\\w?|повороту|поворота|[ув]|для",
}
_WORDS = {idea: re.compile(stems, re.I) for idea, stems in _STEMS.items()}
_SYMBOLS = {
    "velocity": "v",
    "acceleration": "a",
    "angular velocity": "omega",
    "acceleration angular": "epsilon",
    "acceleration normal": "an",
    "acceleration tangential": "at",
    "acceleration coriolis": "ak",
    "scale velocity": "mu_v",
    "acceleration scale": "mu_a",
    "length scale": "mu_l",
    "force scale": "mu_F",
    "force inertia": "Fi",
    "inertia moment": "Mi",
    "force inertia moment": "Mi",
    "reaction": "R",
    "force reaction": "R",
    "balancing moment": "M_b",
    "balancing force": "F_b",
    "stroke": "stroke",
}
_INDEX = re.compile(r"(?:[A-Z]_?\d?′?){1,2}|\d{1,2}")
# With a space for the underscore.
_SPACED = re.compile(r"(?i:[vωε]|a[ntkr]?|omega|epsilon) (?:[A-Z]{1,2}\d?|\d)|(?i:mu|μ) [lvaLVA]")
_SYMBOL = re.compile(
    r"(?!s_\d)(?:[^\W\d_]{1,3}|omega|epsilon|eps|phi|theta|stroke|swing)(?:\^\w)?_[\w′'/@,{}^().-]{1,12}"
    r"|[ωεφθμπυνΩ]\S{1,6}|(?:omega|epsilon|eps|phi)\d+|[vVaWw]\^?[ntτkr]?[A-Z][A-Z\d]{0,3}(?:\^?[ntτ])?"
    r"|(?:R[ntτ]?|[FPM][iи])\d\d?|K[vaw]"
)


@lru_cache(maxsize=4096)
def is_symbol(word: str) -> bool:
    """Whether it is written as only a quantity is, and no student: with an index, or a Greek letter."""
    return _SYMBOL.fullmatch(latin(unicodedata.normalize("NFKC", word))) is not None


def ideas_in(text: str) -> set[str]:
    """Those of its words that are the field's: velocity, scale and so on."""
    return {idea for word in re.findall(r"\w+", text) if (idea := _idea(word))}


@lru_cache(maxsize=4096)
def _idea(word: str) -> str | None:
    return next((idea for idea, stems in _WORDS.items() if stems.fullmatch(word)), None)


@lru_cache(maxsize=4096)
def symbol_in(name: str) -> str:
    """The name itself, unless all its words are understood."""
    words = [word for piece in re.split(r"[ :?]+|, |(?<=т\.)", name) if (word := piece.strip("().,-–—"))]
    if len(words) < 2:
        return name
    if _SPACED.fullmatch(latin(name)):
        return "_".join(words)
    symbols = []
    indices = []
    ideas = set()
    for word in words:
        if _INDEX.fullmatch(latin(unicodedata.normalize("NFKC", word))) and not is_symbol(word):
            indices.append(word)
        elif (idea := _idea(word)) is not None:
            ideas.add(idea)
        else:
            symbols.append(word)
    return _symbol(symbols, indices, ideas - {""}) or without_description(name)


def _symbol(symbols: list[str], indices: list[str], ideas: set[str]) -> str | None:
    if len(symbols) == 1 and (is_symbol(symbols[0]) or "segment" in ideas):
        return symbols[0]
    kind = _SYMBOLS.get(" ".join(sorted(ideas)))
    if symbols or kind is None or len(indices) > 2:
        return None
    if not indices or "_" in kind or kind == "stroke":
        return kind
    if all(len(index) == 1 for index in indices):
        return f"{kind}_{''.join(indices)}"
    return f"{kind}_{'/'.join(indices)}"
