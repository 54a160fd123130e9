"""The forces in any truss, for a method that builds on them."""

from exgen.methods.trusses import turnbuckles
from exgen.methods.trusses.determinate import solve_by_joints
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
