"""A problem's text: the author's or a generated one, and what its questions rest on."""

from exgen.documents.blocks import Block, Paragraph, Text
from exgen.documents.maths import equals
from exgen.documents.symbols import symbol_for
from exgen.mechanics.numbers import has_letters
from exgen.mechanics.structure import Heat, Misfit, Structure
from exgen.methods.wording import spaced
from exgen.problems import keys
from exgen.problems.loads import sizes_of
from exgen.problems.printed_formulas import as_maths, with_values
from exgen.problems.problem import everyday_kind
from exgen.problems.shown import Shown
from exgen.problems.templates import filled_blocks
from exgen.problems.units import pretty_unit
from exgen.problems.unknowns import sides_of

_RESTING_ON_REDUNDANTS = ("X", "f", "D", "N0", "Nj", "n")


def statement_text(shown: Shown) -> tuple[Block, ...]:
    entry = shown.variant.problem.statement.entry(shown.notation.language)
    return filled_blocks(entry, shown) if entry else (Paragraph(_generated(shown)),)


def instructions(shown: Shown) -> tuple[Block, ...]:
    """What a student must be told for the answers to be the key's, whoever wrote the text."""
    variant, notation = shown.variant, shown.notation
    sentences = [_condition(name, shown) for name in shown.model.unknowns]
    names = {query.name for asked in variant.asked for query in asked.queries if query.arguments}
    if not names.isdisjoint(_RESTING_ON_REDUNDANTS):
        from exgen.methods.trusses.release import redundants_sentence

        sentences.append(redundants_sentence(variant.task(notation.language)))
    if variant.problem.is_symbolic:
        symbols = shown.listed([symbol_for(name) for name in variant.problem.symbols])
        sentences.append(notation.text("statement.in_symbols", symbols=symbols))
        if _has_numbers_with_units(shown):
            force, length = map(pretty_unit, shown.model.units)
            sentences.append(notation.text("statement.in_units", force=force, length=length))
    return (Paragraph(text),) if (text := spaced(sentences)) else ()


def _condition(name: str, shown: Shown) -> Text:
    sides = [*sides_of(name, shown.values, shown.variant.structure)]
    equation = equals(*(as_maths(side, shown, turned=shown.notation.clockwise) for side in sides))
    condition = with_values((equation,), [n for s in sides for n in s.expression.names], shown)
    return shown.notation.text("statement.unknown", name=symbol_for(name), condition=condition)


def _has_numbers_with_units(shown: Shown) -> bool:
    """Whether some datum is a number, so that a formula holds only in the file's units."""
    structure = shown.assembly.structure
    sizes: list[float | None] = [part for point in structure.nodes.values() for part in point]
    sizes += [getattr(member, key) for member in structure.members.values() for key in keys.SECTION]
    sizes += [size for held in structure.restraints for size in (held.stiffness, held.imposed)]
    sizes += [size for load in structure.loads for size in sizes_of(load)]
    return any(size and not has_letters(size) for size in sizes)


def _generated(shown: Shown) -> Text:
    variant, notation = shown.variant, shown.notation
    structure = variant.structure
    sentences = [notation.text(f"statement.about_{everyday_kind(structure)}")]
    if actions := [notation.phrase(f"statement.{action}") for action in _actions(structure)]:
        sentences.append(notation.text("statement.acted_on", actions=shown.listed(actions)))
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
