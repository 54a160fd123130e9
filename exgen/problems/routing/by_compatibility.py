"""How a result follows from earlier answers that are taken as redundants, or as displacements."""

from collections.abc import Iterator, Mapping

from exgen.errors import ExgenError
from exgen.mechanics import linear
from exgen.mechanics.forms import Form, response_to, value_of
from exgen.mechanics.sections import axial_flexibility
from exgen.mechanics.solver import Solution
from exgen.mechanics.stability import degree
from exgen.problems.routing.by_equilibrium import Slopes

# With more free joints than this, no one finds the rest from a few displacements.
_MOST_FREE_JOINTS = 4


class Compatibility:
    """A wrong force is what a gap at its place would cause, and a wrong displacement what a load
    there would. The structure's response to that gap or load carries the error everywhere else.
    """

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._responses: dict[str, Solution | None] = {}
        structure = solution.structure
        free = structure.nodes.keys() - {held.node for held in structure.restraints}
        self._is_small = len(free) <= _MOST_FREE_JOINTS
        self._is_determinate = degree(structure) == 0

    def ways(self, target: Form, earlier: Mapping[str, Form]) -> Iterator[Slopes]:
        forces = {letter: form for letter, form in earlier.items() if next(iter(form)).is_force}
        shifts = {letter: form for letter, form in earlier.items() if letter not in forces}
        if self._is_determinate and not next(iter(target)).is_force:
            yield self._unit_load(target, forces)
        if not self._is_determinate:
            yield self._prescribed(target, forces)
            if self._is_small:
                yield self._prescribed(target, shifts)

    def _unit_load(self, target: Form, forces: Mapping[str, Form]) -> Slopes:
        """u = Σ n·ΔL, where n is how far the target moves when the bar is a unit too long."""
        slopes, bars = {}, set()
        for letter, form in reversed(list(forces.items())):
            (kind, name, _), part = next(iter(form.items()))
            if kind == "N" and len(form) == 1 and name not in bars:
                bars.add(name)
                flexibility = axial_flexibility(self._solution.structure, name)
                if flexibility and (response := self._response(letter, form)):
                    slopes[letter] = value_of(target, response) * flexibility / part**2
        return slopes

    def _prescribed(self, target: Form, group: Mapping[str, Form]) -> Slopes:
        if not group:
            return {}
        responses = {k: r for k, form in group.items() if (r := self._response(k, form))}
        letters = list(responses)
        matrix = [[value_of(group[k], responses[j]) for j in letters] for k in letters]
        if len(letters) == 1 and matrix[0][0]:
            return {letters[0]: value_of(target, responses[letters[0]]) / matrix[0][0]}
        chosen = linear.independent_columns(matrix)
        try:
            slopes = linear.solve(
                [[matrix[k][j] for k in chosen] for j in chosen],
                [value_of(target, responses[letters[j]]) for j in chosen],
            )
        except linear.SingularError:
            return {}
        return {letters[j]: slope for j, slope in zip(chosen, slopes, strict=True)}

    def _response(self, letter: str, form: Form) -> Solution | None:
        if letter not in self._responses:
            try:
                self._responses[letter] = response_to(form, self._solution)
            except ExgenError:
                self._responses[letter] = None  # Members that keep their length allow no such gap.
        return self._responses[letter]
