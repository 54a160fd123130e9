"""Influence lines: how a result changes as a unit load travels along a chord or a beam.

A truss's forces come from equilibrium, with each equation written once for any place of the load.
A beam's reactions come from Müller-Breslau's mechanisms, and its M and V from those by statics.
Redundants and deflections come from Maxwell's theorem. Real loads then give Σ P·η + ∫ q·η dx.
`moving_loads` has the steps.
"""

from dataclasses import replace

from exgen.mechanics.numbers import is_zero
from exgen.mechanics.query import Query, effect_of
from exgen.mechanics.sections import missing_stiffness
from exgen.mechanics.structure import LineLoad, Load, NodeLoad, PointLoad, Structure
from exgen.methods.derivation import Derivation
from exgen.methods.moving_loads.beams import solve_beam
from exgen.methods.moving_loads.released_beam import beam_objection
from exgen.methods.moving_loads.trusses import solve_truss
from exgen.methods.task import Task
from exgen.methods.trusses.chords import chord_of

# Each result that has a line, with the number of its arguments.
_OF_A_TRUSS = {"Rx": 1, "Ry": 1, "Rn": 1, "N": 1, "ux": 1, "uy": 1}
_OF_A_BEAM = {"Ry": 1, "Rm": 1, "uy": 1, "M": 2, "V": 2}
_DEGREE = Query("degree")


def objection(task: Task) -> str | None:
    structure = task.structure
    if structure.kind == "space_truss":
        return "the load must travel on a plane truss or a beam, and this is a space truss"
    is_beam = structure.kind == "frame"
    if is_beam and (reason := beam_objection(structure)):
        return reason
    if not is_beam and len(chord_of(task, ())) < 2:
        return "the truss has no chord for a load to travel on"
    if task.adjustments:
        return f"its lines read only vertical forces, and {task.adjustments[0].name} is none"
    for query in task.asked:
        effect, place = effect_of(query)
        if query == _DEGREE and not is_beam:
            continue
        if (_OF_A_BEAM if is_beam else _OF_A_TRUSS).get(effect.name) != len(effect.arguments):
            return f"it doesn't give {query}"
        if not place and not _has_only_weights(structure):
            return (
                f"its lines give {query} only under vertical forces, and more than those act here"
            )
        if effect.name in ("ux", "uy") and (lack := missing_stiffness(structure)):
            return f"it needs the stiffness of every member, and {lack[0]} has no {lack[1]}"
    return None


def finds_adjustments(task: Task) -> bool:
    """Superposition finds an unknown weight. Any other unknown stays here, to be refused."""
    return not all(_has_only_weights(each.per_unit) for each in task.adjustments)


def derive(task: Task, work: Derivation) -> None:
    """Unless asked otherwise: the vertical reactions, and their values under the given loads."""
    structure = task.structure
    asked = tuple(query for query in dict.fromkeys(task.asked) if query != _DEGREE)
    effects = list(dict.fromkeys(effect_of(query)[0] for query in asked))
    if not effects:
        held = (each.node for each in structure.restraints if each.axis in ("y", "n"))
        effects = [Query("Ry", (node,)) for node in dict.fromkeys(held)]
        asked = tuple(effects) if structure.loads and _has_only_weights(structure) else ()
    solve = solve_beam if structure.kind == "frame" else solve_truss
    solve(replace(task, asked=asked), work, effects)


def _has_only_weights(structure: Structure) -> bool:
    imposed = any(restraint.imposed for restraint in structure.restraints)
    return not imposed and all(map(_is_vertical, structure.loads))


def _is_vertical(load: Load) -> bool:
    if isinstance(load, NodeLoad | PointLoad):
        return not load.moment and is_zero(*load.force)
    if isinstance(load, LineLoad):
        return is_zero(*load.start_intensity) and is_zero(*load.end_intensity)
    return False
