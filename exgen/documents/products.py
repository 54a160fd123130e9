"""How two factors are set side by side."""

from exgen.documents.atoms import (
    Atom,
    Fenced,
    Line,
    Radical,
    Scripted,
    Stack,
    Token,
    is_token,
    token,
)
from exgen.documents.numerals import MINUS
from exgen.documents.symbols import sign

DOT = sign("·")
_IMPLIED = token("implied")


def between(left: Line, right: Line) -> Line:
    """What shows a multiplication: a dot before a number, and next to nothing before a letter."""
    if not left or not right:
        return ()
    last, first = left[-1], right[0]
    if isinstance(first, Radical):
        is_surd = len(first.inside) == 1 and is_token(last, "digits")
        return () if is_surd else (DOT,)
    if is_token(last, "words") or (_starts_with_number(right) and not _is_algebra(first)):
        return (DOT,)
    is_simple = is_token(last, "digits") or (isinstance(last, Token) and len(last.text) == 1)
    if is_simple and not is_token(first, "words") and not is_compound(right[:1]):
        return ()
    return (_IMPLIED,)


def _starts_with_number(line: Line) -> bool:
    first = line[0] if line else None
    if isinstance(first, Token):
        return first.kind == "digits" or (first.text == MINUS and _starts_with_number(line[1:]))
    match first:
        case Scripted(inside) | Fenced(_, inside) | Stack(inside) | Radical(inside):
            return _starts_with_number(inside)
    return False


def _is_algebra(atom: Atom) -> bool:
    """Whether it is a bracketed sum of symbols, such as (2θ₁ + θ₂)."""
    return (
        isinstance(atom, Fenced)
        and any(is_token(part, "binary") and part != DOT for part in atom.inside)
        and any(isinstance(part, Scripted) and part.sub for part in atom.inside)
    )


def is_compound(line: Line) -> bool:
    """Whether it is a name of several letters, such as EA or ΔL."""
    return any(isinstance(a, Token) and a.kind == "letters" and len(a.text) > 1 for a in line)
