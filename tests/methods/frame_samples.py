"""Seeded beams and frames with all that a hand method must cope with, and what to ask of them."""

import random
from dataclasses import replace

from exgen.errors import ExgenError
from exgen.mechanics.answers import check_query
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.mechanics.stability import degree, stability_margin
from exgen.mechanics.structure import LineLoad, Member, PointLoad, Restraint
from tests.mechanics.random_structures import SPAN_ACTIONS, random_beam, random_frame, roller

FORCES = ("Rx", "Ry", "Rn", "Rm", "N", "V", "M", "Mend", "degree")
EXTREMES = ("Mmax", "stress")
MOVEMENTS = ("ux", "uy", "rot", "apart", "dL", "sways")


def sample(seed, determinate=False):
    """One in five has numbers of quite another size, which tries every test for round-off."""
    rng = random.Random(seed)
    while True:
        structure = _varied(rng, _plain(rng, determinate))
        if determinate:
            structure = _made_determinate(rng, structure)
        try:
            if stability_margin(structure) > 0.01:
                solve(structure)
                return _in_newtons_and_millimetres(structure) if seed % 5 == 4 else structure
        except ExgenError:
            continue


def questions(structure, names):
    """Every query of these names that the structure has an answer to."""
    found = [query("degree"), query("sways"), query("apart", *list(structure.nodes)[::2][:2])]
    for node in structure.nodes:
        found += [query(name, node) for name in ("Rx", "Ry", "Rn", "Rm", "ux", "uy", "rot")]
    for name, bar in structure.members.items():
        found += [query(kind, name) for kind in ("N", "dL", *EXTREMES)]
        found += [query("Mend", bar.start, bar.end), query("Mend", bar.end, bar.start)]
        found += [query("rot", node, name) for node in (bar.start, bar.end)]
        for share in (0, 3 / 8, 1):
            found += [query(kind, name, share * structure.length(name)) for kind in "NVM"]
    return tuple(each for each in found if each.name in names and _is_valid(structure, each))


def _in_newtons_and_millimetres(structure):
    def scaled(part, powers):
        changes = {}
        for field, power in powers.items():
            size = getattr(part, field, None)
            if isinstance(size, tuple):
                changes[field] = tuple(each * 1e3**power for each in size)
            elif size is not None:
                changes[field] = size * 1e3**power
        return replace(part, **changes)

    of_loads = {"force": 1, "moment": 2, "at": 1, "start": 1, "end": 1, "excess": 1}
    of_members = {"E": -1, "A": 2, "I": 4, "depth": 1}
    return replace(
        structure,
        nodes={node: (1e3 * x, 1e3 * y) for node, (x, y) in structure.nodes.items()},
        members={name: scaled(bar, of_members) for name, bar in structure.members.items()},
        restraints=tuple(
            scaled(held, {"imposed": 1} if held.direction else {"stiffness": 2})
            for held in structure.restraints
        ),
        loads=tuple(scaled(load, of_loads) for load in structure.loads),
    )


def _is_valid(structure, asked):
    try:
        check_query(structure, asked)
    except ExgenError:
        return False
    return True


def _plain(rng, determinate):
    actions = rng.sample((*SPAN_ACTIONS, "heat", "misfit", "settlement"), rng.randint(2, 5))
    seed, hinges = rng.random(), rng.random() < 0.4 and not determinate
    if rng.random() < 0.35:
        return random_beam(seed, actions=actions, hinges=hinges)
    options = {name: rng.random() < 0.3 for name in ("leaning", "springs")}
    return random_frame(seed, actions=actions, hinges=hinges, areas=rng.random() < 0.08, **options)


def _varied(rng, structure):
    for change in (_reversed, _tied, _inclined, _sprung, _textbook_loads, _only_across):
        if rng.random() < 0.3:
            structure = change(rng, structure)
    return structure


def _reversed(rng, structure):
    members = {
        name: replace(bar, start=bar.end, end=bar.start) if rng.random() < 0.5 else bar
        for name, bar in structure.members.items()
    }
    return replace(structure, members=members)


def _tied(rng, structure):
    first, second = sorted(rng.sample(sorted(structure.nodes), 2))
    (_, y1), (_, y2) = structure.nodes[first], structure.nodes[second]
    if first + second in structure.members or y1 == y2:
        return structure
    area = rng.choice((None, 4e-4))
    tie = Member(first + second, first, second, E=2e8, A=area, I=1e-5, hinges=(first, second))
    return replace(structure, members={**structure.members, tie.name: tie})


def _inclined(rng, structure):
    node = structure.restraints[-1].node
    others = tuple(held for held in structure.restraints if held.node != node)
    return replace(structure, restraints=others + roller(node, rng.choice((-30, 45))))


def _sprung(rng, structure):
    node = rng.choice(sorted(structure.nodes))
    axis, direction = rng.choice((("x", (1.0, 0.0)), ("y", (0.0, 1.0)), ("rot", ())))
    if any(held.axis == axis for held in structure.restraints_at(node)):
        return structure
    spring = Restraint(node, axis, direction, 4e3, rng.choice((0.0, 0.002)))
    return replace(structure, restraints=(*structure.restraints, spring))


def _textbook_loads(rng, structure):
    """Triangles over a whole span, and point loads at its middle and on its very ends."""
    member = rng.choice(sorted(structure.members))
    length, (x, y) = structure.length(member), structure.normal(member)
    peaks = rng.sample([(-12 * x, -12 * y), (0.0, 0.0)], 2)
    at = rng.choice((0, 0.5, 1)) * length
    loads = (
        LineLoad(member, 0.0, length, *peaks),
        PointLoad(member, at, (5.0, -20.0), rng.choice((0.0, 8.0))),
    )
    return replace(structure, loads=structure.loads + loads)


def _only_across(rng, structure):
    """Gravity alone, on members that have an area at times."""
    fields = ("force", "start_intensity", "end_intensity")
    loads = tuple(
        replace(load, **{f: (0.0, getattr(load, f)[1]) for f in fields if hasattr(load, f)})
        for load in structure.loads
    )
    is_beam = not any(y for _, y in structure.nodes.values())
    members = {
        name: replace(bar, A=0.006) if is_beam and rng.random() < 0.5 else bar
        for name, bar in structure.members.items()
    }
    return replace(structure, loads=loads, members=members)


def _made_determinate(rng, structure):
    """Hinges put in and restraints taken out, one by one, while it still stands."""
    for _ in range(300):
        if degree(structure) <= 0:
            return structure
        bar = rng.choice(list(structure.members.values()))
        hinges = tuple(sorted({*bar.hinges, rng.choice((bar.start, bar.end))}))
        trial = replace(
            structure, members={**structure.members, bar.name: replace(bar, hinges=hinges)}
        )
        if rng.random() < 0.3:
            gone = rng.choice(structure.restraints)
            trial = replace(
                structure, restraints=tuple(r for r in structure.restraints if r != gone)
            )
        if stability_margin(trial) > 0.01:
            structure = trial
    return replace(structure, restraints=())
