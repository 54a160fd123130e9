"""Displacements and rotations, once the unknowns and the end moments are known."""

from exgen.documents.maths import Maths, Number, total
from exgen.mechanics.dimensions import ANGLE, LENGTH, Dimension
from exgen.mechanics.numbers import difference, dot, is_zero
from exgen.mechanics.query import Query, query
from exgen.mechanics.sections import bends, keeps_length
from exgen.mechanics.vectors import magnitude
from exgen.methods.arithmetic import times
from exgen.methods.frames.actions import AXES, member_axes
from exgen.methods.frames.end_forces import EndForces
from exgen.methods.frames.end_moments import EndMoments, unless_zero
from exgen.methods.frames.kinematics import Kinematics
from exgen.methods.frames.lines import shown
from exgen.methods.frames.shears import lever_share
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of

MOVEMENTS = ("ux", "uy", "rot", "apart", "dL", "psi")


class Movements:
    """Each is worked out and printed once, after those that it rests on."""

    def __init__(self, kinematics: Kinematics, moments: EndMoments, forces: EndForces) -> None:
        self._kinematics, self._moments, self._forces = kinematics, moments, forces
        self._work, self._structure = kinematics.work, kinematics.structure
        self._properties = kinematics.properties
        self._hanging = {overhang.tip: overhang for overhang in kinematics.frame.overhangs}

    def answer(self, asked: Query) -> Quantity:
        if asked in self._work.quantities:
            return self._work.quantities[asked]
        names = [str(argument) for argument in asked.arguments]
        dimension: Dimension = ANGLE if asked.name in ("rot", "psi") else LENGTH
        if asked.name in ("ux", "uy"):
            formula = self._displacement(names[0], asked.name[1])
        else:
            finders = {"rot": self._rotation, "psi": self._chord, "dL": self._elongation}
            formula = finders.get(asked.name, self._apart)(*names)  # type: ignore[operator]
        return shown(
            self._work, self._work.define(symbol_of(asked), formula, dimension, asked), True
        )

    def _terms_of(self, name: str, *arguments: str) -> list[Maths]:
        return unless_zero(self.answer(query(name, *arguments)))

    def _displacement(self, node: str, axis: str) -> Maths:
        kinematics, direction = self._kinematics, AXES[axis]
        if node not in self._hanging:
            return kinematics.relations.value(kinematics.movement(node, direction))
        member, root, _ = self._hanging[node]
        along, across = (dot(way, direction) for way in member_axes(self._structure, member, root))
        is_still = root not in self._hanging and kinematics.movement(root, direction) == Number(0)
        terms = [] if is_still else self._terms_of("u" + axis, root)
        if not is_zero(across):
            arm = self._work.notation.turn * across * self._structure.length(member)
            terms += [times(arm, chord) for chord in self._terms_of("psi", member)]
        stretches = not keeps_length(self._structure, member)
        if not is_zero(along) and (self._properties.free_elongation(member) or stretches):
            terms += [times(along, change) for change in self._terms_of("dL", member)]
        return total(terms)

    def _rotation(self, node: str, member: str | None = None) -> Maths:
        bars = self._structure.members_at(node)
        if member is not None and node not in self._structure.members[member].hinges:
            return self.answer(query("rot", node))
        if node in self._hanging:
            return self._tip_rotation(node)
        if member is None:
            core = self._kinematics.frame.members_at(node)
            member = next((bar for bar in core if node not in bar.hinges), bars[0]).name
        return self._pinned_rotation(member, node)

    def _pinned_rotation(self, member: str, node: str) -> Maths:
        """The member's own equation at this end, solved for the rotation."""
        far, chord = self._structure.members[member].other_end(node), self._terms_of("psi", member)
        if not bends(self._structure, member):
            return total(chord)
        self._work.say("slope_deflection.pinned_rotation", member=member, node=node)
        if (member, far) in self._kinematics.pinned:
            return total([*chord, *self._bending(member, 6, {node: 2, far: -1})])
        turns = [3 * turn / 2 for turn in chord] + [
            -(turn / 2) for turn in self._terms_of("rot", far)
        ]
        return total([*turns, *self._bending(member, 4, {node: 1})])

    def _tip_rotation(self, tip: str) -> Maths:
        member, root, _ = self._hanging[tip]
        turned = self._terms_of("rot", root)
        self._work.say("slope_deflection.tip_rotation", member=member, node=tip)
        return total([*turned, *self._bending(member, 2, {tip: 1, root: -1})])

    def _chord(self, member: str) -> Maths:
        """Of an overhang. The others' are known from the sway."""
        _, root, tip = next(each for each in self._hanging.values() if each.member == member)
        turned = self._terms_of("rot", root)
        self._work.say("slope_deflection.overhang_chord", member=member)
        return total([*turned, *self._bending(member, 6, {tip: 1, root: -2})])

    def _bending(self, member: str, divisor: int, weights: dict[str, int]) -> list[Maths]:
        """L/(divisor·EI) times a weighted sum of what the end moments have over the fixed-end."""
        fixed, terms = self._moments.fixed(member), []
        for node, weight in weights.items():
            terms += unless_zero(self._moments.at[member, node], weight) + unless_zero(
                fixed[node], -weight
            )
        if not terms:
            return []
        length, rigidity = self._properties.length(member), self._properties.rigidity(member)
        return [length / (divisor * rigidity) * total(terms)]

    def _elongation(self, member: str) -> Maths:
        free = self._properties.free_elongation(member)
        terms: list[Maths] = [free] if free else []
        if not keeps_length(self._structure, member):
            forces = self._forces.along_member(member)
            mean = [forces.at_start("N")]
            for load in forces.loads:
                if load.lengthwise:
                    mean += lever_share(load, -load.lengthwise, forces.length, True)
            terms.insert(0, total(mean) / self._properties.axial_stiffness(member))
        return total(terms)

    def _apart(self, first: str, second: str) -> Maths:
        nodes = self._structure.nodes
        span = [difference(b, a) for a, b in zip(nodes[first], nodes[second], strict=True)]
        distance, terms = magnitude(span), []
        for axis, part in zip(AXES, span, strict=True):
            if part:
                far, near = (self.answer(query("u" + axis, node)) for node in (second, first))
                terms.append(times(part / distance, far - near))
        return total(terms)
