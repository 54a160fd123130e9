"""Build, solve and read a structure, here and in anaStruct: `python -m benchmarks.solver`."""

import math
import platform
import time
from collections.abc import Callable

from anastruct import SystemElements

from exgen.mechanics.solver import solve
from exgen.mechanics.structure import LineLoad, Member, NodeLoad, Restraint, Structure

E, AREA, INERTIA = 2.1e8, 0.01, 2e-4
ROUNDS, REPEATS = 30, 10

TRUSS_NODES = {f"L{i}": (3.0 * i, 0.0) for i in range(7)}
TRUSS_NODES |= {f"U{i}": (3.0 * i, 4.0) for i in range(1, 6)}
TRUSS_BARS = [
    *((f"L{i}", f"L{i + 1}") for i in range(6)),
    *((f"U{i}", f"U{i + 1}") for i in range(1, 5)),
    *((f"L{i}", f"U{i}") for i in range(1, 6)),
    *(("L0", "U1"), ("U1", "L2"), ("U2", "L3"), ("L3", "U4"), ("L4", "U5"), ("U5", "L6")),
]
TRUSS_LOADED = [f"L{i}" for i in range(1, 6)]

FRAME_NODES = {"A": (0, 0), "B": (0, 3), "C": (0, 6), "D": (4, 0), "E": (4, 3), "F": (4, 6)}
FRAME_NODES |= {"G": (8, 0), "H": (8, 3), "J": (6, 6)}
FRAME_MEMBERS = ["AB", "DE", "GH", "BC", "EF", "BE", "EH", "CF", "FJ"]

X, Y = (1.0, 0.0), (0.0, 1.0)


def truss_here() -> list[float]:
    """Every bar force, then every joint's vertical displacement."""
    members = {a + b: Member(a + b, a, b, E=E, A=AREA) for a, b in TRUSS_BARS}
    supports = (Restraint("L0", "x", X), Restraint("L0", "y", Y), Restraint("L6", "y", Y))
    loads = tuple(NodeLoad(node, (0.0, -20.0)) for node in TRUSS_LOADED)
    solution = solve(Structure("plane_truss", TRUSS_NODES, members, supports, loads))
    return [*map(solution.axial, members), *(solution.displacement(n)[1] for n in TRUSS_NODES)]


def truss_in_anastruct() -> list[float]:
    system, ids = SystemElements(), {}
    for a, b in TRUSS_BARS:
        bar = system.add_truss_element([TRUSS_NODES[a], TRUSS_NODES[b]], EA=E * AREA)
        ids[a], ids[b] = system.element_map[bar].node_id1, system.element_map[bar].node_id2
    system.add_support_hinged(ids["L0"])
    system.add_support_roll(ids["L6"])
    for node in TRUSS_LOADED:
        system.point_load(ids[node], Fy=-20)
    system.solve()
    forces = [result["Nmax"] for result in system.get_element_results()]
    return forces + [system.get_node_displacements(ids[node])["uy"] for node in TRUSS_NODES]


def frame_here() -> list[float]:
    """Every member's largest moment, then every joint's horizontal displacement."""
    members = {name: Member(name, *name, E=E, A=AREA, I=INERTIA) for name in FRAME_MEMBERS}
    ways = (("x", X), ("y", Y), ("rot", ()))
    supports = tuple(Restraint(node, *way) for node in "ADG" for way in ways)
    loads = (LineLoad("BC", 0.0, 3.0, (30.0, 0.0), (30.0, 0.0)), NodeLoad("J", (0.0, -30.0)))
    solution = solve(Structure("frame", FRAME_NODES, members, supports, loads))
    moments = [solution.fields(name).M.extreme()[1] for name in members]
    return moments + [solution.displacement(node)[0] for node in FRAME_NODES]


def frame_in_anastruct() -> list[float]:
    system, ids = SystemElements(EA=E * AREA, EI=E * INERTIA), {}
    for a, b in FRAME_MEMBERS:
        member = system.add_element([FRAME_NODES[a], FRAME_NODES[b]])
        ids[a], ids[b] = system.element_map[member].node_id1, system.element_map[member].node_id2
    system.add_support_fixed([ids[node] for node in "ADG"])
    system.q_load(30, FRAME_MEMBERS.index("BC") + 1, direction="x")
    system.point_load(ids["J"], Fy=-30)
    system.solve()
    moments = [max(each["Mmax"], each["Mmin"], key=abs) for each in system.get_element_results()]
    return moments + [system.get_node_displacements(ids[node])["ux"] for node in FRAME_NODES]


def seconds(job: Callable[[], list[float]]) -> float:
    start = time.process_time()
    for _ in range(REPEATS):
        job()
    return (time.process_time() - start) / REPEATS


def main() -> None:
    print(f"{platform.platform()}, Python {platform.python_version()}; best of {ROUNDS} rounds")
    for name, ours, theirs, target in (
        ("21-bar truss", truss_here, truss_in_anastruct, 10),
        ("two-storey frame", frame_here, frame_in_anastruct, 5),
    ):
        # The two count some signs differently, so sizes are compared.
        for here, there in zip(ours(), theirs(), strict=True):
            if not math.isclose(abs(here), abs(there), rel_tol=1e-3, abs_tol=1e-8):
                raise SystemExit(f"{name}: exgen gives {here} where anaStruct gives {there}")
        rounds = [(seconds(ours), seconds(theirs)) for _ in range(ROUNDS)]
        here, there = map(min, zip(*rounds, strict=True))
        print(
            f"{name:<18} exgen {here * 1e3:.2f} ms   anaStruct {there * 1e3:.2f} ms   "
            f"{there / here:.1f}× (target {target}×)"
        )


if __name__ == "__main__":
    main()
