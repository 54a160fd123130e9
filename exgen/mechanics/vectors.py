"""Vectors of plain or exact numbers. A part that is only round-off, such as cos 90°, becomes 0."""

from collections.abc import Sequence

from exgen.mechanics.numbers import dot, is_zero, sqrt
from exgen.mechanics.structure import Vector


def opposite(vector: Sequence[float]) -> Vector:
    return tuple([-part for part in vector])


def magnitude(vector: Sequence[float]) -> float:
    return sqrt(dot(vector, vector))


def normalised(vector: Sequence[float]) -> Vector:
    size = magnitude(vector)
    return tuple([part / size for part in vector])


def cleaned(vector: Vector, scale: float = 1.0) -> Vector:
    return tuple([0 if is_zero(part, scale) else part for part in vector])


def component(vector: Vector, direction: Vector) -> float:
    """The part of a vector along a unit direction."""
    size = dot(vector, direction)
    return 0 if not size or is_zero(size, max(map(abs, vector))) else size


def cross(vector: Vector, direction: Vector) -> float:
    """In the plane: the anticlockwise moment of a unit force along `direction` at `vector`."""
    return component(vector, (direction[1], -direction[0]))
