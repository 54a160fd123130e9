"""Small structures written in a line."""

from exgen.mechanics.answers import answer
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import LineLoad, Member, Structure


def built(kind, nodes, members, restraints, *loads, **section):
    """`members` is like "AB BC", or maps each name to what differs from the section."""
    own = dict.fromkeys(members.split(), None) if isinstance(members, str) else members
    bars = {name: Member(name, *name, **section | (own[name] or {})) for name in own}
    return Structure(kind, nodes, bars, restraints, loads)


def beam(length, restraints, *loads, **section):
    return built("frame", {"A": (0, 0), "B": (length, 0)}, "AB", restraints, *loads, **section)


def downwards(member, length, first, last=None):
    return LineLoad(member, 0, length, (0, -first), (0, -(first if last is None else last)))


def asking(structure):
    solution = solve(structure)
    return lambda name, *arguments: answer(solution, query(name, *arguments))
