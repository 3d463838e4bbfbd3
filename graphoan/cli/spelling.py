"""Signs and letters that an encoding lacks, spelt with those that it has."""

from __future__ import annotations

import re
import unicodedata

_SIGNS = {
    **dict(zip("−–—·×′″’‘“”«»≈\u00a0", '---**\'"\'\'""""~ ', strict=True)),
    **{"→": "->", "°": " deg", "⊥": "_|_", "∥": "||", "Σ": "sum ", "№": "No.", "±": "+/-", "≤": "<=", "≥": ">="},
}
_GREEK = {letter: unicodedata.name(letter).split()[-1].lower() for letter in "αβγδεζηθικμνξπρστυφχψω"} | {"λ": "lambda"}
_LATIN = {
    **dict(zip("абвгдезиійклмнопрстуфыэ", "abvgdeziijklmnoprstufye", strict=True)),
    **{"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ъ": "'", "ь": "'"},
    **{"ю": "yu", "я": "ya", "ё": "yo", "є": "ye", "ї": "yi"},
    "ґ": "г",  # cp866 has that; where it too is missing, it is spelt in its turn
}
_LETTERS = _GREEK | _LATIN
_SPELT = {letter.upper(): spelling.capitalize() for letter, spelling in _LETTERS.items()} | _LETTERS | _SIGNS
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def spelt(text: str, encoding: str) -> str:
    if _fits(text, encoding):
        return text

    def power(raised: re.Match[str]) -> str:
        # Spelt whole and with its sign, or 10⁻⁷ would read as a difference and 10¹² as a thousand and twelve.
        if _fits(raised[0], encoding):
            return raised[0]
        return "^" + unicodedata.normalize("NFKC", raised[0])

    text = _POWER.sub(power, text)
    return text.translate({ord(each): _stand_in(each, encoding) for each in set(text)})


def _stand_in(character: str, encoding: str) -> str:
    if _fits(character, encoding):
        return character
    if character in _SPELT:
        return spelt(_SPELT[character], encoding)
    bare = "".join(each for each in unicodedata.normalize("NFKD", character) if not unicodedata.combining(each))
    if bare != character:
        return spelt(bare, encoding)
    return character.encode("ascii", "backslashreplace").decode()


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True
