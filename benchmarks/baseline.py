"""The script that an instructor would write: anaStruct, matplotlib, and pdflatex for each PDF.

So that its pages are as long as exgen's, it is handed exgen's own LaTeX text for nothing, with a
gap for each figure. It solves each structure once, and draws a plain sketch for each gap.
"""

import math
import re
import subprocess
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
from anastruct import SystemElements

from exgen.mechanics.structure import LineLoad, NodeLoad, Structure

plt.switch_backend("pdf")
_PICTURE = re.compile(r"\\begin\{tikzpicture\}\[scene\].*?\\end\{tikzpicture\}", re.DOTALL)
_TIKZ_SET_UP = re.compile(r"\\tikzset\{.*?^\}", re.DOTALL | re.MULTILINE)


class Paper(NamedTuple):
    """One student's structures, and the LaTeX of their statement and key."""

    structures: list[Structure]
    sources: list[str]


def make(paper: Paper) -> Counter[str]:
    """The seconds spent on each part of the job."""
    marks = [time.perf_counter()]
    forces = [_solve(structure) for structure in paper.structures]
    marks.append(time.perf_counter())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # A figure that the key repeats from the statement is drawn once.
        pictures = list(dict.fromkeys(_PICTURE.findall("".join(paper.sources))))
        for number in range(len(pictures)):
            problem = number % len(forces)
            _draw(paper.structures[problem], forces[problem], folder / f"{number}.pdf")
        marks.append(time.perf_counter())
        for source in paper.sources:
            _typeset(source, pictures, folder)
        marks.append(time.perf_counter())
    parts = ("anaStruct", "matplotlib", "pdflatex")
    return Counter({part: marks[n + 1] - marks[n] for n, part in enumerate(parts)})


def _solve(structure: Structure) -> list[float]:
    system, ids, elements = SystemElements(), {}, {}
    for name, member in structure.members.items():
        ends = [structure.nodes[member.start], structure.nodes[member.end]]
        axial = (member.E or 2e8) * (member.A or 1.0)
        if structure.kind == "frame":
            elements[name] = system.add_element(ends, EA=axial, EI=member.E * member.I)
        else:
            elements[name] = system.add_truss_element(ends, EA=axial)
    for node, point in structure.nodes.items():
        ids[node] = system.find_node_id(point)
        holds = len(structure.restraints_at(node))
        if holds:
            supports = (
                system.add_support_roll,
                system.add_support_hinged,
                system.add_support_fixed,
            )
            supports[holds - 1](ids[node])
    for load in structure.loads:
        if isinstance(load, NodeLoad):
            system.point_load(ids[load.node], Fx=load.force[0], Fy=load.force[1])
        elif isinstance(load, LineLoad):
            system.q_load(load.start_intensity[1], elements[load.member], direction="y")
    system.solve()
    return [result["Nmax"] for result in system.get_element_results()]


def _draw(structure: Structure, forces: list[float], path: Path) -> None:
    figure, axes = plt.subplots(figsize=(2.6, 1.4))
    for member, force in zip(structure.members.values(), forces, strict=True):
        xs, ys = zip(structure.nodes[member.start], structure.nodes[member.end], strict=True)
        axes.plot(xs, ys, "k-o", markersize=2)
        axes.text(sum(xs) / 2, sum(ys) / 2, f"{force:.3g}", fontsize=6)
    for node, point in structure.nodes.items():
        axes.annotate(node, point, fontsize=7)
        if structure.restraints_at(node):
            axes.plot(*point, "k^")
    for load in structure.loads:
        if isinstance(load, NodeLoad):
            (x, y), size = structure.nodes[load.node], math.hypot(*load.force)
            tail = (x - load.force[0] / size, y - load.force[1] / size)
            axes.annotate(f"{size:g} kN", (x, y), tail, arrowprops={"arrowstyle": "->"}, fontsize=7)
    axes.set_aspect("equal")
    axes.set_axis_off()
    figure.savefig(path)
    plt.close(figure)


def _typeset(source: str, pictures: list[str], folder: Path) -> None:
    text = _PICTURE.sub(lambda found: rf"\includegraphics{{{pictures.index(found[0])}}}", source)
    text = _TIKZ_SET_UP.sub("", text.replace(r"\usepackage{tikz}", r"\usepackage{xcolor}"))
    (folder / "page.tex").write_text(text, encoding="utf-8")
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "page"]
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
