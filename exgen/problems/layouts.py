"""The tables that describe a structure, read and checked but with no values put in yet."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.structure import Kind
from exgen.problems import keys
from exgen.problems.dimension_checks import DimensionChecker
from exgen.problems.entries import Entry
from exgen.problems.expressions import Scope
from exgen.problems.formulas import Formula, Pattern, read_formula, read_pattern, read_patterns
from exgen.problems.keys import Key

MOST_ITEMS = 2000
_FOREIGN: dict[Kind, tuple[str, ...]] = {
    "plane_truss": ("fz", "kz", "uz", "m", "rot", "krot", "at", "fn", "qx", "qy", "qn", "over"),
    "space_truss": ("angle", "m", "rot", "krot", "at", "fn", "qx", "qy", "qn", "over"),
    "frame": ("fz", "kz", "uz"),
}
_FORMULAS = ("formula", "varying", "pair")


@dataclass(frozen=True)
class Item:
    """One member, support or load: its formulas and its names, by key."""

    entry: Entry
    formulas: dict[str, tuple[Formula, ...]] = field(default_factory=dict)
    names: dict[str, tuple[Pattern, ...]] = field(default_factory=dict)
    segments: tuple["Item", ...] = ()
    when: Formula | None = None

    def __contains__(self, key: str) -> bool:
        return key in self.formulas or key in self.names

    def at(self, key: str) -> Entry:
        return self.entry.child(key, None)

    def number(self, key: str, scope: Scope) -> float:
        """The value of a key, which is zero if it is left out."""
        return self.formulas[key][0].number(scope) if key in self.formulas else 0.0

    def ends(self, key: str, scope: Scope) -> tuple[float, float]:
        """The values at the start and the end, of a key that may have one for both."""
        numbers = [formula.number(scope) for formula in self.formulas.get(key, ())] or [0.0]
        return numbers[0], numbers[-1]

    def applies(self, scope: Scope) -> bool:
        return self.when is None or self.when.holds(scope)

    def updated(self, later: "Item") -> "Item":
        """A member's axial stiffness is given in one way, so a later way replaces an earlier."""
        replaced = ("A", "k") if "A" in later or "k" in later or later.segments else ()
        kept = {key: value for key, value in self.formulas.items() if key not in replaced}
        segments = later.segments if replaced else self.segments
        return Item(later.entry, kept | later.formulas, self.names | later.names, segments)


@dataclass(frozen=True)
class Layout:
    """The file's own tables, or one of its `[[layouts]]`, which adds to them `when` it holds."""

    when: Formula | None
    section: Item
    nodes: list[tuple[Pattern, tuple[Formula, ...]]]
    members: list[tuple[Pattern, Item]]
    supports: list[tuple[Pattern, Item]]
    loads: list[Item]
    working: Item

    @property
    def items(self) -> list[Item]:
        named = [item for _, item in (*self.members, *self.supports)]
        segments = [segment for item in named for segment in item.segments]
        return [self.section, *named, *segments, *self.loads]


class LayoutReader:
    """Keeps the formulas that choose the structure apart from those that only size it."""

    def __init__(self, kind: Kind, checker: DimensionChecker) -> None:
        self.kind = kind
        self.checker = checker
        self.choosing: list[Formula] = []

    def layout(self, entry: Entry, table: Mapping[str, Entry]) -> Layout:
        def part(key: str) -> Entry:
            return table.get(key) or entry.child(key, [] if key == "loads" else {})

        for key in ("nodes", "members", "loads"):
            if isinstance(part(key).value, dict | list) and len(part(key).value) > MOST_ITEMS:
                raise part(key).error(f"has more than the limit of {MOST_ITEMS} entries.")
        return Layout(
            self.condition(table.get("when")),
            self.item(part("section"), keys.SECTION),
            [(name, self._point(value)) for name, value in self._named(part("nodes"))],
            [(name, self._member(value)) for name, value in self._named(part("members"))],
            [(name, self._support(value)) for name, value in self._named(part("supports"))],
            [self._load(value) for value in part("loads").items()],
            self.item(part("working"), keys.WORKING),
        )

    def condition(self, entry: Entry | None) -> Formula | None:
        if entry is None:
            return None
        formula = read_formula(entry)
        self.chooses([formula])
        return formula

    def item(self, entry: Entry, known: Mapping[str, Key], needed: tuple[str, ...] = ()) -> Item:
        table = entry.table(known, needed)
        segments = table.pop("segments").items() if "segments" in table else []
        item = Item(
            entry,
            segments=tuple(self.item(segment, keys.SEGMENT, ("A",)) for segment in segments),
            when=self.condition(table.pop("when", None)),
        )
        for key, value in table.items():
            if key in _FOREIGN[self.kind]:
                raise value.error(self._why_foreign(key))
            if known[key].holds in _FORMULAS:
                item.formulas[key] = self._formulas(value, known[key])
            else:
                is_list = known[key].holds in ("names", "movements")
                item.names[key] = read_patterns(value) if is_list else (read_pattern(value),)
                self.chooses([part for name in item.names[key] for part in name.formulas])
        return item

    def _why_foreign(self, key: str) -> str:
        if key == "angle":
            return "a space truss has no inclined rollers. Use a short bar to a pin instead."
        if key.endswith("z"):
            return f"'{key}' is along z, which only a space_truss has."
        return f"'{key}' needs kind = \"frame\": a truss takes only forces, at its joints."

    def chooses(self, formulas: list[Formula]) -> None:
        for formula in formulas:
            self.checker.check(formula)
        self.choosing += formulas

    def _named(self, table: Entry) -> list[tuple[Pattern, Entry]]:
        named = [(read_pattern(entry, name), entry) for name, entry in table.table().items()]
        self.chooses([formula for name, _ in named for formula in name.formulas])
        return named

    def _formulas(self, entry: Entry, key: Key) -> tuple[Formula, ...]:
        is_pair = key.holds == "pair" or (key.holds == "varying" and isinstance(entry.value, list))
        entries = entry.items() if is_pair else [entry]
        if is_pair and len(entries) != 2:
            raise entry.error("needs two values: [start, end].")
        formulas = tuple(read_formula(self._not_a_truth(value)) for value in entries)
        for formula in formulas:
            self.checker.check(formula, key.dimension)
            self.checker.note_use(formula, key.dimension)
        return formulas

    def _not_a_truth(self, entry: Entry) -> Entry:
        if isinstance(entry.value, bool):
            entry.number()
        return entry

    def _point(self, entry: Entry) -> tuple[Formula, ...]:
        wanted = "[x, y, z]" if self.kind == "space_truss" else "[x, y]"
        if len(entry.items()) != wanted.count(",") + 1:
            raise entry.error(f"a node of a {self.kind} has the coordinates {wanted}.")
        coordinate = Key("formula", "", LENGTH)
        return tuple(self._formulas(value, coordinate)[0] for value in entry.items())

    def _member(self, entry: Entry) -> Item:
        member = self.item(entry, keys.MEMBER)
        if ("from" in member) != ("to" in member):
            raise entry.error("give both 'from' and 'to', or neither.")
        if ("k" in member) + ("A" in member) + bool(member.segments) > 1:
            raise entry.error("give only one of A, segments and k.")
        return member

    def _support(self, entry: Entry) -> Item:
        if isinstance(entry.value, str):
            pattern = read_pattern(entry)
            self.chooses(pattern.formulas)
            return Item(entry, names={"type": (pattern,)})
        support = self.item(entry, keys.SUPPORT)
        if "type" in support and "holds" in support:
            raise entry.error("give either 'type' or 'holds', not both.")
        if not support.names and not any(key.startswith("k") for key in support.formulas):
            raise entry.error("holds nothing. Give it a type, a list that it holds, or a spring.")
        return support

    def _load(self, entry: Entry) -> Item:
        load = self.item(entry, keys.LOAD)
        given = load.formulas.keys()
        if len(load.names) != 1:
            raise entry.error("a load needs either a 'node' or a 'member'.")
        if not given - {"at", "over"}:
            raise entry.error("the load has no size. Give one, such as fy, qy, dT or misfit.")
        if "node" in load:
            for key in sorted(given - {"fx", "fy", "fz", "m"}):
                raise load.at(key).error(f"'{key}' acts on a member, not on a node.")
        elif given & {"fx", "fy", "fz"} and self.kind != "frame":
            raise entry.error("a truss takes forces at its joints: give a 'node' instead.")
        elif bool(given & {"fx", "fy", "fn", "m"}) != ("at" in given):
            raise entry.error("a point load on a member needs 'at', with fx, fy, fn or m.")
        elif "over" in given and not given & {"qx", "qy", "qn"}:
            raise load.at("over").error("'over' goes with qx, qy or qn.")
        return load
