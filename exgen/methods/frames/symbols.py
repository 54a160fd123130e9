"""The letters that name things in the working of a beam or frame."""

from collections.abc import Container

from exgen.documents.maths import Maths, Symbol
from exgen.mechanics.structure import Structure


def sum_of(letter: str, subscript: str) -> Maths:
    """ΣFx, or ΣM about a node."""
    return Symbol("Σ" + letter, subscript)


def shear_symbol(structure: Structure, member: str, node: str) -> Maths:
    """V with the near node first, as an end moment is written."""
    ends = (node, structure.members[member].other_end(node))
    return Symbol("V", ("," if max(map(len, ends)) > 1 else "").join(ends))


def member_symbol(structure: Structure, name: str, member: str) -> Symbol:
    """A member's L, q or EI. Among closed forms it takes a subscript, not to be read as a datum."""
    return Symbol(name, member if structure.is_exact else "")


def unused_name(letter: str, taken: Container[str]) -> str:
    return unused_name(letter + "′", taken) if letter in taken else letter
