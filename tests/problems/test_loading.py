import math
import pickle

import pytest

from exgen.errors import ExgenError
from exgen.problems.loading import load_problem, parse_problem
from exgen.problems.variant import variant_of
from tests.problems.samples import CANTILEVER, TRIANGLE, answers_of, edited, problem_of

LOAD = 'node = "B"\nfy = "-P"'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[members]", "[member]", "line 17, member: 'member' is not a known key. Did you mean"),
        ("fy =", "Fy =", "line 28, loads #1.Fy: 'Fy' is not a known key. Did you mean 'fy'"),
        ('"plane_truss"', '"truss"', "line 1, kind: 'truss' is not known"),
        ('"200 GPa"', '"200 kN"', "line 9, section.E: a stress is needed here, but '200 kN' is a"),
        ('"-P"', '"-P*a"', "a force is needed here, but '-P*a' is a moment"),
        ('"a/2"', '"a + P"', "line 14, nodes.B #1: a length can't be added to"),
        ('"a/2"', '"sin(a)"', "sin(…) can't be taken of a length"),
        ('"a/2"', '"a*cos(60)"', 'Give its unit, as in "60 deg"'),
        ('"a/2"', '"2^a"', "an exponent can't be a length"),
        ('"a/2"', '"2 a"', "write 2*a for a product"),
        ('"-P"', '"-p"', "'p' is not a parameter. Did you mean 'P'"),
        ('"8 m"\nh = "3 m"', '"2*h"\nh = "a/2"', "in a circle: a → h → a"),
        ('"30 kN"', '"3000 kg"', "line 6, parameters.P: 'kg' is a unit of mass"),
        ('"30 kN"', "30 kN", "line 6: not valid TOML"),
        ('"30 kN"', "[10, 20]", "write { choices = [...] }"),
        ('"30 kN"', "{ from = 1 }", "'to' is missing"),
        ('"30 kN"', "{ from = 1, to = 2, pick = 1 }", "'pick' can't go with 'from'"),
        ('"30 kN"', '{ choices = ["1 kN", "2 m"] }', "doesn't measure the same"),
        ('"30 kN"', "nan", "must be a number"),
        ('"10 cm^2"', '"-10 cm^2"', "line 10, section.A: must be greater than zero"),
        ("AC = {}", "AD = {}", "line 20, members.AD: 'AD' doesn't spell two nodes"),
        ("AC = {}", 'AC = { hinges = ["B"] }', "'B' is not an end of AC"),
        ("AC = {}", "", "the structure is a mechanism"),
        ('["a", 0]', "[0, 0]", "AC has no length"),
        ('["a", 0]', "[1, 0, 0]", "has the coordinates [x, y]"),
        ('"roller"', '"roler"', "line 24, supports.C: 'roler' is not known. Did you mean 'roller'"),
        ('"roller"', '{ type = "roller", angle = 30 }', 'needs its unit, as in "30 deg"'),
        ('"roller"', '{ type = "roller", ky = 5 }', "uy is already held"),
        ('"roller"', '{ holds = ["uy"], ux = 1 }', "doesn't hold ux"),
        ("[[loads]]", "[loads]", "or [[loads]] with two brackets"),
        ('node = "B"', 'node = "b"', "'b' is not a node. Did you mean 'B'"),
        ('node = "B"', 'member = "AB"', "a truss takes forces at its joints"),
        ("fy =", "fz =", "only a space_truss has"),
        ("fy =", "m =", 'needs kind = "frame"'),
    ],
)
def test_an_error_names_the_file_the_place_and_the_cause(old, new, message):
    with pytest.raises(ExgenError) as caught:
        answers_of(TRIANGLE, old, new)
    assert str(caught.value).startswith("p.toml: ")
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ('ask = "Ny(AB)"', "'Ny(…)' is not known"),
        ('ask = "N(AD)"', "there is no member 'AD'"),
        ('ask = "N(AB, 1, 2)"', "write N(member) or N(member, distance)"),
        ('ask = "Ry(B)"', "has no support"),
        ('ask = "N(AB) + uy(B)"', "a force can't be added to"),
        ('ask = "uy(B)"\nunit = "kN"', "'kN' can't measure a length"),
        ('ask = "uy(B)"\ntolerance = 5', "under 100%"),
        ('ask = "uy(B)"\ntolerance = "1 kN"', "the answer is a length"),
    ],
)
def test_errors_in_questions(question, message):
    with pytest.raises(ExgenError, match=r"line \d+, questions #1") as caught:
        answers_of(TRIANGLE, end=f"[[questions]]\n{question}")
    assert message in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    path = tmp_path / "celosía.toml"
    path.write_bytes(
        edited(TRIANGLE, top='title = "Celosía"').replace("\n", "\r\n").encode(encoding)
    )
    problem = load_problem(path)
    assert (problem.id, problem.title("es")) == ("celosía", "Celosía")


def test_only_the_structure_is_needed():
    bare = ('[section]\nE = "200 GPa"\nA = "10 cm^2"\n', "")
    assert answers_of(TRIANGLE, *bare, asks=["N(BA)", "N(AC)"]) == pytest.approx([-25, 20])
    assert len(problem_of(TRIANGLE, *bare).questions) == 5


def test_a_bare_parameter_is_what_it_is_used_as():
    changes = ("P =", "S = 0.001\ntwice = '2*S'\nP =", '"10 cm^2"', '"S"')
    problem = problem_of(TRIANGLE, *changes, asks=["N(AC)/twice"])
    assert problem.questions[0].unit == "kN/m^2"


def test_results_follow_the_units_of_the_file_and_of_the_question():
    imperial = 'units = { force = "kip", length = "ft" }'
    assert answers_of(TRIANGLE, top=imperial, asks=["N(AC)"]) == pytest.approx([20 / 4.4482216])
    in_mm = answers_of(TRIANGLE, top=imperial, asks=["ux(C)"], end='unit = "mm"')
    assert in_mm == pytest.approx([20 * 8 / 200e3 * 1000])


@pytest.mark.parametrize(
    ("load", "moment"),
    [
        ('member = "AB"\nat = "150 cm"\nfn = -2\nm = 1', 2 * 1.5 - 1),
        ('member = "AB"\nqy = [0, -3]', 3 * 4 / 2 * 8 / 3),
        ('member = "AB"\nqn = -2\nover = [1, "L - 1"]', 2 * 2 * 2),
        ('node = ["A", "B"]\nm = "-5 kN m"', 10),
    ],
)
def test_loads_on_a_cantilever(load, moment):
    assert answers_of(CANTILEVER, LOAD, load, asks=["Rm(A)"]) == pytest.approx([moment])


@pytest.mark.parametrize(
    "length",
    [
        "300 cm",
        "4 m - 100 cm",
        "150 cm * n",
        "6 m/2",
        "9 m^2/(3 m^1)",
        "3 kN * m / kN",
        "3 m if n > 1 else 1",
    ],
)
def test_quantities_in_formulas(length):
    assert answers_of(CANTILEVER, '"4 m"', f'"{length}"\nn = 2', asks=["Rm(A)/P"]) == pytest.approx(
        [3]
    )


@pytest.mark.parametrize(
    "length",
    [
        '"3*10^2 cm"',
        '"3×10³ mm"',
        '"3000*10^-3 m"',
        '"3000*10^(-3) m"',
        '"3000·10⁻¹ cm"',
        '{ value = "150*n", unit = "cm" }',
        '{ value = "n*150 cm", unit = "mm" }',
        '"6*sin(30 deg)"',
        '"6*sin(pi/6)"',
    ],
)
def test_numbers_as_lecturers_write_them(length):
    found = answers_of(CANTILEVER, '"4 m"', f"{length}\nn = 2", asks=["Rm(A)"])
    assert found == pytest.approx([30])


def test_springs_and_imposed_movements():
    support = '{ holds = ["ux", "uy"], krot = "8000 kN*m/rad", uy = "-2 mm" }'
    expected = -10 * 4**3 / (3 * 20000) - 4 * 40 / 8000 - 0.002
    assert answers_of(CANTILEVER, '"fixed"', support, asks=["uy(B)"]) == pytest.approx([expected])


def test_an_inclined_roller_takes_the_normal_part_of_a_movement():
    roller = '{ type = "roller", angle = "30 deg", uy = "-1 cm" }'
    across = "uy(C)*cos(30 deg) - ux(C)*sin(30 deg)"
    found = answers_of(TRIANGLE, '"roller"', roller, asks=["Rx(C)", across])
    assert found == pytest.approx([-15 * math.tan(math.pi / 6), -0.01 * math.cos(math.pi / 6)])


@pytest.mark.parametrize(
    ("bar", "flexibility"),
    [
        ('A = ["20 cm^2", "10 cm^2"]', 8 * math.log(2) / 200e3),
        ('segments = [{ length = 2, A = "20 cm^2" }, { A = "10 cm^2" }]', (1 + 6) / 200e3),
        ('k = "5 kN/mm"', 1 / 5000),
    ],
)
def test_bars_of_varying_section_or_given_stiffness(bar, flexibility):
    found = answers_of(TRIANGLE, "AC = {}", f"AC = {{ {bar} }}", asks=["ux(C)"])
    assert found == pytest.approx([20 * flexibility])


def test_unknown_actions_are_solved_together():
    unknowns = 'F = { solve = "uy(B) = 0", unit = "kN" }\nC = { solve = "rot(B) = 0" }\nP ='
    load = 'member = "AB"\nqy = -3\n[[loads]]\nnode = "B"\nfy = "F"\nm = "C"'
    found = answers_of(CANTILEVER, "P =", unknowns, LOAD, load, asks=["F", "C"])
    assert found == pytest.approx([3 * 4 / 2, -3 * 4**2 / 12])


@pytest.mark.parametrize("guess", ["", ", guess = 900"])
def test_an_unknown_area(guess):
    unknown = f'S = {{ solve = "ux(C) = 0.5 mm", unit = "cm^2"{guess} }}\nP ='
    found = answers_of(TRIANGLE, "P =", unknown, '"10 cm^2"', '"S"', asks=["S"])
    assert found == pytest.approx([20 * 8 / (200e6 * 0.0005) * 1e4])


def test_an_unknown_with_no_effect_is_refused():
    misfit = '[[loads]]\nmember = "AC"\nmisfit = "lam"'
    with pytest.raises(ExgenError, match="doesn't depend on lam"):
        answers_of(TRIANGLE, "P =", 'lam = { solve = "N(AB) = 0" }\nP =', end=misfit)


@pytest.mark.parametrize(
    ("ask", "tolerance", "allowed"),
    [
        ("N(AB)", "", 0.25),
        ("N(AB)", 'tolerance = "2%"', 0.5),
        ("N(AB)", 'tolerance = "100 N"', 0.1),
        ("N(AB)", "tolerance = { figures = 3 }", 0.05),
        ("N(AB)", "tolerance = { relative = 0.001, absolute = 0.3 }", 0.3),
        ("Rx(A)", "", 0.025),
        ("N(AB) - N(BC)", "", 0.025),
    ],
)
def test_tolerances(ask, tolerance, allowed):
    (answer,) = variant_of(problem_of(TRIANGLE, asks=[ask], end=tolerance)).answers
    assert answer.tolerance == pytest.approx(allowed)


def test_a_clockwise_course_turns_moments_but_not_bending():
    problem = problem_of(CANTILEVER, asks=["Rm(A)", "rot(B)", "M(AB, L/4)", "Ry(A)"])
    found = [answer.value for answer in variant_of(problem, clockwise=True).answers]
    assert found == pytest.approx([-40, 10 * 16 / 40000, -30, 10])
    assert [question.meaning for question in problem.questions] == ["turn", "turn", "bending", "y"]


def test_an_exam_changes_parameters_points_and_tolerance():
    changes = {"parameters": {"P": "60 kN"}, "points": 10, "tolerance": "5%", "method": "joints"}
    problem = parse_problem(edited(TRIANGLE, asks=["N(AB)", "N(BC)", "N(AC)"]), "p.toml", changes)
    problem = pickle.loads(pickle.dumps(problem))
    assert [question.points for question in problem.questions] == [3.33, 3.34, 3.33]
    assert variant_of(problem).answers[0][1:3] == pytest.approx((-50, 2.5))
    assert problem.method == "joints"


def test_a_drawn_parameter_is_not_replaced_by_a_number_of_doubtful_unit():
    text = edited(TRIANGLE, '"3 m"', '{ from = 200, to = 300, unit = "cm" }')
    with pytest.raises(ExgenError, match='as in "250 cm"'):
        parse_problem(text, "p.toml", {"parameters": {"h": 250}})
