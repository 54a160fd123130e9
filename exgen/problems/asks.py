"""What a question or a condition asks: a query, or an expression in queries and parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from exgen.errors import ExgenError, suggestion
from exgen.mechanics.answers import QUERIES, check_query, dimension_of
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Structure
from exgen.problems.dimension_checks import Inferred
from exgen.problems.expressions import Expression, Scope, Value, as_number, parse
from exgen.problems.formulas import UnknownName, expression_of
from exgen.problems.grammar import unknown_function
from exgen.problems.model import Model
from exgen.problems.values import Values

Call = tuple[str, tuple[str, ...]]
Results = Callable[[Query], float]


@dataclass(frozen=True)
class Asked:
    """An expression with its queries found in one variant's structure.

    A parameter that is solved for counts as a query with no arguments. `factor` takes a value
    from the file's units to the question's.
    """

    expression: Expression
    calls: Mapping[Call, Query]
    values: Values
    dimension: Dimension
    factor: float = 1.0

    @property
    def queries(self) -> tuple[Query, ...]:
        unknowns = [name for name in self.values.model.unknowns if name in self.expression.names]
        return tuple(dict.fromkeys([*self.calls.values(), *map(Query, unknowns)]))

    @property
    def query(self) -> Query | None:
        """The one query asked, unless there is arithmetic around it."""
        is_lone = self.expression.tree.kind in ("call", "name")
        return self.queries[0] if is_lone and self.queries else None

    def value(self, results: Results) -> Value:
        return self.expression.value(_WithResults(self, results))

    def number(self, results: Results) -> float:
        """In the file's units."""
        return as_number(self.value(results))


class _WithResults(Scope):
    def __init__(self, asked: Asked, results: Results) -> None:
        self.asked = asked
        self.parameters = asked.values
        self.results = results

    def name(self, name: str) -> Value:
        is_unknown = name in self.parameters.model.unknowns
        return self.results(Query(name)) if is_unknown else self.parameters.name(name)

    def number(self, number: float) -> float:
        return self.parameters.number(number)

    def pi(self) -> float:
        return self.parameters.pi()

    def angle(self, angle: float) -> float:
        return self.parameters.angle(angle)

    def amount(self, number: float, unit: str) -> float:
        return self.parameters.amount(number, unit)

    def call(self, name: str, arguments: tuple[str, ...]) -> Value:
        return self.results(self.asked.calls[name, arguments])


def asked_of(expression: Expression, values: Values, structure: Structure) -> Asked:
    dimension = inferred(expression, values.model).dimension
    calls = {
        (node.text, node.arguments): _query(node.text, node.arguments, values, structure)
        for node in expression.nodes("call")
    }
    return Asked(expression, calls, values, dimension)


def inferred(expression: Expression, model: Model) -> Inferred:
    return model.checker.of(expression, lambda node: _described(node.text)[1])


def is_intermediate(query: Query, model: Model) -> bool:
    """Whether only a hand method's working has it."""
    return query.name not in QUERIES and (bool(query.arguments) or query.name not in model.unknowns)


def force_queries(structure: Structure) -> list[Query]:
    """Every reaction, then every member's axial force and, in a frame, its end moments."""
    queries = [Query(f"R{r.axis.replace('rot', 'm')}", (r.node,)) for r in structure.restraints]
    for name, member in structure.members.items():
        queries.append(Query("N", (name,)))
        if structure.kind == "frame":
            ends = (member.start, member.end)
            queries += [Query("Mend", ends), Query("Mend", ends[::-1])]
    return queries


def turns(query: Query) -> bool:
    """Whether its sign changes in a course that counts moments clockwise."""
    from exgen.methods.intermediates import INTERMEDIATES

    return query.turns or (query.name in INTERMEDIATES and INTERMEDIATES[query.name].turns)


def _described(name: str) -> tuple[tuple[tuple[str, ...], ...], Dimension]:
    """A query's signatures and dimension. The methods are loaded only if it is one of theirs."""
    if name in QUERIES:
        return QUERIES[name], dimension_of(Query(name))
    from exgen.methods.intermediates import INTERMEDIATES

    if name not in INTERMEDIATES:
        raise unknown_function(name, [*QUERIES, *INTERMEDIATES])
    return (INTERMEDIATES[name].arguments,), INTERMEDIATES[name].dimension


def _query(name: str, typed: tuple[str, ...], values: Values, structure: Structure) -> Query:
    signatures, _ = _described(name)
    signature = next((each for each in signatures if len(each) == len(typed)), None)
    if signature is None:
        forms = " or ".join(f"{name}({', '.join(each)})" for each in signatures)
        raise UnknownName(f"write {forms}, not {name}({', '.join(typed)}).")
    arguments: list[str | float] = []
    for kind, text in zip(signature, typed, strict=True):
        if kind == "distance":
            arguments.append(_distance(text, values))
        elif kind == "index":
            arguments.append(round(parse(text).evaluate(values)))
        else:
            arguments.append(_name(text, kind, values, structure, "distance" not in signature))
    query = Query(name, tuple(arguments))
    if name in QUERIES:
        try:
            check_query(structure, query)
        except ExgenError as error:
            raise ExgenError(f"{query}: {error.cause}") from None
    return query


def _distance(text: str, values: Values) -> float:
    expression = expression_of(text)
    if not values.model.checker.of(expression).fits(Dimension(length=1)):
        raise UnknownName(f"'{text}' should be a distance along the member.")
    return expression.evaluate(values)


def _name(text: str, kind: str, values: Values, structure: Structure, either_way: bool) -> str:
    known = structure.nodes if kind == "node" else structure.members
    if text in known:
        return text
    if kind == "member" and either_way:
        for member in structure.members.values():
            if text in (member.end + member.start, member.start + member.end):
                return member.name
    is_variable = text in values.model.structural.union(values.model.drawn) or "(" in text
    advice = f"Write {{{text}}} to use its value." if is_variable else suggestion(text, known)
    raise UnknownName(f"there is no {kind} '{text}'. {advice}")
