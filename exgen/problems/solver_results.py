"""What a key shows when no hand method suits: the reference solver's forces."""

from exgen.documents.blocks import Block, Figure, Heading, Panel, Table, Text
from exgen.documents.notation import Notation
from exgen.drawing.figures import bar_forces_figure
from exgen.mechanics.answers import dimension_of
from exgen.methods.symbols import symbol_of
from exgen.problems.asks import force_queries
from exgen.problems.variant import Variant


def result_blocks(variant: Variant, notation: Notation) -> tuple[Block, ...]:
    structure = variant.structure
    rows: list[tuple[Text, ...]] = []
    for query in force_queries(structure):
        value = notation.measure(variant.result(query), dimension_of(query))
        rows.append(((symbol_of(query, notation.language),), (value,)))
    header = (notation.text("statement.result"), notation.text("statement.value"))
    blocks: list[Block] = [Heading(notation.text("statement.results"), 2), Table(header, (*rows,))]
    if structure.kind != "frame":
        forces = {name: variant.solution.axial(name) for name in structure.members}
        blocks.append(Figure((Panel(bar_forces_figure(structure, notation, forces)),)))
    return tuple(blocks)
