"""The `[[questions]]` of a problem: what is the same in all of its variants."""

import contextlib
from dataclasses import dataclass, field
from typing import Literal

from exgen.errors import ExgenError
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.structure import Structure
from exgen.problems import keys
from exgen.problems.asks import force_queries, inferred
from exgen.problems.assembly import assemble
from exgen.problems.entries import Entry
from exgen.problems.expressions import Expression
from exgen.problems.formulas import Pattern, expression_of, read_pattern
from exgen.problems.model import Model
from exgen.problems.parameters import read_unit
from exgen.problems.tolerances import Tolerance, read_tolerance
from exgen.problems.units import dimension_name, parse_unit, same_dimension
from exgen.problems.unknowns import at_first_guess
from exgen.problems.values import Values
from exgen.problems.wording import Wording, read_wording

Meaning = Literal["axial", "x", "y", "z", "turn", "bending", "other"]

MOST_QUESTIONS = 26
_MEANINGS: dict[str, Meaning] = {
    **dict.fromkeys(("N", "dL", "N0", "Nj", "n"), "axial"),
    **dict.fromkeys(("Rx", "ux"), "x"),
    **dict.fromkeys(("Ry", "uy"), "y"),
    **dict.fromkeys(("Rz", "uz"), "z"),
    **dict.fromkeys(("Rm", "rot", "Mend", "FEM", "psi"), "turn"),
}
_SAMPLES = 20


@dataclass(frozen=True)
class Question:
    """A symbolic question has the `symbols` that its answer may use, and no unit."""

    letter: str
    ask: Pattern
    dimension: Dimension
    unit: str
    points: float
    tolerance: Tolerance
    meaning: Meaning
    symbols: tuple[str, ...] = ()
    text: Wording = field(default_factory=Wording)


def read_question(
    entry: Entry, index: int, model: Model, tolerance: Tolerance, symbols: tuple[str, ...]
) -> Question:
    table = entry.table(keys.QUESTION, needed=["ask"])
    ask = read_pattern(table["ask"])
    expression = sample_of(ask, model)
    with ask.entry.blamed():
        found = inferred(expression, model)
    if expression.tree.kind in ("comparison", "and", "or", "not", "word"):
        raise ask.entry.error("a question asks for a number, such as N(AB) or uy(C)/2.")
    is_symbolic = "answer" in table and table["answer"].choice(keys.ANSWERS) == "symbolic"
    if is_symbolic and not symbols:
        raise table["answer"].error("a symbolic answer needs parameters to be its symbols.")
    dimension = found.dimension
    if any(power % 1 or abs(power) > 9 for power in dimension):
        raise ask.entry.error(
            f"this is {dimension_name(dimension)}, which has no unit to ask it in."
        )
    unit = "" if is_symbolic else _usual_unit(expression, dimension, model)
    if "unit" in table and not is_symbolic:
        unit = read_unit(table["unit"])
        if not found.fits(parse_unit(unit).dimension):
            raise table["unit"].error(f"'{unit}' can't measure {dimension_name(dimension)}.")
        if not same_dimension(dimension, parse_unit(unit).dimension):
            dimension = parse_unit(unit).dimension
    return Question(
        chr(ord("a") + index % 26) * (1 + index // 26),
        ask,
        dimension,
        unit,
        table["points"].number(0, 1e6) if "points" in table else 1.0,
        read_tolerance(table["tolerance"], unit) if "tolerance" in table else tolerance,
        _meaning(ask, expression, model),
        symbols if is_symbolic else (),
        read_wording(table.get("text")),
    )


def sample_of(pattern: Pattern, model: Model) -> Expression:
    """The pattern as it reads in some variant, for checking what all variants share."""

    def sample(number: int) -> Expression:
        values = Values(model, {}, f"sample {number}")
        with pattern.entry.blamed():
            return expression_of((pattern.all(values) or ["true"])[0])

    for number in range(1, _SAMPLES):
        with contextlib.suppress(ExgenError):
            return sample(number)
    return sample(0)


def sample_structure(model: Model) -> Structure:
    return assemble(at_first_guess(Values(model, {}, "sample"))).structure


def usual_asks(model: Model) -> list[str]:
    """For a file with no questions: its unknowns, and a few reactions and member forces."""
    structure = sample_structure(model)
    queries, count = force_queries(structure), len(structure.restraints)
    forces = [q for q in queries[count:] if q.name == ("Mend" if model.kind == "frame" else "N")]
    return [*model.unknowns, *map(str, queries[:count][-2:] + forces[:3])]


def _usual_unit(expression: Expression, dimension: Dimension, model: Model) -> str:
    tree = expression.tree
    if tree.kind == "name" and tree.text in model.parameters and model.parameters[tree.text].unit:
        return model.parameters[tree.text].unit
    return model.units.unit_of(dimension)


def _meaning(ask: Pattern, expression: Expression, model: Model) -> Meaning:
    """Which words, such as "tension" or "down", can stand for the answer's sign."""
    tree = expression.tree
    if tree.kind != "call" or not str(ask.parts[0]).startswith(tree.text + "("):
        return "other"
    if tree.text == "stress" and model.kind != "frame":
        return "axial"
    is_settled = not model.mirror and len(model.layouts) == 1 and "," in str(ask.parts[0])
    if tree.text == "M" and is_settled:
        with contextlib.suppress(ExgenError, KeyError):
            structure = sample_structure(model)
            return "bending" if structure.direction(tree.arguments[0])[0] > 0.1 else "other"
    return _MEANINGS.get(tree.text, "other")
