import pint
import pytest

from exgen.errors import ExgenError
from exgen.mechanics import dimensions
from exgen.problems.units import UNITS, UnitSystem, parse_unit, pretty_unit

IN_PINT = {"kp": "kgf", "kips": "kip", "Nm": "N*m", "kNm": "kN*m", "°": "deg", "%": "percent"}
IN_PINT |= {"psf": "lbf/ft^2", "ksf": "kip/ft^2"}
IN_PINT |= {name: f"delta_deg{name[-1]}" for name in ("degC", "°C", "degF", "°F")}


def test_the_table_agrees_with_pint():
    registry = pint.UnitRegistry()
    for name, unit in UNITS.items():
        force, length, temperature, angle = unit.dimension
        si = f"N^{force} * m^{length} * K^{temperature} * rad^{angle}"
        expected = registry.Quantity(1, IN_PINT.get(name, name)).to(si).magnitude
        assert unit.factor == pytest.approx(expected, rel=1e-12), name


@pytest.mark.parametrize(
    ("text", "factor", "dimension", "pretty"),
    [
        ("kgf/cm^2", 98066.5, dimensions.STRESS, "kgf/cm²"),
        ("N/mm2", 1e6, dimensions.STRESS, "N/mm²"),
        ("kN m", 1000, dimensions.MOMENT, "kN·m"),
        ("kN-m/rad", 1000, dimensions.ROTATIONAL_STIFFNESS, "kN·m/rad"),
        ("cm⁴", 1e-8, dimensions.INERTIA, "cm⁴"),
        ("1/degF", 1.8, dimensions.EXPANSION, "°F⁻¹"),
        ("mm/(kN*m)", 1e-6, dimensions.Dimension(force=-1), "mm/(kN·m)"),
        ("", 1, dimensions.NUMBER, ""),
        ("yard", 0.9144, dimensions.LENGTH, "yard"),
        ("kilonewtons/meter", 1000, dimensions.LINE_LOAD, "kilonewtons/meter"),
        ("bar", 1e5, dimensions.STRESS, "bar"),
    ],
)
def test_units(text, factor, dimension, pretty):
    assert parse_unit(text).factor == pytest.approx(factor)
    assert parse_unit(text).dimension == dimension
    assert pretty_unit(text) == pretty


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("kg", "write kgf"),
        ("KN", "Did you mean 'kN'"),
        ("hour", "not a unit of structural"),
        ("m^99", "not a unit"),
        ("9**9**9", "not a unit"),
        ("kN/(m", "not a unit"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ExgenError, match=cause):
        parse_unit(text)


def test_a_system_measures_other_units():
    assert UnitSystem("kip", "ft").size_of("ksi").factor == 144
    assert UnitSystem("kgf", "cm").unit_of(dimensions.STRESS) == "kgf/cm^2"
