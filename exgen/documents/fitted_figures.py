"""A figure's panels in rows that fit the page."""

import math
from collections.abc import Sequence

from exgen.documents.blocks import Panel
from exgen.documents.fitted import PanelRow
from exgen.documents.page import PANEL_GAP, prose
from exgen.documents.scaling import shrunk_to
from exgen.documents.scene import Scene

_TALLEST_FIGURE = 200.0
# Panels are made this much smaller if that saves a row.
_REDUCTIONS = (1.0, 0.95, 0.9)


def fit_panels(panels: Sequence[Panel], language: str, room: float) -> list[PanelRow]:
    scenes = _in_fewest_rows([shrunk_to(p.scene, room, _TALLEST_FIGURE) for p in panels], room)
    widths = [scene.width for scene in scenes]
    rows = _rows_of(widths, room, len(scenes))
    # Four panels go two and two, not three and one.
    even = _rows_of(widths, room, math.ceil(len(scenes) / max(len(rows), 1)))
    fitted = []
    for row in even if len(even) == len(rows) else rows:
        spare = (room + PANEL_GAP - sum(widths[i] + PANEL_GAP for i in row)) / len(row)
        cells, height = [], 0.0
        for i in row:
            caption, caption_height = prose(panels[i].caption, language, widths[i] + spare)
            cells.append((scenes[i], caption, widths[i] + spare))
            height = max(height, scenes[i].height + caption_height + 4)
        fitted.append(PanelRow(tuple(cells), height))
    return fitted


def _in_fewest_rows(scenes: list[Scene], room: float) -> list[Scene]:
    def rows_at(factor: float) -> int:
        return len(_rows_of([scene.width * factor for scene in scenes], room, len(scenes)))

    factor = min(_REDUCTIONS, key=rows_at)
    return [shrunk_to(scene, scene.width * factor, math.inf) for scene in scenes]


def _rows_of(widths: list[float], room: float, most: int) -> list[list[int]]:
    rows: list[list[int]] = []
    used = math.inf
    for index, width in enumerate(widths):
        if used + width > room or len(rows[-1]) == most:
            rows.append([])
            used = 0.0
        rows[-1].append(index)
        used += width + PANEL_GAP
    return rows
