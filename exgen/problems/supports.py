"""From a support as the file gives it to the movements that it restrains."""

import math

from exgen.mechanics.numbers import cos, dot, sin
from exgen.mechanics.structure import Axis, Kind, Restraint, Vector
from exgen.problems import keys
from exgen.problems.layouts import Item
from exgen.problems.values import Values

_AXES: dict[Kind, tuple[Axis, ...]] = {
    "plane_truss": ("x", "y"),
    "space_truss": ("x", "y", "z"),
    "frame": ("x", "y", "rot"),
}


def restraints_of(node: str, support: Item, values: Values) -> list[Restraint]:
    kind = values.model.kind
    style = support.names["type"][0].choice(values, keys.SUPPORT_TYPES) if "type" in support else ""
    if "angle" in support and style != "roller":
        raise support.at("angle").error('an angle goes with type = "roller".')
    normal = _surface_normal(support, values) if "angle" in support else None
    held = _held(style, normal, support, values)
    restraints = []
    if normal and not held:
        imposed = dot(normal, [support.number(key, values) for key in ("ux", "uy")])
        restraints.append(Restraint(node, "n", normal, imposed=imposed))
    for axis in _AXES[kind]:
        movement, spring = _movement(axis), f"k{axis}"
        if axis in held and spring in support:
            raise support.at(spring).error(
                f"{movement} is already held, so a spring can do nothing. "
                f"Leave out the type, and list in 'holds' what stays rigid."
            )
        if axis in held or spring in support:
            stiffness = support.number(spring, values) if spring in support else None
            imposed = support.number(movement, values)
            restraints.append(Restraint(node, axis, _direction(axis, kind), stiffness, imposed))
        elif movement in support and (style != "roller" or axis == "rot"):
            raise support.at(movement).error(
                f"the support doesn't hold {movement}: it can't move it."
            )
    return restraints


def _held(style: str, normal: Vector | None, support: Item, values: Values) -> list[Axis]:
    axes = _AXES[values.model.kind]
    if style == "roller":
        along: list[Axis] = ["x", "y"]
        return (
            ["y"]
            if normal is None
            else [a for a, other in zip(along, normal[::-1], strict=True) if other == 0]
        )
    if style:
        return [axis for axis in axes if axis != "rot" or style == "fixed"]
    by_movement = {_movement(axis): axis for axis in axes}
    what = f"a movement of a {values.model.kind}"
    patterns = support.names.get("holds", ())
    return [
        by_movement[name] for each in patterns for name in each.among(values, by_movement, what)
    ]


def _surface_normal(support: Item, values: Values) -> Vector:
    """It points upwards, whichever way round the surface was given."""
    formula = support.formulas["angle"][0]
    angle = formula.number(values)
    looks_like_degrees = angle != 0 and (float(angle).is_integer() or abs(angle) > 2 * math.pi)
    if looks_like_degrees and not values.model.checker.of(formula.expression).has_unit:
        raise formula.entry.error(f'an angle needs its unit, as in "{float(angle):g} deg".')
    x, y = (0.0 if abs(part) < 1e-12 else part for part in (-sin(angle), cos(angle)))
    return (-x, -y) if y < 0 else (x, y)


def _movement(axis: Axis) -> str:
    return "rot" if axis == "rot" else f"u{axis}"


def _direction(axis: Axis, kind: Kind) -> Vector:
    if axis == "rot":
        return ()
    return tuple(float(axis == other) for other in ("xyz" if kind == "space_truss" else "xy"))
