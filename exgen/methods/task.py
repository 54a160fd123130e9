"""What a hand method is asked to do."""

from dataclasses import dataclass, field

from exgen.documents.notation import Notation
from exgen.errors import ExgenError
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Structure


@dataclass(frozen=True, slots=True)
class Redundant:
    """A reaction or bar force to release. With `sign` −1 it counts the opposite way."""

    query: Query
    sign: int = 1


@dataclass(frozen=True, slots=True)
class Adjustment:
    """An action of unknown size, such as a turnbuckle's, which makes `query` equal `target`.

    `per_unit` is the structure under that action alone, at size 1. The method finds the size and
    names it `Query(name)`.
    """

    name: str
    dimension: Dimension
    per_unit: Structure
    query: Query
    target: float


@dataclass(frozen=True, slots=True)
class Task:
    """A structure, without its `adjustments`, and the results wanted of it.

    With nothing `asked`, a method gives what it usually ends in. `redundants` and `path`, the
    nodes of the loaded chord in order, are the author's; without them a method chooses its own.
    """

    structure: Structure
    asked: tuple[Query, ...] = ()
    notation: Notation = field(default_factory=Notation)
    redundants: tuple[Redundant, ...] = ()
    path: tuple[str, ...] = ()
    adjustments: tuple[Adjustment, ...] = ()


class UnsuitableMethod(ExgenError):
    """The method can't solve this structure, or can't give what is asked."""
