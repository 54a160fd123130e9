"""A document as blocks that every writer can print. A `str` is always literal text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from exgen.documents.maths import Maths
from exgen.documents.scene import Scene


@dataclass(frozen=True, slots=True)
class Strong:
    text: str


@dataclass(frozen=True, slots=True)
class Emphasis:
    text: str


Inline = str | Maths | Strong | Emphasis
Text = tuple[Inline, ...]


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 is a problem and level 2 a step. `aside` stands at the right, as points do."""

    text: Text
    level: int = 1
    aside: str = ""


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Text
    small: bool = False


@dataclass(frozen=True, slots=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True, slots=True)
class Equation:
    """A displayed line, with an optional `lead` at its left such as "ΣFx = 0:"."""

    maths: Maths
    lead: Text = ()


@dataclass(frozen=True, slots=True)
class Table:
    """`align` has a letter a column (l, c, r); by default the first is left and the rest right.

    With `shares` the table fills the line, its columns in those proportions, and cells wrap.
    `units` are a second line of the header.
    """

    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    footer: tuple[Text, ...] = ()
    align: str = ""
    shares: tuple[float, ...] = ()
    units: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Panel:
    scene: Scene
    caption: Text = ()


@dataclass(frozen=True, slots=True)
class Figure:
    """Panels side by side, in as many rows as their widths need."""

    panels: tuple[Panel, ...]


@dataclass(frozen=True, slots=True)
class Beside:
    """Blocks with a small figure at their left, as a joint's equations with its free body."""

    scene: Scene
    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class Note:
    """Blocks set off from the rest: instructions, or a final check."""

    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class AnswerBox:
    """A question with its box, which is empty on a statement and holds the `answer` on a key."""

    label: str
    text: Text
    unit: str
    points: str
    answer: Maths | None = None
    wide: bool = False


@dataclass(frozen=True, slots=True)
class AnswerBoxes:
    boxes: tuple[AnswerBox, ...]


@dataclass(frozen=True, slots=True)
class Together:
    """Blocks that stay on one page if they fit on one."""

    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class PageBreak:
    pass


Block = (
    Heading
    | Paragraph
    | Bullets
    | Equation
    | Table
    | Figure
    | Beside
    | Note
    | AnswerBoxes
    | Together
    | PageBreak
)


@dataclass(frozen=True, slots=True)
class Logo:
    content: bytes
    format: Literal["png", "jpg"]


@dataclass(frozen=True, slots=True)
class Document:
    """`fields` are the captioned entries under the title: name, id and variant code.

    `link` is printed as a QR code, and `footer` beside the number of every page.
    """

    title: str
    language: str
    blocks: tuple[Block, ...]
    subtitle: str = ""
    badge: str = ""
    fields: tuple[tuple[str, str], ...] = ()
    footer: str = ""
    paper: Literal["a4", "letter"] = "a4"
    logo: Logo | None = None
    link: str = ""
