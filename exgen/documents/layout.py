"""Maths → atoms. Brackets, signs and multiplication dots are settled here for every writer."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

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
    is_token,
    token,
)
from exgen.documents.glyphs import upright_width
from exgen.documents.maths import Maths
from exgen.documents.numerals import MINUS, numeral
from exgen.documents.products import DOT, between, is_compound
from exgen.documents.symbols import set_symbol, sign

# How tightly a piece holds together. A slashed fraction is looser than a product: (a/b)·c.
_SUM, _SLASHED, _PRODUCT, _POWER, _WHOLE = range(5)

_NEGATION = token("plain", MINUS)
_PLUS, _LESS, _SLASH, _COMMA, _OPENING = (sign(text) for text in ("+", MINUS, "/", ",", "("))
_SPACE = token("space")
_ZERO = (token("digits", "0"),)


@dataclass(slots=True)
class _Piece:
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

    def unsigned(self, binding: int) -> Line:
        """Without its minus, and in brackets if it is looser than `binding`."""
        return (Fenced("()", self.line),) if self.binding < binding else self.line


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
            maths.Symbol: lambda node: _symbol(node.name, node.sub, node.sup),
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
            piece = self.piece(term)
            if atoms:
                is_less = piece.negative or (type(term) is maths.Negative and piece.line == _ZERO)
                atoms += (_LESS if is_less else _PLUS, *piece.unsigned(_SLASHED))
            else:
                atoms += piece.signed()
        return _Piece(tuple(atoms), _SUM)

    def negative(self, node: maths.Negative) -> _Piece:
        if isinstance(node.operand, maths.Negative):
            return self.piece(node.operand.operand)
        inner = self.piece(node.operand)
        if inner.binding == _SUM or inner.negative:
            return _Piece(inner.held(_WHOLE), _WHOLE, True)
        return _Piece(inner.line, inner.binding, inner.line != _ZERO)

    def product(self, node: maths.Product) -> _Piece:
        pieces = [self.piece(factor) for factor in node.factors]
        if len(pieces) < 2:
            return pieces[0] if pieces else _numeral(1, self.language, 1)
        negative = pieces[0].negative
        previous = pieces[0].unsigned(_PRODUCT)
        atoms, binding = list(previous), _PRODUCT
        for count, piece in enumerate(pieces[1:], 2):
            if count == len(pieces) and piece.binding == _SLASHED and not piece.negative:
                factor, binding = piece.line, _SLASHED
                atoms.append(DOT)
            else:
                factor = piece.held(_PRODUCT)
                atoms += between(previous, factor)
            atoms += factor
            previous = factor
        return _Piece(tuple(atoms), binding, negative)

    def fraction(self, node: maths.Fraction) -> _Piece:
        top, bottom = self.flat.piece(node.top), self.flat.piece(node.bottom)
        if self.stacked:
            return _Piece((Stack(top.line, bottom.signed()),), _POWER, top.negative)
        # Textbooks write PL/EA, but 7PL/(3EA).
        only_letters = all(is_token(atom, "letters") for atom in bottom.line)
        below = bottom.held(_PRODUCT if only_letters else _POWER)
        above = top.unsigned(_PRODUCT)
        return _Piece((*above, _SLASH, *below), _SLASHED, top.negative)

    def power(self, node: maths.Power) -> _Piece:
        base, exponent = self.piece(node.base).held(_WHOLE), self.flat.line(node.exponent)
        if is_compound(base):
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
        # A zero needs no unit, and in a working in letters it has none.
        if not node.unit or (amount.line == _ZERO and "°" not in node.unit):
            return amount
        line = amount.unsigned(_SLASHED)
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
            if last is None or is_token(last, "relation", "comma") or last == _OPENING:
                atoms += (_NEGATION,) if piece.line == (_LESS,) else piece.signed()
            elif last == _PLUS and piece.negative:
                atoms[-1:] = (_LESS, *piece.line)
            elif is_token(last, "binary") or last == _NEGATION:
                atoms += piece.held(_SUM)
            else:
                atoms += (
                    (_LESS, *piece.line) if piece.negative and _ends_term(last) else piece.signed()
                )
        has_signs = any(is_token(atom, "binary", "relation") for atom in atoms)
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
    is_whole_number = node.text.isascii() and node.text.isdigit()
    return _Piece((token("digits" if is_whole_number else "words", node.text),))


@lru_cache(maxsize=4096)
def _symbol(name: str, sub: str, sup: str) -> _Piece:
    return _Piece(set_symbol(name, sub, sup))


@lru_cache(maxsize=8192)
def _numeral(value: float, language: str, figures: int) -> _Piece:
    negative, digits, power = numeral(value, language, figures)
    if not power:
        return _Piece((Token("digits", digits, upright_width(digits)),), _WHOLE, negative)
    exponent = _Piece((token("digits", str(abs(power))),), negative=power < 0).signed()
    ten = Scripted((token("digits", "10"),), (), exponent)
    return _Piece((token("digits", digits), token("plain", "×"), ten), _PRODUCT, negative)


def _ends_term(atom: Atom) -> bool:
    return not is_token(atom, "words", "plain", "space")


def _with_scripts(base: Line, sub: Line, sup: Line) -> Line:
    if len(base) == 1 and isinstance(inner := base[0], Scripted):
        if not (inner.sub and sub) and not (inner.sup and sup):
            return (Scripted(inner.base, inner.sub or sub, inner.sup or sup),)
        base = (Fenced("()", base),)
    return (Scripted(base, sub, sup),) if sub or sup else base


def _joined(lines: list[Line], separator: Token) -> Line:
    joined: Line = ()
    for line in lines:
        joined += (separator, *line)
    return joined[1:]
