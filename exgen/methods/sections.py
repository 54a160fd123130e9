"""The method of sections: a cut through the bar, and the one equation that isolates it.

Take ΣM = 0 about the point where the other cut bars meet or, if they are parallel, ΣF = 0 across
them. `trusses.cuts` finds the cuts and that equation, and `trusses.cut_steps` writes them out.
"""

from exgen.methods.derivation import Derivation
from exgen.methods.task import Task
from exgen.methods.trusses import cuts
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.determinate import carry_out, check, settle_unloaded, solve_by_joints
from exgen.methods.trusses.planning import Plan
from exgen.methods.trusses.statics import Bar, Statics
from exgen.methods.trusses.working import OF_A_BAR, Working, statics_objection, subject


def objection(task: Task) -> str | None:
    if reason := statics_objection(task):
        return reason
    if task.structure.kind == "space_truss":
        return "it is for plane trusses, and this one is in space"
    statics = Statics(task.structure)
    bars = _bars_to_cut(task, statics)
    if missed := _plan(statics, bars).unknown(bars):
        return f"no cut through at most four bars isolates {missed[0].label}"
    return None


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    truss.classify()
    bars = _bars_to_cut(task, truss.statics)
    if not settle_unloaded(truss):
        plan = _plan(truss.statics, bars)
        reactions = [link for link in truss.asked_links() if link in plan.behind]
        check(truss, carry_out(truss, plan, [*bars, *reactions]))
    if task.asked:
        solve_by_joints(truss, truss.wanted_links())
    finish(truss)


def _plan(statics: Statics, bars: list[Bar]) -> Plan:
    plan = Plan(statics)
    plan.find_reactions()
    plan.find_by_cuts(bars)
    return plan


def _bars_to_cut(task: Task, statics: Statics) -> list[Bar]:
    """Those asked for or, with no questions, those of the cut that best halves the truss."""
    if task.asked:
        names = dict.fromkeys(subject(query) for query in task.asked if query.name in OF_A_BAR)
        return [statics.bars[name] for name in names]
    parts = [part for bar in statics.bars.values() for part in cuts.parts_cut_off(statics, bar)]

    def merit(part: tuple[str, ...]) -> tuple[int, ...]:
        count = len(cuts.cut_bars(statics, part))
        smaller = min(len(part), len(statics.at) - len(part))
        return (smaller > 1, count == 3, -count, smaller)

    return cuts.cut_bars(statics, max(parts, key=merit))
