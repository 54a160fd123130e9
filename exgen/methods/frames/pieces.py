"""N, V and M along a member, written piece by piece as functions of x."""

from functools import partial

from exgen.documents.blocks import Equation
from exgen.documents.maths import (
    FIGURES,
    Brackets,
    Maths,
    Named,
    Number,
    Operator,
    Relation,
    Symbol,
    equals,
    row,
    total,
)
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.piecewise import Piece
from exgen.methods.arithmetic import combination, figures_needed, rounded
from exgen.methods.derivation import GAP, Derivation
from exgen.methods.frames.actions import FORCES, Force
from exgen.methods.frames.lines import in_numbers
from exgen.methods.frames.member_forces import MemberForces, Stretch
from exgen.methods.quantity import evaluate

X = Symbol("x")


def write_pieces(work: Derivation, forces: MemberForces) -> None:
    """The short functions of a stretch share a line, and each long one has its own."""
    has_axial = evaluate(forces.at_start("N")) or any(load.lengthwise for load in forces.loads)
    for stretch in forces.stretches:
        lines: list[list[Force]] = []
        is_short = False
        for force in FORCES if has_axial else FORCES[1:]:
            was_short, is_short = is_short, _is_gathered(forces, force, stretch)
            if was_short and is_short:
                lines[-1].append(force)
            else:
                lines.append([force])
        for line in lines:
            work.add(partial(_line, work, forces, line, stretch))


def polynomial(piece: Piece, figures: int = FIGURES) -> Maths:
    constant, *others = piece.coefficients or (0,)
    if not any(others):
        return Number(constant, figures)
    terms = [(size, X if power == 1 else X**power) for power, size in enumerate(others, 1)]
    rest = combination(terms, figures)
    return total([Number(constant, figures), rest]) if constant else rest


def _line(work: Derivation, forces: MemberForces, line: list[Force], stretch: Stretch) -> Equation:
    limits = Relation((Number(stretch[0]), X, work.notation.measure(stretch[1], LENGTH)), "<")
    functions = [_function(forces, force, stretch) for force in line]
    parts = [part for function in functions for part in (Operator(";"), GAP, function)][2:]
    return Equation(row(*parts), (limits, ":"))


def _function(forces: MemberForces, force: Force, stretch: Stretch) -> Maths:
    """The terms load by load, and then gathered by powers of x."""

    def as_printed(figures: int) -> list[float]:
        return forces.coefficients(force, stretch, partial(rounded, figures=figures))

    sides = [polynomial(forces.piece(force, stretch))]
    if not _is_gathered(forces, force, stretch):
        figures = figures_needed(forces.coefficients(force, stretch), as_printed)
        formula = forces.formula(force, X, stretch)
        sides.insert(0, in_numbers(formula, lambda value: Number(value, figures)))
    return equals(row(Symbol(force), Brackets(X)), *sides)


def _is_gathered(forces: MemberForces, force: Force, stretch: Stretch) -> bool:
    """Whether its terms are a plain polynomial as they stand."""
    powers = forces.powers(force, stretch)
    return len({power.exponent for power in powers}) == len(powers) and not any(
        origin
        or divisor
        or not isinstance(term.size, Number | Named)
        or any(abs(f) != 1 for f in term.factors)
        for term, origin, _, divisor in powers
    )
