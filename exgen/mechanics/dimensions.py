"""Physical dimensions, as powers of force, length, temperature and angle."""

from typing import NamedTuple


class Dimension(NamedTuple):
    force: float = 0
    length: float = 0
    temperature: float = 0
    angle: float = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self, other, strict=True)))

    def per(self, other: "Dimension") -> "Dimension":
        return self.times(other.power(-1))

    def power(self, exponent: float) -> "Dimension":
        return Dimension(*(a * exponent for a in self))


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TEMPERATURE = Dimension(temperature=1)
ANGLE = Dimension(angle=1)
AREA = Dimension(length=2)
INERTIA = Dimension(length=4)
MOMENT = Dimension(force=1, length=1)
ENERGY = MOMENT
STRESS = Dimension(force=1, length=-2)
LINE_LOAD = Dimension(force=1, length=-1)
STIFFNESS = LINE_LOAD
FLEXIBILITY = Dimension(force=-1, length=1)
ROTATIONAL_STIFFNESS = Dimension(force=1, length=1, angle=-1)
BENDING_STIFFNESS = Dimension(force=1, length=2)
EXPANSION = Dimension(temperature=-1)
