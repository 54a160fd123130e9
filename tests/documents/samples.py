"""Documents that hold every kind of block, and things too large for a page."""

import struct
import zlib

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents.markup import fill, read_markup
from exgen.documents.scene import Circle, Curve, Label, Line, Scene, Stroke

AWKWARD = r"Ana_O'Neil & Núñez #2 $x$ \input{a}"
P, L, E, A = (m.Symbol(name) for name in "PLEA")
N = m.Symbol("N", "AB")


def n(value):
    return m.Number(value)


def png(width=60, height=30):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    rows = b"".join(b"\0" + bytes([40 + 5 * (y % 30)]) * width for y in range(height))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


def triangle(width=60.0, name="A"):
    shapes = (
        Line(((5, 6), (width - 5, 6), (width / 2, 28)), Stroke(0.5), closed=True),
        Curve(((5, 6), (15, 0), (width - 15, 0), (width - 5, 6)), Stroke(0.25, "#1f4e9c", (1, 1))),
        Circle((5, 6), 0.8, Stroke(), "#ffffff"),
    )
    labels = (
        Label((width / 2, 31), name),
        Label((width / 2, 9), m.equals(N, m.Measure(n(-12.5), "kN·m"))),
        Label((width / 4, 19), m.Root(n(2)) * L, colour="#a02020", degrees=40),
    )
    return Scene(width, 34, shapes, labels, f"A triangle {name}")


def long_sum(terms):
    return m.total(n(1.234 * i) * n((-1) ** i * 56.78) / n(210000) for i in range(1, terms + 1))


def table(rows, columns):
    header = (("Bar",), *((m.Symbol("N", str(c)),) for c in range(1, columns)))
    body = tuple(
        ((f"row{r}",), *((n((-1) ** c * 1.371 * r * c),) for c in range(1, columns)))
        for r in range(rows)
    )
    return b.Table(
        header,
        body,
        ((m.Operator("Σ"),), *[()] * (columns - 2), (n(1.5e-5),)),
        units=((), *[("(kN)",)] * (columns - 1)),
    )


def matrix(rows, columns):
    entries = [[n((-1) ** c * 1234.0 * (r + c)) for c in range(columns)] for r in range(rows)]
    return m.Matrix(tuple(map(tuple, entries)))


def every_block(words="Warren truss", language="en"):
    worked = m.equals(m.Symbol("ΔL", "AB"), N * L / (E * A), n(-12.5) * n(3) / n(2.1e8))
    boxes = (
        b.AnswerBox("1a", fill("Axial force $N_{<bar>}$", {"bar": words}), "kN", "2 pts"),
        b.AnswerBox("1b", (words,), "N/mm²", "1 pt", n(-3.25e-4)),
    )
    blocks = (
        b.Note((b.Paragraph((b.Strong(words), " Answers within 1% are right."), small=True),)),
        b.Heading((f"Problem 1. {words}",), aside="3 points"),
        *read_markup(
            "The **truss** has *one* load $P = 2.5 kN$, and $\\alpha \\Delta T \\le \\frac{a}{b}$."
            "\n- first $f_{12} = \\sqrt{2} L^2$\n- second"
        ),
        b.Paragraph((words, b.Emphasis(words), m.Words(words))),
        b.Figure((b.Panel(triangle(name=words[:12]), (words,)), b.Panel(triangle(50)))),
        b.AnswerBoxes(boxes),
        b.Heading(("Joints and ", N), level=2),
        b.Equation(m.equals(*worked.sides, m.Measure(n(-1.786e-7), "m"))),
        b.Beside(
            triangle(45),
            (b.Equation(m.equals(N * n(0.6) + n(-3), 0), fill("$\\sum F_x = 0$:", {})),) * 2,
        ),
        b.Together((b.Paragraph(("The forces are:",)), table(4, 5))),
        b.Table(((words,), ("b",)), (((words,), (m.Call("abs", (N,)),)),)),
        b.Equation(m.equals(m.row(matrix(2, 2), m.Matrix(((P,), (N,)))), matrix(2, 1))),
        b.Equation(m.equals(m.Symbol("u", "C"), -(5 + m.Root(n(2)) / 3) * (P / E))),
        b.PageBreak(),
        b.Equation(m.equals(N, m.Words(words)), (words,)),
    )
    fields = (("Name", words), ("Id", "00123"), ("Variant", "K7-Q2"))
    return b.Document(
        words, language, blocks, f"Structures II · {words}", "Key", fields, words,
        logo=b.Logo(png(), "png"), link="https://example.org/s/abcdefghijklmnopqrstuv",
    )  # fmt: skip


def oversized(paper="a4"):
    many = m.total(n(100 + i) * m.Symbol("X", str(i)) for i in range(40))
    wordy = ("many words in one cell " * 12,)
    blocks = (
        b.Equation(m.equals(N, long_sum(4), long_sum(25), n(3)), ("Lead:",)),
        b.Equation(m.equals(N, many / (E * A), m.Root(many), n(2) * many, many**2)),
        b.Equation(m.equals(N, many), ("a long lead " * 9,)),
        b.Equation(m.equals(m.row(matrix(4, 9), matrix(4, 1)), matrix(4, 1))),
        b.Equation(m.equals(m.Symbol("K"), matrix(45, 18))),
        b.Paragraph(("Inline ", n(2) * many, " and " + "W" * 150)),
        table(70, 6),
        table(3, 13),
        table(3, 30),
        b.Table((("a",), ("b",), ("c",)), ((wordy, (many,), ("x" * 120,)),), align="lll"),
        b.Figure((b.Panel(triangle(260)), *[b.Panel(triangle(52), wordy)] * 4)),
        b.Beside(triangle(), (b.Equation(m.equals(N, long_sum(9))), table(2, 9))),
        b.Together((b.Paragraph(wordy),) * 22),
        b.AnswerBoxes((b.AnswerBox("2a", wordy, "kN·m", "1 pt", many),)),
        b.Paragraph(("The end",)),
    )
    fields = (("Name", "Maria " * 25), ("Id", "9" * 60), ("Variant", ""))
    return b.Document(
        "Long title " * 12, "es", blocks, fields=fields, footer="f " * 150, paper=paper
    )
