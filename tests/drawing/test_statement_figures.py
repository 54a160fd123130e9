import math
from dataclasses import replace
from itertools import combinations

import pytest

from exgen.documents.maths import Symbol
from exgen.documents.notation import Notation
from exgen.documents.text_writer import plain_blocks
from exgen.drawing import styles
from exgen.drawing.collisions import collisions
from exgen.drawing.figures import coordinate_table, statement_figure
from exgen.mechanics.exact import rational, symbol
from exgen.mechanics.numbers import cos, sin, tan
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Restraint,
    Structure,
)
from tests.drawing.reading import arrowheads, circles, label_at, lines, texts
from tests.drawing.specimens import (
    bars,
    busy_beam,
    busy_truss,
    gable,
    oddly_held_frame,
    pratt,
    tripod,
)
from tests.mechanics.random_structures import pin, roller

PLAIN = Notation()


def triangle(apex=(2, 2), loads=(), span=4):
    nodes = {"A": (0 * span, 0 * span), "B": apex, "C": (span, 0 * span)}
    return Structure("plane_truss", nodes, bars("AB BC AC"), pin("A") + roller("C"), tuple(loads))


@pytest.mark.parametrize(
    ("specimen", "data"),
    [
        (
            busy_truss,
            "4 m; 3 m; 1.5 m; 2.5 m; 12.5 kN; 30 kN; 40 kN; 60°; 30°; 12.5 mm; k = 12345 kN/m; "
            "ΔT = +35 °C; λ = −2 mm",
        ),
        (
            busy_beam,
            "2 m; 3 m; 1.5 m; 1 m; 3.5 m; 12 kN/m; 4 kN/m; 18 kN/m; 25 kN; 8 kN; 10 kN; 15 kN·m; "
            "10 mm",
        ),
        (gable, "4 m; 3 m; 2 m; 1.5 m; 2.5 m; 9 kN/m; 6 kN/m; 20 kN; 14 kN·m; 0.002 rad"),
        (oddly_held_frame, "20 kN; 1.5 m; 5 kN/m; 9 kN/m; 30°"),
        (tripod, "10 kN; 40 kN; 15 kN; x; y; z"),
    ],
)
def test_every_datum_and_node_is_written(specimen, data):
    structure = specimen()
    written = texts(statement_figure(structure, PLAIN))
    assert {*data.split("; "), *structure.nodes} - set(written) == set()


def test_members_are_drawn_to_one_scale():
    truss = pratt()
    drawn = lines(statement_figure(truss, PLAIN), styles.BAR)
    scales = [
        abs(b - a) / truss.length(name) for (a, b), name in zip(drawn, truss.members, strict=True)
    ]
    assert scales == pytest.approx([scales[0]] * len(scales))


def test_each_name_is_nearest_to_its_own_node():
    truss = pratt()
    scene = statement_figure(truss, PLAIN)
    points = {}
    for ends, member in zip(lines(scene, styles.BAR), truss.members.values(), strict=True):
        points |= dict(zip((member.start, member.end), ends, strict=True))
    for node in truss.nodes:
        name = label_at(scene, node)
        assert min(points, key=lambda other: abs(points[other] - name)) == node


@pytest.mark.parametrize("force", [(7, 0), (-7, 0), (0, 7), (0, -7)])
@pytest.mark.parametrize("node", "ABC")
def test_a_load_points_the_way_it_acts_and_has_a_positive_size(node, force):
    scene = statement_figure(triangle(loads=[NodeLoad(node, force)]), PLAIN)
    ((_, direction),) = arrowheads(scene, styles.RED)
    assert direction == pytest.approx(complex(*force) / 7)
    assert "7 kN" in texts(scene)


def test_a_load_that_runs_over_two_members_is_one_comb_pointing_down():
    scene = statement_figure(replace(busy_beam(), loads=busy_beam().loads[:2]), PLAIN)
    assert texts(scene).count("12 kN/m") == 1
    directions = [direction for _, direction in arrowheads(scene, styles.RED)]
    assert len(directions) > 10
    assert directions == pytest.approx([-1j] * len(directions))


def test_members_that_their_nodes_do_not_name_are_labelled():
    ends = {"1": "AB", "B-C": "BC", "tie": "AC"}
    members = {name: Member(name, *nodes) for name, nodes in ends.items()}
    scene = statement_figure(replace(triangle(), members=members), PLAIN)
    assert set(texts(scene)) & set(ends) == {"1", "tie"}
    assert "Members: 1 (A–B), B–C, tie (A–C)." in scene.description
    assert collisions(scene, "en") == []


def test_couples_at_a_hinge_stay_on_their_own_sides():
    loads = (PointLoad("BH", 1.5, (0, 0), 10), PointLoad("HC", 0, (0, 0), 7))
    scene = statement_figure(replace(busy_beam(), loads=loads), PLAIN)
    assert label_at(scene, "10 kN·m").real < label_at(scene, "H").real
    assert label_at(scene, "7 kN·m").real > label_at(scene, "H").real


def test_bars_that_cross_show_no_joint():
    truss = replace(busy_truss(), restraints=(), loads=())
    assert len(circles(statement_figure(truss, PLAIN))) == len(truss.nodes)


def test_a_round_angle_is_marked_where_its_lengths_are_not_round():
    assert "60°" in texts(statement_figure(triangle((2, 2 * math.sqrt(3))), PLAIN))
    assert "45°" not in texts(statement_figure(triangle(), PLAIN))


def test_a_node_on_a_straight_slope_needs_no_untidy_height():
    nodes = {"A": (0, 0), "B": (3, 2), "C": (6, 0), "D": (1, 2 / 3)}
    truss = Structure("plane_truss", nodes, bars("AD DB BC AC DC"), pin("A") + roller("C"))
    lengths = [text for text in texts(statement_figure(truss, PLAIN)) if text.endswith(" m")]
    assert lengths == ["1 m", "2 m", "3 m", "2 m"]


def test_a_datum_keeps_all_its_figures_and_the_decimal_mark_of_its_language():
    scene = statement_figure(triangle((2, 2.15625)), Notation("es"))
    assert "2,15625 m" in texts(scene, "es")


def test_feet_go_with_inches_and_degrees_fahrenheit():
    truss = triangle(loads=[Heat("AC", 25), Misfit("AB", 0.25 / 12)])
    written = " ".join(texts(statement_figure(truss, Notation(force="kip", length="ft"))))
    assert "+45 °F" in written
    assert "+0.25 in" in written


def test_an_unknown_action_shows_its_symbol_and_no_size():
    unknown = (Symbol("λ"), triangle(loads=[Misfit("AC", 1.0)]))
    written = texts(statement_figure(triangle(), PLAIN, [unknown]))
    assert "λ" in written
    assert not any("mm" in text for text in written)


def test_closed_forms_are_written_as_formulas():
    length, load = symbol("L", 2.0), symbol("P", 10.0)
    truss = triangle((length, 2 * length), [NodeLoad("B", (rational(0), -3 * load))], 2 * length)
    assert {"L", "2L", "3P"} <= set(texts(statement_figure(truss, PLAIN)))


def test_an_angle_that_is_a_letter_is_never_given_as_a_number():
    length, load, angle = symbol("L", 2.0), symbol("P", 10.0), symbol("theta", math.pi / 3)
    slanting = NodeLoad("B", (load * cos(angle), -load * sin(angle)))
    truss = triangle((length, length * tan(angle)), [slanting], 2 * length)
    truss = replace(truss, restraints=(*pin("A"), Restraint("C", "n", (-sin(angle), cos(angle)))))
    written = texts(statement_figure(truss, PLAIN))
    assert "θ" in written
    assert not any("°" in text for text in written)


def test_two_letters_with_one_value_are_both_shown():
    first, second, zero = symbol("p", 5.0), symbol("q", 5.0), rational(0)
    loads = (
        LineLoad("AB", 0, 5, (zero, -first), (zero, -first)),
        LineLoad("BH", 0, 1.5, (zero, -second), (zero, -second)),
    )
    assert {"p", "q"} <= set(texts(statement_figure(replace(busy_beam(), loads=loads), PLAIN)))


@pytest.mark.parametrize(("clockwise", "sense"), [(False, 1), (True, -1)])
def test_the_sign_key_turns_as_the_course_does(clockwise, sense):
    scene = statement_figure(replace(triangle(), kind="frame"), Notation(clockwise=clockwise))
    (x_tip, _), (y_tip, _), (tip, direction) = arrowheads(scene, styles.INK)
    radius = tip - complex(y_tip.real, x_tip.imag)
    assert sense * (direction / radius).imag > 0


def test_no_node_in_space_hides_another():
    corners = [(x, y, z) for x in (0, 3) for y in (0, 3) for z in (0, 3)]
    nodes = dict(zip("ABCDEFGH", corners, strict=True))
    cube = Structure("space_truss", nodes, bars("AB AC AE BD BF CD CG DH EF EG FH GH"), ())
    joints = circles(statement_figure(cube, PLAIN))
    assert min(abs(a - b) for a, b in combinations(joints, 2)) > 8


def test_a_space_truss_has_a_table_of_coordinates():
    rows = plain_blocks((coordinate_table(tripod(), PLAIN),), "en").splitlines()
    assert [row.split() for row in rows if row.strip().startswith("z")] == [
        ["z", "(m)", "0", "0", "4", "1.5"]
    ]


def test_the_description_tells_what_the_figure_shows():
    description = statement_figure(busy_truss(), PLAIN).description.replace("\u00a0", " ")
    assert "E (4; 3)" in description
    assert "A force of (12.5; −30) kN acts at E." in description
    assert "BF was made 2 mm too short." in description
    assert "A spring of 12345 kN/m holds C along y." in description
