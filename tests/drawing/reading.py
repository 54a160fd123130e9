"""Reads a finished scene as a student would, knowing nothing of how it was drawn."""

from exgen.documents.scene import Circle, Curve, Line
from exgen.documents.text_writer import plain_text


def text_of(label, language="en"):
    return " ".join(plain_text((label.content,), language).split()).replace("+ ", "+")


def texts(scene, language="en"):
    return [text_of(label, language) for label in scene.labels]


def label_at(scene, text):
    (found,) = (label for label in scene.labels if text_of(label) == text)
    return complex(*found.centre)


def points_of(shape):
    return [complex(*point) for point in shape.points]


def lines(scene, stroke):
    return [points_of(s) for s in scene.shapes if isinstance(s, Line) and s.stroke == stroke]


def curves(scene, colour):
    return [
        points_of(s) for s in scene.shapes if isinstance(s, Curve) and s.stroke.colour == colour
    ]


def circles(scene):
    return [complex(*shape.centre) for shape in scene.shapes if isinstance(shape, Circle)]


def arrowheads(scene, colour):
    """The tip of each, and the direction in which it points."""
    heads = [points_of(s) for s in scene.shapes if s.fill == colour and isinstance(s, Line)]
    return [(tip, (2 * tip - a - b) / abs(2 * tip - a - b)) for tip, a, b in heads]


def on_curve(curve, steps=40):
    return [
        (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t * t * (1 - t) * c + t**3 * d
        for start in range(0, len(curve) - 1, 3)
        for a, b, c, d in [curve[start : start + 4]]
        for t in (step / steps for step in range(steps + 1))
    ]
