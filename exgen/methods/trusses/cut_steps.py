"""Printing a cut: its free body, and why each equation holds one unknown only."""

from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import Symbol
from exgen.mechanics.dimensions import LENGTH
from exgen.methods.trusses import cuts, figures
from exgen.methods.trusses.balances import Balance
from exgen.methods.trusses.equations import solve_step
from exgen.methods.trusses.planning import Step
from exgen.methods.trusses.slopes import show_arms
from exgen.methods.trusses.statics import Bar, Link, is_inclined
from exgen.methods.trusses.working import Working
from exgen.methods.wording import components


def print_cut(truss: Working, steps: list[Step]) -> None:
    work, part = truss.work, steps[0].part
    cut = cuts.cut_bars(truss.statics, part)
    work.say("sections.cut", bars=truss.listed(bar.label for bar in cut), nodes=truss.listed(part))
    figures.show_cut(truss, part, [step.balances[0] for step in steps])
    for step in steps:
        (balance,), (bar,) = step.balances, step.finds
        _explain_equation(truss, balance, bar, [each for each in cut if each not in balance.links])
        show_arms(truss, balance)
        solve_step(truss, step)


def _explain_equation(truss: Working, balance: Balance, bar: Link, absent: list[Bar]) -> None:
    work, name = truss.work, balance.symbol.sub
    if not absent:
        work.say("sections.only_unknown", force=bar.symbol)
        return
    values: dict[str, Inline | Text] = {
        "others": truss.listed(other.symbol for other in absent),
        "force": bar.symbol,
    }
    if not balance.centre:
        key = "sections.across_inclined" if is_inclined(balance.direction) else "sections.across"
        work.say(key, axis=Symbol(name), direction=components(balance.direction), **values)
    elif name in truss.structure.nodes:
        work.say("sections.about_node", centre=name, **values)
    else:
        x, y = (work.notation.measure(part, LENGTH) for part in balance.centre)
        work.say("sections.about_point", centre=name, x=x, y=y, **values)
