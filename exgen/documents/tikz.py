"""A scene as a TikZ picture."""

from itertools import groupby

from pylatex import NoEscape, TikZ, TikZOptions

from exgen.documents.latex_maths import latex_maths
from exgen.documents.latex_text import escaped
from exgen.documents.layout import lay_out
from exgen.documents.scene import Circle, Colour, Curve, Label, Point, Scene, Shape, Stroke


def tikz_picture(scene: Scene, language: str) -> str:
    picture = TikZ(options=TikZOptions("scene"))
    picture.content_separator = "\n"
    lines = [rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};"]
    for (stroke, fill), shapes in groupby(scene.shapes, lambda shape: (shape.stroke, shape.fill)):
        outlines = [outline for outline in map(_outline, shapes) if outline]
        # Overlapping shapes that are filled as one path can leave holes.
        for path in outlines if fill else ["\n  ".join(outlines)]:
            lines.append(rf"\path[{_paint(stroke, fill)}] {path};")
    lines += (_label(label, language) for label in scene.labels)
    picture.extend(map(NoEscape, lines))
    return str(picture.dumps())


def _point(point: Point) -> str:
    return f"({point[0]:.2f},{point[1]:.2f})"


def _outline(shape: Shape) -> str:
    if isinstance(shape, Circle):
        return f"{_point(shape.centre)} circle[radius={shape.radius:.2f}]"
    if len(shape.points) < 2:
        return ""
    start, *rest = map(_point, shape.points)
    if isinstance(shape, Curve):
        pieces = zip(rest[::3], rest[1::3], rest[2::3], strict=False)
        path = "".join(f" .. controls {a} and {b} .. {end}" for a, b, end in pieces)
    else:
        path = "".join(f" -- {point}" for point in rest)
    return start + path + " -- cycle" * shape.closed


def _colour(colour: Colour) -> str:
    named = {"#000000": "black", "#ffffff": "white"}
    red, green, blue = bytes.fromhex(colour[1:])
    return named.get(colour) or f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _paint(stroke: Stroke | None, fill: Colour | None) -> str:
    options = [f"fill={_colour(fill)}"] if fill else []
    if stroke:
        options += (f"draw={_colour(stroke.colour)}", f"line width={stroke.width:.3f}mm")
    if stroke and stroke.dashes:
        dashes = stroke.dashes * (1 + len(stroke.dashes) % 2)
        steps = (f"{'off' if i % 2 else 'on'} {dash:.2f}mm" for i, dash in enumerate(dashes))
        options.append(f"dash pattern={' '.join(steps)}")
    return ", ".join(options)


def _label(label: Label, language: str) -> str:
    options = [f"size={label.size:.3g}"]
    if label.colour != "#000000":
        options.append(f"text={_colour(label.colour)}")
    if label.degrees:
        options.append(f"rotate={label.degrees:.1f}")
    if isinstance(label.content, str):
        content = escaped(label.content)
    else:
        content = rf"\({latex_maths(lay_out(label.content, language))}\)"
    return rf"\node[{', '.join(options)}] at {_point(label.centre)} {{{content}}};"
