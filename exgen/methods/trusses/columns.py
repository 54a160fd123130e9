"""Columns of a table with a row for each bar, and the symbol of their sum."""

from collections.abc import Mapping

from exgen.documents.maths import Maths, Operator, Row, row
from exgen.methods.quantity import Quantity
from exgen.methods.tabulation import Column
from exgen.methods.trusses.statics import Link


def column_of(heading: Maths, values: Mapping[Link, Quantity]) -> Column:
    dimension = next(iter(values.values())).dimension
    return Column(heading, dimension, {link.label: value for link, value in values.items()})


def summed(*factors: Maths) -> Row:
    """Σ before a product."""
    product = factors[0]
    for factor in factors[1:]:
        product *= factor
    return row(Operator("Σ"), product)
