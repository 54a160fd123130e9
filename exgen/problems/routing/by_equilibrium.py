"""How a force follows from earlier answers by the equilibrium of a joint or a free body."""

from collections.abc import Iterable, Iterator, Mapping

from exgen.mechanics.forms import Form, Variable, balances, overall_balances, separation
from exgen.mechanics.sections import axial_flexibility
from exgen.mechanics.structure import Structure

# The change in a result for a unit change in each earlier answer, by its letter.
Slopes = dict[str, float]
_Relation = dict[Variable | str, float]

_CANCELLED = 1e-9


class Equilibrium:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._balances: dict[str, list[Form]] = {}

    def ways(self, target: Form, earlier: Mapping[str, Form]) -> Iterator[Slopes]:
        """From the member alone, at one joint, from the whole, or outwards from a support."""
        yield self._first_found(target, earlier, self._hooke(target, earlier))
        forces = {letter: form for letter, form in earlier.items() if next(iter(form)).is_force}
        if not next(iter(target)).is_force:
            return
        touched = {node for form in forces.values() for node in self._nodes_of(form)}
        for node in self._nodes_of(target):
            if node in touched:
                yield self._first_found(target, forces, self._at(node))
        reactions = {letter: f for letter, f in forces.items() if next(iter(f)).kind == "R"}
        kind, name, _ = next(iter(target))
        whole = overall_balances(self._structure, name) if kind == "R" and reactions else []
        if slopes := self._first_found(target, reactions, whole):
            yield slopes
            return
        for start in dict.fromkeys(next(iter(form)).name for form in reactions.values()):
            equations = (form for node in self._outwards(start) for form in self._at(node))
            yield self._first_found(target, reactions, equations)

    def _first_found(
        self, target: Form, earlier: Mapping[str, Form], equations: Iterable[Form]
    ) -> Slopes:
        """Take in equations until they settle the target. One that contradicts is passed over.

        Reactions that no question has asked for are taken as right.
        """
        open_reactions = {variable for form in (target, *earlier.values()) for variable in form}
        basis: list[tuple[Variable, _Relation]] = []
        wanted: _Relation = {**target}  # type: ignore[dict-item]

        def relations() -> Iterator[_Relation]:
            for letter, form in reversed(list(earlier.items())):
                yield {**form, letter: -1.0}  # type: ignore[dict-item]
            for form in equations:
                yield {v: part for v, part in form.items() if v.kind != "R" or v in open_reactions}

        for relation in relations():
            for pivot, known in basis:
                if pivot in relation:
                    _eliminate(relation, pivot, known)
            variables = [key for key in relation if isinstance(key, Variable)]
            if variables:
                basis.append((max(variables, key=lambda v: abs(relation[v])), relation))
                _eliminate(wanted, *basis[-1])
                if not any(isinstance(key, Variable) for key in wanted):
                    return {str(letter): slope for letter, slope in wanted.items()}
        return {}

    def _hooke(self, target: Form, earlier: Mapping[str, Form]) -> Iterator[Form]:
        """The supports' stillness, and what ties the stretch of each bar named to its force."""
        structure = self._structure
        variables = [variable for form in (target, *earlier.values()) for variable in form]
        if all(variable.is_force for variable in variables):
            return
        for held in structure.restraints:
            if held.stiffness is None and held.axis != "rot":
                parts = enumerate(held.direction)
                yield {Variable("u", held.node, axis): part for axis, part in parts if part}
        for axial in dict.fromkeys(variable for variable in variables if variable.kind == "N"):
            if flexibility := axial_flexibility(structure, axial.name):
                ends = structure.members[axial.name].ends
                yield separation(structure, *ends) | {axial: -flexibility}

    def _at(self, node: str) -> list[Form]:
        if node not in self._balances:
            self._balances[node] = balances(self._structure, node)
        return self._balances[node]

    def _nodes_of(self, form: Form) -> tuple[str, ...]:
        kind, name, _ = next(iter(form))
        return (name,) if kind == "R" else self._structure.members[name].ends

    def _outwards(self, start: str) -> Iterator[str]:
        reached = [start]
        for node in reached:
            yield node
            neighbours = (member.other_end(node) for member in self._structure.members_at(node))
            reached += [other for other in dict.fromkeys(neighbours) if other not in reached]


def _eliminate(relation: _Relation, pivot: Variable, known: _Relation) -> None:
    if pivot not in relation:
        return
    factor = relation[pivot] / known[pivot]
    for key, part in known.items():
        before = relation.get(key, 0.0)
        relation[key] = before - factor * part
        if abs(relation[key]) <= _CANCELLED * abs(before):
            del relation[key]
