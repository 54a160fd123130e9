"""Between ratios of polynomials and SymPy, which takes roots, knows functions and tidies."""

import zlib
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, lru_cache, reduce
from math import gcd, lcm
from operator import add, mul
from typing import Any

import sympy

from exgen.mechanics import polynomials
from exgen.mechanics.effort import check_effort, if_quick, too_long
from exgen.mechanics.polynomials import Polynomial
from exgen.mechanics.ratios import Ratio, constant

Formula = Any

_MOST_TERMS_TIDIED = 40
_LARGEST_INTEGER = 10**200
_DIGITS = 60


@lru_cache(maxsize=4096)
def formula_of(ratio: Ratio) -> Formula:
    """The shortest of the ways in which a textbook would write it."""
    check_effort()
    if any(max(abs(c.numerator), c.denominator) > _LARGEST_INTEGER for c in ratio.top.values()):
        raise too_long()
    if not ratio.bottom and len({packed for packed, _ in ratio.top}) < 2:
        return _sum(ratio.top)
    product = _as_product(ratio)
    if ratio.size > _MOST_TERMS_TIDIED:
        return product
    forms = [*_factorised_forms(product), product]
    if not ratio.bottom:
        forms.insert(0, _sum(ratio.top))
    return min(forms, key=sympy.count_ops)


def ratio_of(formula: Formula) -> Ratio:
    if formula.is_Rational:
        return constant(Fraction(formula.p, formula.q))
    if formula.is_Symbol:
        return Ratio(polynomials.variable(formula.name))
    if formula.is_Add or formula.is_Mul:
        return reduce(add if formula.is_Add else mul, map(ratio_of, formula.args))
    base, exponent = formula.as_base_exp()
    if exponent.is_Integer and exponent != 1:
        return ratio_of(base) ** int(exponent)
    if exponent == sympy.S.Half and base.is_Integer:
        return constant(Fraction(1), int(base))
    if exponent.is_Rational and exponent.p != 1:
        return ratio_of(base ** sympy.Rational(1, exponent.q)) ** int(exponent.p)
    return Ratio(polynomials.variable(formula))


def function_of(name: str, *arguments: Ratio) -> Ratio:
    """One of SymPy's functions, by a name that this package chose."""
    formulas = [formula_of(argument) for argument in arguments]
    if name == "tan":
        return function_of("sin", *arguments) / function_of("cos", *arguments)
    result = getattr(sympy, name)(*formulas)
    if name == "log" and formulas[0].is_Rational and formulas[0] < 1:
        result = -sympy.log(1 / formulas[0])
    return ratio_of(result)


def root_of(ratio: Ratio, values: Mapping[str, float]) -> Ratio:
    """The positive square root, for parameters near these values."""
    outside, root = _split_root(ratio)
    if not outside.is_positive or any(value < 0 for value in values.values()):
        at = {symbol: sympy.Float(values[symbol.name]) for symbol in outside.free_symbols}
        if outside.xreplace(at).evalf() < 0:
            return -root
    return root


def vanishes(polynomial: Polynomial) -> bool:
    """Whether it is zero by a relation among its variables, such as sin²θ + cos²θ = 1.

    It is tried to many digits at values of the parameters that have nothing special about them.
    """
    terms = [
        sympy.Rational(coefficient.numerator, coefficient.denominator)
        * sympy.sqrt(sympy.Float(surd, _DIGITS))
        * sympy.Mul(*(_typical(index) ** power for index, power in _powers(packed)))
        for (packed, surd), coefficient in polynomial.items()
    ]
    return bool(abs(sympy.Add(*terms).evalf(_DIGITS)) < 1e-45 * abs(terms[0].evalf()))


@cache
def _typical(index: int) -> Formula:
    formula = _variable(index)
    at = {
        symbol: sympy.Rational(2**32 + zlib.crc32(symbol.name.encode()) ** 3 % (2**31 - 1), 2**32)
        for symbol in formula.free_symbols
    }
    return formula.xreplace(at).evalf(_DIGITS)


@lru_cache(maxsize=4096)
def _split_root(ratio: Ratio) -> tuple[Formula, Ratio]:
    """What comes out from under the root, whose sign is still open, and the whole root."""
    check_effort()
    number, outside, inside = sympy.S.One, sympy.S.One, sympy.S.One
    for factor in sympy.Mul.make_args(_factorised(ratio)):
        base, power = factor.as_base_exp()
        if factor.is_number:
            number *= factor
        elif power.is_Integer:
            outside *= base ** (power // 2)
            inside *= base ** (power % 2)
        else:
            inside *= factor
    if number < 0:
        number, inside = -number, -inside
    nested = sympy.sqrt(sympy.expand(number))
    surds = nested if number.is_Rational else if_quick(lambda: sympy.sqrtdenest(nested), nested)
    return outside, ratio_of(outside) * ratio_of(surds) * ratio_of(sympy.sqrt(inside))


def _factorised(ratio: Ratio) -> Formula:
    formula = formula_of(ratio)
    if formula.is_number or ratio.size > _MOST_TERMS_TIDIED:
        return formula
    formula = min(_factorised_forms(formula), key=sympy.count_ops)
    surds = {surd for _, surd in ratio.top} - {1}
    if len(surds) == 1 and len({packed for packed, _ in ratio.top}) == 3:
        squared = if_quick(lambda: sympy.factor(formula, extension=sympy.sqrt(*surds)), formula)
        if any(part.is_Pow and part.base.is_Add for part in sympy.Mul.make_args(squared)):
            return squared
    return formula


def _factorised_forms(formula: Formula) -> list[Formula]:
    return if_quick(lambda: [sympy.factor(form) for form in _pythagorean_forms(formula)], [formula])


def _pythagorean_forms(formula: Formula) -> list[Formula]:
    """It as it is, and with all squared sines as cosines, and the other way round."""
    forms = [formula]
    if formula.has(sympy.sin) and formula.has(sympy.cos):
        parts = [sympy.expand(part) for part in sympy.together(formula).as_numer_denom()]
        for old, new in ((sympy.sin, sympy.cos), (sympy.cos, sympy.sin)):
            swaps = {
                power: power.base ** (power.exp % 2)
                * (1 - new(*power.base.args) ** 2) ** (power.exp // 2)
                for part in parts
                for power in part.atoms(sympy.Pow)
                if isinstance(power.base, old) and power.exp.is_Integer
            }
            forms.append(parts[0].xreplace(swaps) / parts[1].xreplace(swaps))
    return forms


def _as_product(ratio: Ratio) -> Formula:
    """One fraction, whose brackets hold no fractions and no common factor."""
    content, factors = sympy.S.One, []
    for polynomial, power in ((ratio.top, 1), *((dict(f), -n) for f, n in ratio.bottom.items())):
        numbers = polynomial.values()
        common = Fraction(
            gcd(*(c.numerator for c in numbers)), lcm(*(c.denominator for c in numbers))
        )
        common *= 1 if 2 * sum(c > 0 for c in numbers) >= len(numbers) else -1
        floor = polynomials.lowest_powers(polynomial)
        content *= _sum({(floor, 1): common}) ** power
        factors.append(_sum(polynomials.multiply({(-floor, 1): 1 / common}, polynomial)) ** power)
    return sympy.Mul(content, *factors)


def _sum(polynomial: Polynomial) -> Formula:
    """A term for each product of variables, with its surds gathered in one bracket."""
    numbers = defaultdict(list)
    for (packed, surd), coefficient in polynomial.items():
        rational = sympy.Rational(coefficient.numerator, coefficient.denominator)
        numbers[packed].append(rational * sympy.sqrt(surd))
    terms = []
    for packed, parts in numbers.items():
        content, number = sympy.Add(*parts).as_content_primitive()
        if number < 0:
            content, number = -content, -number
        letters = (_variable(index) ** power for index, power in _powers(packed))
        terms.append(sympy.Mul(content, number, *letters))
    return sympy.Add(*terms)


def _powers(packed: int) -> list[tuple[int, int]]:
    return [(index, power) for index, power in enumerate(polynomials.unpack(packed)) if power]


def _variable(index: int) -> Formula:
    name = polynomials.variables[index]
    return sympy.Symbol(name, positive=True) if isinstance(name, str) else name
