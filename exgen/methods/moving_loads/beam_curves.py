"""Printing a beam's mechanisms and deflected shapes, and turning lines back into curves."""

from collections.abc import Sequence
from itertools import pairwise
from math import factorial

import numpy as np

from exgen.documents.blocks import Table, Text
from exgen.documents.maths import Maths, Number, Symbol, total
from exgen.documents.notation import Notation
from exgen.mechanics.numbers import is_exact, is_zero
from exgen.mechanics.piecewise import Piece, Piecewise, derivative
from exgen.methods.arithmetic import times
from exgen.methods.moving_loads.lines import Line, Station
from exgen.methods.moving_loads.released_beam import ReleasedBeam

# A polynomial's terms partly cancel, so its coefficients need more figures than its values.
_FIGURES = 6


def curve_table(
    notation: Notation,
    beam: ReleasedBeam,
    curves: Sequence[tuple[Maths, Piecewise]],
    corners: Sequence[str],
) -> Table:
    """Each curve between each two corners, in powers of the distance s from the first."""
    pieces = {start: index for index, (start, _, _) in enumerate(beam.spans)}
    rows: list[tuple[Text, ...]] = [
        (
            (f"{start}–{end}",),
            *((_polynomial(curve, pieces[start]),) for _, curve in curves),
        )
        for start, end in pairwise(corners)
    ]
    header = (notation.text("influence.stretch"), *((symbol,) for symbol, _ in curves))
    return Table(header, tuple(rows), align="l" * len(header))


def shape_through(line: Line, breaks: Sequence[float]) -> Piecewise:
    """Between two breaks a line is a cubic at most, so four ordinates give it."""
    pieces = []
    for start, end in pairwise(map(float, breaks)):
        xs = np.linspace(start, end, 4)
        sides = (1, 0, 0, -1)
        values = [
            float(line.at(Station("", float(x), (), side)))
            for x, side in zip(xs, sides, strict=True)
        ]
        terms = np.polynomial.Polynomial.fit(xs, values, 3).convert().coef
        pieces.append(Piece(start, end, tuple(map(float, terms))))
    return Piecewise(tuple(pieces))


def _polynomial(curve: Piecewise, index: int) -> Maths:
    piece, s = curve.pieces[index], Symbol("s")
    width = float(piece.end) - float(piece.start)
    largest = max(
        abs(float(each(x)))
        for each in curve.pieces
        for x in np.linspace(float(each.start), float(each.end), 3)
    )
    terms: list[Maths] = []
    for power in range(len(piece.coefficients)):
        size = piece(piece.start) / factorial(power)
        if size and (is_exact(size) or not is_zero(size * width**power, 10 * largest)):
            factor = s if power == 1 else s**power
            terms.append(times(size, factor, _FIGURES) if power else Number(size, _FIGURES))
        piece = derivative(piece)
    return total(terms)
