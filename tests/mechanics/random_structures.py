"""Seeded random structures, all stable and well conditioned, in kN and m.

The same arguments always give the same structure. Nodes are single letters, and a member's name
spells its two nodes.
"""

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise
from string import ascii_uppercase

from exgen.errors import ExgenError
from exgen.mechanics.solver import solve
from exgen.mechanics.stability import degree as degree_of
from exgen.mechanics.stability import stability_margin
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Restraint,
    Structure,
)

E = 2e8
EVERY_ACTION = ("force", "heat", "misfit", "settlement")
SPAN_ACTIONS = ("force", "moment", "point", "couple", "uniform", "trapezoid")


def pin(node, axes="xy"):
    return tuple(Restraint(node, a, tuple(float(a == b) for b in axes)) for a in axes)


def roller(node, degrees=0):
    if not degrees:
        return (Restraint(node, "y", (0.0, 1.0)),)
    angle = math.radians(degrees)
    return (Restraint(node, "n", (-math.sin(angle), math.cos(angle))),)


def fixed(node):
    return (*pin(node), Restraint(node, "rot", ()))


def random_truss(seed, degree=0, form="simple", actions=("force",), springs=False, inclined=False):
    """A plane truss whose `form` is "simple", "compound" or "complex" before bars are added."""

    def attempt(rng):
        nodes, pairs = _FORMS[form](rng)
        first, *others, last = sorted(nodes, key=nodes.get)
        restraints = pin(first) + roller(last, rng.choice((-30, 20, 45)) if inclined else 0)
        spare = [pair for pair in combinations(nodes, 2) if pair not in pairs]
        for _ in range(degree):
            if rng.random() < 0.35 or not spare:
                restraints += roller(others.pop(rng.randrange(len(others))))
            else:
                pairs.append(spare.pop(rng.randrange(len(spare))))
        if springs:
            restraints = (*restraints[:-1], replace(restraints[-1], stiffness=2e4))
        return _loaded(rng, Structure("plane_truss", nodes, _bars(rng, pairs), restraints), actions)

    return _first_sound(seed, attempt, degree)


def random_space_truss(seed, degree=0, actions=("force",)):
    """Three pinned feet, and further nodes each held by three bars."""

    def attempt(rng):
        nodes = {"A": (0.0, 0.0, 0.0), "B": (4.0, 0.0, 0.0), "C": (1.0, 0.0, 4.0)}
        pairs = []
        for level, node in enumerate("DEFG"[: rng.randint(3 if degree else 1, 4)]):
            pairs += [(other, node) for other in rng.sample(sorted(nodes), 3)]
            nodes[node] = (float(rng.randint(-1, 5)), 2.0 + level, float(rng.randint(-1, 5)))
        spare = [pair for pair in combinations(nodes, 2) if pair not in pairs and pair[1] > "C"]
        pairs += rng.sample(spare, degree)
        restraints = tuple(held for node in "ABC" for held in pin(node, "xyz"))
        return _loaded(rng, Structure("space_truss", nodes, _bars(rng, pairs), restraints), actions)

    return _first_sound(seed, attempt, degree)


def random_beam(seed, degree=None, actions=SPAN_ACTIONS, hinges=False):
    """A straight beam of two to five members, with an overhang at times."""

    def attempt(rng):
        names = ascii_uppercase[: rng.randint(3, 6)]
        nodes, x = {}, 0.0
        for node in names:
            nodes[node] = (x, 0.0)
            x += rng.randint(4, 12) / 2
        members = _beams(rng, list(pairwise(names)), False, hinges)
        restraints = rng.choice((pin, fixed))("A")
        restraints += tuple(roller(node)[0] for node in names[1:] if rng.random() < 0.7)
        return _loaded(rng, Structure("frame", nodes, members, restraints), actions)

    return _first_sound(seed, attempt, degree)


def random_frame(
    seed, degree=None, actions=SPAN_ACTIONS, hinges=False, areas=False, leaning=False, springs=False
):
    """One or two bays and storeys, with an overhang at times. Without `areas` nothing stretches."""

    def attempt(rng):
        small = degree is not None and degree < 3
        bays, storeys = (1, 1) if small else (rng.randint(1, 2), rng.randint(1, 2))
        nodes, pairs, feet = _grid(rng, bays, storeys, leaning)
        if rng.random() < 0.3:
            corner, tip = max(nodes), ascii_uppercase[len(nodes)]
            nodes[tip] = (nodes[corner][0] + 1.5, nodes[corner][1])
            pairs.append((corner, tip))
        supports = (pin, fixed, fixed, roller)
        restraints = tuple(held for foot in feet for held in rng.choice(supports)(foot))
        if springs:
            restraints = (*restraints[:-1], replace(restraints[-1], stiffness=5e3))
        members = _beams(rng, pairs, areas, hinges)
        return _loaded(rng, Structure("frame", nodes, members, restraints), actions)

    return _first_sound(seed, attempt, degree)


def _first_sound(seed, attempt, degree):
    rng = random.Random(seed)
    for _ in range(2000):
        try:
            structure = attempt(rng)
            if degree in (None, degree_of(structure)) and stability_margin(structure) > 0.015:
                solve(structure)
                return structure
        except (ExgenError, ZeroDivisionError):
            continue
    raise AssertionError("no sound structure has these options")


def _strip(rng, names, left):
    """A zigzag of triangles: each node is tied to the two before it."""
    nodes = {
        node: (left + 2 * i + rng.randint(0, 2) / 2, 3 * (i % 2) + rng.randint(0, 2) / 2)
        for i, node in enumerate(names)
    }
    return nodes, [(a, b) for i, b in enumerate(names) for a in names[max(0, i - 2) : i]]


def _simple(rng):
    return _strip(rng, ascii_uppercase[: rng.randint(5, 8)], 0.0)


def _compound(rng):
    """A triangle hung inside another by three bars: no joint has only two."""
    outer = {"A": (0, 0), "B": (12, 0), "C": (6, 9)}
    inner = {"D": (4, 1.5), "E": (8.5, 3), "F": (5, 5)}
    return _shaken(rng, outer | inner), _pairs("AB BC AC DE EF DF AD BE CF")


def _complex(rng):
    """A hexagon with its three long diagonals: it has no triangle at all."""
    corners = {"A": (0, 0), "B": (8, 0), "C": (10, 3), "D": (6, 7), "E": (2, 8), "F": (1, 3)}
    return _shaken(rng, corners), _pairs("AB BC CD DE EF AF AD BE CF")


def _pairs(bars):
    return [tuple(bar) for bar in bars.split()]


def _shaken(rng, nodes):
    return {node: tuple(c + rng.randint(-2, 2) / 2 for c in at) for node, at in nodes.items()}


_FORMS = {"simple": _simple, "compound": _compound, "complex": _complex}


def _grid(rng, bays, storeys, leaning):
    xs, ys = [0.0], [0.0]
    for lines, count in ((xs, bays), (ys, storeys)):
        for _ in range(count):
            lines.append(lines[-1] + rng.randint(6, 12) / 2)
    name = {
        (i, j): ascii_uppercase[i * len(ys) + j] for i in range(len(xs)) for j in range(len(ys))
    }
    nodes = {node: (xs[i], ys[j]) for (i, j), node in name.items()}
    if leaning:
        nodes = _shaken(rng, nodes)
    columns = [(name[i, j - 1], node) for (i, j), node in name.items() if j]
    beams = [(name[i - 1, j], node) for (i, j), node in name.items() if i and j]
    return nodes, columns + beams, [node for (_, j), node in name.items() if not j]


def _bars(rng, pairs):
    return {
        a + b: Member(a + b, a, b, E=E, A=rng.choice((5, 10, 15, 20)) / 1e4, alpha=1.2e-5)
        for a, b in pairs
    }


def _beams(rng, pairs, areas, hinges):
    members = {}
    for a, b in pairs:
        hinged = tuple(node for node in (a, b) if hinges and rng.random() < 0.2)
        section = {"I": rng.choice((1, 2, 3)) / 1e4, "A": 0.005 if areas else None, "depth": 0.3}
        members[a + b] = Member(a + b, a, b, E=E, alpha=1.2e-5, hinges=hinged, **section)
    return members


def _loaded(rng, structure, actions):
    loads = [_load(rng, structure, action) for action in actions if action != "settlement"]
    if "force" in actions:
        loads.append(_load(rng, structure, "force"))
    imposed = [0.0] * len(structure.restraints)
    if "settlement" in actions:
        imposed[rng.randrange(len(imposed))] = rng.choice((-8, -5, -2, 3)) / 1000
    return structure.with_actions(loads, imposed)


def _load(rng, structure, action):
    def size():
        return rng.choice((-1, 1)) * 5.0 * rng.randint(1, 8)

    def vector():
        return tuple(size() for _ in structure.axes)

    node, member = rng.choice(sorted(structure.nodes)), rng.choice(sorted(structure.members))
    length = structure.length(member)
    a, b = sorted(length * eighth / 8 for eighth in rng.sample(range(1, 8), 2))
    uniform = vector()
    return {
        "force": NodeLoad(node, vector()),
        "moment": NodeLoad(node, (0.0, 0.0), size()),
        "point": PointLoad(member, a, vector()),
        "couple": PointLoad(member, b, (0.0, 0.0), size()),
        "uniform": LineLoad(member, 0.0, length, uniform, uniform),
        "trapezoid": LineLoad(member, a, b, vector(), vector()),
        "heat": Heat(member, size()),
        "misfit": Misfit(member, size() / 1e4),
    }[action]
