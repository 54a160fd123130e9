"""A problem's text: the author's or a generated one, and what its questions rest on."""

from exgen.documents.blocks import Block, Paragraph, Text
from exgen.documents.maths import equals
from exgen.documents.symbols import symbol_for
from exgen.mechanics.structure import Heat, Misfit, Structure
from exgen.problems.member_data import spaced
from exgen.problems.printed_formulas import as_maths, with_values
from exgen.problems.problem import everyday_kind
from exgen.problems.shown import Shown
from exgen.problems.templates import filled_blocks
from exgen.problems.unknowns import sides_of

_RESTING_ON_REDUNDANTS = ("X", "f", "D", "N0", "Nj", "n")


def statement_text(shown: Shown) -> tuple[Block, ...]:
    entry = shown.variant.problem.statement.entry(shown.notation.language)
    return filled_blocks(entry, shown) if entry else (Paragraph(_generated(shown)),)


def instructions(shown: Shown) -> tuple[Block, ...]:
    """What a student must be told for the answers to be the key's: redundants, and symbols."""
    variant, notation = shown.variant, shown.notation
    sentences = []
    names = {query.name for asked in variant.asked for query in asked.queries if query.arguments}
    if not names.isdisjoint(_RESTING_ON_REDUNDANTS):
        from exgen.methods.trusses.release import redundants_sentence

        sentences.append(redundants_sentence(variant.task(notation.language)))
    if variant.problem.is_symbolic:
        symbols = shown.listed([symbol_for(name) for name in variant.problem.symbols])
        sentences.append(notation.text("statement.in_symbols", symbols=symbols))
    return (Paragraph(text),) if (text := spaced(sentences)) else ()


def _generated(shown: Shown) -> Text:
    variant, notation = shown.variant, shown.notation
    structure = variant.structure
    sentences = [notation.text(f"statement.about_{everyday_kind(structure)}")]
    if actions := [notation.phrase(f"statement.{action}") for action in _actions(structure)]:
        sentences.append(notation.text("statement.acted_on", actions=shown.listed(actions)))
    for name in shown.model.unknowns:
        sides = [*sides_of(name, shown.values, structure)]
        equation = equals(*(as_maths(side, shown, turned=notation.clockwise) for side in sides))
        condition = with_values((equation,), sides, shown)
        sentences.append(
            notation.text("statement.unknown", name=symbol_for(name), condition=condition)
        )
    if method := variant.problem.method:
        named = notation.phrase(f"method_name.{method}")
        return spaced([*sentences, notation.text("statement.find_by", method=named)])
    return spaced([*sentences, notation.text("statement.find")])


def _actions(structure: Structure) -> list[str]:
    kinds = {type(load) for load in structure.loads}
    present = {
        "loads": bool(kinds - {Heat, Misfit}),
        "heat": Heat in kinds,
        "misfit": Misfit in kinds,
        "settlement": any(restraint.imposed for restraint in structure.restraints),
    }
    return [action for action, is_there in present.items() if is_there]
