"""A truss being solved: what is asked of it, and what has been found so far."""

from collections.abc import Iterable
from functools import cached_property

from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import Number, Symbol
from exgen.mechanics.dimensions import NUMBER
from exgen.mechanics.query import Query
from exgen.mechanics.sections import missing_stiffness
from exgen.methods.derivation import Derivation
from exgen.methods.intermediates import INTERMEDIATES
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Task
from exgen.methods.trusses.members import Members
from exgen.methods.trusses.release import Release
from exgen.methods.trusses.statics import Link, Statics
from exgen.methods.wording import listed

MOVEMENTS = ("ux", "uy", "uz", "apart", "rot")
REACTIONS = ("Rx", "Ry", "Rz", "Rn")
OF_A_BAR = ("N", "stress", "dL")
ORDINATES = ("IL_ux", "IL_uy")
ENERGIES = ("energy", "Uc")
_ELASTIC = (*MOVEMENTS, *ENERGIES, "dL")
_GIVEN_BY_ALL = (*_ELASTIC, *REACTIONS, *OF_A_BAR, "degree")


class Working:
    def __init__(self, task: Task, work: Derivation) -> None:
        self.task = task
        self.work = work
        self.structure = task.structure
        self.statics = Statics(task.structure, task.notation.turn)
        self.members = Members(self.statics, work)
        self.forces: dict[Link, Quantity] = {
            link: work.quantities[name]
            for name, link in self.statics.named.items()
            if name in work.quantities
        }
        self.elongations: dict[Link, Quantity] = {}
        self.unit_cases: list[dict[Link, Quantity]] = []
        self.drawn: set[Query] = set()
        self.virtual_cases: dict[Query, dict[Link, Quantity]] = {}

    @cached_property
    def release(self) -> Release:
        return Release(self.statics, self.task.redundants)

    def asked(self, *names: str) -> list[Query]:
        return [query for query in dict.fromkeys(self.task.asked) if query.name in names]

    def missing(self, *names: str) -> list[Query]:
        return [query for query in self.asked(*names) if query not in self.work.quantities]

    def asked_links(self) -> list[Link]:
        """The bar forces and reactions that the questions name."""
        statics = self.statics
        links: list[Link] = [statics.bars[subject(query)] for query in self.asked(*OF_A_BAR)]
        for query in self.asked(*REACTIONS):
            links += statics.shares_in(query)
        return list(dict.fromkeys(links))

    def wanted_links(self) -> list[Link]:
        """The forces that the questions need. Displacements and energies need them all."""
        if not self.task.asked or self.task.adjustments or self.asked(*MOVEMENTS, *ENERGIES):
            return self.statics.links
        return self.asked_links()

    def listed(self, items: Iterable[Inline | Text]) -> Text:
        return listed(self.work.notation, items)

    def classify(self) -> None:
        """Count unknowns against equations."""
        work, statics = self.work, self.statics
        if Query("degree") in work.quantities:
            return
        counts = {"b": len(statics.bars), "r": len(statics.reactions), "n": len(statics.at)}
        b, r, n = (work.given(Symbol(letter), count, NUMBER) for letter, count in counts.items())
        work.heading("truss.classification")
        verdict = "truss.indeterminate" if statics.degree else "truss.determinate"
        work.say(verdict, **counts, each=len(statics.axes), h=statics.degree)
        degree = Query("degree")
        work.compute(symbol_of(degree), b + r - Number(len(statics.axes)) * n, NUMBER, degree)


def subject(query: Query) -> str:
    """The node or bar that a query is about."""
    return str(query.arguments[0])


def general_objection(task: Task, *, elastic: bool, also: tuple[str, ...] = ()) -> str | None:
    """What stops any truss method. An `elastic` one needs the bars' stiffness whatever is asked."""
    if task.structure.kind == "frame":
        return "it is for trusses, and this is a frame"
    for query in task.asked:
        if query.name not in (*_GIVEN_BY_ALL, *INTERMEDIATES, *also):
            return f"it doesn't give {query}"
    names = {query.name for query in task.asked}
    if "n" in names and names.isdisjoint(MOVEMENTS):
        return "n belongs to a displacement, and no question asks for one"
    if (elastic or not names.isdisjoint(_ELASTIC)) and (lack := missing_stiffness(task.structure)):
        return f"it needs the stiffness of every bar, and {lack[0]} has no {lack[1]}"
    return None


def statics_objection(task: Task) -> str | None:
    """What stops a method that has only the equations of equilibrium."""
    if reason := general_objection(task, elastic=False):
        return reason
    structure = task.structure
    unknowns = len(structure.members) + len(structure.restraints)
    if spare := unknowns - len(structure.axes) * len(structure.nodes):
        return f"the truss is indeterminate to degree {spare}, so equilibrium can't give its forces"
    return None
