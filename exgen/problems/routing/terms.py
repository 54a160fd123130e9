"""Formulas in a student's answers, kept short by gathering whatever is linear.

A term maps each of its parts to a coefficient. A part is a letter, or a formula in postfix order
for something that is not linear. The part "" is the constant.
"""

from collections.abc import Iterable

Term = dict[str, float]

_CANCELLED = 1e-10


def constant(value: float) -> Term:
    return {"": float(value)}


def value_of(term: Term) -> float | None:
    """Its value, if it depends on no answer."""
    return term.get("", 0.0) if len(term) <= ("" in term) else None


def combination(weighted: Iterable[tuple[float, Term]]) -> Term:
    total: Term = {}
    for weight, term in weighted:
        for part, coefficient in term.items():
            before = total.get(part, 0.0)
            total[part] = before + weight * coefficient
            if abs(total[part]) <= _CANCELLED * abs(before):
                del total[part]
    return total


def product(first: Term, second: Term) -> Term:
    for factor, other in ((first, second), (second, first)):
        if (weight := value_of(factor)) is not None:
            return combination([(weight, other)])
    return operation("*", first, second)


def quotient(top: Term, bottom: Term) -> Term:
    divisor = value_of(bottom)
    return combination([(1 / divisor, top)]) if divisor else operation("/", top, bottom)


def operation(name: str, *operands: Term) -> Term:
    return {" ".join([*map(postfix, operands), name]): 1.0}


def postfix(term: Term) -> str:
    words: list[str] = []
    for part, coefficient in sorted(term.items()):
        number = f"{coefficient:.8g}"
        written = number if not part else part if number == "1" else f"{part} {number} *"
        words += [written, "+"] if words else [written]
    return " ".join(words) or "0"
