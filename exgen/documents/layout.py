"""Maths → atoms. Brackets, signs and multiplication dots are settled here for every writer."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from exgen.documents import maths
from exgen.documents.atoms import (
    Atom,
    Fenced,
    Grid,
    Line,
    Radical,
    Scripted,
    Stack,
    Token,
    gap,
    token,
)
from exgen.documents.maths import Maths
from exgen.documents.numerals import MINUS, numeral
from exgen.documents.symbols import set_symbol, sign

# How tightly a piece holds together. A slashed fraction is looser than a product: (a/b)·c.
_SUM, _SLASHED, _PRODUCT, _POWER, _WHOLE = range(5)

_NEGATION = token("plain", MINUS)
_PLUS, _LESS, _DOT, _SLASH, _COMMA = (sign(text) for text in ("+", MINUS, "·", "/", ","))
_IMPLIED, _SPACE = token("implied"), token("space")
_ZERO = (token("digits", "0"),)


class _Piece(NamedTuple):
    """A formula with its leading minus kept apart, for a sum to use as its sign."""

    line: Line
    binding: int = _WHOLE
    negative: bool = False

    def signed(self) -> Line:
        return (_NEGATION, *self.line) if self.negative else self.line

    def held(self, binding: int) -> Line:
        """In brackets, if it is negative or looser than `binding`."""
        if self.negative or self.binding < binding:
            return (Fenced("()", self.signed()),)
        return self.line


def lay_out(formula: Maths, language: str, *, stacked: bool = False) -> Line:
    """Fractions are written with a slash, or `stacked` as in a displayed equation."""
    return _setter(language, stacked).line(formula)


@cache
def _setter(language: str, stacked: bool) -> "_Setter":
    return _Setter(language, stacked)


class _Setter:
    def __init__(self, language: str, stacked: bool) -> None:
        self.language = language
        self.stacked = stacked
        # Scripts, matrices and the parts of a fraction hold no stacked fraction themselves.
        self.flat = _setter(language, False) if stacked else self
        self.rules: dict[type, Callable[[Any], _Piece]] = {
            maths.Number: self.number,
            maths.Symbol: lambda node: _Piece(set_symbol(node.name, node.sub, node.sup)),
            maths.Sum: self.sum,
            maths.Negative: self.negative,
            maths.Product: self.product,
            maths.Fraction: self.fraction,
            maths.Power: self.power,
            maths.Root: lambda node: _Piece((Radical(self.line(node.operand)),), _POWER),
            maths.Call: self.call,
            maths.Measure: self.measure,
            maths.Relation: self.relation,
            maths.Row: self.row,
            maths.Operator: lambda node: _Piece((sign(node.sign.replace("Σ", "∑")),)),
            maths.Words: _words,
            maths.Scripts: self.scripts,
            maths.Brackets: lambda node: _Piece((Fenced(node.pair, self.line(node.inside)),)),
            maths.Matrix: self.matrix,
        }

    def piece(self, node: Maths) -> _Piece:
        while isinstance(node, maths.Named):
            node = node.symbol
        return self.rules[type(node)](node)

    def line(self, node: Maths) -> Line:
        return self.piece(node).signed()

    def number(self, node: maths.Number) -> _Piece:
        formula = getattr(node.value, "formula", None)
        if formula is None:
            return _numeral(node.value, self.language, node.figures)
        from exgen.documents.closed_forms import closed_form

        return self.piece(closed_form(formula))

    def sum(self, node: maths.Sum) -> _Piece:
        if len(node.terms) < 2:
            return self.piece(maths.total(node.terms))
        atoms: list[Atom] = []
        for term in node.terms:
            line, binding, negative = self.piece(term)
            if not atoms:
                atoms += (_NEGATION, *line) if negative else line
            else:
                takes_zero = line == _ZERO and isinstance(term, maths.Negative)
                atoms.append(_LESS if negative or takes_zero else _PLUS)
                atoms += _Piece(line, binding).held(_SLASHED)
        return _Piece(tuple(atoms), _SUM)

    def negative(self, node: maths.Negative) -> _Piece:
        if isinstance(node.operand, maths.Negative):
            return self.piece(node.operand.operand)
        inner = self.piece(node.operand)
        if inner.binding == _SUM or inner.negative:
            return _Piece(inner.held(_WHOLE), _WHOLE, True)
        return inner._replace(negative=inner.line != _ZERO)

    def product(self, node: maths.Product) -> _Piece:
        pieces = [self.piece(factor) for factor in node.factors]
        if len(pieces) < 2:
            return pieces[0] if pieces else _numeral(1, self.language, 1)
        negative = pieces[0].negative
        previous = pieces[0]._replace(negative=False).held(_PRODUCT)
        atoms, binding = list(previous), _PRODUCT
        for count, piece in enumerate(pieces[1:], 2):
            if count == len(pieces) and piece.binding == _SLASHED and not piece.negative:
                factor, binding = piece.line, _SLASHED
                atoms.append(_DOT)
            else:
                factor = piece.held(_PRODUCT)
                atoms += _between(previous, factor)
            atoms += factor
            previous = factor
        return _Piece(tuple(atoms), binding, negative)

    def fraction(self, node: maths.Fraction) -> _Piece:
        top, bottom = self.flat.piece(node.top), self.flat.piece(node.bottom)
        if self.stacked:
            return _Piece((Stack(top.line, bottom.signed()),), _POWER, top.negative)
        # Textbooks write PL/EA, but 7PL/(3EA).
        only_letters = all(_is_token(atom, "letters") for atom in bottom.line)
        below = bottom.held(_PRODUCT if only_letters else _POWER)
        above = top._replace(negative=False).held(_PRODUCT)
        return _Piece((*above, _SLASH, *below), _SLASHED, top.negative)

    def power(self, node: maths.Power) -> _Piece:
        base, exponent = self.piece(node.base).held(_WHOLE), self.flat.line(node.exponent)
        if _is_compound(base):
            base = (Fenced("()", base),)
        return _Piece(_with_scripts(base, (), exponent), _POWER)

    def call(self, node: maths.Call) -> _Piece:
        inside = _joined([self.line(part) for part in node.arguments], self.separator())
        if node.function == "abs":
            return _Piece((Fenced("||", inside),))
        return _Piece((token("words", node.function), Fenced("()", inside)))

    def separator(self) -> Token:
        """Between arguments a comma would be taken for the decimal mark, where it is one."""
        return sign(";") if "," in numeral(0.5, self.language).digits else _COMMA

    def measure(self, node: maths.Measure) -> _Piece:
        amount = self.piece(node.amount)
        if not node.unit:
            return amount
        line = amount._replace(negative=False).held(_SLASHED)
        unit = token("words", node.unit)
        line = (*line, unit) if node.unit == "°" else (*line, _SPACE, unit)
        return _Piece(line, min(amount.binding or _PRODUCT, _PRODUCT), amount.negative)

    def relation(self, node: maths.Relation) -> _Piece:
        sides = [self.line(side) for side in node.sides]
        # With closed forms, the numbers put in are often the result already.
        distinct = [s for i, s in enumerate(sides) if i < 2 or s != sides[i - 1]]
        return _Piece(_joined(distinct, sign(node.sign)), _SUM)

    def row(self, node: maths.Row) -> _Piece:
        if len(node.items) == 1:
            return self.piece(node.items[0])
        atoms: list[Atom] = []
        for item in node.items:
            piece = self.piece(item)
            last = atoms[-1] if atoms else None
            if last is None or _is_token(last, "relation", "comma") or last is sign("("):
                atoms += (_NEGATION,) if piece.line == (_LESS,) else piece.signed()
            elif last is _PLUS and piece.negative:
                atoms[-1:] = (_LESS, *piece.line)
            elif _is_token(last, "binary") or last is _NEGATION:
                atoms += piece.held(_SUM)
            else:
                atoms += (
                    (_LESS, *piece.line) if piece.negative and _ends_term(last) else piece.signed()
                )
        has_signs = any(_is_token(atom, "binary", "relation") for atom in atoms)
        return _Piece(tuple(atoms), _SUM if has_signs else _PRODUCT)

    def scripts(self, node: maths.Scripts) -> _Piece:
        sub, sup = (self.flat.line(part) if part else () for part in (node.sub, node.sup))
        return _Piece(_with_scripts(self.piece(node.base).held(_PRODUCT), sub, sup))

    def matrix(self, node: maths.Matrix) -> _Piece:
        rows = tuple(tuple(self.flat.line(entry) for entry in entries) for entries in node.rows)
        return _Piece((Grid(rows if any(rows) else (((),),)),))


def _words(node: maths.Words) -> _Piece:
    """Several spaces are a gap, which LaTeX and browsers would otherwise close."""
    if len(node.text) > 1 and not node.text.strip(" "):
        return _Piece((gap(len(node.text) / 3),))
    return _Piece((token("words", node.text),))


@lru_cache(maxsize=4096)
def _numeral(value: float, language: str, figures: int) -> _Piece:
    negative, digits, power = numeral(value, language, figures)
    if not power:
        return _Piece((token("digits", digits),), _WHOLE, negative)
    exponent = _Piece((token("digits", str(abs(power))),), negative=power < 0).signed()
    ten = Scripted((token("digits", "10"),), (), exponent)
    return _Piece((token("digits", digits), token("plain", "×"), ten), _PRODUCT, negative)


def _between(left: Line, right: Line) -> Line:
    """What shows a multiplication: a dot before a number, and next to nothing before a letter."""
    if not left or not right:
        return ()
    last, first = left[-1], right[0]
    if isinstance(first, Radical):
        is_surd = len(first.inside) == 1 and _is_token(last, "digits")
        return () if is_surd else (_DOT,)
    if _is_token(last, "words") or _starts_with_number(right):
        return (_DOT,)
    is_simple = _is_token(last, "digits") or (isinstance(last, Token) and len(last.text) == 1)
    if is_simple and not _is_token(first, "words") and not _is_compound(right[:1]):
        return ()
    return (_IMPLIED,)


def _starts_with_number(line: Line) -> bool:
    match line[0] if line else None:
        case Token() as first:
            return first.kind == "digits" or (first is _NEGATION and _starts_with_number(line[1:]))
        case Scripted(inside) | Fenced(_, inside) | Stack(inside) | Radical(inside):
            return _starts_with_number(inside)
    return False


def _is_compound(line: Line) -> bool:
    """Whether it is a name of several letters, such as EA or ΔL."""
    return any(isinstance(a, Token) and a.kind == "letters" and len(a.text) > 1 for a in line)


def _ends_term(atom: Atom) -> bool:
    return not _is_token(atom, "words", "plain", "space")


def _is_token(atom: Atom, *kinds: str) -> bool:
    return isinstance(atom, Token) and atom.kind in kinds


def _with_scripts(base: Line, sub: Line, sup: Line) -> Line:
    if len(base) == 1 and isinstance(inner := base[0], Scripted):
        if not (inner.sub and sub) and not (inner.sup and sup):
            return (Scripted(inner.base, inner.sub or sub, inner.sup or sup),)
        base = (Fenced("()", base),)
    return (Scripted(base, sub, sup),) if sub or sup else base


def _joined(lines: list[Line], separator: Token) -> Line:
    return tuple(atom for line in lines for atom in (separator, *line))[1:]
