"""Limits on the work that a closed form may take."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from inspect import CO_GENERATOR
from itertools import count
from math import inf
from types import FrameType
from typing import TypeVar

from exgen.errors import ExgenError

Result = TypeVar("Result")

_MOST_PRODUCTS = 400_000
# Some tenths of a second. A count, unlike a clock, gives the same formula on every machine.
_MOST_CALLS = 300_000
_ADVICE = "Leave out --exact to get numbers, or keep fewer parameters as symbols."

_deadline: ContextVar[tuple[float, float]] = ContextVar("deadline", default=(inf, inf))


class NoClosedForm(ExgenError):
    """The formulas grow too long, or take too long, to be of use."""


class _OutOfCalls(BaseException):
    """No Exception, so that nothing inside SymPy catches it."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Make exact arithmetic give up, with NoClosedForm, after this long."""
    token = _deadline.set((time.monotonic() + seconds, seconds))
    try:
        yield
    finally:
        _deadline.reset(token)


def check_effort(products: int = 0) -> None:
    deadline, seconds = _deadline.get()
    if products > _MOST_PRODUCTS:
        raise too_long()
    if time.monotonic() >= deadline:
        raise NoClosedForm(f"no closed form was found within {seconds:g} s. {_ADVICE}")


def too_long() -> NoClosedForm:
    return NoClosedForm(f"the closed form is too long to be of use. {_ADVICE}")


def if_quick(tidying: Callable[[], Result], otherwise: Result) -> Result:
    """Run a tidying of SymPy's, and do without it if it drags on.

    Factorising takes milliseconds as a rule but can take hours, and SymPy has no way to stop it,
    so a trace function counts its calls. Its random choices are fixed for the while.
    """
    from sympy.core.random import rng

    calls = count()

    def trace(frame: FrameType, *_: object) -> None:
        # Raised in a generator that is being closed, the exception would be ignored.
        if next(calls) > _MOST_CALLS and not frame.f_code.co_flags & CO_GENERATOR:
            raise _OutOfCalls

    check_effort()
    tracer, state = sys.gettrace(), rng.getstate()
    rng.seed(0)
    try:
        sys.settrace(trace)
        return tidying()
    except _OutOfCalls:
        return otherwise
    finally:
        sys.settrace(tracer)
        rng.setstate(state)
