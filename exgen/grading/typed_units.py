"""Units as students type them: in any case, run together, spelled out, or as masses."""

import re
from functools import lru_cache, reduce
from itertools import product

from exgen.problems.units import ONE, UNITS, Unit, parse_unit, same_dimension
from exgen.tables.headers import fold

_SPELLINGS = {
    "N": "newton newtons nw",
    "kN": "kilonewton kilonewtons knw",
    "MN": "meganewton meganewtons",
    "kgf": "kg kgs kilo kilos kilogram kilograms kilogramo kilogramos kilopond kilopondio "
    "kilopondios",
    "tf": "t tn tm ton tons tonf tnf tonne tonnes tonelada toneladas mp",
    "lbf": "lb lbs pound pounds libra libras",
    "kip": "k klb klbf kipf",
    "mm": "millimetre millimetres millimeter millimeters milimetro milimetros",
    "cm": "centimetre centimetres centimeter centimeters centimetro centimetros cms",
    "m": "metre metres meter meters metro metros mts",
    "in": "inches pulg pulgada pulgadas",
    "ft": "foot feet pie pies",
    "Pa": "pascal pascals pascales",
    "MPa": "megapascal megapascals megapascales",
    "J": "joule joules julio julios",
    "rad": "rads radian radians radianes",
    "mrad": "milliradian milliradians milirradian milirradianes miliradianes",
    "deg": "degree degrees grado grados",
    "degC": "c",
}
_MILLIONTH = UNITS["mm"].times(UNITS["km"], -1)
_ATOMS: dict[str, list[Unit]] = {}
for _name, _unit in UNITS.items():
    for _spelling in (_name.lower(), *_SPELLINGS.get(_name, "").split()):
        _ATOMS.setdefault(_spelling, []).append(_unit)
for _spelling in ("ton", "tons"):  # the short ton, where kips are used
    _ATOMS[_spelling].append(UNITS["kip"]._replace(ratio=2 * UNITS["kip"].ratio))
for _name in ("m", "rad"):
    _ATOMS["μ" + _name] = _ATOMS["u" + _name] = [UNITS[_name].times(_MILLIONTH)]

_LONGEST = 40
_MOST_FACTORS = 4
_FACTOR = re.compile(r"\s*([*/.·x-]?)\s*(\(?)\s*([^\W\d_]+|°[cf]?|%)(?:\^?\(?(-?\d)\)?)?\s*\)?")
_OTHER_SIZES = (
    *("N", "kN", "MN", "kgf", "tf", "lbf", "kip", "mm", "cm", "m", "in", "ft"),
    *("N*m", "N*mm", "kN*m", "kN*cm", "kgf*cm", "kgf*m", "tf*m", "kip*in", "kip*ft", "lbf*ft"),
    *("Pa", "kPa", "MPa", "GPa", "kN/cm^2", "kgf/cm^2", "psi", "ksi", "rad", "mrad", "deg"),
    *("kN/m", "kN/mm", "N/m", "m/kN", "mm/kN", "m/N"),
)


@lru_cache(maxsize=4096)
def read_unit(typed: str, asked: str) -> tuple[Unit, ...]:
    """What the text can mean, likeliest first; nothing if it is no unit.

    Where some readings are of the asked kind of quantity, only those: `Tm` is a tonne where a
    force is asked, and a tonne-metre where a moment is.
    """
    wanted = parse_unit(asked)
    if typed == asked:
        return (wanted,)
    readings = _readings(typed) if len(typed) <= _LONGEST else []
    fitting = [unit for unit in readings if same_dimension(unit.dimension, wanted.dimension)]
    return tuple(dict.fromkeys(fitting or readings))


@lru_cache(maxsize=256)
def other_units(asked: str) -> dict[str, float]:
    """The usual units of the same kind, each with how many of it make the asked one."""
    wanted = parse_unit(asked)
    sizes = {
        name: wanted.factor / unit.factor
        for name in _OTHER_SIZES
        if (unit := parse_unit(name)).dimension == wanted.dimension
    }
    return {name: size for name, size in sizes.items() if abs(size - 1) > 1e-9}


def _readings(typed: str) -> list[Unit]:
    text = re.sub(r"\s+(?:per|por)\s+", "/", fold(typed)).replace("° ", "°").rstrip(". ")
    text = text.removeprefix("1")
    factors: list[list[Unit]] = []
    sign, position = 1, 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or len(factors) == _MOST_FACTORS:
            return []
        sign = -1 if match[1] == "/" else sign  # kN/m·rad has both below the stroke
        factors.append([ONE.times(unit, sign) for unit in _word(match[3], int(match[4] or 1))])
        position = match.end()
    return [reduce(Unit.times, choice) for choice in product(*factors)] if factors else []


def _word(word: str, power: int) -> list[Unit]:
    """One unit, or a force and a length run together, as in kNm, mkN and kgcm."""
    readings = [ONE.times(unit, power) for unit in _ATOMS.get(word, ())]
    for cut in range(1, len(word)):
        for first, second in product(
            _ATOMS.get(word[:cut].removesuffix("x"), ()), _ATOMS.get(word[cut:], ())
        ):
            if {first.dimension[:3], second.dimension[:3]} == {(1, 0, 0), (0, 1, 0)}:
                readings.append(first.times(second, power))
    return readings
