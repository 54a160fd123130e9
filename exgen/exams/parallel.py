"""One function over many items, on several cores."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from types import ModuleType
from typing import TypeVar

from exgen.errors import ExgenError

Item = TypeVar("Item")
Result = TypeVar("Result")
# Told the stage, how many items are done, and how many there are.
Progress = Callable[[str, int, int], None]

# A worker takes about as long to start as this many students take to print.
_ITEMS_WORTH_A_WORKER = 6
_LARGEST_BATCH = 8
_MOST_WORKERS = 60  # Windows can wait on no more


class Workers:
    """Processes that start when first needed and serve several jobs in turn."""

    def __init__(self, jobs: int | None = None) -> None:
        self._most = min(jobs or _cores(), _MOST_WORKERS)
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)

    def map(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """The results in order. The function and the items must be picklable."""
        count = min(self._most, len(items) // _ITEMS_WORTH_A_WORKER)
        if count < 2:
            yield from map(function, items)
            return
        if self._pool is None:
            spawn = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(count, spawn, _prepare_worker)
        batch = max(1, min(_LARGEST_BATCH, len(items) // (8 * count)))
        try:
            with _main_script_hidden():
                results = self._pool.map(function, items, chunksize=batch)
            yield from results
        except BrokenProcessPool as error:
            cause = (
                "a worker process died, perhaps for lack of memory. Try again with fewer --jobs."
            )
            raise ExgenError(cause) from error


def run_in_workers(
    function: Callable[[Item], Result], items: Sequence[Item], jobs: int | None = None
) -> Iterator[Result]:
    with Workers(jobs) as workers:
        yield from workers.map(function, items)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def _main_script_hidden() -> Iterator[None]:
    """A spawned worker would run the caller's script again, unless that has a `__main__` guard."""
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _prepare_worker() -> None:
    # The workers already fill the cores, so threads inside NumPy and Typst would only contend.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", RAYON_NUM_THREADS="1")
    # A key is a tree of many small objects that are freed together, so sweep for cycles rarely.
    gc.set_threshold(10_000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
