"""Virtual systems: the unit load that goes with a displacement, and the forces that it causes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from exgen.documents.blocks import Paragraph
from exgen.documents.maths import Maths, Number, Symbol
from exgen.drawing.figures import Force
from exgen.mechanics.dimensions import ANGLE, LENGTH, NUMBER, Dimension
from exgen.mechanics.query import Query
from exgen.mechanics.solution import lone_member
from exgen.mechanics.structure import Vector
from exgen.mechanics.vectors import cleaned, magnitude, normalised, opposite
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.trusses import figures
from exgen.methods.trusses.statics import Bar, Link, Reaction
from exgen.methods.trusses.working import MOVEMENTS, ORDINATES, Working, subject

Case = dict[Link, Quantity]


def unit_load(truss: Working, query: Query) -> dict[str, Vector]:
    """The forces whose work is the displacement: one force, an opposed pair, or a couple."""
    structure, node = truss.structure, subject(query)
    if query.name == "apart":
        other = str(query.arguments[1])
        span = truss.statics.offset(structure.nodes[node], other)
        return _opposed(node, other, normalised(span))
    if query.name == "rot":
        name = str(query.arguments[1]) if query.arguments[1:] else lone_member(structure, node)
        bar, arm = structure.members[name], structure.length(name) * truss.work.notation.turn
        return _opposed(bar.start, bar.end, [x / arm for x in cleaned(structure.normal(name))])
    return {node: truss.statics.unit("xyz".index(query.name[1]))}


def dimension_of(query: Query) -> Dimension:
    return ANGLE if query.name == "rot" else LENGTH


def virtual_cases(truss: Working, queries: Sequence[Query]) -> list[Case]:
    """The forces n on the released truss. Each case has a letter, unless it is the only one."""
    known = truss.virtual_cases
    new = [query for query in queries if query not in known]
    conditions = (each.query for each in truss.task.adjustments if each.query.name in MOVEMENTS)
    is_alone = len({*queries, *known, *truss.asked(*MOVEMENTS, *ORDINATES), *conditions}) == 1
    solved = truss.release.solve([unit_load(truss, query) for query in new]) if new else []
    for query, forces in zip(new, solved, strict=True):
        mark = "" if is_alone else _letter(len(known))
        is_named = query in truss.asked(*MOVEMENTS)[:1]
        dimension = LENGTH.power(-1) if query.name == "rot" else NUMBER
        known[query] = {
            link: truss.work.given(
                Symbol("n" if isinstance(link, Bar) else "r", link.symbol.sub, mark),
                force,
                dimension,
                Query("n", (link.label,)) if is_named and isinstance(link, Bar) else None,
            )
            for link, force in forces.items()
        }
    return [known[query] for query in queries]


def mark_of(case: Mapping[Link, Quantity]) -> str:
    """The superscript of a case's forces."""
    symbol = next(iter(case.values())).symbol
    assert isinstance(symbol, Symbol)
    return symbol.sup


@contextmanager
def drawing(truss: Working, queries: Sequence[Query], caption: str) -> Iterator[None]:
    """Draw the virtual systems not yet drawn: one beside the steps made inside, more after them."""
    new = [query for query in queries if query not in truss.drawn]
    truss.drawn.update(new)
    panels = []
    for query, case in zip(new, virtual_cases(truss, new), strict=True):
        loads, mark = unit_load(truss, query), mark_of(case)
        arrows = [Force(node, way, _size(query, way), "virtual") for node, way in loads.items()]
        names = {"n": Symbol("n", "", mark), "Q": Symbol("Q", mark), "result": symbol_of(query)}
        draw = partial(figures.load_case, truss, case, arrows, among=len(new))
        panels.append((draw, truss.work.notation.text(caption, **names)))
    if len(panels) == 1:
        with truss.work.beside(panels[0][0]):
            yield
            truss.work.add(Paragraph((*panels[0][1], ".")))
        return
    yield
    if panels:
        figures.show(truss, panels)


def usual_movements(truss: Working) -> list[Query]:
    """What to find if nothing is asked: how far the two loads farthest from the supports move."""
    free, loads = free_movements(truss), loaded_movements(truss)
    return [query for query in free if query in loads][:2] or free[:1] or list(loads)


def free_movements(truss: Working) -> list[Query]:
    """The displacements that no support holds, those farthest from the supports first."""
    statics = truss.statics

    def distance(node: str) -> float:
        gaps = (statics.offset(truss.structure.nodes[node], held) for held in statics.supported)
        return round(min(sum(float(part) ** 2 for part in gap) for gap in gaps), 9)

    nodes = sorted(statics.at, key=distance, reverse=True)
    every = [Query(f"u{axis}", (node,)) for node in nodes for axis in statics.axes[::-1]]
    return [query for query in every if is_free(truss, query)]


def loaded_movements(truss: Working) -> dict[Query, float]:
    """The displacement along each component of load, with that component."""
    return {
        Query(f"u{axis}", (node,)): load
        for node, force in truss.statics.loads.items()
        for axis, load in zip(truss.statics.axes, force, strict=True)
        if load
    }


def support_along(truss: Working, query: Query) -> Reaction | None:
    """The support or spring that acts along just this displacement."""
    reactions = truss.statics.reactions_at(subject(query))
    return next((each for each in reactions if query.name == f"u{each.restraint.axis}"), None)


def is_free(truss: Working, query: Query) -> bool:
    support = support_along(truss, query)
    return support is None or support in truss.members.springs


def _opposed(first: str, second: str, force: Sequence[float]) -> dict[str, Vector]:
    return {first: opposite(force), second: tuple(force)}


def _size(query: Query, force: Vector) -> Maths:
    return 1 / Number(1 / magnitude(force)) if query.name == "rot" else Number(1)


def _letter(index: int) -> str:
    return chr(ord("a") + index % 26) * (1 + index // 26)
