"""Printing a plan: reactions, zero-force bars, joints and cuts, each with its free body."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from exgen.documents.maths import equals
from exgen.mechanics.dimensions import FORCE
from exgen.methods.trusses import figures
from exgen.methods.trusses.checks import spare_equations
from exgen.methods.trusses.cut_steps import print_cut
from exgen.methods.trusses.equations import balance_supports, check_with, solve_step
from exgen.methods.trusses.planning import Plan, Step
from exgen.methods.trusses.slopes import show_arms, tabulate_slopes
from exgen.methods.trusses.statics import Bar, Link
from exgen.methods.trusses.working import Working
from exgen.methods.wording import components

# With no more joints left than this, a key finishes the truss, and so gains a proper check.
_JOINTS_TO_FINISH = 3


def solve_by_joints(truss: Working, wanted: Sequence[Link]) -> None:
    """Find those of the wanted forces that aren't known yet."""
    statics = truss.statics
    if all(link in truss.forces for link in wanted) or settle_unloaded(truss):
        return
    plan = _plan_joints(truss, wanted)
    visited = {step.part for step in plan.leading_to(wanted) if step.kind == "joint"}
    if len(visited) >= max(_JOINTS_TO_FINISH, len(statics.at) - _JOINTS_TO_FINISH):
        wanted = [*statics.bars.values(), *wanted]
        plan = _plan_joints(truss, wanted)
    steps = carry_out(truss, plan, wanted)
    if len(statics.bars) > 1 and any(isinstance(link, Bar) for link in wanted):
        figures.show_bar_forces(truss)
    check(truss, steps)


def _plan_joints(truss: Working, wanted: Sequence[Link]) -> Plan:
    plan = Plan(truss.statics, truss.forces)
    if len(truss.statics.reactions) == 3 or not any(isinstance(link, Bar) for link in wanted):
        plan.find_reactions()
    plan.inspect()
    plan.find_by_joints(wanted)
    return plan


def settle_unloaded(truss: Working) -> bool:
    """Heat, misfit and settlement put no force in a determinate truss. True if that is all."""
    if truss.statics.loads:
        return False
    truss.work.say("joints.unloaded")
    for link in truss.statics.links:
        truss.forces[link] = truss.work.given(link.symbol, 0, FORCE, link.name)
    return True


def carry_out(truss: Working, plan: Plan, wanted: Sequence[Link]) -> list[Step]:
    """Print the steps that lead to the wanted forces, and return them."""
    if truss.members.is_strained and not truss.forces:
        truss.work.say("joints.free_to_strain")
    steps = plan.leading_to(wanted)
    # A person finds all the reactions or none, and marks every idle bar before any joint.
    kinds = {step.kind for step in steps}
    whole = (kinds & {"reactions", "zero"}) | ({"zero"} if "joint" in kinds else set())
    found = [link for step in plan.steps if step.kind in whole for link in step.finds]
    steps = plan.leading_to([*wanted, *found])
    closing = _at_supports(steps)
    _print_steps(truss, [step for step in steps if step not in closing], steps)
    if closing:
        truss.work.heading("truss.reactions")
        balance_supports(truss, closing)
    return steps


def check(truss: Working, steps: list[Step]) -> None:
    """With an equation that is left over, finding the reactions if there is none without them."""
    if not check_with(truss, spare_equations(truss, steps)):
        rest = Plan(truss.statics, truss.forces)
        if rest.find_reactions():
            _print_reactions(truss, rest.steps, "joints.for_a_check")
            check_with(truss, spare_equations(truss, [*steps, *rest.steps]))


def _at_supports(steps: list[Step]) -> list[Step]:
    """The steps at joints that give nothing but reactions, which no other step needs."""
    needed = {link for step in steps if step.kind != "joint" for link in step.needs}
    busy = {
        step.part
        for step in steps
        if step.kind == "joint" and any(isinstance(k, Bar) or k in needed for k in step.finds)
    }
    return [step for step in steps if step.kind == "joint" and step.part not in busy]


def _print_steps(truss: Working, steps: list[Step], whole_plan: list[Step]) -> None:
    introduced: set[str] = set()
    for (kind, _), group in groupby(steps, lambda s: (s.kind, s.kind != "zero" and s.part)):
        if kind in ("joint", "cut", "together") and kind not in introduced:
            is_first = not introduced
            introduced.add(kind)
            _introduce(truss, kind, is_first, whole_plan)
        _PRINTERS[kind](truss, list(group))


def _introduce(truss: Working, kind: str, is_first: bool, steps: list[Step]) -> None:
    work, is_plane = truss.work, len(truss.statics.axes) == 2
    if kind == "joint":
        work.heading("joints.heading")
        work.say("joints.idea" if is_plane else "joints.idea_space")
    elif kind == "cut":
        work.heading("sections.heading")
        work.say("sections.idea" if work.method == "sections" else "sections.no_joint")
    else:
        work.heading("joints.together_heading")
        work.say("joints.together" if is_plane else "joints.together_space")
    if is_first:
        used = {link for step in steps for balance in step.balances for link in balance.links}
        used -= {link for step in steps if step.kind == "zero" for link in step.finds}
        tabulate_slopes(truss, [bar for bar in truss.statics.bars.values() if bar in used])


def _print_reactions(truss: Working, steps: list[Step], heading: str = "truss.reactions") -> None:
    work, statics = truss.work, truss.statics
    work.heading(heading)
    sense = work.notation.phrase("joints.clockwise" if statics.turn < 0 else "joints.anticlockwise")
    work.say(
        "joints.reactions" if len(statics.axes) == 2 else "joints.reactions_space", sense=sense
    )
    balances = [balance for step in steps for balance in step.balances]
    for symbol in dict.fromkeys(each.symbol for each in balances if each.symbol.sup):
        hinge = symbol.sub if len(statics.axes) == 2 else symbol.sub[:-1]
        work.say("joints.hinge", symbol=symbol, side=symbol.sup, hinge=hinge)
    for reaction in statics.reactions:
        if reaction.restraint.axis == "n":
            normal = components(reaction.restraint.direction)
            work.say("joints.normal", symbol=reaction.symbol, direction=normal)
    with work.beside(partial(figures.whole_body, truss)):
        for step in steps:
            for balance in step.balances:
                show_arms(truss, balance)
            solve_step(truss, step)


def _print_zeros(truss: Working, steps: list[Step]) -> None:
    work, statics = truss.work, truss.statics
    work.heading("joints.zero_heading")
    for step in steps:
        (node,) = step.part
        others = len(statics.at[node]) - len(step.finds) - len(step.needs)
        reason = "joints.zero_line" if len(statics.axes) == 2 else "joints.zero_plane"
        is_alone = not others and node not in statics.loads
        for bar in step.finds:
            truss.forces[bar] = work.given(bar.symbol, 0, FORCE, bar.name)
        work.say(
            "joints.zero_alone" if is_alone else reason,
            node=node,
            bars=truss.listed(bar.label for bar in step.finds),
            result=equals(*(bar.symbol for bar in step.finds), 0),
        )


def _print_joint(truss: Working, steps: list[Step]) -> None:
    (node,) = steps[0].part
    with truss.work.beside(partial(figures.joint, truss, node)):
        truss.work.say("joints.joint", node=node)
        for step in steps:
            solve_step(truss, step)


def _print_together(truss: Working, steps: list[Step]) -> None:
    for step in steps:
        nodes = dict.fromkeys(balance.part[0] for balance in step.balances)
        figures.show(truss, [(partial(figures.joint, truss, node), ()) for node in nodes])
        solve_step(truss, step, name_joints=True)


_PRINTERS: dict[str, Callable[[Working, list[Step]], None]] = {
    "reactions": _print_reactions,
    "zero": _print_zeros,
    "joint": _print_joint,
    "cut": print_cut,
    "together": _print_together,
}
