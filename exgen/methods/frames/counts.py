"""The degree of indeterminacy, counted as a course counts it."""

from exgen.documents.maths import Symbol
from exgen.mechanics.dimensions import NUMBER
from exgen.mechanics.query import query
from exgen.mechanics.structure import Structure
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of


def count_degree(work: Derivation, structure: Structure) -> None:
    b, n = counted(work, "b", len(structure.members)), counted(work, "n", len(structure.nodes))
    r, c = counted(work, "r", len(structure.restraints)), counted(work, "c", _releases(structure))
    if structure.kind != "frame":
        work.say("frames.count_truss")
        formula = b + r - len(structure.axes) * n
    elif c.value:
        work.say("frames.count_with_hinges")
        formula = 3 * b + r - 3 * n - c
    else:
        work.say("frames.count")
        formula = 3 * b + r - 3 * n
    work.compute(symbol_of(query("degree")), formula, NUMBER, query("degree"))


def counted(work: Derivation, letter: str, value: int) -> Quantity:
    return work.given(Symbol(letter), value, NUMBER)


def _releases(structure: Structure) -> int:
    """A hinge that joins k members frees k − 1 moments."""
    held = {restraint.node for restraint in structure.restraints if restraint.axis == "rot"}
    releases = 0
    for node in structure.nodes:
        hinged = [node in member.hinges for member in structure.members_at(node)]
        releases += sum(hinged) - (all(hinged) and node not in held)
    return releases
