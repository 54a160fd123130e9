"""The reference solver, against which every hand method is checked."""

from exgen.errors import ExgenError
from exgen.mechanics.assembly import Assembly
from exgen.mechanics.sections import missing_stiffness
from exgen.mechanics.solution import Solution
from exgen.mechanics.stability import Kinematics
from exgen.mechanics.stiffness import StiffnessMethod
from exgen.mechanics.structure import Structure
from exgen.mechanics.validity import check

__all__ = ["Solution", "solve"]


def solve(structure: Structure) -> Solution:
    """Solve in floats or, if any of the structure's numbers is exact, in closed form."""
    check(structure)
    assembly = Assembly(structure)
    kinematics = Kinematics(assembly)
    kinematics.refuse_mechanism()
    redundant = len(assembly.rows) - assembly.size
    if redundant and (missing := missing_stiffness(structure)):
        raise ExgenError(
            f"it has no {missing[1]}, and the forces depend on it, since the structure is "
            f"indeterminate to degree {redundant}. Give {missing[1]} there or in [section].",
            place=f"member {missing[0]}",
        )
    method = StiffnessMethod(kinematics)
    if not structure.is_exact:
        return Solution(structure, assembly, method)

    from exgen.mechanics.exact_solver import ForceMethod, exact_structure

    structure = exact_structure(structure)
    assembly = Assembly(structure)
    return Solution(structure, assembly, ForceMethod(assembly, method))
