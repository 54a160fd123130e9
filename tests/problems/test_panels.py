import itertools

import pytest

from exgen.errors import ExgenError
from exgen.problems.keys import ENDS, PATTERNS
from tests.problems.samples import CANTILEVER, TRIANGLE, answers_of

TRUSS = """\
kind = "plane_truss"

[parameters]
n = { from = 2, to = 20 }
pattern = { choices = ["pratt"] }
ends = { choices = ["sloped"] }

[panels]
count = "n"
width = 4
height = 3
pattern = "{pattern}"
ends = "{ends}"

[section]
E = 1
A = 1

[supports]
"{bottom(0)}" = "pin"
"{bottom(n)}" = "roller"

[[loads]]
node = "{bottom(1, n - 1)}"
fy = -12
"""


def results(n, pattern, asks, *changes, ends="sloped"):
    return answers_of(TRUSS, *changes, values={"n": n, "pattern": pattern, "ends": ends}, asks=asks)


def test_every_pattern_stands_and_only_crossed_bars_are_redundant():
    for n, pattern, ends in itertools.product([2, 3, 4, 5, 14], PATTERNS, ENDS):
        if (pattern, ends) != ("warren", "square"):
            crossed = (n if ends == "square" else n - 2) * (pattern == "crossed")
            found = results(n, pattern, ["degree()", "Ry({bottom(0)})"], ends=ends)
            assert found == pytest.approx([crossed, 6 * (n - 1)])


@pytest.mark.parametrize(
    ("pattern", "forces"),
    [
        # The second of four panels has a shear of 6, between moments of 72 and 96.
        ("pratt", [72 / 3, -96 / 3, 6 * 5 / 3]),
        ("howe", [96 / 3, -72 / 3, -6 * 5 / 3]),
        ("k", [72 / 3, -72 / 3, -3 * 18.25**0.5 / 1.5]),
    ],
)
def test_bars_are_found_by_their_place(pattern, forces):
    asks = ["N({lower(2)})", "N({upper(2)})", "N({diagonal(2)})"]
    assert results(4, pattern, asks) == pytest.approx(forces)


def test_a_ridge_makes_a_roof():
    found = results(4, "howe", ["N({upper(1)})"], "height = 3", "height = 0\nridge = 6")
    assert found == pytest.approx([-18 * 5 / 3])


def test_a_place_that_is_not_there():
    with pytest.raises(ExgenError, match=r"has no top\(0\). It has top 1, 2, 3"):
        results(4, "pratt", ["uy({top(0)})"])


def test_layouts_add_to_the_structure_and_replace_parts_of_it():
    layout = '[[layouts]]\nwhen = "propped"\nsupports = { B = "roller" }\n'
    layout += '[[layouts.loads]]\nmember = "AB"\nqy = -8'
    coin = ("P =", "propped = { choices = [false, true] }\nP =")
    for propped, moment in ((False, 40), (True, 8 * 4**2 / 8)):
        found = answers_of(
            CANTILEVER, *coin, values={"propped": propped}, asks=["Rm(A)"], end=layout
        )
        assert found == pytest.approx([moment])


def test_a_named_set_settles_several_parameters():
    sets = '[parameters.case.choices]\nlow = { h = "3 m", bar = "\'AB\'" }\n'
    sets += 'high = { h = "400 cm", bar = "\'AC\'" }\n[section]'
    for case, force in (("low", -25), ("high", 15)):
        changes = ('h = "3 m"\n', "", "[section]", sets)
        found = answers_of(TRIANGLE, *changes, values={"case": case}, asks=["N({bar})"])
        assert found == pytest.approx([force])


def test_a_mirror_turns_what_is_along_x_and_every_moment():
    changes = (
        *('B = ["L", 0]', 'B = ["L", 3]'),
        *('A = "fixed"', 'A = { type = "fixed", ux = 0.01, rot = 0.002 }\nB = "roller"'),
        *('"roller"', '{ type = "roller", angle = "20 deg", uy = -0.01 }'),
        *('node = "B"', 'member = "AB"\nqn = [1, 3]\nat = 2\nfx = 4\nm = 5'),
    )
    asks = ["Rx(A)", "Rm(A)", "ux(B)", "rot(B)", "Ry(A)", "uy(B)", "N(AB)"]
    plain = answers_of(CANTILEVER, *changes, asks=asks)
    mirrored = answers_of(CANTILEVER, *changes, asks=asks, top="mirror = true")
    assert all(plain)
    assert mirrored == pytest.approx([-value for value in plain[:4]] + plain[4:])
