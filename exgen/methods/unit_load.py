"""The unit-load method: a displacement is the work of a virtual system on the real elongations.

The real forces N lengthen each bar, as does its free elongation e from heat or misfit. A unit load
along the displacement u gives bar forces n, and reactions r at supports that really move by s:

    ΔL = N·L/EA + e        u = Σ n·ΔL − Σ r·s

Any n in equilibrium will do, so an indeterminate truss takes the unit load with its redundants
released. `trusses.virtual` finds n, and `trusses.displacements` makes the table and the sum.
"""

from dataclasses import replace

from exgen.methods.derivation import Derivation
from exgen.methods.task import Task
from exgen.methods.trusses.answers import answer_forces, finish
from exgen.methods.trusses.displacements import find_by_unit_load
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
    answer_forces(truss)
    find_by_unit_load(truss)
    finish(truss)
