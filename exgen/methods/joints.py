"""The method of joints: the equilibrium of one joint after another."""

from exgen.methods.derivation import Derivation
from exgen.methods.task import Task
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.forces import find_forces
from exgen.methods.trusses.turnbuckles import finds_adjustments as finds_adjustments
from exgen.methods.trusses.working import Working, statics_objection


def objection(task: Task) -> str | None:
    return statics_objection(task)


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    find_forces(truss)
    finish(truss)
