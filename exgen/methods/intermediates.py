"""Quantities of the working that a question can ask for."""

from typing import Literal, NamedTuple

from exgen.mechanics import dimensions
from exgen.mechanics.dimensions import Dimension


class Intermediate(NamedTuple):
    """`methods` are those that find it, the usual one first. An `index` counts from 1.

    One that `turns` changes sign in a course that counts moments clockwise.
    """

    arguments: tuple[Literal["index", "member", "node"], ...]
    methods: tuple[str, ...]
    dimension: Dimension
    turns: bool = False


_RELEASING = ("flexibility", "unit_load", "energy")
_SWAYING = ("slope_deflection",)

INTERMEDIATES = {
    "X": Intermediate(("index",), _RELEASING, dimensions.FORCE),
    "f": Intermediate(("index", "index"), _RELEASING, dimensions.FLEXIBILITY),
    "D": Intermediate(("index",), _RELEASING, dimensions.LENGTH),
    "N0": Intermediate(("member",), _RELEASING, dimensions.FORCE),
    "Nj": Intermediate(("index", "member"), _RELEASING, dimensions.NUMBER),
    "n": Intermediate(("member",), ("unit_load", "flexibility", "energy"), dimensions.NUMBER),
    "K": Intermediate(("member",), ("stiffness",), dimensions.STIFFNESS),
    "Uc": Intermediate((), ("energy",), dimensions.ENERGY),
    "FEM": Intermediate(("node", "node"), _SWAYING, dimensions.MOMENT, turns=True),
    "Delta": Intermediate(("index",), _SWAYING, dimensions.LENGTH),
    "psi": Intermediate(("member",), _SWAYING, dimensions.ANGLE, turns=True),
    "W": Intermediate(("node",), ("williot",), dimensions.ANGLE),
}
