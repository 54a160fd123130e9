"""The measures of a printed page, in millimetres. The templates use the same figures."""

import math

from exgen.documents.blocks import Text
from exgen.documents.metrics import MM_PER_POINT
from exgen.documents.runs import Runs, runs_of, runs_width

TEXT_WIDTH = 174.0
PANEL_GAP = 5.0
INDENT = 5.0
LINE = 4.8
EM = 10 * MM_PER_POINT
# Only something shorter is taken to the next page with what follows it.
TALLEST_INTRODUCTION = 25.0


def prose(text: Text, language: str, room: float) -> tuple[Runs, float]:
    """Text laid out for a column, and about how tall it will be."""
    runs = runs_of(text, language, room / EM * 0.95)
    return runs, math.ceil(1.1 * runs_width(runs) * EM / room) * LINE + 2
