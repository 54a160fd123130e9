"""The equations that a determinate truss has left over, each with the phrase that presents it."""

from collections.abc import Iterator

from exgen.methods.trusses.balances import Balance, about, about_node, along, along_axes, of_whole
from exgen.methods.trusses.planning import Step
from exgen.methods.trusses.working import Working


def spare_equations(truss: Working, steps: list[Step]) -> Iterator[tuple[Balance, str]]:
    used = {(each.part, each.symbol) for step in steps for each in step.balances}
    for balance, key in _possible_checks(truss, steps):
        if (balance.part, balance.symbol) not in used:
            yield balance, key


def _possible_checks(truss: Working, steps: list[Step]) -> Iterator[tuple[Balance, str]]:
    statics, nodes = truss.statics, truss.structure.nodes
    for step in reversed(steps):
        if step.kind == "cut" and truss.work.method == "sections":
            (used,), other = step.balances, tuple(n for n in nodes if n not in step.part)
            if used.centre:
                yield about(statics, other, used.centre, used.symbol), "sections.check_other"
            else:
                yield along(statics, other, used.direction, used.symbol.sub), "sections.check_other"
            yield from ((each, "sections.check_same") for each in along_axes(statics, step.part))
    latest = [node for step in reversed(steps) for link in step.finds for node in link.pulls]
    for node in dict.fromkeys(latest):
        yield from ((each, "joints.check_joint") for each in along_axes(statics, (node,)))
    solved = tuple(dict.fromkeys(step.part[0] for step in steps if step.kind == "joint"))
    if 1 < len(solved) < len(nodes):
        yield from ((each, "joints.check_part") for each in along_axes(statics, solved)[::-1])
    yield from ((each, "joints.check_whole") for each in of_whole(statics))
    for node in nodes:
        yield from ((each, "joints.check_whole") for each in about_node(statics, (*nodes,), node))
