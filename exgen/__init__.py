"""Exercise generator and grader for structural analysis.

The names in `__all__` are the public API. Every module inside the package is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from exgen.errors import ExgenError

__all__ = [
    "BankProblem",
    "Build",
    "ExgenError",
    "Grades",
    "Mark",
    "Solved",
    "bank",
    "build",
    "check_problem",
    "demo",
    "export",
    "grade",
    "init",
    "preview",
    "solve",
]

if TYPE_CHECKING:
    from exgen.api import (
        BankProblem,
        Build,
        Grades,
        Mark,
        bank,
        build,
        check_problem,
        demo,
        export,
        grade,
        init,
    )
    from exgen.problems.previews import preview
    from exgen.problems.solving import Solved, solve
else:
    # Loaded on first use, so that the command line starts without NumPy.
    _HOMES = {
        "preview": "problems.previews",
        "Solved": "problems.solving",
        "solve": "problems.solving",
    }

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'exgen' has no attribute '{name}'")
        return getattr(import_module(f"exgen.{_HOMES.get(name, 'api')}"), name)

    def __dir__() -> list[str]:
        return __all__
