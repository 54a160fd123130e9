"""The usual symbols for supports.

Each is laid out with the node at 0, the real axis pointing away from the structure and the
imaginary axis along the ground, and returns how deep it reaches.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from exgen.documents.scene import Stroke
from exgen.drawing import styles
from exgen.drawing.canvas import Canvas
from exgen.drawing.geometry import Box, heading, smooth

ROLLER_GROUND = 4.9
_WHEEL = 0.72
SPRING_LENGTH = 9.0
_HATCH_DEPTH = 1.2
_WALL = Stroke(0.45, styles.INK)


@dataclass(frozen=True, slots=True)
class Stencil:
    canvas: Canvas
    node: complex
    away: complex

    def pin(self) -> float:
        self._triangle(3.8, 2.3)
        return self._ground(3.8, 3.5)

    def roller(self) -> float:
        self._triangle(3.2, 2.1)
        self._wheels(3.2, (-1.25, 1.25))
        return self._ground(ROLLER_GROUND, 3.5)

    def fixed(self) -> float:
        return self._ground(0.0, 4.0, _WALL, 1.7)

    def guide(self) -> float:
        """A clamp that slides along the ground."""
        self._line([-3j, 3j], styles.BEAM)
        self._wheels(0.4, (-2.0, 0.0, 2.0))
        self._cover(-0.4, 2.1, 3.4)
        return self._ground(2.1, 4.0)

    def clamp(self) -> float:
        """A block that holds only the rotation."""
        corners = [1.3 + 1.3j, -1.3 + 1.3j, -1.3 - 1.3j, 1.3 - 1.3j]
        self._line(corners, None, styles.INK, closed=True)
        self._cover(-1.3, 1.3, 1.3)
        return 1.3

    def link(self) -> float:
        """A short bar to the ground, which holds one direction in space."""
        self._line([0, 6], styles.SYMBOL)
        self.canvas.circle(self._at(6), 0.55, styles.SYMBOL, styles.WHITE)
        self._cover(0, 6.5, 0.2)
        return self._ground(6.55, 1.9)

    def spring(self) -> float:
        coils = [2.4 + 0.85 * turn + 1.25j * (-1) ** turn for turn in range(6)]
        self._line([0, 2.0, *coils, 7.1, SPRING_LENGTH], styles.SYMBOL)
        self._cover(0, 2.0, 0.2)
        self._cover(2.0, SPRING_LENGTH, 1.5)
        return self._ground(SPRING_LENGTH, 2.6)

    def spiral(self) -> float:
        turns = [(0.5 + 2.5 * step / 16) * heading(45 * step) for step in range(17)]
        self.canvas.curve([self._at(point) for point in smooth(turns)], styles.SYMBOL)
        self._line([3.0, 5.5], styles.SYMBOL)
        self._cover(3.0, 5.5, 0.2)
        return self._ground(5.5, 1.9)

    def _triangle(self, height: float, half_base: float) -> None:
        corners = [0, complex(height, half_base), complex(height, -half_base)]
        self._line(corners, styles.SYMBOL, styles.GREY_TINT, closed=True)
        self._cover(0, height / 2, half_base / 2 + 0.15)
        self._cover(height / 2, height + 1.7, half_base + 0.15)

    def _wheels(self, top: float, offsets: Sequence[float]) -> None:
        for offset in offsets:
            centre = self._at(complex(top + _WHEEL + 0.13, offset))
            self.canvas.circle(centre, _WHEEL, styles.SYMBOL, styles.WHITE, blocks=False)

    def _ground(
        self, depth: float, half: float, stroke: Stroke = styles.SYMBOL, hatch: float = _HATCH_DEPTH
    ) -> float:
        self._line(_hatching(depth, half, hatch), styles.HATCH)
        self._line([complex(depth, -half), complex(depth, half)], stroke)
        self._cover(depth - stroke.width / 2, depth + hatch + 0.1, half + 0.2)
        return depth + hatch

    def _at(self, point: complex) -> complex:
        return self.node + self.away * point

    def _line(
        self,
        points: Sequence[complex],
        stroke: Stroke | None,
        fill: str | None = None,
        closed: bool = False,
    ) -> None:
        placed = [self.node + self.away * point for point in points]
        self.canvas.line(placed, stroke, fill, closed=closed, blocks=False)

    def _cover(self, near: float, far: float, half_width: float) -> None:
        self.canvas.reserve(
            Box(self._at((near + far) / 2), (far - near) / 2, half_width, self.away)
        )


@cache
def _hatching(depth: float, half: float, hatch: float) -> tuple[complex, ...]:
    """All the strokes as one line, which runs under the ground line from each to the next."""
    strokes = round((2 * half - hatch) / 1.1)
    roots = (
        complex(depth, half - step * (2 * half - hatch) / strokes) for step in range(strokes + 1)
    )
    return tuple(point for root in roots for point in (root, root + complex(hatch, -hatch), root))
