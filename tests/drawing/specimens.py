"""Structures that between them call for every symbol."""

import math

from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Restraint,
    Segment,
    Structure,
)
from tests.mechanics.random_structures import fixed, pin, roller


def bars(names, **special):
    """Members whose names spell their nodes. `special` gives some of them further properties."""
    usual = {"E": 2e8, "A": 1e-3, "I": 1e-4, "alpha": 1e-5}
    return {name: Member(name, *name, **usual | special.get(name, {})) for name in names.split()}


def pratt(panels=6, width=3.0, height=4.0):
    lower, upper = "ABCDEFGHIJKLM"[: panels + 1], "_NOPQRSTUVWX"[:panels]
    nodes = {node: (width * index, 0.0) for index, node in enumerate(lower)}
    nodes |= {upper[index]: (width * index, height) for index in range(1, panels)}
    names = [lower[i : i + 2] for i in range(panels)] + [lower[0] + upper[1], upper[-1] + lower[-1]]
    names += [upper[i : i + 2] for i in range(1, panels - 1)]
    names += [lower[i] + upper[i] for i in range(1, panels)]
    names += [
        upper[i] + lower[i + 1] if i < panels // 2 else lower[i] + upper[i + 1]
        for i in range(1, panels - 1)
    ]
    loads = tuple(NodeLoad(node, (0.0, -10.0 * (1 + i % 3))) for i, node in enumerate(lower[1:-1]))
    supports = pin(lower[0]) + roller(lower[-1])
    return Structure("plane_truss", nodes, bars(" ".join(names)), supports, loads)


def busy_truss():
    nodes = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (12, 0), "E": (4, 3), "F": (8, 3)}
    stepped = {"segments": (Segment(1.5, 2e-3, 2e-3), Segment(2.5, 1e-3, 5e-4))}
    slant = math.radians(60)
    return Structure(
        "plane_truss",
        nodes,
        bars("AB BC CD AE EF FD BE CF BF CE", AB=stepped),
        (
            Restraint("A", "x", (1, 0)),
            Restraint("A", "y", (0, 1), imposed=-0.0125),
            Restraint("C", "y", (0, 1), stiffness=12345.0),
            *roller("D", 30),
        ),
        (
            NodeLoad("E", (12.5, -30)),
            NodeLoad("F", (-40 * math.cos(slant), -40 * math.sin(slant))),
            Heat("EF", 35),
            Misfit("BF", -0.002),
        ),
    )


def busy_beam():
    nodes = {"A": (0, 0), "B": (5, 0), "H": (6.5, 0), "C": (11, 0), "D": (13, 0)}
    return Structure(
        "frame",
        nodes,
        bars("AB BH HC CD", HC={"hinges": ("H",)}),
        (
            *pin("A"),
            Restraint("A", "rot", (), stiffness=8000.0),
            Restraint("B", "y", (0, 1), imposed=-0.01),
            *roller("C"),
        ),
        (
            LineLoad("AB", 0, 5, (0, -12), (0, -12)),
            LineLoad("BH", 0, 1.5, (0, -12), (0, -12)),
            PointLoad("AB", 2, (0, -25)),
            LineLoad("HC", 1, 4.5, (0, -4), (0, -18)),
            NodeLoad("D", (8, -10), 15),
        ),
    )


def gable():
    nodes = {"A": (0, 0), "B": (0, 4), "C": (4, 7), "D": (8, 4), "E": (8, 0)}
    return Structure(
        "frame",
        nodes,
        bars("AB BC CD DE", CD={"hinges": ("C",)}),
        (*pin("A"), Restraint("A", "rot", (), imposed=0.002), *fixed("E")),
        (
            LineLoad("AB", 0, 4, (9, 0), (0, 0)),
            LineLoad("BC", 0, 5, (0, -6), (0, -6)),
            PointLoad("CD", 2, (0, -20)),
            PointLoad("DE", 1.5, (0, 0), -14),
        ),
    )


def oddly_held_frame():
    """A guide, a clamp, a falling roller, a square load and one comb on another."""
    nodes = {"A": (0, 0), "B": (3, 2), "C": (7, 2), "D": (9, 2)}
    guide = (Restraint("D", "x", (1, 0)), Restraint("D", "rot", ()))
    return Structure(
        "frame",
        nodes,
        bars("AB BC CD"),
        (*pin("A"), Restraint("B", "rot", ()), *roller("C", -30), *guide),
        (
            PointLoad("AB", 1.5, (40 / math.sqrt(13), -60 / math.sqrt(13))),
            LineLoad("BC", 0, 4, (0, -5), (0, -5)),
            LineLoad("BC", 2, 4, (0, -9), (0, -9)),
        ),
    )


def tripod():
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (1, 0, 4), "D": (2, 4, 1.5)}
    supports = tuple(held for node in "ABC" for held in pin(node, "xyz"))
    load = NodeLoad("D", (10, -40, 15))
    return Structure("space_truss", nodes, bars("AD BD CD"), supports, (load,))


SPECIMENS = (pratt, busy_truss, busy_beam, gable, oddly_held_frame, tripod)
