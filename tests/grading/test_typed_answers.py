"""The key is a bar force of −12.5 kN unless a test says otherwise."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exgen.exams.record import Key, Question
from exgen.grading.marking import mark_student
from exgen.grading.typed import read_answers
from tests.grading.small_exam import ONE_PERCENT, anas_marks, exam, marked, one_problem


def each(texts):
    return pytest.mark.parametrize("typed", texts.split(" ¦ "))


@each(
    "-12.5 ¦ -12,5 ¦ −12.5 ¦ – 12.5 ¦ -1.25e1 ¦ -1,25E+01 ¦ -1.25×10^1 ¦ -1.25·10¹ ¦ -12'5"
    " ¦ -125x10^-1 ¦ -125*10**-1 ¦ -125 × 10⁻¹ ¦ -1,25.10^1 ¦ -1.25 10^1 ¦ -125x10-1 ¦ -.125e2"
    ' ¦ －１２.５ ¦ -12.50. ¦ \u200e-12.5\xa0 ¦ \'-12.5 ¦ "-12.5" ¦ -012.5 ¦ -1,250E+01 ¦ -1.25 E 1'
)
def test_numbers_in_any_notation(typed):
    assert marked(typed).verdict == "correct"


@each(
    "-12.5 kN ¦ -12.5KN ¦ -12500 N ¦ -12 500 N ¦ -12.500,0 N ¦ -2.81 kip ¦ -12,500.0 N ¦ -12.5 kn"
    " ¦ -12\u202f500 N ¦ -12.5 [kN] ¦ -12.5 (kN) ¦ (-12.5 kN) ¦ -12.5 kilonewtons ¦ -0.0125 MN"
    " ¦ -2810 lb ¦ -2.81 k ¦ -12.5 kN. ¦ -1.25e4N ¦ -12.5*kN ¦ -1250 daN"
)
def test_units_are_converted(typed):
    assert marked(typed).verdict == "correct"


@each("-1274.6 kg ¦ -1274.6 kp ¦ -1.275 t ¦ -1274,6 Kgf ¦ -1.275 Tn ¦ -1.275 Tm ¦ -1.275 tonnes")
def test_a_mass_is_a_force_where_a_force_is_asked(typed):
    assert marked(typed).verdict == "correct"


@each(
    "12.5 C ¦ 12.5 kN (C) ¦ 12,5 compresión ¦ -12.5 kN (compression) ¦ 12.5C ¦ 12.5 (c) ¦ -12.5 C"
    " ¦ 12.5 kN, in compression ¦ 12,5 kN a compresion ¦ Compression: 12.5 kN ¦ 12.5 comp."
    " ¦ 1.275 T (compression) ¦ 1.275 t (C) ¦ C = 12.5 ¦ 12.5kNC ¦ N_AB (compression) = 12.5"
)
def test_compression_gives_the_sign(typed):
    assert marked(typed).verdict == "correct"


@each(
    "N_AB = -12.5 kN ¦ ≈ -12.5 ¦ -25/2 ¦ =-25/2 ¦ -8.84*sqrt(2) ¦ -8.84√2 ¦ N(AB)=-25/2=-12.5 kN"
    " ¦ ~-12.5 ¦ approx. -12.5 ¦ -25/2 kN ¦ -17,68/√2 ¦ -8,84·raíz(2) ¦ -(10 + 2.5)"
    " ¦ $N_{AB} = -12.5$"
    " ¦ -12.5 kN = -12500 N ¦ Answer: -12.5 ¦ 25/2 (C) ¦ -8.84 sqrt(2) ¦ 1a: -12.5 ¦ -8.84 x √2 kN"
)
def test_names_and_arithmetic(typed):
    assert marked(typed).verdict == "correct"


def test_angles_in_arithmetic_are_degrees():
    assert marked("-25*cos(60) kN").verdict == marked("-6,25/sen 30°").verdict == "correct"
    assert marked("-25*cos(1.047)").verdict == "review"
    assert formula_mark("(P-Q)cos45", "(P - Q)/sqrt(2)").verdict == "correct"


@each("3 mm down ¦ 3 mm ↓ ¦ 0,3 cm hacia abajo ¦ ↓3 ¦ -3 mm (downwards) ¦ 0.003 m ⬇️ ¦ -3000 µm")
def test_directions(typed):
    assert marked(typed, -3, "mm", "y").verdict == "correct"


def test_directions_along_x_and_the_opposite_ones():
    assert marked("3 mm to the left", -3, "mm", "x").verdict == "correct"
    assert marked("3 <-", -3, "mm", "x").verdict == "correct"
    assert marked("3 →", 3, "mm", "x").verdict == "correct"
    assert marked("3 mm up", -3, "mm", "y").mistake == "sign"
    assert marked("3 mm left", -3, "mm", "y").verdict == "review"


@each(
    "-40 kNm ¦ -40 KN.m ¦ -4e4 N m ¦ 40 kN-m clockwise ¦ 40 horario ¦ -40 mkN ¦ -40 m·kN ¦ 40 ↻"
    " ¦ -4000 kNcm ¦ -4.079 t·m ¦ -4.079 Tm ¦ -29.5 kip-ft ¦ 40 kN x m en sentido horario ¦ 40 CW"
)
def test_moments(typed):
    assert marked(typed, -40, "kN*m", "turn").verdict == "correct"


def test_clockwise_is_positive_in_a_course_that_counts_so():
    assert marked("40 clockwise", 40, "kN*m", "turn", moments="clockwise").verdict == "correct"
    assert marked("40 anti-clockwise", -40, "kN*m", "turn", moments="clockwise").points == 1
    assert marked("40 antihorario", 40, "kN*m", "turn").verdict == "correct"


@each("46.3 MPa ¦ 46.3 N/mm2 ¦ 46,3 N/mm² ¦ 472 kg/cm^2 ¦ 46300 kN/m2 ¦ 46.3 mpa ¦ 6.715 ksi")
def test_stresses(typed):
    assert marked(typed, 46.3, "MPa", "other").verdict == "correct"


@each("0.002 rad ¦ 2 mrad ¦ 0.1146° ¦ 0,1146º ¦ 0.1146 grados ¦ 2·10⁻³ rad")
def test_angles(typed):
    assert marked(typed, 0.002, "rad", "turn").verdict == "correct"


@each(
    "0 ¦ -0.0 ¦ 0 kN ¦ 0,000 ¦ 1e-15 ¦ zero ¦ 0 kN (zero-force member) ¦ barra nula ¦ 0 (C) ¦ 0 T"
)
def test_a_zero_key(typed):
    assert marked(typed, 0, tolerance=0.02).verdict == "correct"


@each("12.5 ¦ 12.5 T ¦ +12.5 kN ¦ 12,5 tracción ¦ 12.5 kN (T) ¦ 12.5 T (tension)")
def test_the_wrong_sign(typed):
    mark = marked(typed)
    assert (mark.verdict, mark.mistake, mark.value) == ("wrong", "sign", 12.5)


def test_a_bare_number_in_another_unit():
    mark = marked("-12500")
    assert (mark.verdict, mark.feedback) == ("wrong", "This looks like N where kN was asked.")


def test_a_unit_of_another_kind():
    mark = marked("-12.5 mm")
    assert (mark.verdict, mark.feedback) == ("wrong", "This is a length, where a force was asked.")


@each(
    "-12.5 T ¦ -12.5 or 12.5 ¦ see attached ¦ nan ¦ #VALUE! ¦ 2026-05-12 ¦ 12-May ¦ 12/05/2026"
    " ¦ may-12 ¦ 12/05 ¦ 12:05:00 ¦ 2026-05-12T00:00:00 ¦ inf ¦ 1e999 ¦ ±12.5 ¦ -12.5 ± 0.1 ¦ ?"
    " ¦ -12.5, 12.5 ¦ -12.5 12.5 ¦ -12.5 (1) ¦ 12.5 = -12.5 ¦ N = 3 or N = -12.5 ¦ 12.5- ¦ --12.5"
    " ¦ -12.5 tension ¦ 12.5 tension or compression ¦ 12.5 down ¦ -12.5 apples ¦ -1.2.5 ¦ 1/0"
    " ¦ 9^9^9^9 ¦ =A1 ¦ -12 1/2 ¦ -12½ ¦ < -12 ¦ -N = 12.5 ¦ __import__('os') ¦ (12.5) ¦ C ¦ ="
    " ¦ -12.5 / 12.5 ¦ -12.5 j"
)
def test_what_cannot_be_read_with_confidence_goes_to_review(typed):
    mark = marked(typed)
    assert (mark.verdict, mark.points) == ("review", 0)
    assert mark.feedback


def test_review_gives_its_cause_in_the_exams_language():
    assert "date" in marked("12-May").feedback
    assert "fecha" in marked("12-may", language="es").feedback
    assert "apples" in marked("-12.5 apples").feedback
    assert "too long" in marked("1+" * 100_000 + "1").feedback


def test_tonnes_and_tension_can_be_taken_for_each_other():
    assert marked("12.5 T", 12.5).verdict == "correct"
    assert marked("1.275 T", 12.5).verdict == "review"
    assert marked("12.5 t", 12.5).verdict == "review"
    assert marked("1.275 T", 12.5, meaning="y").verdict == "correct"


@pytest.mark.parametrize("typed", ["", "  ", "-", "—", "--"])
def test_blank_is_never_a_correct_zero(typed):
    assert marked(typed, 0, tolerance=0.02).verdict == "blank"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("0.301", "correct"), ("0.299", "correct"), ("0.30101", "wrong"), ("0.29899", "wrong")],
)
def test_the_edges_of_the_tolerance_are_included(typed, verdict):
    assert marked(typed, 0.3, tolerance=0.001).verdict == verdict


@pytest.mark.parametrize(
    ("language", "typed", "value", "verdict"),
    [
        ("en", "1,234", 1234, "correct"),
        ("en", "1,234", 1.234, "review"),
        ("en", "1.234", 1.234, "correct"),
        ("en", "1.234", 1234, "review"),
        ("es", "1,234", 1.234, "correct"),
        ("es", "1,234", 1234, "review"),
        ("es", "1.234", 1.234, "correct"),
        ("es", "1.234", 1234, "review"),
        ("en", "1,234", 77, "wrong"),
        ("en", "0,234", 0.234, "correct"),
        ("es", "1.234.567", 1234567, "correct"),
    ],
)
def test_two_way_numbers_go_by_the_language(language, typed, value, verdict):
    assert marked(typed, value, language=language).verdict == verdict


def test_two_way_numbers_go_first_by_the_students_other_answers():
    assert anas_marks({"1a": "7,500", "1b": "-12,5"})["1a"].verdict == "correct"
    assert anas_marks({"1a": "7.500 N", "1b": "-12,5"})["1a"].verdict == "correct"
    assert anas_marks({"1a": "7,500 N", "1b": "-12.5"}, language="es")["1a"].verdict == "correct"
    assert anas_marks({"1a": "7,500", "1b": "-12.5"}, language="es")["1a"].verdict == "review"


def test_the_reading_never_depends_on_the_key():
    assert {marked("1,234", value).read_as for value in (1.234, 1234, 5)} == {"1234 kN"}
    assert marked("12500 N (C)", language="es").read_as == "−12,5 kN"


_SIZES = {
    "kN": {"kN": 1, "KN": 1, "N": 1e-3, "kg": 0.00980665, "kip": 4.4482216, "tf": 9.80665, "": 1},
    "mm": {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "metros": 1000, "": 1},
    "kN*m": {"kNm": 1, "kN·m": 1, "N m": 1e-3, "kN-cm": 0.01, "kip.ft": 1.3558179, "": 1},
    "MPa": {"MPa": 1, "N/mm²": 1, "kPa": 1e-3, "kp/cm2": 0.0980665, "psi": 0.006894757, "": 1},
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@st.composite
def spelled_numbers(draw, size):
    mark = draw(st.sampled_from(".,"))
    power = math.floor(math.log10(size))
    digits = f"{size / 10**power:.5f}".replace(".", mark)
    group = draw(st.sampled_from(["", " ", "\xa0", "." if mark == "," else ","]))
    decimals = max(4, 5 - power)
    plain = f"{size:,.{decimals}f}".translate(str.maketrans({",": group, ".": mark}))
    raised = str(power).translate(_RAISED)
    forms = [f"{digits}e{power}", f"{digits}E{power:+03d}", f"{digits} × 10^{power}"]
    return draw(st.sampled_from([plain, plain, *forms, f"{digits}·10{raised}"]))


@settings(max_examples=400)
@given(st.data(), st.floats(1e-4, 1e6), st.booleans(), st.sampled_from(list(_SIZES)))
def test_random_values_in_random_spellings_and_units_are_read_back(data, size, negative, asked):
    def pick(*choices):
        return data.draw(st.sampled_from(choices))

    unit, factor = pick(*_SIZES[asked].items())
    signs = [("-", ""), ("−", ""), ("– ", ""), ("", " ↓"), ("", " (down)"), ("", " hacia abajo")]
    sign, word = pick(*signs) if negative else pick(("", ""), ("+", ""), ("", " up"))
    number = data.draw(spelled_numbers(size / factor))
    typed = f"{pick('', 'u = ', '≈', '=')}{sign}{number}{pick('', ' ')}{unit}{word}"
    part = (Question("a", asked, 1, ONE_PERCENT, "y"), Key("ask", 1, 0.01))
    record = one_problem(part, language=pick("en", "es"))
    reading = read_answers(record, record.students[0], {"1a": typed})["1a"]
    assert reading.value == pytest.approx(-size if negative else size, rel=1e-4), typed


@given(st.from_regex(r"-?[0-9]{1,4}(\.[0-9]{1,4})?( kN)?", fullmatch=True))
def test_the_short_cut_for_usual_answers_reads_as_the_long_way_does(typed):
    record = exam()
    short, long = (
        read_answers(record, record.students[0], {"1b": f"{x}{typed}"}) for x in ("", "=")
    )
    assert short == long


@given(st.text("0123456789.,-+*/^()=e√ kNmTC'×²↓:", max_size=20) | st.text(max_size=20))
def test_any_text_gets_a_verdict(typed):
    assert marked(typed).verdict in ("correct", "wrong", "blank", "review")


def formula_mark(typed, formula, value=2.0, meaning="y"):
    question = Question("a", "m", 1, ONE_PERCENT, meaning, ("P", "Q", "L", "E", "A"))
    record = one_problem((question, Key("ask", value, abs(value) / 100, formula)))
    return mark_student(record, record.students[0], {"1a": typed})[0]


@each(
    "7PL/(3EA) ¦ 7PL/3EA ¦ (7/3)·P·L/(E·A) ¦ 2,3333 PL/EA ¦ δ = 14LP/(6AE) ¦ 7pl/3ea ¦ 7PL/3EA up"
)
def test_a_formula_is_right_if_it_equals_the_key(typed):
    assert formula_mark(typed, "7*P*L/(3*A*E)").verdict == "correct"


@each("P/(2+2√2) ¦ (√2-1)P/2 ¦ 0.207P ¦ P/(2+2sqrt(2)) = 0.2071P")
def test_surds(typed):
    assert formula_mark(typed, "P*(-1 + sqrt(2))/2").verdict == "correct"


@pytest.mark.parametrize(
    ("typed", "verdict", "mistake"),
    [
        ("7PL²/(3EA)", "wrong", ""),
        ("2.4PL/EA", "wrong", ""),
        ("-7PL/(3EA)", "wrong", "sign"),
        ("7PL/(3EA) ↓", "wrong", "sign"),
        ("2", "wrong", ""),
        ("7/3PL/(EA)", "correct", ""),
        ("L/(3EA)(7P)", "correct", ""),
        ("7*P*L/3*E*A", "review", ""),
        ("2⅓PL/(EA)", "review", ""),
        ("7FL/(3EA)", "review", ""),
        ("7PL/(3EA", "review", ""),
        ("P^9^9^9^9", "review", ""),
    ],
)
def test_other_formulas(typed, verdict, mistake):
    mark = formula_mark(typed, "7*P*L/(3*A*E)")
    assert (mark.verdict, mark.mistake) == (verdict, mistake)


@each("P/2 - Q/8 ¦ ½P - 1/8Q ¦ Q/8 - P/2 down ¦ P/2 - Q/8 up ¦ 1/2 P - 1/8 Q")
def test_a_formula_of_either_sign(typed):
    assert formula_mark(typed, "P/2 - Q/8").verdict == "correct"


def test_a_fraction_before_a_symbol_that_was_meant_below_it():
    assert formula_mark("7√5/5P", "7*P/sqrt(5)").verdict == "correct"
    assert formula_mark("1/2EA", "1/(2*E*A)").verdict == "review"
    assert formula_mark("1/2EA * PL", "P*L/(2*E*A)").verdict == "correct"


@each("92.8 MPa (T) ¦ 92.8 C ¦ 92.8 (T) ¦ 92.8 MPa tension")
def test_tension_where_the_question_has_no_such_sign(typed):
    assert marked(typed, 92.8, "MPa", "other").verdict == "review"


def test_every_term_of_a_formula_counts_and_rounded_ones_may_cancel():
    assert formula_mark("1.414P - 0.333Q", "sqrt(2)*P - Q/3").verdict == "correct"
    assert formula_mark("1.414P - 0.35Q", "sqrt(2)*P - Q/3").verdict == "wrong"
    assert formula_mark("P", "P + Q/500").verdict == "wrong"
    assert formula_mark("P/2 (C)", "-P/2", -1, "axial").verdict == "correct"
