"""A scene made smaller, for when it is larger than its place on the page."""

from dataclasses import replace

from exgen.documents.scene import Circle, Point, Scene, Shape, Stroke

_THINNEST = 0.1


def shrunk_to(scene: Scene, width: float, height: float) -> Scene:
    if scene.width <= width and scene.height <= height:
        return scene
    factor = 1 / max(scene.width / width, scene.height / height)

    def moved(point: Point) -> Point:
        return (point[0] * factor, point[1] * factor)

    def thinned(stroke: Stroke) -> Stroke:
        thinner = max(stroke.width * factor, min(stroke.width, _THINNEST))
        return Stroke(thinner, stroke.colour, tuple(dash * factor for dash in stroke.dashes))

    def shrunk(shape: Shape) -> Shape:
        shape = replace(shape, stroke=shape.stroke and thinned(shape.stroke))
        if isinstance(shape, Circle):
            return replace(shape, centre=moved(shape.centre), radius=shape.radius * factor)
        return replace(shape, points=tuple(map(moved, shape.points)))

    labels = (replace(x, centre=moved(x.centre), size=x.size * factor) for x in scene.labels)
    size = moved((scene.width, scene.height))
    return Scene(*size, tuple(map(shrunk, scene.shapes)), tuple(labels), scene.description)
