"""The bar forces and elongations of any truss, for a method that builds on them."""

from collections.abc import Mapping
from dataclasses import replace

from exgen.mechanics.query import Query
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity
from exgen.methods.task import Task
from exgen.methods.trusses import turnbuckles
from exgen.methods.trusses.determinate import solve_by_joints
from exgen.methods.trusses.displacements import show_elongations
from exgen.methods.trusses.indeterminate import close_gaps, solve_by_releasing
from exgen.methods.trusses.working import Working


def find_forces(truss: Working) -> None:
    """By joints if the truss is determinate, and by the flexibility method if it is not."""
    truss.classify()
    if truss.statics.degree:
        solve_by_releasing(truss, "flexibility.heading", "flexibility.idea", close_gaps)
        return
    solve_by_joints(truss, truss.wanted_links())
    if truss.task.adjustments:
        turnbuckles.adjust_determinate(truss)


def bar_forces(task: Task, work: Derivation) -> dict[str, Quantity]:
    """Print how every bar force and reaction is found."""
    truss = Working(replace(task, asked=()), work)
    find_forces(truss)
    return {name: truss.forces[bar] for name, bar in truss.statics.bars.items()}


def elongations(
    task: Task, work: Derivation, forces: Mapping[str, Quantity]
) -> dict[str, Quantity]:
    """Print the table of elongations, unless finding the forces has done so."""
    names = {member: Query("dL", (member,)) for member in task.structure.members}
    if any(name not in work.quantities for name in names.values()):
        truss = Working(task, work)
        truss.forces |= {truss.statics.bars[name]: force for name, force in forces.items()}
        show_elongations(truss)
    return {member: work.quantities[name] for member, name in names.items()}
