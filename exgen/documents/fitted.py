"""Blocks once they are fitted to the page, for the PDF writers. Lengths are in millimetres."""

from __future__ import annotations

from dataclasses import dataclass

from exgen.documents.atoms import Line
from exgen.documents.blocks import AnswerBox, PageBreak
from exgen.documents.runs import Runs
from exgen.documents.scene import Scene

Cells = tuple[Runs, ...]


@dataclass(frozen=True, slots=True)
class FittedTable:
    """`size` is in points. Cells wrap only in `wrapped` columns."""

    header: tuple[Cells, ...]
    rows: tuple[Cells, ...]
    footer: Cells
    align: str
    size: float
    widths: tuple[float, ...]
    gap: float
    wrapped: frozenset[int]
    height: float


@dataclass(frozen=True, slots=True)
class Title:
    runs: Runs
    level: int
    aside: str
    height: float = 12.0


@dataclass(frozen=True, slots=True)
class Prose:
    """A paragraph or a bullet. One that `introduces` the next block stays on its page."""

    runs: Runs
    height: float
    small: bool = False
    bullet: bool = False
    introduces: bool = False


@dataclass(frozen=True, slots=True)
class Display:
    """A `partner` is a second formula, in the right half of the same line."""

    lines: tuple[Line, ...]
    scale: float
    height: float
    partner: Line = ()
    introduces: bool = False


@dataclass(frozen=True, slots=True)
class PanelRow:
    """Each panel is a scene, its caption and the width of its column."""

    panels: tuple[tuple[Scene, Runs, float], ...]
    height: float


@dataclass(frozen=True, slots=True)
class AnswerRow:
    box: AnswerBox
    question: Runs
    answer: Display | None
    box_width: float
    unit_width: float
    height: float
    is_first: bool


@dataclass(frozen=True, slots=True)
class Group:
    """Blocks that stay on one page: as they are, in a frame, or with a scene at one side."""

    blocks: tuple[Fitted, ...]
    height: float
    framed: bool = False
    scene: Scene | None = None
    column: float = 0.0
    scene_at_right: bool = False

    @property
    def is_plain(self) -> bool:
        return not self.framed and self.scene is None

    @property
    def opening_level(self) -> int:
        """The level of the heading that it starts with, whose space above it needs; or 0."""
        return self.blocks[0].level if self.blocks and isinstance(self.blocks[0], Title) else 0


Fitted = Title | Prose | Display | FittedTable | PanelRow | AnswerRow | Group | PageBreak
