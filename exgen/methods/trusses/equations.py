"""Solving equations of equilibrium on the page, and checking with one that is left over."""

from collections.abc import Iterable, Sequence
from functools import cache, partial

from exgen.documents.blocks import Equation, Text
from exgen.documents.maths import Maths, Number, Operator, equals, row, total
from exgen.mechanics.dimensions import FORCE
from exgen.methods.arithmetic import combination, is_lone_number, with_numbers, written_system
from exgen.methods.derivation import GAP, Unknown
from exgen.methods.quantity import evaluate, inputs
from exgen.methods.trusses.balances import Balance
from exgen.methods.trusses.planning import Step
from exgen.methods.trusses.statics import Link
from exgen.methods.trusses.working import Working


def solve_step(truss: Working, step: Step, *, name_joints: bool = False) -> None:
    # A force that is zero with nothing behind it was seen to be so, and takes no further part.
    known: dict[Link, Maths] = {
        link: force for link in step.needs if (force := truss.forces[link]).source or force.value
    }
    leads = [_lead(balance, name_joints) for balance in step.balances]
    if len(step.finds) == 1:
        _solve_one(truss, step.balances[0], step.finds[0], known, leads[0])
    else:
        _solve_several(truss, step, known, leads)


def balance_supports(truss: Working, steps: Sequence[Step]) -> None:
    """Reactions from the equilibrium of their own joints."""
    truss.work.say("joints.supports")
    for step in steps:
        solve_step(truss, step, name_joints=True)


def check_with(truss: Working, candidates: Iterable[tuple[Balance, str]]) -> bool:
    """Check with the first equation that has something to cancel. Each comes with its phrase."""
    for balance, key in candidates:
        if all(link in truss.forces for link in balance.links):
            forces = {link: truss.forces[link] for link in balance.links}
            terms = balance.terms({link: force for link, force in forces.items() if force.value})
            if len(terms) > 1:
                truss.work.check(balance.symbol, terms, key, node=balance.part[0])
                return True
    return False


def _lead(balance: Balance, name_joint: bool) -> Text:
    return (*((f"{balance.part[0]}, ",) if name_joint else ()), equals(balance.symbol, 0), ":")


def _solve_one(
    truss: Working, balance: Balance, link: Link, known: dict[Link, Maths], lead: Text
) -> None:
    work, coefficient = truss.work, balance.links[link]
    rest = total(balance.terms(known, sign=1 if coefficient < 0 else -1))
    is_plain = not abs(coefficient) - 1 or (not known and not balance.loads)
    formula = rest if is_plain else rest / abs(coefficient)
    force = truss.forces[link] = work.define(link.symbol, formula, FORCE, link.name)

    def line() -> Equation:
        solved = work.worked_line(force, general=False)
        if not known and not balance.loads:
            return Equation(solved, lead)
        unknown = combination([(coefficient, force)])
        equation = equals(total([unknown, *balance.terms(known)]), 0)
        return Equation(row(equation, GAP, Operator("⇒"), solved), lead)

    work.add(line)


def _solve_several(
    truss: Working, step: Step, known: dict[Link, Maths], leads: Sequence[Text]
) -> None:
    work = truss.work
    matrix = [[Number(each.links.get(link, 0)) for link in step.finds] for each in step.balances]
    right = [total(balance.terms(known, sign=-1)) for balance in step.balances]
    forces = work.solve(
        [Unknown(link.symbol, FORCE, link.name) for link in step.finds], matrix, right
    )
    truss.forces.update(zip(step.finds, forces, strict=True))
    in_numbers = cache(lambda: written_system(forces))

    def line(index: int) -> Equation:
        left, value = in_numbers()[index].sides
        assert isinstance(value, Number)
        return Equation(equals(left, *_worked_out(right[index], value), value), leads[index])

    for index in range(len(forces)):
        work.add(partial(line, index))
    if step.kind == "together":
        work.say("truss.solution")
    work.results(forces)


def _worked_out(formula: Maths, value: Number) -> list[Maths]:
    """The formula in letters and then in numbers, as far as each adds something."""
    in_letters = [formula] if any(inputs(formula)) else []
    filled = with_numbers(formula, evaluate(formula), value.figures)
    return in_letters if is_lone_number(filled) else [*in_letters, filled]
