"""Small pieces of wording and layout that the lines of a frame's working share."""

from collections.abc import Callable, Iterable, Sequence

from exgen.documents.blocks import Equation, Inline, Paragraph, Text
from exgen.documents.maths import Maths, Number, Relation, Symbol, equals
from exgen.documents.notation import Notation
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.structure import Structure
from exgen.methods.derivation import Derivation
from exgen.methods.frames.actions import Sought
from exgen.methods.quantity import Quantity, evaluate, inputs, substitute


def sum_of(letter: str, subscript: str) -> Maths:
    """ΣFx, or ΣM about a node."""
    return Symbol("Σ" + letter, subscript)


def lead_of(left: Maths, place: str = "") -> Text:
    return (*((f"{capitalised(place)}, ",) if place else ()), equals(left, 0), ":")


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def sense(notation: Notation, clockwise: bool | None = None) -> str:
    """The word for a sense of turning: by default the course's positive one."""
    is_clockwise = notation.clockwise if clockwise is None else clockwise
    return notation.phrase("frames.clockwise" if is_clockwise else "frames.anticlockwise")


def listed(items: Sequence[Maths]) -> Text:
    return tuple(part for item in items for part in (", ", item))[1:]


def spelled(nodes: Sequence[str]) -> str:
    """ABC, or A1–A2–B where names are longer than a letter."""
    return ("" if all(len(node) == 1 for node in nodes) else "–").join(nodes)


def shear_symbol(structure: Structure, member: str, node: str) -> Maths:
    """V with the near node first, as an end moment is written."""
    ends = (node, structure.members[member].other_end(node))
    return Symbol("V", ("," if max(map(len, ends)) > 1 else "").join(ends))


def letter(structure: Structure, name: str, member: str) -> Symbol:
    """A member's L, q or EI. Among closed forms it takes a subscript, not to be read as a datum."""
    return Symbol(name, member if structure.is_exact else "")


def in_numbers(equation: Maths, number: Callable[[float], Maths] = Number) -> Maths:
    """Only the unknowns stay letters."""
    return substitute(
        equation, lambda leaf: leaf if isinstance(leaf, Sought) else number(leaf.value)
    )


def worked(work: Derivation, quantity: Quantity, in_letters: bool = False) -> Relation:
    """symbol = numbers put in = result. Closed forms of several terms are not put in."""
    used = [each.value for each in inputs(quantity.source)]
    if any(is_exact(value) and value.formula.is_Add for value in used):  # type: ignore[attr-defined]
        assert isinstance(quantity.source, Maths)
        return equals(quantity.symbol, quantity.source, *work.result(quantity).sides[1:])
    return work.worked_line(quantity, in_letters or isinstance(quantity.source, Quantity))


def say_together(work: Derivation, keys: Iterable[str], **values: Inline | Text) -> None:
    """Several phrases as one paragraph."""
    phrases = list(keys)

    def paragraph() -> Paragraph:
        texts = [work.notation.text(key, **values) for key in phrases]
        return Paragraph(tuple(part for text in texts for part in (" ", *text))[1:])

    if phrases:
        work.add(paragraph)


def shown(work: Derivation, quantity: Quantity, in_letters: bool = False) -> Quantity:
    work.add(lambda: Equation(worked(work, quantity, in_letters)))
    return quantity


def shown_together(work: Derivation, equal: Sequence[Quantity]) -> None:
    """One line for quantities that have the same formula."""
    symbols = [quantity.symbol for quantity in equal]
    work.add(lambda: Equation(equals(*symbols, *worked(work, equal[0]).sides[1:])))


def check(work: Derivation, left: Maths, terms: Iterable[Maths], key: str, place: str) -> bool:
    """Print an equation with every force put in, if it has anything to cancel."""
    acting = [term for term in terms if evaluate(term)]
    if len(acting) > 1:
        work.check(left, acting, key, place=f" ({place})" if place else "")
    return len(acting) > 1
