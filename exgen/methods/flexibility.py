"""The flexibility method: release h redundants X, and close the gaps with f·X = D + Δ.

With ρ = L/EA for each bar, e its free elongation and c the movement of a support:

    f_jk = Σ Nʲ·Nᵏ·ρ        D_j = −Σ Nʲ·(N⁰·ρ + e)        Δ_j = Σ Rʲ·c        N = N⁰ + Σ X_j·Nʲ

Least work takes the same steps, so both find them in `trusses.indeterminate`.
"""

from exgen.mechanics.stability import degree
from exgen.methods.derivation import Derivation
from exgen.methods.task import Task
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.indeterminate import close_gaps, solve_by_releasing
from exgen.methods.trusses.turnbuckles import finds_adjustments as finds_adjustments
from exgen.methods.trusses.working import Working, general_objection


def objection(task: Task) -> str | None:
    if reason := general_objection(task, elastic=True):
        return reason
    if degree(task.structure) == 0:
        return "the truss is determinate, so it has no redundant to release"
    return None


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    truss.classify()
    solve_by_releasing(truss, "flexibility.heading", "flexibility.idea", close_gaps)
    finish(truss)
