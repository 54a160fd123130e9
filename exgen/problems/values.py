"""The parameters of one variant, in the file's units. Each is drawn or worked out when needed."""

import hashlib
import math
from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache

from exgen.errors import ExgenError, suggestion
from exgen.mechanics.dimensions import ANGLE
from exgen.problems import keys
from exgen.problems.expressions import Scope, Value, parse
from exgen.problems.formulas import Formula
from exgen.problems.grammar import unknown_function
from exgen.problems.model import Model
from exgen.problems.panels import MOST_PANELS, ROLES, PanelTruss
from exgen.problems.parameters import Dependent, Given, Numbers, Parameter, Range, Words
from exgen.problems.units import UnitSystem, parse_unit

# A drawn number is kept in the unit that it is printed in.
Drawn = dict[str, float | int | bool | str | list[str]]

_MOST_STEPS = 10**9


class Values(Scope):
    """What is missing from `drawn` is drawn from `seed`, and added to it.

    With `letters`, all arithmetic is exact and those parameters stay symbols.
    """

    def __init__(
        self,
        model: Model,
        drawn: Drawn,
        seed: str | None = None,
        letters: Collection[str] | None = None,
        fixed: Mapping[str, float] | None = None,
    ) -> None:
        self.model = model
        self.drawn = drawn
        self.seed = seed
        self.letters = letters
        self.fixed = dict(fixed or {})
        self._known: dict[str, Value] = dict(self.fixed)
        self._open: set[str] = set()

    def having(self, fixed: Mapping[str, float]) -> "Values":
        """The same draw with some parameters, such as the unknowns, set outright."""
        return Values(self.model, self.drawn, self.seed, self.letters, {**self.fixed, **fixed})

    def name(self, name: str) -> Value:
        if name not in self._known:
            parameters = self.model.parameters
            if name not in parameters:
                raise ExgenError(f"'{name}' is not a parameter. {suggestion(name, parameters)}")
            if name in self._open:
                raise ExgenError(f"'{name}' depends on itself. Give it a value of its own.")
            self._open.add(name)
            try:
                self._known[name] = self._lettered(name, self._find(name, parameters[name]))
            finally:
                self._open.discard(name)
        return self._known[name]

    def number(self, number: float) -> float:
        if self.letters is None:
            return number
        from exgen.mechanics.exact import rational

        return rational(number)

    def pi(self) -> float:
        if self.letters is None:
            return math.pi
        from exgen.mechanics.exact import pi

        return pi()

    def angle(self, angle: float) -> float:
        size = abs(float(angle))
        if size > 2 * math.pi + 1e-9 or (size > 2 and size.is_integer()):
            example = f'"{float(angle):g} deg"'
            raise ExgenError(f"a bare angle is in radians. Give its unit, as in {example}.")
        return angle

    def amount(self, number: float, unit: str) -> float:
        if self.letters is None:
            return _converted(number, unit, self.model.units)
        from exgen.mechanics.exact import rational

        size = self.model.units.size_of(unit)
        amount: float = rational(Fraction(repr(number)) * size.ratio)
        return amount * self.pi() ** size.half_turns if size.half_turns else amount

    def call(self, name: str, arguments: tuple[str, ...]) -> Value:
        """`top(2)` is a node of the panel truss, and `top(1, 3)` three of them."""
        if name not in ROLES:
            raise unknown_function(name, ROLES if self.model.panels else ())
        if len(arguments) not in (1, 2):
            raise ExgenError(f"write {name}(i) for one, or {name}(first, last) for several.")
        numbers = [float(parse(argument).evaluate(self)) for argument in arguments]
        if any(abs(number - round(number)) > 1e-9 for number in numbers):
            raise ExgenError(f"{name}({', '.join(arguments)}) needs whole numbers.")
        first, last = round(numbers[0]), round(numbers[-1])
        names = tuple(self.panel_truss.name(name, index) for index in range(first, last + 1))
        return names if len(arguments) == 2 else names[0]

    @cached_property
    def panel_truss(self) -> PanelTruss:
        panels = self.model.panels
        if panels is None:
            raise ExgenError("bottom(…), diagonal(…) and the like need a [panels] table.")
        pattern = panels.names["pattern"][0].choice(self, keys.PATTERNS)
        ends = panels.names["ends"][0].choice(self, keys.ENDS) if "ends" in panels else "sloped"
        if (pattern, ends) == ("warren", "square"):
            raise panels.at("ends").error("a warren truss has sloped ends. Try zigzag for posts.")
        least = 1 if pattern == "warren" or ends == "square" else 2
        count = panels.formulas["count"][0].count(self, least, MOST_PANELS)
        return _panel_truss(count, pattern, ends == "square")

    def count_of(self, name: str) -> int:
        """How many values a drawn parameter can take, given the others."""
        parameter = self.model.parameters[name]
        if isinstance(parameter, Words):
            count = len({word for choice in parameter.choices for word in choice.all(self)})
            return math.comb(count, parameter.pick.count(self, 0, count) if parameter.pick else 1)
        if isinstance(parameter, Range):
            return self.steps(parameter)[2]
        return len(set(parameter.choices)) if isinstance(parameter, Numbers) else 1

    def _lettered(self, name: str, value: Value) -> Value:
        if self.letters is None or name not in self.letters or isinstance(value, str | tuple):
            return value
        from exgen.mechanics.exact import symbol

        lettered: float = symbol(name, float(value))
        return lettered

    def _find(self, name: str, parameter: Parameter) -> Value:
        if isinstance(parameter, Given):
            if self._is_bare(parameter.formula, parameter.unit):
                return parameter.formula.number(self) * self.amount(1.0, parameter.unit)
            return parameter.formula.value(self)
        if isinstance(parameter, Dependent):
            word = str(self.name(parameter.owner))
            if word not in parameter.formulas:
                advice = suggestion(word, parameter.formulas)
                raise self.model.parameters[parameter.owner].entry.error(f"no '{word}'. {advice}")
            return parameter.formulas[word].value(self)
        if not isinstance(parameter, Range | Numbers | Words):
            raise ExgenError(f"'{name}' is solved for, so it can't be used to choose or draw.")
        if name not in self.drawn:
            self.drawn[name] = self._draw(name, parameter)
        value = self.drawn[name]
        if isinstance(value, bool | str | list):
            return tuple(value) if isinstance(value, list) else value
        return self.amount(value, parameter.unit) if parameter.unit else self.number(float(value))

    def _draw(self, name: str, parameter: Range | Numbers | Words) -> float | str | list[str]:
        if isinstance(parameter, Numbers):
            return _tidy(parameter.choices[self._index(name, len(parameter.choices))])
        if isinstance(parameter, Range):
            least, step, count = self.steps(parameter)
            return _tidy(float(least + step * self._index(name, count)))
        words = [word for choice in parameter.choices for word in choice.all(self)]
        if not words:
            raise parameter.entry.error("has nothing to choose from.")
        if parameter.pick is None:
            return words[self._index(name, len(words))]
        words = list(dict.fromkeys(words))
        shuffled = sorted(words, key=lambda word: self._index(f"{name}/{word}", 2**64))
        picked = shuffled[: parameter.pick.count(self, 0, len(words))]
        return [word for word in words if word in picked]

    def steps(self, parameter: Range) -> tuple[Fraction, Fraction, int]:
        """A range's least value and its step, in its own unit, and how many values it has."""
        bounds = (parameter.least, parameter.most, parameter.step)
        least, most, step = (self._bound(formula, parameter.unit) for formula in bounds)
        if step <= 0:
            raise parameter.step.entry.error("must be greater than zero.")
        if most < least:
            raise parameter.most.entry.error(f"is less than 'from', which is {float(least):g}.")
        count = math.floor((most - least) / step + Fraction(1, 10**9)) + 1
        if count > _MOST_STEPS:
            raise parameter.step.entry.error("is too small for this range. Make it larger.")
        return least, step, count

    def _bound(self, formula: Formula, unit: str) -> Fraction:
        number = float(formula.number(self))
        if unit and not self._is_bare(formula, unit):
            number /= self.model.units.size_of(unit).factor
        return Fraction(f"{number:.12g}")

    def _is_bare(self, formula: Formula, unit: str) -> bool:
        """Whether the formula is a mere number, which then counts in its table's `unit`."""
        expression = formula.expression
        if not unit or expression.tree.kind in ("amount", "number"):
            return bool(unit) and expression.tree.kind == "number"
        found = self.model.checker.of(expression)
        has_pi = any(node.text == "pi" for node in expression.nodes("name"))
        in_radians = has_pi and parse_unit(unit).dimension == ANGLE
        return not (found.has_unit or any(found.dimension) or in_radians)

    def _index(self, name: str, count: int) -> int:
        """Each parameter has a hash of its own, so adding another changes none of the rest."""
        if self.seed is None and count > 1:
            raise self.model.entry.error(f"no value was drawn for '{name}'.")
        digest = hashlib.sha256(f"{self.seed}\n{name}".encode(errors="replace")).digest()
        return int.from_bytes(digest[:16], "big") % count


def described(drawn: Drawn) -> str:
    """Such as `n=4, mirrored=true, loaded=B+D`."""

    def written(value: object) -> str:
        if isinstance(value, list):
            return "+".join(value)
        return str(value).lower() if isinstance(value, bool) else str(value)

    return ", ".join(f"{name}={written(value)}" for name, value in drawn.items())


def _tidy(number: float) -> float:
    is_whole = not isinstance(number, bool) and abs(number) < 1e15 and number == int(number)
    return int(number) if is_whole else number


@lru_cache(maxsize=4096)
def _converted(number: float, unit: str, units: UnitSystem) -> float:
    size = units.size_of(unit)
    return float(Fraction(repr(number)) * size.ratio) * math.pi**size.half_turns


_panel_truss = lru_cache(maxsize=64)(PanelTruss)
