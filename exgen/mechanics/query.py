"""The name of one result, such as `N(AB)` or `M(AB, 2.5)`."""

from typing import NamedTuple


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
