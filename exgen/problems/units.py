"""Units of measure. The common ones are in a table, since Pint takes half a second to load."""

import math
import re
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from exgen.errors import ExgenError, suggestion
from exgen.mechanics import dimensions
from exgen.mechanics.dimensions import ANGLE, FORCE, LENGTH, NUMBER, STRESS, TEMPERATURE, Dimension


class Unit(NamedTuple):
    """`ratio` times π to the power `half_turns` is its exact size in SI units."""

    ratio: Fraction
    dimension: Dimension
    half_turns: int = 0

    @property
    def factor(self) -> float:
        """Its size in newtons, metres, kelvins and radians."""
        return float(self.ratio) * math.pi**self.half_turns

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        return Unit(
            self.ratio * other.ratio**power,
            self.dimension.times(other.dimension.power(power)),
            self.half_turns + other.half_turns * power,
        )


class UnitSystem(NamedTuple):
    """The units of a file's bare numbers and of its results."""

    force: str = "kN"
    length: str = "m"

    def size_of(self, unit: str) -> Unit:
        """`unit` measured in this system."""
        return _measured(unit, self.force, self.length)

    def unit_of(self, dimension: Dimension) -> str:
        """This system's unit for a kind of quantity, such as `kN/m^2`."""
        powers = zip((self.force, self.length, "K", "rad"), dimension, strict=True)
        factors = [
            ("*" if power > 0 else "/") + name + f"^{abs(power):g}" * (abs(power) != 1)
            for name, power in sorted(powers, key=lambda pair: pair[1] < 0)
            if power
        ]
        return ("1" + "".join(factors)).removeprefix("1*") if factors else ""


ONE = Unit(Fraction(1), NUMBER)
_KGF = Fraction("9.80665")
_LBF = Fraction("0.45359237") * _KGF
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_SIZES: dict[Dimension, dict[str, Fraction | int]] = {
    FORCE: {
        **{"N": 1, "daN": 10, "kN": 10**3, "MN": 10**6},
        **{"kgf": _KGF, "kp": _KGF, "tf": 1000 * _KGF},
        **{"lbf": _LBF, "kip": 1000 * _LBF, "kips": 1000 * _LBF},
    },
    LENGTH: {
        **{"mm": Fraction(1, 1000), "cm": Fraction(1, 100), "dm": Fraction(1, 10)},
        **{"m": 1, "km": 1000, "in": _INCH, "inch": _INCH, "ft": _FOOT},
    },
    STRESS: {
        **{"Pa": 1, "kPa": 10**3, "MPa": 10**6, "GPa": 10**9},
        **{"psi": _LBF / _INCH**2, "ksi": 1000 * _LBF / _INCH**2},
        **{"psf": _LBF / _FOOT**2, "ksf": 1000 * _LBF / _FOOT**2},
    },
    dimensions.ENERGY: {"J": 1, "kJ": 1000, "Nm": 1, "kNm": 1000},
    # A temperature here is always a change of temperature.
    TEMPERATURE: {"K": 1, "degC": 1, "°C": 1, "degF": Fraction(5, 9), "°F": Fraction(5, 9)},
    ANGLE: {"rad": 1, "mrad": Fraction(1, 1000)},
    NUMBER: {"%": Fraction(1, 100)},
}
UNITS = {
    name: Unit(Fraction(size), dimension)
    for dimension, sizes in _SIZES.items()
    for name, size in sizes.items()
} | dict.fromkeys(("deg", "°"), Unit(Fraction(1, 180), ANGLE, 1))

_DIMENSION_NAMES = {
    NUMBER: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    TEMPERATURE: "a change of temperature",
    ANGLE: "an angle",
    dimensions.AREA: "an area",
    dimensions.INERTIA: "a second moment of area",
    dimensions.MOMENT: "a moment",
    STRESS: "a stress",
    dimensions.LINE_LOAD: "a force per length",
    dimensions.FLEXIBILITY: "a length per force",
    dimensions.ROTATIONAL_STIFFNESS: "a moment per radian",
    dimensions.EXPANSION: "a strain per degree",
}
_RAISED, _LEVEL = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"
_FACTOR = re.compile(r"\s*([*/]?)\s*(\(|\)|1|[^\W\d]+|°[CF]?|%)(?:\^?(-?\d)(?!\d))?")
_LONGEST = 40


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """A product of units with whole powers, such as `kN*m/rad`, `kgf/cm^2` or `1/K`."""
    unit = ONE
    for name, power in _factors(text):
        unit = unit.times(UNITS.get(name) or _from_pint(name), power)
    return unit


def pretty_unit(text: str) -> str:
    """The unit as it is printed: `kN·m`, `cm²`, `°C⁻¹`."""
    spelling = {"deg": "°", "degC": "°C", "degF": "°F"}
    factors = [(spelling.get(name, name), power) for name, power in _factors(text)]
    above = "·".join(_raised(name, power) for name, power in factors if power > 0)
    below = [_raised(name, -power) for name, power in factors if power < 0]
    if not above or not below:
        return "·".join(_raised(name, power) for name, power in factors)
    return f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'·'.join(below)})"


def dimension_name(dimension: Dimension) -> str:
    if dimension in _DIMENSION_NAMES:
        return _DIMENSION_NAMES[dimension]
    powers = zip(Dimension._fields, dimension, strict=True)
    return " × ".join(name + f"^{power:g}" * (power != 1) for name, power in powers if power)


def same_dimension(first: Dimension, second: Dimension) -> bool:
    """A radian is a ratio, so angles don't count: θ·L is a length."""
    return all(abs(a - b) < 1e-9 for a, b in zip(first[:3], second[:3], strict=True))


@lru_cache(maxsize=1024)
def _measured(text: str, force: str, length: str) -> Unit:
    unit = parse_unit(text)
    base = ONE.times(parse_unit(force), int(unit.dimension.force))
    base = base.times(parse_unit(length), int(unit.dimension.length))
    return unit._replace(ratio=unit.ratio / base.ratio)


def _raised(name: str, power: int) -> str:
    return name if power == 1 else name + str(power).translate(str.maketrans(_LEVEL, _RAISED))


def _factors(text: str) -> list[tuple[str, int]]:
    plain = text.translate(str.maketrans(_RAISED + "·⋅×.º−", _LEVEL + "****°-")).strip()
    plain = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", "*", plain.replace("**", "^"))
    unreadable = ExgenError(
        f"'{text[:_LONGEST]}' is not a unit. Write one such as kN, cm^2, kN*m or 1/K."
    )
    factors, signs, position = [], [1], 0
    while position < len(plain):
        match = _FACTOR.match(plain, position)
        if not match or len(plain) > _LONGEST:
            raise unreadable
        operator, name, power = match.groups()
        sign = -signs[-1] if operator == "/" else signs[-1]
        if name in "()1" and (power or (name == ")" and (operator or len(signs) == 1))):
            raise unreadable
        if name == "(":
            signs.append(sign)
        elif name == ")":
            signs.pop()
        elif name != "1":
            factors.append((name, sign * int(power or 1)))
        position = match.end()
    if len(signs) > 1:
        raise unreadable
    return factors


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_pint(name: str) -> Unit:
    """Pint is asked for one plain word, never for an expression."""
    import pint

    try:
        size, base = _registry().get_base_units(_registry().get_name(name), system="mks")
        powers = dict(_registry().Quantity(1, base).unit_items())
    except (pint.PintError, ValueError, TypeError, AttributeError):
        size, powers = None, {}
    mass, time = powers.pop("kilogram", 0), powers.pop("second", 0)
    if mass and not time:
        raise ExgenError(f"'{name}' is a unit of mass. For a force write kgf, tf or lbf.")
    length, heat, angle = (powers.pop(base, 0) for base in ("meter", "kelvin", "radian"))
    if not size or size < 0 or powers or time != -2 * mass or (mass % 1, length % 1) != (0, 0):
        raise ExgenError(
            f"'{name}' is not a unit of structural analysis. {suggestion(name, UNITS)}"
        )
    return Unit(Fraction(f"{size:.15g}"), Dimension(mass, length - mass, heat, angle))
