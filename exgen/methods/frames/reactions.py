"""The unknown reaction of each restraint, and the components that a question can ask for."""

import math
from collections.abc import Callable

from exgen.documents.maths import Maths, Symbol
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import FORCE, MOMENT
from exgen.mechanics.numbers import is_zero
from exgen.mechanics.query import Query, query
from exgen.mechanics.structure import Restraint, Structure
from exgen.methods.derivation import Derivation
from exgen.methods.frames.actions import Action, Sought, Term, added, sought
from exgen.methods.symbols import symbol_of

REACTIONS = ("Rx", "Ry", "Rz", "Rn", "Rm")


def reaction_name(restraint: Restraint) -> Query:
    return query("Rm" if restraint.axis == "rot" else f"R{restraint.axis}", restraint.node)


def reaction(structure: Structure, restraint: Restraint, notation: Notation) -> Action:
    """The unknown reaction, taken in its positive sense."""
    turns, name = restraint.axis == "rot", reaction_name(restraint)
    dimension, point = MOMENT if turns else FORCE, structure.nodes[restraint.node]
    size = sought(name, dimension)
    if len(reaction_shares(structure, name)) > 1:
        mark = "′" if restraint.stiffness is None else "k"
        subscript = restraint.node + ("" if turns else restraint.axis)
        size = Sought(Symbol("M" if turns else "R", subscript, mark), math.nan, dimension, None)
    return Action(size, point, restraint.direction, notation.turn if turns else 0)


def reaction_shares(structure: Structure, asked: Query) -> dict[int, float]:
    """How much each restraint, by its index, adds to an asked reaction."""
    found: dict[int, float] = {}
    for index, held in enumerate(structure.restraints):
        if held.node != asked.arguments[0] or (held.axis == "rot") != (asked.name == "Rm"):
            continue
        if asked.name == "Rm" or (asked.name == "Rn" and held.stiffness is None):
            found[index] = 1
        elif asked.name != "Rn" and not is_zero(part := held.direction["xyz".index(asked.name[1])]):
            found[index] = part
    return found


def answer_reaction(
    work: Derivation, structure: Structure, asked: Query, reaction_of: Callable[[int], Maths]
) -> None:
    """Work out a reaction that is no single restraint's, as a component of an inclined roller's."""
    terms = [
        Term(reaction_of(i), (share,)) for i, share in reaction_shares(structure, asked).items()
    ]
    if asked not in work.quantities:
        work.compute(symbol_of(asked), added(terms), MOMENT if asked.name == "Rm" else FORCE, asked)
