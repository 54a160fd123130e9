"""Where the coefficients of inclined forces come from: direction cosines and lever arms."""

from exgen.documents.maths import Number, Symbol, total
from exgen.mechanics.dimensions import LENGTH, NUMBER
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses.balances import Balance
from exgen.methods.trusses.statics import Bar, is_inclined
from exgen.methods.trusses.working import Working


def tabulate_slopes(truss: Working, bars: list[Bar]) -> None:
    """The direction cosines of the inclined bars, those of like slope in one row.

    In space, where a figure can't show their signs, they have them.
    """
    statics = truss.statics
    is_plane = len(statics.axes) == 2
    spans_of = {bar: [abs(x) if is_plane else x for x in statics.span(bar)] for bar in bars}
    alike: dict[tuple[str, ...], list[Bar]] = {}
    for bar in bars:
        if is_inclined(bar.direction):
            shape = tuple(f"{float(part):.9g}" for part in spans_of[bar])
            alike.setdefault(shape, []).append(bar)
    if not alike:
        return
    rows = {", ".join(bar.label for bar in group): group[0] for group in alike.values()}
    lengths = {label: Number(truss.structure.length(bar.label)) for label, bar in rows.items()}
    spans, cosines = [], []
    for index, axis in enumerate(statics.axes):
        parts = {label: Number(spans_of[bar][index]) for label, bar in rows.items()}
        spans.append(Column(Symbol(f"Δ{axis}"), LENGTH, parts))
        ratios = {label: parts[label] / lengths[label] for label in rows}
        cosines.append(Column(spans[-1].heading / Symbol("L"), NUMBER, ratios))
    columns = [*spans, Column(Symbol("L"), LENGTH, lengths), *cosines]
    if not is_plane:
        truss.work.say("joints.signed_cosines")
    tabulate(truss.work, "truss.inclined_bars", rows, columns)


def show_arms(truss: Working, balance: Balance) -> None:
    """The lever arm of each inclined force in a plane, from the moments of its components."""
    if len(balance.centre) != 2:
        return
    for link in balance.links:
        node = next(node for node in link.pulls if node in balance.part)
        (x, y), (cosine, sine) = truss.statics.offset(balance.centre, node), link.pulls[node]
        if cosine and sine:
            sense = -1 if x * sine < y * cosine else 1
            terms = [
                Number(-abs(arm) if arm * share < 0 else abs(arm)) * abs(share)
                for arm, share in ((sense * x, sine), (-sense * y, cosine))
                if arm
            ]
            lead = truss.work.notation.text("sections.arm")
            truss.work.compute(Symbol("d", link.symbol.sub), total(terms), LENGTH, lead=lead)
