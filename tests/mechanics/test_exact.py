"""Exact arithmetic, and the closed forms that the solver finds with it."""

import math
import operator
import pickle
import random
from dataclasses import replace

import pytest
import sympy

from exgen.mechanics.effort import if_quick
from exgen.mechanics.exact import NoClosedForm, pi, rational, symbol, time_limit
from exgen.mechanics.exact_solver import exact_structure
from exgen.mechanics.numbers import cos, is_exact, is_zero, log, sin, sqrt, tan
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import Heat, NodeLoad, PointLoad, Segment
from tests.mechanics.builders import asking, beam, built, downwards
from tests.mechanics.random_structures import (
    SPAN_ACTIONS,
    fixed,
    pin,
    random_beam,
    random_frame,
    random_truss,
    roller,
)

VALUES = {"a": 3, "h": 2, "L": 6, "P": 10, "q": 4, "E": 2e8, "I": 1e-4, "A": 2e-3, "t": 0.6}
a, h, L, P, q, E, I, A, t = (symbol(*pair) for pair in VALUES.items())
SYMBOLS = {name: sympy.Symbol(name, positive=True) for name in [*VALUES, "dT"]}
ROOT_2, ROOT_3 = sqrt(rational(2)), sqrt(rational(3))


def assert_is(value, text):
    assert sympy.simplify(value.formula - sympy.sympify(text, locals=SYMBOLS)) == 0


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.1 * a + a / 5, "3*a/10"),
        (rational(1 / 3) * 3, "1"),
        (P / (2 + 2 * ROOT_2), "P*(-1 + sqrt(2))/2"),
        (ROOT_2 * ROOT_3 * sqrt(rational(6)), "6"),
        ((a * a - h * h) / (a - h), "a + h"),
        (1 / (a + h) - 1 / a, "-h/(a*(a + h))"),
        (sqrt(a * a * (16 - 8 * ROOT_3)), "2*a*(-1 + sqrt(3))"),
        (sqrt((h - a) ** 2), "a - h"),
        (sqrt((h - ROOT_3 * a) ** 2), "sqrt(3)*a - h"),
        ((a * a / 4 + h * h) ** 0.5, "sqrt(a**2 + 4*h**2)/2"),
        (sqrt(a * a + (a * tan(t)) ** 2), "a/cos(t)"),
        (sin(pi() / 3), "sqrt(3)/2"),
        (abs(h - a), "a - h"),
        (a ** rational(1 / 3), "a**(1/3)"),
    ],
)
def test_closed_forms_are_tidy_and_keep_their_value(value, text):
    assert str(value.formula) == text
    numbers = {SYMBOLS[name]: number for name, number in VALUES.items()}
    assert float(value) == pytest.approx(float(value.formula.subs(numbers)))


@pytest.mark.parametrize("seed", range(25))
def test_random_arithmetic_agrees_with_floats_at_other_values(seed):
    rng = random.Random(seed)
    pool = [(a, 1.37), (h, 0.81), (ROOT_2, 2**0.5), (ROOT_3, 3**0.5), (rational(1.5), 1.5)]
    pool.append((sqrt(a * a + h * h), math.hypot(1.37, 0.81)))
    for _ in range(7):
        operation = rng.choice((operator.add, operator.sub, operator.mul, operator.truediv))
        first, second = pool[-1], rng.choice(pool[:-1])
        if first[0] and second[0]:
            pool.append(tuple(map(operation, *rng.sample((first, second), 2))))
    exact, plain = pool[-1]
    elsewhere = exact.formula.subs({SYMBOLS["a"]: 1.37, SYMBOLS["h"]: 0.81})
    assert float(elsewhere) == pytest.approx(plain, rel=1e-7, abs=1e-9)


def test_zero_is_decided_by_the_formula():
    twin = symbol("b", 3)
    assert float(a - twin) == 0
    assert a != twin and not is_zero(a - twin)
    assert is_zero(sin(t) ** 2 + cos(t) ** 2 - 1)
    assert sqrt(a * a + h * h) ** 2 == a * a + h * h
    assert log(rational(4)) == 2 * log(rational(2))


def test_a_negative_parameter_keeps_its_letter():
    dT = symbol("dT", -30)
    assert (str(abs(dT).formula), str(sqrt(4 * dT * dT).formula)) == ("-dT", "-2*dT")
    assert max(dT, a) is a


def test_an_irrational_float_never_passes_for_exact():
    assert not is_exact(a * math.sqrt(2))
    assert a * math.sqrt(2) == 3 * math.sqrt(2)


def test_it_survives_pickling():
    value = P * sqrt(a * a + h * h) / (a + ROOT_2 * h)
    assert pickle.loads(pickle.dumps(value)) == value


def test_beams():
    ask = asking(beam(L, fixed("A") + roller("B"), downwards("AB", L, q), E=E, I=I))
    assert_is(ask("Ry", "B"), "3*q*L/8")
    assert_is(ask("rot", "B"), "q*L**3/(48*E*I)")
    assert_is(ask("energy"), "q**2*L**5/(640*E*I)")
    ask = asking(beam(L, pin("A") + pin("B"), downwards("AB", L, 0, q), E=E, I=I))
    assert_is(ask("Mmax", "AB"), "q*L**2/(9*sqrt(3))")
    ask = asking(beam(L, fixed("A") + fixed("B"), PointLoad("AB", h, (P, -P)), E=E, I=I))
    assert_is(ask("Mend", "A", "B"), "P*h*(L - h)**2/L**2")
    assert_is(ask("Rx", "B"), "-P*h/L")


def test_three_bars_at_any_angle():
    nodes = {"O": (0, 0), "A": (-h * tan(t), h), "B": (0, h), "C": (h * tan(t), h)}
    supports = pin("A") + pin("B") + pin("C")
    loads = NodeLoad("O", (0, -P)), Heat("OB", symbol("dT", -30))
    ask = asking(built("plane_truss", nodes, "OA OB OC", supports, *loads, E=E, A=A, alpha=1e-5))
    assert_is(ask("N", "OB"), "(P - 2*E*A*dT*cos(t)**3/100000)/(1 + 2*cos(t)**3)")


def test_a_tapered_bar_gives_a_logarithm():
    nodes, segments = {"A": (0, 0), "B": (L, 0)}, (Segment(L, A, 2 * A),)
    parts = (nodes, "AB", pin("A") + roller("B"), NodeLoad("B", (P, 0)))
    ask = asking(built("plane_truss", *parts, E=E, segments=segments))
    assert_is(ask("ux", "B"), "P*L*log(2)/(E*A)")


@pytest.mark.parametrize("seed", range(10))
def test_closed_forms_agree_with_the_stiffness_method(seed):
    actions = (*SPAN_ACTIONS, "settlement")
    make = random_beam if seed % 2 else random_frame
    structure = make(seed, actions=actions, hinges=True)
    plain, exact = solve(structure), solve(exact_structure(structure))
    assert [float(r.formula) for r in exact.reactions] == pytest.approx(plain.reactions, abs=1e-8)
    for name in structure.members:
        found = exact.fields(name).M.extreme()[1]
        assert float(found.formula) == pytest.approx(plain.fields(name).M.extreme()[1], abs=1e-8)


def test_it_gives_up_when_told_to_and_offers_numbers():
    structure = replace(random_truss(1, degree=2), loads=(NodeLoad("C", (P, 0)),))
    with pytest.raises(NoClosedForm, match=r"within 0 s.*numbers"), time_limit(0):
        solve(structure)


def test_a_formula_too_long_to_read_is_refused():
    with pytest.raises(NoClosedForm, match="too long"):
        assert ((1 + rational(1e-20)) ** 40).formula


def test_a_tidying_that_drags_on_is_done_without():
    x, y, z = sympy.symbols("x y z")
    assert if_quick(lambda: sympy.factor(x * x - y * y), None) == (x - y) * (x + y)
    assert if_quick(lambda: sympy.expand((x + y + z + 1) ** 60), "as it was") == "as it was"
