"""Every key of a problem file. The loader and the JSON Schema both read these tables."""

from typing import NamedTuple

from exgen.mechanics import dimensions
from exgen.mechanics.dimensions import ANGLE, FORCE, LENGTH, NUMBER, Dimension


class Key(NamedTuple):
    """`holds` names the shape of the value, which the schema defines."""

    holds: str
    about: str
    dimension: Dimension = NUMBER


KINDS = ("plane_truss", "space_truss", "frame")
METHODS = (
    *("joints", "sections", "virtual_displacement", "unit_load", "flexibility", "stiffness"),
    *("energy", "williot", "influence", "equilibrium", "slope_deflection"),
)
SUPPORT_TYPES = ("pin", "roller", "fixed")
MOVEMENTS = ("ux", "uy", "uz", "rot")
PATTERNS = ("pratt", "howe", "warren", "zigzag", "k", "crossed", "rising", "falling")
ANSWERS = ("numeric", "symbolic")
ENDS = ("sloped", "square")

_WHEN = Key("condition", "Only in the variants where this holds")

UNITS = {
    "force": Key("text", "Such as kN, N, kgf or kip"),
    "length": Key("text", "Such as m, cm, ft or in"),
}
PARAMETER = {
    "from": Key("formula", "The least value"),
    "to": Key("formula", "The greatest value"),
    "step": Key("formula", "The step between values; 1 by default"),
    "choices": Key("choices", "Numbers, quantities or words; or named sets of parameters"),
    "pick": Key("formula", "How many different words to choose"),
    "value": Key("formula", "A fixed value or a formula, to be printed in `unit`"),
    "solve": Key("text", "The condition that fixes this unknown, such as uy(C) = 0"),
    "guess": Key("formula", "Where the search for an unknown size or dimension starts"),
    "unit": Key("text", "The unit of this table's bare numbers, and of the printed value"),
}
SECTION = {
    "E": Key("formula", "Young's modulus", dimensions.STRESS),
    "A": Key("varying", "Area, or [start, end] for a tapered bar", dimensions.AREA),
    "I": Key("formula", "Second moment of area", dimensions.INERTIA),
    "k": Key("formula", "Axial stiffness, instead of E and A", dimensions.STIFFNESS),
    "alpha": Key("formula", "Coefficient of thermal expansion", dimensions.EXPANSION),
    "depth": Key("formula", "Depth of a symmetric section, for bending stress", LENGTH),
}
SEGMENT = {
    "length": Key("formula", "Left out of the last segment, which takes the rest", LENGTH),
    "A": SECTION["A"],
}
MEMBER = {
    "from": Key("name", "The first node, unless the member's name spells both"),
    "to": Key("name", "The second node"),
    **SECTION,
    "segments": Key("segments", "Stretches of different area, from the first node"),
    "hinges": Key("names", "The ends that carry no moment"),
    "when": _WHEN,
}
SUPPORT = {
    "type": Key("support_type", "pin, roller or fixed"),
    "angle": Key("formula", "Of the surface that a roller runs on, anticlockwise from x", ANGLE),
    "holds": Key("movements", "The movements held, instead of a type"),
    **{f"k{a}": Key("formula", f"Spring along {a}", dimensions.STIFFNESS) for a in "xyz"},
    "krot": Key("formula", "Rotational spring", dimensions.ROTATIONAL_STIFFNESS),
    **{f"u{a}": Key("formula", f"Imposed movement along {a}", LENGTH) for a in "xyz"},
    "rot": Key("formula", "Imposed rotation, anticlockwise", ANGLE),
}
LOAD = {
    "node": Key("names", "The loaded node, or several"),
    "member": Key("names", "The loaded member, or several"),
    **{f"f{a}": Key("formula", f"Force along {a}", FORCE) for a in "xyzn"},
    "m": Key("formula", "Couple, anticlockwise", dimensions.MOMENT),
    "at": Key("formula", "Distance from the member's first node", LENGTH),
    **{
        f"q{a}": Key("varying", f"Along {a}, per length of member", dimensions.LINE_LOAD)
        for a in "xyn"
    },
    "over": Key("pair", "The stretch [a, b] that a distributed load covers", LENGTH),
    "dT": Key("formula", "Uniform rise in temperature", dimensions.TEMPERATURE),
    "misfit": Key("formula", "How much too long the member was made", LENGTH),
    "when": _WHEN,
}
PANELS = {
    "count": Key("formula", "The number of panels"),
    "width": Key("formula", "Of one panel", LENGTH),
    "height": Key("formula", "Between the chords; with a ridge, over the supports", LENGTH),
    "ridge": Key("formula", "The height at midspan of a pitched top chord", LENGTH),
    "pattern": Key("pattern", "Of the web bars"),
    "ends": Key("ends", "sloped, the default, or square"),
}
WORKING = {
    "redundants": Key("names", 'The forces to release, such as ["-Ry(B)", "N(BF)"]'),
    "path": Key("names", "The nodes of the loaded chord, in order"),
}
_STRUCTURE = {
    "section": Key("section", "Defaults for every member"),
    "nodes": Key("nodes", "Coordinates by name; x points right and y up", LENGTH),
    "members": Key("members", "Members by name"),
    "supports": Key("supports", "Supports by node"),
    "loads": Key("loads", "Forces, heat and misfit"),
    "working": Key("working", "Choices for the worked solution"),
}
LAYOUT = {"when": _WHEN, **_STRUCTURE}
TOLERANCE = {
    "relative": Key("number", "A share of the key: 0.02 is 2%"),
    "absolute": Key("number", "In the question's unit"),
    "figures": Key("whole_number", "Significant figures that must be right"),
}
QUESTION = {
    "ask": Key("text", "A query, or an expression in queries and parameters"),
    "unit": Key("text", "Of the answer; by default the file's"),
    "points": Key("number", "1 by default"),
    "text": Key("wording", "The question; generated if left out"),
    "tolerance": Key("tolerance", 'Such as "2%", "0.1 mm" or { figures = 3 }'),
    "answer": Key("answer", "numeric, the default, or symbolic"),
}
PROBLEM = {
    "kind": Key("kind", "The kind of structure; a beam is a frame"),
    "units": Key("units", "Of bare numbers, and of results by default"),
    "method": Key("method", "The hand method that the key shows"),
    "title": Key("wording", "The problem's heading"),
    "statement": Key("wording", "Text with {{ parameters }} and $maths$; generated if left out"),
    "topic": Key("text", "For finding the problem in a bank"),
    "difficulty": Key("difficulty", "1, 2 or 3"),
    "minutes": Key("whole_number", "The time that a student needs"),
    "tolerance": Key("tolerance", "Of every question that sets none; 1% by default"),
    "symbols": Key("names", "The parameters that stay letters in symbolic answers"),
    "require": Key("names", "Conditions that every variant must meet"),
    "mirror": Key("condition", "Turn the structure left for right where this holds"),
    "parameters": Key("parameters", "Named values: fixed, drawn, derived or solved for"),
    "panels": Key("panels", "A truss of equal panels, whose nodes and bars are generated"),
    **_STRUCTURE,
    "layouts": Key("layouts", "Parts of the structure that only some variants have"),
    "questions": Key("questions", "What the student is asked"),
}
