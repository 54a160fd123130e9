"""Words and arrows that give an answer its sign: compression, down, clockwise."""

import re
from functools import lru_cache

from exgen.exams.record import Question

# For each meaning, what says positive and what says negative.
_WORDS = {
    "axial": (
        r"tensi[oó]n|tensile|tens|tracci[oó]n|traccionad[ao]|tracc?|traction|tie"
        r"|elongation|extension|lengthen(?:s|ing)|longer|alargamiento|se alarga",
        r"compress?i[oó]n|compressive|compressed|comprimid[ao]|compr?|strut"
        r"|contraction|shorten(?:s|ing)|shorter|acortamiento|se acorta",
    ),
    "x": (r"right(?:wards?)?|derecha|dcha|der", r"left(?:wards?)?|izquierda|izda|izq"),
    "y": (
        r"up(?:wards?)?|arriba|ascendente|ascenso|sube",
        r"down(?:wards?)?|abajo|descendente|descenso|baja",
    ),
    "turn": (
        r"(?:anti|counter)[- ]?clockwise|ccw|acw|anti[- ]?horari[oa]|lev[oó]giro",
        r"clockwise|cw|horari[oa]|dextr[oó]giro",
    ),
    "bending": (r"sagging", r"hogging"),
}
_ARROWS = {"x": ("→⇒⟶➡⭢", "←⇐⟵⬅⭠"), "y": ("↑⇑⬆⭡", "↓⇓⬇⭣"), "turn": ("↺⟲↶⭯", "↻⟳↷⭮")}
# Before any other word, "in" is inches.
_LEADING = r"(?:(?:in(?= tens| comp)|en|a|de|to|towards|the|hacia|la|sentido)\s+){0,3}"
_GROUPS = [(meaning, sign) for meaning in _WORDS for sign in (1, -1)]


def _pattern(meaning: str, sign: int) -> str:
    words = rf"(?<![^\W\d]){_LEADING}(?:{_WORDS[meaning][sign < 0]})(?!\w)\.?"
    return f"({words}|[{_ARROWS[meaning][sign < 0]}])" if meaning in _ARROWS else f"({words})"


_SENSE = re.compile("|".join(_pattern(*group) for group in _GROUPS), re.IGNORECASE)
_WORD_OR_ARROW = re.compile(r"(?:se )?[^\W\d]{2,}|[←-⯿]")
_LETTER = re.compile("[CTct]")
_LETTER_AFTER = re.compile(
    r"(?:[(\[]\s*([CTct])\s*[)\]]|(?<=[\d\s,)])([CTc])|(?<=[^\W\d] )(t)|(?<=kN)([CT]))\.?$"
)
_LETTER_BEFORE = re.compile(r"^[(\[]?([CT])[)\]]?\s*[=:]?\s*(?=\d)")
_LEFT_OVER = re.compile(r"[(\[]\s*[)\]]|^[\s,;:]+(?![\d])|[\s,;:-]+$")


class UnclearSense(ValueError):
    """The words contradict each other, or say nothing of this kind of quantity."""


def split_sense(text: str, question: Question, clockwise: bool) -> tuple[str, int]:
    """The text without its words of sense, and the sign that they give: 1, -1, or 0 if none."""
    found = set()
    rest = text
    if any(map(is_sense, _WORD_OR_ARROW.findall(text))):
        found = {_GROUPS[(match.lastindex or 0) - 1] for match in _SENSE.finditer(text)}
        rest = _tidied(_SENSE.sub(" ", text)) if found else text
    if question.meaning == "axial" and _LETTER.search(text):
        rest, found = _with_letter(rest, found, question)
    if not found:
        return text, 0
    meaning, sign = found.pop()
    if found or meaning != question.meaning:
        raise UnclearSense(text)
    return rest, -sign if meaning == "turn" and clockwise else sign


@lru_cache(maxsize=4096)
def is_sense(word: str) -> bool:
    return bool(_SENSE.search(word))


def _with_letter(
    text: str, found: set[tuple[str, int]], question: Question
) -> tuple[str, set[tuple[str, int]]]:
    match = _LETTER_AFTER.search(text) or _LETTER_BEFORE.match(text)
    letter = match[match.lastindex or 0] if match else ""
    if not match or (letter in question.symbols and not text.endswith(f" ({letter})")):
        return text, found
    if letter == "T" and found == {("axial", -1)}:  # "2 T (compression)" is in tonnes
        return text, found
    rest = _tidied(text[: match.start()] + text[match.end() :])
    return rest, found | {("axial", 1 if letter in "Tt" else -1)}


def _tidied(text: str) -> str:
    return _LEFT_OVER.sub("", _LEFT_OVER.sub("", text)).strip()
