"""A worked solution as data: steps to print, and quantities that know what they come from."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import NamedTuple

from exgen.documents.blocks import Beside, Block, Equation, Heading, Inline, Note, Paragraph, Text
from exgen.documents.maths import Maths, Named, Operator, Relation, Words, row
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.mechanics import linear, numbers
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import cancelling, is_lone_number, with_numbers, written_system
from exgen.methods.handy_units import in_handy_unit
from exgen.methods.quantity import LinearSystem, Quantity, Solved, evaluate, leaves

# Figures and typeset lines are made only when a key is printed; checking a draw needs neither.
Step = Block | Callable[[], Block]

# Between two statements on one line, which may break there.
GAP = Words("     ")
_RESULTS_IN_A_LINE = 3


class Unknown(NamedTuple):
    symbol: Maths
    dimension: Dimension
    name: Query | None = None


class Derivation:
    """Moments and rotations in it have the sign of the course's notation."""

    def __init__(self, notation: Notation, method: str = "", asked: Collection[Query] = ()) -> None:
        self.notation = notation
        self.method = method
        self._asked = asked
        self.quantities: dict[Query, Quantity] = {}
        self._steps: list[Step] = []

    def blocks(self) -> tuple[Block, ...]:
        return _realised(self._steps)

    def given(
        self, symbol: Maths, value: float, dimension: Dimension, name: Query | None = None
    ) -> Quantity:
        """A datum, or a value read from the geometry."""
        return self._keep(Quantity(symbol, value, dimension, name))

    def define(
        self, symbol: Maths, formula: Maths, dimension: Dimension, name: Query | None = None
    ) -> Quantity:
        """Work a quantity out without printing it, as for the cell of a table."""
        return self._keep(Quantity(symbol, evaluate(formula), dimension, name, formula))

    def compute(
        self,
        symbol: Maths,
        formula: Maths,
        dimension: Dimension,
        name: Query | None = None,
        *,
        general: Maths | bool = True,
        lead: Text = (),
    ) -> Quantity:
        """Work a quantity out and print: symbol = formula = numbers put in = result.

        `general` replaces the formula in letters, or leaves it out if it is False.
        """
        quantity = self.define(symbol, formula, dimension, name)
        self.add(lambda: Equation(self.worked_line(quantity, general), lead))
        return quantity

    def show(self, quantity: Quantity) -> None:
        """Print the line that `compute` would, for a quantity that was defined earlier."""
        self.add(lambda: Equation(self.worked_line(quantity)))

    def solve(
        self, unknowns: Sequence[Unknown], matrix: Sequence[Sequence[Maths]], right: Sequence[Maths]
    ) -> list[Quantity]:
        """Solve simultaneous equations, which the caller prints."""
        system = LinearSystem(tuple(map(tuple, matrix)), tuple(right))
        values = linear.solve(
            [[evaluate(entry) for entry in entries] for entries in matrix],
            [evaluate(entry) for entry in right],
        )
        return [
            self._keep(Quantity(symbol, values[index], dimension, name, Solved(system, index)))
            for index, (symbol, dimension, name) in enumerate(unknowns)
        ]

    def result(self, quantity: Quantity) -> Relation:
        """symbol = value and unit"""
        return Relation((quantity.symbol, *self._measures(quantity)))

    def worked_line(self, quantity: Quantity, general: Maths | bool = True) -> Relation:
        """symbol = formula = numbers put in = result, for a quantity that a formula defines"""
        formula, sides = quantity.source, [quantity.symbol]
        assert isinstance(formula, Maths)
        filled = with_numbers(formula, quantity.value)
        if isinstance(general, Maths):
            sides.append(general)
        elif general and any(isinstance(leaf, Named) for leaf in leaves([formula])):
            sides.append(formula)
        if not is_lone_number(filled):
            sides.append(filled)
        return Relation((*sides, *self._measures(quantity)))

    def results(self, quantities: Sequence[Quantity]) -> None:
        """Print symbol = value and unit for each, a few to a line."""

        def line(some: Sequence[Quantity]) -> Block:
            parts = [part for each in some for part in (Operator(";"), GAP, self.result(each))][2:]
            return Equation(row(*parts) if len(parts) > 1 else parts[0])

        exact = any(numbers.is_exact(quantity.value) for quantity in quantities)
        count = 1 if exact else _RESULTS_IN_A_LINE
        for start in range(0, len(quantities), count):
            self.add(partial(line, quantities[start : start + count]))

    def show_system(self, unknowns: Sequence[Quantity], leads: Sequence[Text] = ()) -> None:
        """Print the equations that `solve` found these from, with figures enough to solve them."""
        equations = cache(lambda: written_system(unknowns))
        for index in range(len(unknowns)):
            lead = leads[index] if leads else ()
            self.add(partial(lambda at, lead: Equation(equations()[at], lead), index, lead))

    def check(self, left: Maths, terms: Sequence[Maths], key: str, /, **values: Inline) -> None:
        """Print a note: the phrase `key`, then `left` = the terms, which add up to nothing."""
        self.note(lambda: cancelling(left, terms), key, **values)

    def note(self, line: Callable[[], Maths], key: str, /, **values: Inline) -> None:
        """Print a sentence and a line, set off from the rest as a check is."""
        self.add(lambda: Note((Paragraph(self.notation.text(key, **values)), Equation(line()))))

    def check_equal(self, first: Quantity, second: Quantity, key: str) -> None:
        """Print a note that two quantities, found in different ways, are the same."""
        self.note(lambda: Relation((first, *self.result(second).sides)), key)

    def add(self, step: Step) -> None:
        self._steps.append(step)

    def heading(self, key: str, /, **values: Inline | Text | int) -> None:
        self.add(lambda: Heading(self.notation.text(key, **values), level=2))

    def say(self, key: str, /, **values: Inline | Text | int) -> None:
        self.add(lambda: Paragraph(self.notation.text(key, **values)))

    @contextmanager
    def beside(self, draw: Callable[[], Scene]) -> Iterator[None]:
        """Put the steps made inside at the side of a small figure."""
        outer, self._steps = self._steps, []
        inner = self._steps
        yield
        self._steps = [*outer, lambda: Beside(draw(), _realised(inner))]

    def _measures(self, quantity: Quantity) -> list[Maths]:
        """The value with its unit and, if it answers a question, in a handier unit too."""
        measure = self.notation.measure(quantity.value, quantity.dimension)
        is_answer = quantity.name in self._asked
        return [measure, *(in_handy_unit(quantity, self.notation) if is_answer else ())]

    def _keep(self, quantity: Quantity) -> Quantity:
        if quantity.name is not None:
            self.quantities[quantity.name] = quantity
        return quantity


def _realised(steps: Sequence[Step]) -> tuple[Block, ...]:
    return tuple(step() if callable(step) else step for step in steps)
