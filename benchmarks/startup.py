"""How soon the command line answers: `python -m benchmarks.startup`."""

import sys
from pathlib import Path

from benchmarks.processes import EXGEN, cost_of

ROUNDS = 15
CASE = Path(__file__).parent.parent / "tests" / "cases" / "triangle.toml"
COMMANDS = {
    'python -c "import numpy"': (sys.executable, "-c", "import numpy"),
    "exgen --help": (*EXGEN, "--help"),
    "exgen solve triangle.toml": (*EXGEN, "solve", CASE),
}


def main() -> None:
    rounds = [[cost_of(*command).seconds for command in COMMANDS.values()] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, seconds in zip(COMMANDS, best, strict=True):
        print(f"{name:28}{seconds * 1e3:5.0f} ms  {seconds / best[0]:.2f}×")


if __name__ == "__main__":
    main()
