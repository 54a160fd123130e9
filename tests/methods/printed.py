"""Reads a key as a student with a calculator would: from the printed figures alone.

`faults(blocks)` lists every line whose numbers don't give its result, every column that doesn't
follow from the others or add up, and every ugly sign. It shares no arithmetic with the methods.
"""

import math
import re
from itertools import pairwise

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents.text_writer import plain_blocks, plain_text

UGLY = re.compile(r"[+−] −|[+−] \+|−0([.,]0+)?(?![\d.,]*[1-9])\b|\bnan\b|∞|[{}<>]\w+[{}<>]")
CALLS = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "ln": math.log, "abs": abs}
CONVERSIONS = {
    ("m", "mm"): 1e3,
    ("cm", "mm"): 10,
    ("ft", "in"): 12,
    ("m/kN", "mm/kN"): 1e3,
    ("rad", "mrad"): 1e3,
    ("N/m²", "MPa"): 1e-6,
    ("kN/m²", "MPa"): 1e-3,
    ("kN/cm²", "MPa"): 10,
    ("kip/ft²", "ksi"): 1 / 144,
    ("kN·m", "J"): 1e3,
}
# What four figures in each of a few factors can add up to.
ROUNDING = 2e-3
HALF_UP = 1 + 1e-12


class NoNumber(Exception):
    """The formula holds a letter that has no value."""


def faults(blocks, language="en"):
    found = [f"ugly: {hit[0]}" for hit in UGLY.finditer(plain_blocks(blocks, language))]
    for block in flattened(blocks):
        if isinstance(block, b.Equation):
            found += [
                plain_text(relation, language)
                for relation in relations(block.maths)
                if not holds(relation)
            ]
        elif isinstance(block, b.Table):
            found += table_faults(block)
    return found


def lines_of_arithmetic(blocks):
    """How many printed equalities `faults` really works out."""
    equations = [block for block in flattened(blocks) if isinstance(block, b.Equation)]
    return sum(len(readings(each)) > 1 for line in equations for each in relations(line.maths))


def flattened(blocks):
    for block in blocks:
        yield block
        yield from flattened(getattr(block, "blocks", ()))


def scenes(blocks):
    for block in flattened(blocks):
        if isinstance(block, b.Beside):
            yield block.scene
        elif isinstance(block, b.Figure):
            yield from (panel.scene for panel in block.panels)


def relations(formula):
    if isinstance(formula, m.Relation) and formula.sign == "=":
        yield formula
    else:
        for part in (*getattr(formula, "items", ()), *getattr(formula, "sides", ())):
            yield from relations(part)


def holds(relation):
    """Numbers put in give the last side to its last figure; letters give it but for rounding."""
    sides = readings(relation)
    for first, second in list(pairwise(sides)):
        factor = CONVERSIONS.get((getattr(first[0], "unit", ""), getattr(second[0], "unit", "")))
        if factor:
            sides.remove(second)
            if not math.isclose(first[1] * factor, second[1], rel_tol=ROUNDING):
                return False
    if len(sides) < 2:
        return True
    *earlier, (last, result, scale, _) = sides
    number = bare(last)
    for _, value, size, has_letters in earlier:
        if has_letters or not result or not isinstance(number, m.Number) or is_exact(number):
            slack = ROUNDING * max(size, scale)
        else:
            slack = 0.521 * 10 ** (math.floor(math.log10(abs(result))) - number.figures + 1)
        if abs(value - result) > slack:
            return False
    return True


def readings(relation):
    """Each side that has a value: the side, the value, its largest term, and if it has letters."""
    found = []
    for side in relation.sides:
        letters = []

        def letter(node, letters=letters):
            if not isinstance(node, m.Named):
                raise NoNumber
            letters.append(node)
            return float(f"{float(node.value):.4g}")

        try:
            found.append((side, *read(side, letter), bool(letters)))
        except NoNumber:
            continue
    return found


def read(node, letter):
    """The value as printed, and the size that it would have if nothing in it cancelled."""
    match node:
        case m.Number():
            value = float(node.value)
            value = value if is_exact(node) else float(f"{value * HALF_UP:.{node.figures}g}")
        case m.Measure(amount=inner) | m.Brackets(inside=inner):
            return read(inner, letter)
        case m.Negative():
            value, size = read(node.operand, letter)
            return -value, size
        case m.Sum() | m.Product():
            parts = node.terms if isinstance(node, m.Sum) else node.factors
            combine = math.fsum if isinstance(node, m.Sum) else math.prod
            return tuple(map(combine, zip(*(read(part, letter) for part in parts), strict=True)))
        case m.Fraction():
            (top, size), (bottom, spread) = read(node.top, letter), read(node.bottom, letter)
            return top / bottom, size * spread / bottom**2
        case m.Power():
            value = read(node.base, letter)[0] ** read(node.exponent, letter)[0]
        case m.Root():
            value = math.sqrt(read(node.operand, letter)[0])
        case m.Call():
            function = CALLS.get(node.function) or {"max": max, "min": min}[node.function]
            value = function(*(read(part, letter)[0] for part in node.arguments))
        case _:
            value = letter(node)
    return value, abs(value)


def bare(side):
    return side.amount if isinstance(side, m.Measure) else side


def is_exact(number):
    return hasattr(number.value, "formula")


def table_faults(table):
    """A column headed by a formula in other columns' headings must follow from them."""
    found, columns = [], {}
    for index, heading in enumerate(table.header):
        cells = [cell_value(row[index]) for row in table.rows]
        if heading and isinstance(heading[0], m.Maths) and any(c is not None for c in cells):
            columns[heading[0]] = [c if c is None else c * scale_of(table, index) for c in cells]
        foot = cell_value(table.footer[index]) if table.footer else None
        if foot is not None:
            terms = tuple(row[index][0] for row in table.rows if cell_value(row[index]))
            if not holds(m.equals(m.total(terms), table.footer[index][0])):
                found.append(f"the column {plain_text(heading, 'en')} doesn't add up to {foot}")
    for heading, cells in columns.items():
        if not isinstance(heading, m.Symbol):
            found += column_faults(heading, cells, columns)
    return found


def column_faults(heading, cells, columns):
    for index, cell in enumerate(cells):

        def letter(node, index=index):
            if node in columns and node != heading and columns[node][index] is not None:
                return columns[node][index]
            if isinstance(node, m.Named):
                return node.value
            raise NoNumber

        try:
            value, size = read(heading, letter)
        except NoNumber:
            continue
        if abs(value - (cell or 0)) > ROUNDING * size:
            yield f"row {index + 1} of {plain_text(heading, 'en')} has {cell}, not {value}"


def cell_value(cell):
    if len(cell) == 1 and isinstance(cell[0], m.Number):
        return read(cell[0], None)[0]
    return None


def scale_of(table, index):
    """The power of ten in a column's unit."""
    (unit,) = (table.units[index] if table.units else ()) or ("",)
    if isinstance(unit, m.Measure):
        return read(unit, None)[0]
    return 1e-3 if unit == "mm" else 1
