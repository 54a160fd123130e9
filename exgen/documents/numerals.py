"""Numbers as people read them: significant figures, a true minus, the language's decimal mark."""

import math
from functools import cache
from typing import NamedTuple

from exgen.documents.maths import FIGURES
from exgen.language import catalogue

MINUS = "−"
SUPERSCRIPTS = str.maketrans("-−+.0123456789", "⁻⁻⁺˙⁰¹²³⁴⁵⁶⁷⁸⁹")

# From 0.001 to 999999 a number needs no power of ten.
_PLAIN_POWERS = range(-3, 6)


class Numeral(NamedTuple):
    """± digits × 10 ** power"""

    negative: bool
    digits: str
    power: int = 0


@cache
def decimal_mark(language: str) -> str:
    return catalogue(language)["common.decimal_mark"]


def numeral(value: float, language: str, figures: int = FIGURES) -> Numeral:
    """The value rounded to significant figures, without trailing zeros. Zero has no sign."""
    value = float(value)
    if value == 0:
        return Numeral(False, "0")
    if not math.isfinite(value):
        return Numeral(value < 0, "?" if math.isnan(value) else "∞")
    # A half rounds away from zero, as by hand, even where its binary fraction falls just short.
    size = abs(value) * (1 + 1e-12) if figures <= 10 and abs(value) < 1e308 else abs(value)
    digits, _, exponent = f"{size:.{max(figures, 1) - 1}e}".partition("e")
    power = int(exponent)
    if power in _PLAIN_POWERS:
        digits, power = f"{float(f'{digits}e{power}'):.{max(figures - 1 - power, 0)}f}", 0
    if "." in digits:
        digits = digits.rstrip("0").rstrip(".")
    return Numeral(value < 0, digits.replace(".", decimal_mark(language)), power)


def format_number(value: float, language: str, figures: int = FIGURES) -> str:
    """Plain text such as `−12.5`, `0,003` or `2.1×10⁸`."""
    negative, digits, power = numeral(value, language, figures)
    times_ten = f"×10{str(power).translate(SUPERSCRIPTS)}" if power else ""
    return f"{MINUS if negative else ''}{digits}{times_ten}"
