"""Worked lines in millimetres, which spare a course in metres a power of ten in every term."""

from exgen.documents.blocks import Equation
from exgen.documents.maths import FIGURES, Maths, Measure, Named, Number, equals
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import LENGTH, Dimension
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import is_lone_number, with_numbers
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity, inputs, substitute


def compute(
    work: Derivation,
    symbol: Maths,
    formula: Maths,
    dimension: Dimension,
    name: Query | None = None,
) -> Quantity:
    """As `Derivation.compute`. Every length in the formula must be a quantity, not a number."""
    quantity = work.define(symbol, formula, dimension, name)
    show(work, quantity)
    return quantity


def show(work: Derivation, quantity: Quantity) -> None:
    work.add(lambda: Equation(worked_line(work.notation, quantity)))


def worked_line(notation: Notation, quantity: Quantity, figures: int = FIGURES) -> Maths:
    formula = quantity.source
    assert isinstance(formula, Maths)
    factor = factor_for(notation, quantity.value)

    def converted(leaf: Named | Number) -> Maths:
        if isinstance(leaf, Quantity) and leaf.dimension == LENGTH:
            return Named(leaf.symbol, leaf.value * factor)
        return leaf

    value = quantity.value * factor if quantity.dimension == LENGTH else quantity.value
    in_letters = substitute(formula, converted)
    filled = with_numbers(in_letters, value, figures)
    sides = [in_letters] if any(inputs(formula)) else []
    sides += [] if is_lone_number(filled) else [filled]
    return equals(quantity.symbol, *sides, measure(notation, quantity, figures))


def measure(notation: Notation, quantity: Quantity, figures: int = FIGURES) -> Maths:
    if quantity.dimension == LENGTH and factor_for(notation, quantity.value) > 1:
        return Measure(Number(quantity.value * 1000, figures), "mm")
    return notation.measure(quantity.value, quantity.dimension, figures)


def factor_for(notation: Notation, length: float) -> int:
    return 1000 if notation.length == "m" and not is_exact(length) else 1
