"""The worked lines of a beam or frame: equations with their numbers put in, and checks."""

from collections.abc import Callable, Iterable, Sequence

from exgen.documents.blocks import Equation, Text
from exgen.documents.maths import Maths, Number, Relation, equals
from exgen.mechanics.numbers import is_exact
from exgen.methods.derivation import Derivation
from exgen.methods.frames.actions import Sought
from exgen.methods.frames.wording import capitalised
from exgen.methods.quantity import Quantity, evaluate, inputs, substitute


def lead_of(left: Maths, place: str = "") -> Text:
    return (*((f"{capitalised(place)}, ",) if place else ()), equals(left, 0), ":")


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
