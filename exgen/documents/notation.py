"""How a course writes things: its language, its units and its sense of positive moments."""

from dataclasses import dataclass

from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import FIGURES, Maths, Measure, Number
from exgen.language import catalogue, phrase
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.numbers import has_letters

_SUPERSCRIPTS = str.maketrans("-.0123456789", "⁻˙⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, slots=True)
class Notation:
    language: str = "en"
    force: str = "kN"
    length: str = "m"
    clockwise: bool = False

    @property
    def turn(self) -> int:
        """The factor that takes an anticlockwise moment or rotation to the course's sign."""
        return -1 if self.clockwise else 1

    def unit(self, dimension: Dimension) -> str:
        powers = list(zip((self.force, self.length, "°C", "rad"), dimension, strict=True))
        above = "·".join(_raised(name, power) for name, power in powers if power > 0)
        below = [_raised(name, -power) for name, power in powers if power < 0]
        if not below:
            return above
        if not above:
            return "·".join(_raised(name, power) for name, power in powers if power < 0)
        return f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'·'.join(below)})"

    def measure(self, value: float, dimension: Dimension, figures: int = FIGURES) -> Maths:
        """A value with its unit. A closed form in the parameters needs none."""
        number = Number(value, figures)
        unit = self.unit(dimension)
        return Measure(number, unit) if unit and not has_letters(value) else number

    def phrase(self, key: str, /, **values: object) -> str:
        return phrase(self.language, key, **values)

    def text(self, key: str, /, **values: Inline | Text | int) -> Text:
        """A phrase with its `$maths$` and `**emphasis**` read and its placeholders filled in."""
        from exgen.documents.markup import fill

        return fill(catalogue(self.language)[key], values)


def _raised(name: str, power: float) -> str:
    return name if power == 1 else name + f"{power:g}".translate(_SUPERSCRIPTS)
