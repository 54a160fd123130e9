"""Pens and type sizes. Every colour is dark enough to photocopy, and none is the only signal."""

from typing import Literal

from exgen.documents.scene import Stroke

LineStyle = Literal["solid", "plain", "faint", "dashed", "bold", "guide"]
ArrowStyle = Literal["load", "reaction", "virtual", "movement", "imposed"]

BLACK = "#000000"
WHITE = "#ffffff"
INK = "#1a1a1a"
GREY = "#555555"
PALE = "#a6a6a6"
RED = "#a51d1d"
BLUE = "#17479e"
GREEN = "#17663a"
GREY_TINT = "#e4e4e4"
RED_TINT = "#f8e3e0"
BLUE_TINT = "#dfe9f8"
GREEN_TINT = "#e0f0e4"

NAME_SIZE = 9.0
VALUE_SIZE = 8.5
SMALL_SIZE = 7.5
TINY_SIZE = 6.5
GRAPH_WIDTH = 0.35

BAR = Stroke(0.5, INK)
BEAM = Stroke(0.8, INK)
SYMBOL = Stroke(0.28, INK)
HATCH = Stroke(0.16, GREY)
THIN = Stroke(0.18, GREY)
EXTENSION = Stroke(0.13, "#8c8c8c")
DISPLACED = Stroke(0.5, BLUE)
CUT = Stroke(0.35, GREY, (2.4, 0.8, 0.4, 0.8))

LINES: dict[LineStyle, Stroke] = {
    "solid": BAR,
    "plain": BAR,
    "faint": Stroke(0.3, PALE),
    "dashed": Stroke(0.3, GREY, (1.4, 0.9)),
    "bold": Stroke(1.0, INK),
    "guide": Stroke(0.18, GREY, (0.9, 0.7)),
}
ARROWS: dict[ArrowStyle, Stroke] = {
    "load": Stroke(0.45, RED),
    "reaction": Stroke(0.45, BLUE),
    "virtual": Stroke(0.45, GREEN),
    "movement": Stroke(0.25, BLUE),
    "imposed": Stroke(0.3, RED, (0.9, 0.5)),
}
