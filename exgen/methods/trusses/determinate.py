"""Printing a plan: reactions, zero-force bars, joints and cuts, each with its free body."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from exgen.documents.maths import Number, Symbol, equals, total
from exgen.mechanics.dimensions import FORCE, LENGTH, NUMBER
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses import cuts, figures
from exgen.methods.trusses.balances import Balance, about, about_node, along, along_axes, of_whole
from exgen.methods.trusses.equations import check_with, solve_step
from exgen.methods.trusses.planning import Plan, Step
from exgen.methods.trusses.statics import Bar, Link, is_inclined
from exgen.methods.trusses.wording import components
from exgen.methods.trusses.working import Working


def solve_by_joints(truss: Working, wanted: Sequence[Link]) -> None:
    """Find those of the wanted forces that aren't known yet."""
    statics = truss.statics
    plan = Plan(statics, truss.forces)
    if not plan.unknown(wanted) or settle_unloaded(truss):
        return
    if len(statics.reactions) == 3 or not any(isinstance(link, Bar) for link in wanted):
        plan.find_reactions()
    plan.inspect()
    plan.find_by_joints(wanted)
    carry_out(truss, plan, wanted)
    if len(statics.bars) > 1 and any(isinstance(link, Bar) for link in wanted):
        figures.show_bar_forces(truss)


def settle_unloaded(truss: Working) -> bool:
    """Heat, misfit and settlement put no force in a determinate truss. True if that is all."""
    if truss.statics.loads:
        return False
    truss.work.say("joints.unloaded")
    for link in truss.statics.links:
        truss.forces[link] = truss.work.given(link.symbol, 0, FORCE, link.name)
    return True


def carry_out(truss: Working, plan: Plan, wanted: Sequence[Link]) -> None:
    """Print the steps that lead to the wanted forces, and check them."""
    if truss.members.is_strained and not truss.forces:
        truss.work.say("joints.free_to_strain")
    steps = plan.leading_to(wanted)
    if any(step.kind == "reactions" for step in steps):
        found = [link for step in plan.steps if step.kind == "reactions" for link in step.finds]
        steps = plan.leading_to([*wanted, *found])
    _print_steps(truss, steps)
    if not check_with(truss, _spare_equations(truss, steps)):
        rest = Plan(truss.statics, truss.forces)
        if rest.find_reactions():
            _print_steps(truss, rest.steps)
            check_with(truss, _spare_equations(truss, [*steps, *rest.steps]))


def _print_steps(truss: Working, steps: list[Step]) -> None:
    introduced = set()
    for (kind, _), group in groupby(steps, lambda s: (s.kind, s.kind != "zero" and s.part)):
        if kind in ("joint", "cut", "together") and kind not in introduced:
            is_first = not introduced
            introduced.add(kind)
            _introduce(truss, kind, is_first, steps)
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
        _tabulate_slopes(truss, [bar for bar in truss.statics.bars.values() if bar in used])


def _tabulate_slopes(truss: Working, bars: list[Bar]) -> None:
    """The direction cosines of the inclined bars, those of like slope in one row."""
    statics = truss.statics
    alike: dict[tuple[str, ...], list[Bar]] = {}
    for bar in bars:
        if is_inclined(bar.direction):
            shape = tuple(f"{abs(float(part)):.9g}" for part in statics.span(bar))
            alike.setdefault(shape, []).append(bar)
    if not alike:
        return
    rows = {", ".join(bar.label for bar in group): group[0] for group in alike.values()}
    lengths = {label: Number(truss.structure.length(bar.label)) for label, bar in rows.items()}
    spans, cosines = [], []
    for index, axis in enumerate(statics.axes):
        parts = {label: Number(abs(statics.span(bar)[index])) for label, bar in rows.items()}
        spans.append(Column(Symbol(f"Δ{axis}"), LENGTH, parts))
        ratios = {label: parts[label] / lengths[label] for label in rows}
        cosines.append(Column(spans[-1].heading / Symbol("L"), NUMBER, ratios))
    columns = [*spans, Column(Symbol("L"), LENGTH, lengths), *cosines]
    tabulate(truss.work, "truss.inclined_bars", rows, columns)


def _print_reactions(truss: Working, steps: list[Step]) -> None:
    work, statics = truss.work, truss.statics
    work.heading("truss.reactions")
    sense = work.notation.phrase("joints.clockwise" if statics.turn < 0 else "joints.anticlockwise")
    work.say(
        "joints.reactions" if len(statics.axes) == 2 else "joints.reactions_space", sense=sense
    )
    balances = [balance for step in steps for balance in step.balances]
    for symbol in dict.fromkeys(each.symbol for each in balances if each.symbol.sup):
        work.say("joints.hinge", symbol=symbol, side=symbol.sup)
    for reaction in statics.reactions:
        if reaction.restraint.axis == "n":
            normal = components(reaction.restraint.direction)
            work.say("joints.normal", symbol=reaction.symbol, direction=normal)
    with work.beside(partial(figures.whole_body, truss)):
        for step in steps:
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
        solve_step(truss, step, name_joints=True)


def _print_cut(truss: Working, steps: list[Step]) -> None:
    work, part = truss.work, steps[0].part
    cut = cuts.cut_bars(truss.statics, part)
    work.say("sections.cut", bars=truss.listed(bar.label for bar in cut), nodes=truss.listed(part))
    figures.show_cut(truss, part, [step.balances[0] for step in steps])
    for step in steps:
        (balance,), (bar,) = step.balances, step.finds
        _explain_equation(truss, balance, bar, [each for each in cut if each not in balance.links])
        for link in cut:
            if balance.centre and link in balance.links and is_inclined(link.direction):
                _show_arm(truss, balance, link)
        solve_step(truss, step)


def _explain_equation(truss: Working, balance: Balance, bar: Link, absent: list[Bar]) -> None:
    work, name = truss.work, balance.symbol.sub
    if not absent:
        work.say("sections.only_unknown", force=bar.symbol)
        return
    values = {"others": truss.listed(other.symbol for other in absent), "force": bar.symbol}
    if not balance.centre:
        key = "sections.across_inclined" if is_inclined(balance.direction) else "sections.across"
        work.say(key, axis=Symbol(name), direction=components(balance.direction), **values)
    elif name in truss.structure.nodes:
        work.say("sections.about_node", centre=name, **values)
    else:
        x, y = (work.notation.measure(part, LENGTH) for part in balance.centre)
        work.say("sections.about_point", centre=name, x=x, y=y, **values)


def _show_arm(truss: Working, balance: Balance, bar: Bar) -> None:
    """The lever arm of an inclined bar, from the moments of its two components."""
    end = next(node for node in bar.pulls if node in balance.part)
    (x, y), (cosine, sine) = truss.statics.offset(balance.centre, end), bar.pulls[end]
    sense = -1 if x * sine < y * cosine else 1
    moments = [(sense * x, sine), (-sense * y, cosine)]
    terms = [
        Number(-abs(arm) if arm * share < 0 else abs(arm)) * abs(share)
        for arm, share in moments
        if arm
    ]
    lead = truss.work.notation.text("sections.arm")
    truss.work.compute(Symbol("d", bar.label), total(terms), LENGTH, lead=lead)


def _spare_equations(truss: Working, steps: list[Step]) -> Iterator[tuple[Balance, str]]:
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
    for node in nodes if len(solved) > 1 else ():
        yield from ((each, "joints.check_part") for each in about_node(statics, solved, node))
    yield from ((each, "joints.check_whole") for each in of_whole(statics))
    for node in nodes:
        yield from ((each, "joints.check_whole") for each in about_node(statics, (*nodes,), node))


_PRINTERS = {
    "reactions": _print_reactions,
    "zero": _print_zeros,
    "joint": _print_joint,
    "cut": _print_cut,
    "together": _print_together,
}
