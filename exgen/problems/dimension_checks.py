"""Checking that formulas add like to like, and give the kind of quantity that is needed.

A bare number is in the file's units and fits anywhere, so only what has a unit can be wrong.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from exgen.errors import ExgenError, suggestion
from exgen.mechanics.dimensions import ANGLE, NUMBER, Dimension
from exgen.problems.expressions import Expression
from exgen.problems.formulas import Formula
from exgen.problems.grammar import Node
from exgen.problems.parameters import Dependent, Given, Parameter, Range, formulas_of
from exgen.problems.tokens import CONSTANTS
from exgen.problems.units import dimension_name, parse_unit, same_dimension

_LONGEST_CHAIN = 20


class Inferred(NamedTuple):
    """`has_bare_parameter` makes it a guess: such a parameter may stand for any quantity."""

    dimension: Dimension = NUMBER
    has_unit: bool = False
    has_bare_parameter: bool = False

    @property
    def is_certain(self) -> bool:
        return self.has_unit and not self.has_bare_parameter

    def fits(self, wanted: Dimension) -> bool:
        return not self.is_certain or same_dimension(self.dimension, wanted)


_BARE = Inferred(has_bare_parameter=True)
QueryDimensions = Callable[[Node], Dimension | None]


class DimensionChecker:
    def __init__(self, parameters: Mapping[str, Parameter]) -> None:
        self.parameters = parameters
        self._known: dict[str, Inferred] = {}
        self._depths: dict[str, int] = {}
        self._uses: dict[str, Dimension] = {}
        self._open: list[str] = []
        for name in parameters:
            self.of_parameter(name)

    def check(self, formula: Formula, wanted: Dimension | None = None) -> Inferred:
        with formula.entry.blamed():
            found = self.of(formula.expression)
        if wanted is not None and not found.fits(wanted):
            text, name = formula.expression.text, dimension_name(found.dimension)
            raise formula.entry.error(
                f"{dimension_name(wanted)} is needed here, but '{text}' is {name}. Check its units."
            )
        return found

    def note_use(self, formula: Formula, dimension: Dimension) -> None:
        """A bare parameter that stands alone as, say, a force is taken for one in questions."""
        tree = formula.expression.tree
        tree = tree.operands[0] if tree.kind == "negative" else tree
        if tree.kind == "name" and tree.text in self.parameters and tree.text not in self._uses:
            self._uses[tree.text] = dimension
            if not self.of_parameter(tree.text).has_unit:
                self._known.clear()

    def of(self, expression: Expression, queries: QueryDimensions = lambda _: None) -> Inferred:
        return self._infer(expression.tree, queries)

    def of_parameter(self, name: str) -> Inferred:
        if name in self._known:
            return self._known[name]
        if name not in self.parameters:
            raise ExgenError(f"'{name}' is not a parameter. {suggestion(name, self.parameters)}")
        if name in self._open:
            circle = " → ".join([*self._open[self._open.index(name) :], name])
            raise ExgenError(f"parameters are defined in a circle: {circle}. Give one a value.")
        parameter = self.parameters[name]
        self._open.append(name)
        self._limit_chain(len(self._open))
        with parameter.entry.blamed():
            found = self._infer_parameter(parameter)
            if not found.has_unit:
                found = _BARE._replace(dimension=self._uses.get(name, found.dimension))
            self._known[name] = found
            used = {used for formula in formulas_of(parameter) for used in formula.expression.names}
            self._depths[name] = 1 + max((self._depths[each] for each in used), default=0)
            self._limit_chain(self._depths[name])
        self._open.pop()
        return self._known[name]

    def _limit_chain(self, length: int) -> None:
        if length > _LONGEST_CHAIN:
            raise ExgenError(f"more than {_LONGEST_CHAIN} parameters rest on one another in a row.")

    def _infer_parameter(self, parameter: Parameter) -> Inferred:
        stated = parse_unit(parameter.unit).dimension if parameter.unit else None
        formulas = formulas_of(parameter)
        is_measured = isinstance(parameter, Given | Range | Dependent)
        found = [self.check(formula, stated if is_measured else None) for formula in formulas]
        if stated is not None:
            return Inferred(stated, has_unit=True)
        if isinstance(parameter, Range) and any(part.is_certain for part in found):
            dimension = _alike(found).dimension
            if not same_dimension(dimension, NUMBER):
                raise ExgenError(f"its range is {dimension_name(dimension)}: give its unit.")
        return _alike(found) if isinstance(parameter, Given | Dependent) else _BARE

    def _infer(self, node: Node, queries: QueryDimensions) -> Inferred:
        parts = [self._infer(operand, queries) for operand in node.operands]
        match node.kind:
            case "name" if node.text not in CONSTANTS:
                return self.of_parameter(node.text)
            case "amount":
                if node.text in self.parameters and not _is_unit(node.text):
                    raise ExgenError(f"write {node.number:g}*{node.text} for a product.")
                return Inferred(parse_unit(node.text).dimension, has_unit=True)
            case "call":
                dimension = queries(node)
                return _BARE if dimension is None else Inferred(dimension, has_unit=True)
            case "sum" | "negative":
                return _alike(parts)
            case "if":
                return _alike(parts[1:])
            case "comparison":
                _alike(parts)
            case "product":
                return _product(parts, node.text.split())
            case "power":
                if not parts[1].fits(NUMBER):
                    raise ExgenError(f"an exponent can't be {dimension_name(parts[1].dimension)}.")
                return _raised(parts[0], _constant(node.operands[1]))
            case "function":
                return _of_function(node.text, parts)
        return Inferred()


def _is_unit(text: str) -> bool:
    try:
        return bool(parse_unit(text))
    except ExgenError:
        return False


def _alike(parts: list[Inferred]) -> Inferred:
    certain = [part for part in parts if part.is_certain]
    for part in certain:
        if not part.fits(certain[0].dimension):
            first, second = dimension_name(certain[0].dimension), dimension_name(part.dimension)
            raise ExgenError(f"{first} can't be added to or compared with {second}.")
    return certain[0] if certain else max(parts, key=lambda part: part[1:])


def _product(parts: list[Inferred], signs: list[str]) -> Inferred:
    dimension = parts[0].dimension
    for sign, part in zip(signs, parts[1:], strict=True):
        dimension = dimension.times(part.dimension.power({"*": 1, "/": -1, "%": 0}[sign]))
    return Inferred(
        dimension, any(p.has_unit for p in parts), any(p.has_bare_parameter for p in parts)
    )


def _raised(base: Inferred, exponent: float | None) -> Inferred:
    return _BARE if exponent is None else base._replace(dimension=base.dimension.power(exponent))


def _constant(node: Node) -> float | None:
    try:
        return Expression("", node).evaluate({})
    except ExgenError:
        return None


def _of_function(name: str, parts: list[Inferred]) -> Inferred:
    if name == "sqrt":
        return _raised(parts[0], 0.5)
    if name in ("abs", "min", "max", "floor", "ceil", "round"):
        return _alike(parts)
    if not parts[0].fits(NUMBER):
        raise ExgenError(f"{name}(…) can't be taken of {dimension_name(parts[0].dimension)}.")
    return Inferred(ANGLE, has_unit=True) if name in ("asin", "acos", "atan") else Inferred()
