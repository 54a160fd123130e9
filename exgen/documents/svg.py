"""A scene as SVG."""

from functools import lru_cache
from html import escape
from itertools import chain

from exgen.documents.atoms import Fenced, Grid, Radical, Scripted, Stack, Token
from exgen.documents.atoms import Line as Atoms
from exgen.documents.glyphs import printable
from exgen.documents.layout import lay_out
from exgen.documents.metrics import BASELINE, MM_PER_POINT
from exgen.documents.scene import Circle, Colour, Curve, Label, Point, Scene, Shape, Stroke

NAMESPACE = "http://www.w3.org/2000/svg"
# None of these is wider than Computer Modern, for which the labels were placed.
_FONTS = "'Times New Roman',Times,'Liberation Serif','Nimbus Roman','Latin Modern Roman',serif"
# A screen is read from further away than paper.
PIXELS_PER_MM = 4.6


def svg(scene: Scene, language: str) -> str:
    """Fit to stand in a page or in a file of its own."""
    width, height = scene.width, scene.height
    description = escape(printable(scene.description))
    role = f'role="img" aria-label="{description}"' if description else 'aria-hidden="true"'
    labels = "".join(_label(label, height, language) for label in scene.labels)
    return (
        f'<svg xmlns="{NAMESPACE}" class="scene" {role} viewBox="0 0 {width:.2f} {height:.2f}" '
        f'width="{width * PIXELS_PER_MM:.0f}" height="{height * PIXELS_PER_MM:.0f}">'
        f'{svg_shapes(scene)}<g font-family="{_FONTS}" text-anchor="middle">{labels}</g></svg>'
    )


def svg_shapes(scene: Scene) -> str:
    """Unfilled shapes that follow one another in the same pen share a path."""
    parts = [f"<g transform='matrix(1 0 0 -1 0 {scene.height:.2f})' stroke-linejoin='round'><g"]
    pen: Stroke | None = None
    closing = "/>"
    for shape in scene.shapes:
        if shape.fill or pen is None or (shape.stroke is not pen and shape.stroke != pen):
            parts.append(f"{closing}<path{_paint(shape.stroke, shape.fill)} d='")
            pen, closing = None if shape.fill else shape.stroke, "'/>"
        parts.append(_outline(shape))
    return "".join(parts) + closing + "</g>"


def _outline(shape: Shape) -> str:
    if isinstance(shape, Circle):
        return _circle(shape.centre, shape.radius)
    return _path(shape.points, isinstance(shape, Curve), shape.closed)


# A class's figures share most of their shapes, and looking one up is quicker than writing it.
@lru_cache(maxsize=4096)
def _circle(centre: Point, radius: float) -> str:
    x, y = centre
    arc = f"A{radius:.2f} {radius:.2f} 0 0 0 "
    return f"M{x + radius:.2f} {y:.2f}{arc}{x - radius:.2f} {y:.2f}{arc}{x + radius:.2f} {y:.2f}Z"


@lru_cache(maxsize=8192)
def _path(points: tuple[Point, ...], is_curve: bool, is_closed: bool) -> str:
    if len(points) < 2:
        return ""
    pattern = "M%.2f %.2f" + "LC"[is_curve] + "%.2f %.2f " * (len(points) - 1) + "Z" * is_closed
    return pattern % tuple(chain.from_iterable(points))


@lru_cache(maxsize=256)
def _paint(stroke: Stroke | None, fill: Colour | None) -> str:
    paint = f" fill='{fill or 'none'}'"
    if stroke:
        paint += f" stroke='{stroke.colour}' stroke-width='{stroke.width:.3g}'"
        if stroke.dashes:
            paint += f" stroke-dasharray='{' '.join(f'{dash:.2f}' for dash in stroke.dashes)}'"
    return paint


def _label(label: Label, height: float, language: str) -> str:
    size = label.size * MM_PER_POINT
    x, y = label.centre[0], height - label.centre[1]
    turn = f' transform="rotate({-label.degrees:.1f} {x:.2f} {y:.2f})"' if label.degrees else ""
    if isinstance(label.content, str):
        text = escape(printable(label.content))
    else:
        text = _spans(lay_out(label.content, language), size)
    place = f'x="{x:.2f}" y="{y + BASELINE * size:.2f}" font-size="{size:.2f}"'
    return f'<text {place} fill="{label.colour}"{turn}>{text}</text>'


def _spans(line: Atoms, size: float) -> str:
    """Scripts move by `dy`, since not every browser knows `baseline-shift`."""
    spans, level = [], 0.0
    for text, is_italic, rise in _pieces(line, 0.0):
        look = ' font-style="italic"' * is_italic + f' font-size="{0.72 * size:.2f}"' * bool(rise)
        shift = f' dy="{(level - rise) * size:.2f}"' if rise != level else ""
        spans.append(f"<tspan{look}{shift}>{escape(text)}</tspan>")
        level = rise
    return "".join(spans)


def _pieces(line: Atoms, rise: float) -> list[tuple[str, bool, float]]:
    """Each piece of text, whether it is italic, and its height above the baseline in ems."""
    pieces: list[tuple[str, bool, float]] = []

    def enclosed(opening: str, inside: Atoms, closing: str) -> None:
        pieces.extend([(opening, False, rise), *_pieces(inside, rise), (closing, False, rise)])

    for atom in line:
        match atom:
            case Token():
                is_italic = atom.kind == "letters" and atom.text != "Δ"
                pieces.append((_spaced(atom), is_italic, rise))
            case Scripted():
                pieces += _pieces(atom.base, rise)
                pieces += _pieces(atom.sub, rise - 0.2) + _pieces(atom.sup, rise + 0.38)
            case Radical():
                is_short = len(atom.inside) == 1
                enclosed("√" if is_short else "√(", atom.inside, "" if is_short else ")")
            case Fenced():
                enclosed(atom.pair[0], atom.inside, atom.pair[1])
            case Stack() | Grid():
                pieces.append(("…", False, rise))
            case _:
                pieces += _pieces(atom.inside, rise)
    return [piece for piece in pieces if piece[0]]


def _spaced(sign: Token) -> str:
    if sign.kind in ("binary", "relation") and sign.text != "·":
        return f"\u00a0{sign.text}\u00a0"
    return {"implied": "\u200a", "space": "\u00a0"}.get(sign.kind, sign.text)
