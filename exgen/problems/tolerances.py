"""How near an answer must be to its key."""

import math
from typing import NamedTuple

from exgen.problems import keys
from exgen.problems.entries import Entry
from exgen.problems.formulas import read_formula
from exgen.problems.units import dimension_name, parse_unit, same_dimension

# A key of zero accepts this share of the variant's largest quantity of its kind.
ZERO_SHARE = 0.001
# Where every quantity of that kind is zero, it accepts only what a calculator leaves of zero.
_ROUND_OFF = 1e-6


class Tolerance(NamedTuple):
    """`absolute` is in the question's unit. Of several that are set, the widest counts."""

    relative: float | None = None
    absolute: float | None = None
    figures: int | None = None

    def around(self, key: float, largest: float) -> float:
        """The greatest error allowed, given the `largest` quantity of the key's kind."""
        if key == 0:
            return self.absolute or ZERO_SHARE * largest or _ROUND_OFF
        allowed = [self.absolute or 0.0, (self.relative or 0.0) * abs(key)]
        if self.figures:
            first_place = math.floor(math.log10(abs(key)) + 1e-12)
            allowed.append(0.5 * 10.0 ** (first_place + 1 - self.figures))
        return max(allowed)


DEFAULT = Tolerance(relative=0.01)


def read_tolerance(entry: Entry, unit: str | None) -> Tolerance:
    """ "2%", 0.02, "0.1 mm" or a table. With no `unit`, it is for questions of any kind."""
    if isinstance(entry.value, dict):
        table = entry.table(keys.TOLERANCE)
        if not table:
            raise entry.error("needs one of relative, absolute and figures.")
        return Tolerance(
            _share(table["relative"]) if "relative" in table else None,
            _amount(table["absolute"], unit) if "absolute" in table else None,
            table["figures"].whole_number(1, 10) if "figures" in table else None,
        )
    if isinstance(entry.value, str) and not entry.value.strip().endswith("%"):
        return Tolerance(absolute=_amount(entry, unit))
    return Tolerance(relative=_share(entry))


def _share(entry: Entry) -> float:
    tree = read_formula(entry).expression.tree
    share = {("number", ""): tree.number, ("amount", "%"): tree.number / 100}.get(
        (tree.kind, tree.text), 0
    )
    if not 1e-9 <= share < 1:
        raise entry.error('a relative tolerance is above 0 and under 100%, as in "2%" or 0.02.')
    return share


def _amount(entry: Entry, unit: str | None) -> float:
    if unit is None:
        raise entry.error('an absolute tolerance belongs to one question. Here write "2%".')
    if not isinstance(entry.value, str):
        return entry.number(1e-30, 1e30)
    tree = read_formula(entry).expression.tree
    if tree.kind != "amount" or not 1e-30 <= tree.number <= 1e30:
        raise entry.error('a tolerance is written as "2%", "0.1 mm" or { figures = 3 }.')
    with entry.blamed():
        given, wanted = parse_unit(tree.text), parse_unit(unit)
    if not same_dimension(given.dimension, wanted.dimension):
        raise entry.error(f"the answer is {dimension_name(wanted.dimension)}, and so must this be.")
    return float(f"{tree.number * given.factor / wanted.factor:.15g}")
