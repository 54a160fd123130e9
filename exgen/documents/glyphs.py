"""The characters of Computer Modern, which both engines print in, and their widths in ems."""

import re
import unicodedata
from functools import lru_cache

_UPRIGHT = {
    0.28: "!',.:;[]il|’¡·\u2008", 0.31: "fj", 0.34: " -\u00a0", 0.37: '"I⁻⁰¹²³⁴⁵⁶⁷⁸⁹',
    0.39: "()rst°", 0.45: "cez", 0.5: "?¿$*/0123456789\\`ago{}–\u2007", 0.53: "Jkqvxy",
    0.56: "S^bdhnpu~", 0.63: "LZ", 0.66: "F", 0.71: "BEP", 0.73: "CRTw", 0.75: "AHNUVXY_",
    0.78: "&+<=>@DGKOQ×−", 0.84: "#%m", 0.92: "M", 1.03: "W",
}  # fmt: skip
_ITALIC = {
    0.32: "l", 0.36: "itι", 0.44: "jbc", 0.48: "eqrsδεθξ", 0.5: "govzζ", 0.53: "Iakpyηρτ",
    0.56: "dνυ", 0.58: "fhuxγκλπσ", 0.61: "nβμΓ", 0.64: "αχω", 0.67: "JSφψΞ", 0.69: "LΛ",
    0.72: "TwΣΦΩ", 0.75: "AZΠ", 0.78: "BCFGOPQRUYΘΨ", 0.81: "EV", 0.84: "DΔ", 0.89: "Xm",
    0.92: "HKN", 1.08: "MW",
}  # fmt: skip
_SIGNS = {0.28: "·,;:|!′[]", 0.39: "()", 0.5: "/{}∗↑↓∥", 1.0: "⇒⇔→←∞∫", 1.17: "…⋯"}
_UPRIGHT_OF, _ITALIC_OF, _SIGN_OF = (
    {character: width for width, characters in table.items() for character in characters}
    for table in (_UPRIGHT, _ITALIC, _SIGNS)
)

BREAK = "\u200b"
# As wide as a digit, and as a decimal mark.
FIGURE_SPACE, POINT_SPACE = "\u2007", "\u2008"
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_WHITE = re.compile("[\t\n\r\x0b\x0c\x85\u2028\u2029]+")
_LONG_WORD = re.compile(rf"[^\s{BREAK}]{{28,}}")


@lru_cache(maxsize=4096)
def upright_width(text: str) -> float:
    return sum([_UPRIGHT_OF.get(character) or _guess(character) for character in text])


def italic_width(text: str) -> float:
    return sum([_ITALIC_OF[character] for character in text])


def sign_width(sign: str) -> float:
    return _SIGN_OF.get(sign, 0.78)


def printable(text: str) -> str:
    """One line, with a visible mark for each control character."""
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("\ufffd", _WHITE.sub(" ", text)))


def breakable(text: str) -> str:
    """Printable, and with places to break a word that is too long for a narrow column."""
    text = printable(text)
    if len(text) < 28:
        return text
    return _LONG_WORD.sub(lambda word: BREAK.join(re.findall(".{1,8}", word[0])), text)


def _guess(character: str) -> float:
    """An accented letter is as wide as its base; of the rest, assume they are wide."""
    if character == BREAK:
        return 0.0
    base = unicodedata.normalize("NFD", character)[0]
    return _UPRIGHT_OF.get(base) or (0.6 if character.islower() else 1.0)
