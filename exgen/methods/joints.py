"""The method of joints: the equilibrium of one joint after another.

The reactions come from the whole truss, and the zero-force bars by inspection. Then each joint with
no more unknown bars than it has equations gives them, with tension positive:

    ΣFx = Σ N·Δx/L + Rx + Px = 0        and the same in y, and in space in z

`trusses.planning` finds the order of the joints, and `trusses.determinate` writes each one out.
"""

from exgen.methods.derivation import Derivation
from exgen.methods.task import Task
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.determinate import solve_by_joints
from exgen.methods.trusses.turnbuckles import adjust_determinate
from exgen.methods.trusses.turnbuckles import finds_adjustments as finds_adjustments
from exgen.methods.trusses.working import Working, statics_objection


def objection(task: Task) -> str | None:
    return statics_objection(task)


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    truss.classify()
    solve_by_joints(truss, truss.wanted_links())
    if task.adjustments:
        adjust_determinate(truss)
    finish(truss)
