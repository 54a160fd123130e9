"""Any text as LaTeX that prints it and does nothing else."""

import re
import unicodedata

from exgen.documents.glyphs import BREAK, FIGURE_SPACE, POINT_SPACE, breakable
from exgen.documents.symbols import BINARY, GREEK, PLAIN, RELATIONS

MATHS_NAMES = {letter: name for name, letter in GREEK.items()} | {
    sign: name for sign, name in (BINARY | RELATIONS | PLAIN).items() if name
} | {"∑": "Sigma", "√": "surd", "⋅": "cdot"}  # fmt: skip

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}", "[": "{[}", "]": "{]}", "*": "{*}", "\u00a0": "~",
    FIGURE_SPACE: r"\hphantom{0}", POINT_SPACE: r"\hphantom{.}",
    BREAK: r"\allowbreak{}", "−": r"\ensuremath{-}",
}  # fmt: skip
_PRIMES = "′″‴"
_TO_ESCAPES = str.maketrans(_ESCAPES)
_LIGATURES = re.compile(r"([-,])(?=\1)")
_UNKNOWN_TO_LATEX = re.compile("[^\x00-\x7f\u00a1-\u017e–—‘’“”„•€‰]|[·¹²³ĦħĸĿŀŉŦŧ]")
_IN_LATIN = dict(
    pair.split(":")
    for pair in (  # noqa: SIM905
        "а:a б:b в:v г:g ґ:g д:d е:e ё:e є:ye ж:zh з:z и:i і:i ї:yi й:y ј:j к:k л:l м:m н:n о:o "
        "п:p р:r с:s т:t у:u ф:f х:kh ц:ts ч:ch ш:sh щ:shch ъ:’ ы:y ь:’ э:e ю:yu я:ya ħ:h ŧ:t"
    ).split()
)


def escaped(text: str) -> str:
    return _LIGATURES.sub(r"\1\\kern0pt", breakable(text).translate(_TO_ESCAPES))


def character_declarations(source: str) -> list[str]:
    """How pdfLaTeX is to print each character of the source that its fonts lack."""
    return [
        rf"\DeclareUnicodeCharacter{{{ord(character):04X}}}{{{_stand_in(character)}}}"
        for character in sorted(set(_UNKNOWN_TO_LATEX.findall(source)))
    ]


def _stand_in(character: str) -> str:
    """The sign itself, else the nearest Latin letters, else an empty box."""
    if character in _PRIMES:
        return r"\ensuremath{{}^{" + r"\prime" * (_PRIMES.index(character) + 1) + "}}"
    if character in MATHS_NAMES:
        return rf"\ensuremath{{\{MATHS_NAMES[character]}}}"
    if latin := _IN_LATIN.get(character.lower()):
        return latin.capitalize() if character.isupper() else latin
    base = unicodedata.normalize("NFKD", character)[0]
    kind = unicodedata.decomposition(character).partition(" ")[0]
    if not (base.isascii() or base == "−"):
        return _stand_in(base) if base != character else r"\missingcharacter"
    if kind in ("<super>", "<sub>"):
        return rf"\text{kind[1:-1]}script{{{escaped(base)}}}"
    return escaped(base)
