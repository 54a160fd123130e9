"""The unit-load method: a displacement is the work of a virtual system on the real elongations."""

from dataclasses import replace

from exgen.methods.derivation import Derivation
from exgen.methods.task import Task
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.forces import find_forces
from exgen.methods.trusses.turnbuckles import finds_adjustments as finds_adjustments
from exgen.methods.trusses.virtual import usual_movements
from exgen.methods.trusses.working import Working, general_objection


def objection(task: Task) -> str | None:
    return general_objection(task, elastic=True)


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    if not task.asked:
        truss.task = replace(task, asked=tuple(usual_movements(truss)))
    find_forces(truss)
    finish(truss)
