"""The unit in which an engineer would quote a result that is awkward in the file's own units."""

from exgen.documents.maths import Maths, Measure, Number
from exgen.documents.notation import Notation
from exgen.mechanics.numbers import is_exact
from exgen.methods.quantity import Quantity

# By the file's unit: the handy one, and how many of it make one of the file's.
_HANDY: dict[str, tuple[str, float]] = {
    "m": ("mm", 1000),
    "cm": ("mm", 10),
    "ft": ("in", 12),
    "m/kN": ("mm/kN", 1000),
    "rad": ("mrad", 1000),
    "N/m²": ("MPa", 1e-6),
    "kN/m²": ("MPa", 1e-3),
    "kN/cm²": ("MPa", 10),
    "kN/mm²": ("MPa", 1000),
    "kip/ft²": ("ksi", 1 / 144),
}
_ENERGIES: dict[str, tuple[str, float]] = {"kN·m": ("J", 1000), "N·mm": ("J", 1e-3)}
_LARGEST = 2000


def in_handy_unit(quantity: Quantity, notation: Notation) -> list[Maths]:
    """The named quantity once more, in millimetres, megapascals or the like; or nothing."""
    if quantity.name is None or not quantity.value or is_exact(quantity.value):
        return []
    units = _ENERGIES if quantity.name.name in ("energy", "Uc") else _HANDY
    unit, factor = units.get(notation.unit(quantity.dimension), ("", 0))
    size = quantity.value * factor
    return [Measure(Number(size), unit)] if unit and abs(size) < _LARGEST else []
