"""Polynomials whose coefficients are sums of surds, such as (5 + 7√2/3)·P·L/(E·A).

A variable is a parameter, or anything else with no simpler form: π, √(a² + h²), sin θ. Powers may
be negative. A product of powers is packed into one integer, a field of bits for each variable, so
that multiplying two is an addition, and comparing two orders them as long division needs.
"""

import threading
from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from math import gcd

from exgen.mechanics.effort import check_effort

# (packed powers, square-free number under a root) → coefficient. Never changed once made.
Polynomial = dict[tuple[int, int], Fraction]
Frozen = frozenset[tuple[tuple[int, int], Fraction]]

ONE: Polynomial = {(0, 1): Fraction(1)}

_BITS = 16
_HALF = 1 << (_BITS - 1)
_lock = threading.Lock()
_indices: dict[Hashable, int] = {}
variables: list[Hashable] = []


def variable(name: Hashable) -> Polynomial:
    with _lock:
        if name not in _indices:
            _indices[name] = len(variables)
            variables.append(name)
    return {(1 << (_BITS * _indices[name]), 1): Fraction(1)}


@lru_cache(maxsize=1 << 16)
def unpack(packed: int) -> tuple[int, ...]:
    """The power of each variable, as far as the last that appears."""
    powers = []
    while packed:
        powers.append((packed + _HALF) % (1 << _BITS) - _HALF)
        packed = (packed - powers[-1]) >> _BITS
    return tuple(powers)


def pack(powers: Iterable[tuple[int, int]]) -> int:
    """From pairs of a variable's index and its power."""
    return sum(power << (_BITS * index) for index, power in powers if power)


def lowest_powers(polynomial: Polynomial) -> int:
    each = (unpack(packed) for packed, _ in polynomial)
    return pack(enumerate(map(min, zip_longest(*each, fillvalue=0))))


def add(first: Polynomial, second: Polynomial) -> Polynomial:
    result = dict(first)
    for key, coefficient in second.items():
        _accumulate(result, key, coefficient)
    return result


def negated(polynomial: Polynomial) -> Polynomial:
    return {key: -coefficient for key, coefficient in polynomial.items()}


def multiply(first: Polynomial, second: Polynomial) -> Polynomial:
    result: Polynomial = {}
    for key, coefficient in first.items():
        check_effort(len(first) * len(second))
        _add_multiple(result, second, key, coefficient)
    return result


def divide(dividend: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """The quotient by a divisor that `normalised` gave, or None if there is a remainder."""
    if len(dividend) < 2:
        return None if dividend else dividend
    leading, floor = max(divisor)[0], lowest_powers(dividend)
    last = min(dividend)[0] - min(divisor)[0]
    remainder = dict(dividend)
    quotient: Polynomial = {}
    while remainder:
        check_effort(len(quotient) * len(divisor))
        packed, surd = key = max(remainder)
        packed -= leading
        if packed < last or min(unpack(packed - floor), default=0) < 0:
            return None
        coefficient = quotient[packed, surd] = remainder[key]
        _add_multiple(remainder, divisor, (packed, surd), -coefficient)
    return quotient


def normalised(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """(m, m·polynomial), the second with leading coefficient 1 and no variable as a factor."""
    leading, floor = max(polynomial)[0], lowest_powers(polynomial)
    number = {(0, surd): c for (packed, surd), c in polynomial.items() if packed == leading}
    multiplier = {(-floor, surd): c for (_, surd), c in _reciprocal(number).items()}
    return multiplier, multiply(multiplier, polynomial)


def _reciprocal(number: Polynomial) -> Polynomial:
    """Of a sum of surds: each product with a conjugate clears one root from the denominator."""
    root = max(number)[1]
    if root == 1:
        return {(0, 1): 1 / number[0, 1]}
    for _, surd in number:
        if gcd(root, surd) > 1:
            root = gcd(root, surd)
    conjugate = {key: c if key[1] % root else -c for key, c in number.items()}
    return multiply(conjugate, _reciprocal(multiply(number, conjugate)))


def _add_multiple(
    total: Polynomial, polynomial: Polynomial, key: tuple[int, int], factor: Fraction
) -> None:
    packed, surd = key
    for (other_packed, other_surd), coefficient in polynomial.items():
        shared = gcd(surd, other_surd)
        product = factor * coefficient if shared == 1 else factor * coefficient * shared
        _accumulate(total, (packed + other_packed, surd * other_surd // shared**2), product)


def _accumulate(total: Polynomial, key: tuple[int, int], coefficient: Fraction) -> None:
    if key not in total:
        total[key] = coefficient
    elif value := total[key] + coefficient:
        total[key] = value
    else:
        del total[key]
