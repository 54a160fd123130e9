"""The name of one result, such as `N(AB)` or `M(AB, 2.5)`."""

from typing import NamedTuple

INFLUENCE = "IL_"  # before a result's name, it asks for an ordinate of its influence line

Place = tuple[str | float, ...]  # a node, or a member and a distance along it


class Query(NamedTuple):
    """Nodes and members are given by name; positions and indices by number."""

    name: str
    arguments: tuple[str | float, ...] = ()

    def __str__(self) -> str:
        parts = (part if isinstance(part, str) else f"{float(part):g}" for part in self.arguments)
        return f"{self.name}({', '.join(parts)})"

    @property
    def turns(self) -> bool:
        """Whether its sign changes in a course that counts moments clockwise."""
        return self.name in ("Rm", "rot", "Mend", "IL_Rm")


def query(name: str, *arguments: str | float) -> Query:
    return Query(name, arguments)


def effect_of(query: Query) -> tuple[Query, Place]:
    """The result that a query is about, and where it puts the unit load if it is an ordinate."""
    if not query.name.startswith(INFLUENCE):
        return query, ()
    name = query.name.removeprefix(INFLUENCE)
    count = 2 if name in ("M", "V") else 1
    return Query(name, query.arguments[:count]), query.arguments[count:]
