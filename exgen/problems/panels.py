"""Trusses of equal panels, with any number of them and the usual patterns of web bars."""

from dataclasses import dataclass, field

from exgen.errors import ExgenError
from exgen.mechanics.structure import Vector

MOST_PANELS = 60
ROLES = ("bottom", "top", "middle", "lower", "upper", "post", "diagonal", "counter")
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"

Joint = tuple[str, int]


@dataclass
class PanelTruss:
    """`roles` gives the name of each node and bar by its part and number, from the left."""

    count: int
    pattern: str
    square_ends: bool
    joints: dict[Joint, str] = field(default_factory=dict)
    bars: dict[str, tuple[str, str]] = field(default_factory=dict)
    roles: dict[Joint, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._name_joints()
        for panel in range(1, self.count + 1):
            self._join("lower", panel, ("bottom", panel - 1), ("bottom", panel))
        if self.pattern == "warren":
            self._add_warren_bars()
        else:
            self._add_framed_panels()

    def nodes(self, width: float, height: float, ridge: float) -> dict[str, Vector]:
        """The top chord rises evenly from `height` at each end to `ridge` at midspan."""
        nodes: dict[str, Vector] = {}
        for (level, index), name in self.joints.items():
            halves = 2 * index - (self.pattern == "warren" and level == "top")
            rise = (ridge - height) * (self.count - abs(self.count - halves)) / self.count
            share = {"bottom": 0, "middle": 1, "top": 2}[level]
            nodes[name] = (width * halves / 2, (height + rise) * share / 2)
        return nodes

    def name(self, role: str, index: int) -> str:
        if (role, index) not in self.roles:
            known = [str(number) for part, number in self.roles if part == role]
            numbers = f"It has {role} {', '.join(known)}." if known else "It has none."
            raise ExgenError(f"this {self.pattern} truss has no {role}({index}). {numbers}")
        return self.roles[role, index]

    def _name_joints(self) -> None:
        inner = range(self.count + 1) if self.square_ends else range(1, self.count)
        joints = [("bottom", index) for index in range(self.count + 1)]
        joints += [
            ("top", i) for i in (range(1, self.count + 1) if self.pattern == "warren" else inner)
        ]
        if self.pattern == "k":
            joints += [("middle", i) for i in inner if abs(2 * i - self.count) > 1]
        prefixes = {"bottom": "L", "top": "U", "middle": "M"}
        names = (
            _LETTERS if len(joints) <= len(_LETTERS) else [f"{prefixes[a]}{i}" for a, i in joints]
        )
        self.joints = dict(zip(joints, names, strict=False))
        self.roles |= self.joints

    def _join(self, role: str, index: int, first: Joint, second: Joint) -> None:
        start, end = (name for joint, name in self.joints.items() if joint in (first, second))
        self.bars[start + end] = (start, end)
        self.roles.setdefault((role, index), start + end)

    def _add_warren_bars(self) -> None:
        for panel in range(1, self.count):
            self._join("upper", panel, ("top", panel), ("top", panel + 1))
        for panel in range(1, self.count + 1):
            self._join("diagonal", 2 * panel - 1, ("bottom", panel - 1), ("top", panel))
            self._join("diagonal", 2 * panel, ("bottom", panel), ("top", panel))

    def _add_framed_panels(self) -> None:
        tops = [
            ("top" if ("top", i) in self.joints else "bottom", i) for i in range(self.count + 1)
        ]
        for panel in range(1, self.count + 1):
            self._join("upper", panel, tops[panel - 1], tops[panel])
        for level, index in tops:
            if ("middle", index) in self.joints:
                self._join("post", index, ("bottom", index), ("middle", index))
                self._join("post", index, ("middle", index), ("top", index))
            elif level == "top":
                self._join("post", index, ("bottom", index), ("top", index))
        for panel in range(1, self.count + 1):
            if "bottom" in (tops[panel - 1][0], tops[panel][0]):
                self.roles["diagonal", panel] = self.roles["upper", panel]
            else:
                self._brace(panel)

    def _brace(self, panel: int) -> None:
        left, right = panel - 1, panel
        falling, rising = (("top", left), ("bottom", right)), (("bottom", left), ("top", right))
        in_left_half = 2 * panel <= self.count + 1
        outer, inner = (left, right) if in_left_half else (right, left)
        if ("middle", outer) in self.joints:
            self._join("diagonal", panel, ("middle", outer), ("top", inner))
            self._join("counter", panel, ("middle", outer), ("bottom", inner))
            return
        falls = {
            "howe": not in_left_half,
            "zigzag": panel % 2 == 0,
            "rising": False,
            "falling": True,
            "crossed": True,
        }.get(self.pattern, in_left_half)
        self._join("diagonal", panel, *(falling if falls else rising))
        if self.pattern == "crossed":
            self._join("counter", panel, *rising)
