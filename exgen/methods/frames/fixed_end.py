"""Fixed-end moments, from the table's formula for each shape of load."""

from exgen.documents.maths import Maths, Number, Symbol, total
from exgen.mechanics.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT
from exgen.mechanics.numbers import difference, is_zero
from exgen.mechanics.query import query
from exgen.mechanics.structure import Structure
from exgen.methods.arithmetic import signed
from exgen.methods.derivation import Derivation
from exgen.methods.frames.span_loads import SpanLoad
from exgen.methods.frames.symbols import member_symbol
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of

_LETTERS = {"point": ("P", FORCE), "couple": ("m", MOMENT)}


def fixed_end_moments(
    work: Derivation, structure: Structure, member: str, loads: list[SpanLoad]
) -> dict[str, Quantity]:
    """The moment at each node of the member when both are held. Only a loaded member prints."""
    bar, notation = structure.members[member], work.notation
    length = work.given(member_symbol(structure, "L", member), structure.length(member), LENGTH)
    loads = [load for load in loads if load.across]
    plain = member_symbol(structure, "q", member).sub
    shares = [
        _moments(work, load, length, str(number) if loads[1:] else plain)
        for number, load in enumerate(loads, 1)
    ]
    moments = {}
    for side, node in enumerate(bar.ends):
        name = query("FEM", node, bar.other_end(node))
        symbol = symbol_of(name, notation.language)
        if shares:
            formula = total(signed(notation.turn, share[side]) for share in shares)
            moments[node] = work.compute(symbol, formula, MOMENT, name)
        else:
            moments[node] = work.given(symbol, 0, MOMENT, name)
    return moments


def is_tabulated_by_position(load: SpanLoad, length: float) -> bool:
    """Whether its formula needs the distances a and b."""
    if load.is_spread:
        return bool(difference(load.extent, length))
    return load.shape == "couple" or bool(difference(2 * load.start, length))


def _moments(work: Derivation, load: SpanLoad, L: Quantity, mark: str) -> tuple[Maths, Maths]:
    """The anticlockwise moments at the start and at the end."""
    size = _size_across(work, load, mark)
    if not is_tabulated_by_position(load, L.value):
        first, last = _over_whole_span(load, size, L)
    else:
        a = work.given(Symbol("a", mark), load.centroid, LENGTH)
        b = work.given(Symbol("b", mark), difference(L.value, load.centroid), LENGTH)
        if load.shape == "couple":
            first, last = size * b * (2 * a - b) / L**2, size * a * (2 * b - a) / L**2
            return signed(load.across, first), signed(load.across, last)
        if load.shape == "point":
            first, last = size * a * b**2 / L**2, size * a**2 * b / L**2
        else:
            c = work.given(Symbol("c", mark), load.extent, LENGTH)
            first, last = _over_a_stretch(load, size, a, b, c, L)
    return signed(-load.across, first), signed(load.across, last)


def _size_across(work: Derivation, load: SpanLoad, mark: str) -> Quantity:
    name, dimension = _LETTERS.get(load.shape, ("q", LINE_LOAD))
    cosine = abs(load.across)
    if is_zero(cosine - 1):
        return work.given(Symbol(name, mark), load.size, dimension)
    lead = (work.notation.phrase("slope_deflection.normal_part"),)
    return work.compute(Symbol(name, mark), Number(load.size) * cosine, dimension, lead=lead)


def _over_whole_span(load: SpanLoad, size: Maths, L: Maths) -> tuple[Maths, Maths]:
    if load.shape == "point":
        return size * L / 8, size * L / 8
    first, last = {"uniform": (12, 12), "rising": (30, 20), "falling": (20, 30)}[load.shape]
    return size * L**2 / first, size * L**2 / last


def _over_a_stretch(
    load: SpanLoad, q: Maths, a: Maths, b: Maths, c: Maths, L: Maths
) -> tuple[Maths, Maths]:
    """The point load's formula for the resultant, corrected for the way it is spread."""
    if load.shape == "uniform":
        return (
            q * c / L**2 * (a * b**2 + c**2 * (a - 2 * b) / 12),
            q * c / L**2 * (a**2 * b + c**2 * (b - 2 * a) / 12),
        )
    skew = signed(-1 if load.shape == "rising" else 1, c**3 / 135)
    return (
        q * c / (2 * L**2) * (a * b**2 + c**2 * (a - 2 * b) / 18 + skew),
        q * c / (2 * L**2) * (a**2 * b + c**2 * (b - 2 * a) / 18 - skew),
    )
