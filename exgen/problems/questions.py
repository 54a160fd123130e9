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
from exgen.problems.dimension_checks import Inferred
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
    **dict.fromkeys(("N", "dL", "stress", "N0", "Nj", "n"), "axial"),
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
    if any(power % 1 or abs(power) > 9 for power in found.dimension):
        raise ask.entry.error(f"this is {dimension_name(found.dimension)}, which has no unit.")
    unit, dimension = _unit(None if is_symbolic else table.get("unit"), expression, found, model)
    unit = "" if is_symbolic else unit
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


def _unit(
    entry: Entry | None, expression: Expression, found: Inferred, model: Model
) -> tuple[str, Dimension]:
    """The unit given, or a lone parameter's own, or else the file's; and what it measures."""
    if entry is None:
        parameter = model.parameters.get(expression.text.strip())
        own = parameter.unit if parameter else ""
        return own or model.units.unit_of(found.dimension), found.dimension
    unit = read_unit(entry)
    dimension = parse_unit(unit).dimension
    if not found.fits(dimension):
        raise entry.error(f"'{unit}' can't measure {dimension_name(found.dimension)}.")
    return unit, found.dimension if same_dimension(found.dimension, dimension) else dimension


def _meaning(ask: Pattern, expression: Expression, model: Model) -> Meaning:
    """Which words, such as "tension" or "down", can stand for the answer's sign."""
    tree = expression.tree
    if tree.kind != "call" or not str(ask.parts[0]).startswith(tree.text + "("):
        return "other"
    name = tree.text.removeprefix("IL_")
    if name in ("M", "Mmax"):
        return "bending" if _always_sags_positive(ask, model) else "other"
    return _MEANINGS.get(name, "other")


def _always_sags_positive(ask: Pattern, model: Model) -> bool:
    """Judged on a sample. The gate turns away a rarer draw in which it isn't so."""
    if model.mirror:
        return False
    for number in range(_SAMPLES if model.structural else 1):
        with contextlib.suppress(ExgenError, KeyError, IndexError):
            values = at_first_guess(Values(model, {}, f"sample {number}"))
            member = expression_of(ask.one(values)).tree.arguments[0]
            if not runs_to_the_right(assemble(values).structure, member):
                return False
    return True


def runs_to_the_right(structure: Structure, member: str) -> bool:
    return structure.direction(member)[0] > 0.1
