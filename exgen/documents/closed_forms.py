"""SymPy's formulas as a textbook writes them: −(5 + 7√2/3)·PL/EA + 2αΔT·L."""

import math
from functools import lru_cache

import sympy

from exgen.documents import maths
from exgen.documents.maths import Maths, Negative, Number
from exgen.documents.symbols import symbol_for

_ALL_FIGURES = 15
_MOST_TERMS = 40
# The order of letters in a product, by initial: loads, heat, stiffness, and then lengths.
_ORDER = ("PFQWHVXRNMqwp", "α", "Δ", "E", "AIk")
_FUNCTIONS = {"log": "ln", "Abs": "abs", "Max": "max", "Min": "min", "atan": "arctan"}


@lru_cache(maxsize=2048)
def closed_form(formula: sympy.Expr) -> Maths:
    """One term for each product of letters, with all its surds gathered in front."""
    if formula.is_Atom:
        return _term(formula)
    if not formula.free_symbols:
        return _gathered(list(_spread(formula)), sympy.S.One)
    coefficients: dict[sympy.Expr, list[sympy.Expr]] = {}
    for term in _spread(formula):
        coefficient, letters = term.as_independent(*term.free_symbols, as_Add=False)
        if not term.free_symbols:
            coefficient, letters = term, sympy.S.One
        coefficients.setdefault(letters, []).append(coefficient)
    ordered = sorted(coefficients, key=lambda letters: (letters == 1, _rank(letters)))
    return maths.total(_gathered(coefficients[letters], letters) for letters in ordered)


def _spread(formula: sympy.Expr) -> tuple[sympy.Expr, ...]:
    """The terms once products are multiplied out. A quotient of two sums stays whole."""
    terms: list[sympy.Expr] = []
    for term in sympy.Add.make_args(formula):
        factors = sympy.Mul.make_args(term)
        sums = [factor for factor in factors if factor.is_Add]
        if len(sums) == 1 and not any(f.is_Pow and f.base.is_Add for f in factors):
            rest = sympy.Mul(*(factor for factor in factors if factor is not sums[0]))
            terms += _spread(sympy.Add(*(rest * part for part in sums[0].args)))
        else:
            terms.append(term)
    return tuple(terms) if len(terms) <= _MOST_TERMS else sympy.Add.make_args(formula)


def _gathered(coefficients: list[sympy.Expr], letters: sympy.Expr) -> Maths:
    if len(coefficients) == 1:
        return _term(coefficients[0] * letters)
    denominators = [part.as_coeff_Mul(rational=True)[0].q for part in coefficients]
    if min(denominators) > 1 and math.lcm(*denominators) == max(denominators):
        return _over(max(denominators), coefficients, letters)
    if letters == 1:
        return _sum(tuple(coefficients))
    if sympy.Add(*coefficients).evalf() < 0:
        return Negative(_gathered([-part for part in coefficients], letters))
    return maths.Product((_sum(tuple(coefficients)), _term(letters)))


def _over(denominator: int, coefficients: list[sympy.Expr], letters: sympy.Expr) -> Maths:
    """(127 − 96√2)P/47, where every term has the denominator or a factor of it."""
    whole = [denominator * part for part in coefficients]
    if all(part.as_coeff_Mul()[0].is_negative for part in whole):
        return Negative(_over(denominator, [-part for part in coefficients], letters))
    return _quotient(sympy.Rational(1, denominator), letters, _sum(tuple(whole)))


def _sum(terms: tuple[sympy.Expr, ...]) -> Maths:
    """Whole numbers before surds, but a positive term first."""
    ordered = sorted(terms, key=lambda term: (not term.is_Rational, str(term.as_coeff_Mul()[1])))
    first = next((term for term in ordered if not term.as_coeff_Mul()[0].is_negative), ordered[0])
    ordered.remove(first)
    return maths.total(_term(term) for term in (first, *ordered))


def _term(term: sympy.Expr) -> Maths:
    coefficient, rest = term.as_coeff_Mul()
    if coefficient.is_negative:
        return Negative(_term(-term) if not rest.is_Add else _quotient(-coefficient, rest))
    return _quotient(coefficient, rest)


def _quotient(coefficient: sympy.Expr, rest: sympy.Expr, *leading: Maths) -> Maths:
    top = list(leading)
    bottom: list[Maths] = []
    if not leading and _reads_as_decimal(coefficient):
        top.append(Number(float(coefficient), _ALL_FIGURES))
    else:
        for side, whole in ((top, coefficient.p), (bottom, coefficient.q)):
            side += [] if whole == 1 else [_whole_number(whole)]
    for factor in sorted(sympy.Mul.make_args(rest), key=_rank) if rest != 1 else ():
        base, exponent = factor.as_base_exp()
        side = bottom if exponent.is_negative else top
        side.append(_power(base, -exponent if exponent.is_negative else exponent))
    return maths.Fraction(_product(top), _product(bottom)) if bottom else _product(top)


def _whole_number(whole: int) -> Maths:
    """With a power of ten only if it is a round number, such as a modulus."""
    is_short = len(str(whole).rstrip("0")) <= 3
    return Number(whole, _ALL_FIGURES) if is_short and whole < 1e300 else maths.Words(str(whole))


def _reads_as_decimal(number: sympy.Expr) -> bool:
    """0.0012 rather than 3/2500, but 163/100 like the other fractions of its working."""
    if not number.is_Rational:
        return True
    is_round = (
        number.q >= (50 if abs(number.p) < number.q else 200)
        and number.q % 5 == 0
        and 10**12 % number.q == 0
    )
    return is_round and len(str(number.p * 10**12 // number.q).rstrip("0")) <= 6


def _product(factors: list[Maths]) -> Maths:
    return factors[0] if len(factors) == 1 else maths.Product(tuple(factors))


def _power(base: sympy.Expr, exponent: sympy.Expr) -> Maths:
    if exponent == sympy.S.Half:
        return maths.Root(closed_form(base))
    if exponent != 1:
        return maths.Power(closed_form(base), closed_form(exponent))
    if base.is_Symbol:
        return symbol_for(base.name)
    if base.is_Add or base.is_Mul:
        return closed_form(base)
    if base.is_Function or isinstance(base, sympy.Max | sympy.Min):
        name = type(base).__name__
        return maths.Call(_FUNCTIONS.get(name, name), tuple(map(closed_form, base.args)))
    return maths.Symbol("π") if base is sympy.pi else maths.Words(str(base))


def _rank(factor: sympy.Expr) -> tuple[int, str]:
    """Surds, then letters in their usual order, then brackets and functions."""
    if factor.is_Mul:
        return min(map(_rank, factor.args))
    base = factor.as_base_exp()[0]
    if not base.is_Symbol:
        return (-1 if base.is_Atom else len(_ORDER) + 1, str(factor))
    initial = symbol_for(base.name).name[0]
    place = next((i for i, group in enumerate(_ORDER) if initial in group), len(_ORDER))
    return (place, base.name)
