import json
import subprocess
import sys
import tomllib

import pypdf
import pytest
import sympy
from click.testing import CliRunner

from exgen.cli.main import exgen
from exgen.errors import ExgenError
from exgen.problems.solving import solve
from tests.problems.samples import CASES, TRIANGLE

EXPECTED = tomllib.loads((CASES / "expected.toml").read_text(encoding="utf-8"))


def run(*arguments):
    return CliRunner().invoke(exgen, ["solve", *map(str, arguments)])


def printed_answers(name, queries, *options):
    result = run(CASES / f"{name}.toml", "--json", *options, *(f"--ask={q}" for q in queries))
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["answers"]


@pytest.mark.parametrize("name", EXPECTED)
def test_course_cases(name):
    wanted = EXPECTED[name]["values"]
    assert printed_answers(name, wanted) == pytest.approx(wanted, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("name", [name for name in EXPECTED if "exact" in EXPECTED[name]])
def test_course_cases_in_closed_form(name):
    wanted = EXPECTED[name]["exact"]
    parameters = tomllib.loads((CASES / f"{name}.toml").read_text(encoding="utf-8"))["parameters"]
    symbols = {each: sympy.Symbol(each, positive=True) for each in parameters}
    for query, text in printed_answers(name, wanted, "--exact").items():
        found, expected = (sympy.sympify(each, locals=symbols) for each in (text, wanted[query]))
        assert not found.has(sympy.Float)
        assert sympy.simplify(found - expected) == 0


def test_an_unknown_in_closed_form():
    formula = solve(CASES / "turnbuckle.toml", ["lam"], exact=True).formulas["lam"]
    ones = dict.fromkeys(["P", "a", "E", "A"], 1)
    assert float(sympy.sympify(formula, locals=ones)) == pytest.approx(28.54, abs=0.005)


def test_sympy_can_read_a_parameter_named_lambda(tmp_path):
    path = tmp_path / "p.toml"
    path.write_text(TRIANGLE.replace("P =", "lambda =").replace("-P", "-lambda"), encoding="utf-8")
    formula = solve(path, ["Ry(A)"], exact=True).formulas["Ry(A)"]
    assert sympy.sympify(formula) == sympy.Symbol("lambda", positive=True) / 2


def test_exact_work_stops_at_its_time_limit():
    with pytest.raises(ExgenError, match=r"two-storey-frame\.toml.*within 0 s"):
        solve(CASES / "two-storey-frame.toml", ["ux(C)"], exact=True, seconds=0)


def test_set_replaces_parameters():
    found = printed_answers("triangle", ["N(AC)", "a"], "--set", "P=2 kip", "--set", "a=6")
    assert found == pytest.approx({"N(AC)": 4.4482216, "a": 6})
    assert run(CASES / "triangle.toml", "--set", "P").exit_code == 2
    assert "Did you mean 'P'" in run(CASES / "triangle.toml", "--set", "p=1").stderr
    assert "a force is needed" in run(CASES / "triangle.toml", "--set", "P=1 m").stderr


def test_with_nothing_asked_it_gives_everything():
    lines = run(CASES / "triangle.toml").stdout.splitlines()
    assert {"Ry(C) = 15 kN", "N(AC) = 15 kN", "ux(C) = 0.0003 m"} <= set(lines)


def test_a_method_prints_its_steps_or_says_why_not():
    assert "Joint" in run(CASES / "triangle.toml", "--method", "joints").stdout
    refused = run(CASES / "braced-square.toml", "--method", "joints")
    assert refused.exit_code == 1
    assert "Use 'flexibility'" in refused.stderr


@pytest.mark.parametrize("options", [(), ("--exact", "--ask", "uy(B)")])
def test_a_key_as_a_pdf(tmp_path, options):
    path = tmp_path / "key.pdf"
    assert run(CASES / "triangle.toml", "--pdf", path, "--language", "es", *options).exit_code == 0
    assert "Estructura articulada plana" in pypdf.PdfReader(path).pages[0].extract_text()


def test_a_missing_file_suggests_a_neighbour():
    result = run(CASES / "triangel.toml")
    assert result.exit_code == 1
    assert "Did you mean 'triangle.toml'" in result.stderr


def test_a_plain_solve_loads_nothing_slow():
    script = (
        "import sys; from exgen.problems.solving import solve; solve(sys.argv[1]); "
        "print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, CASES / "heated-cantilever.toml"]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert "numpy" in loaded
    assert not loaded & {"sympy", "pint", "jinja2", "typst", "exgen.methods", "exgen.drawing"}
