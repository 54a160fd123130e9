"""How much, and how often.

Rates are counted for each student and not for each address, since a class may share one. An
address is limited only in its wrong links and secrets.
"""

import threading
import time
from collections.abc import Callable

MOST_UPLOAD_BYTES = 2_000_000
MOST_BYTES_A_STUDENT = 20_000_000
MOST_SUBMISSIONS_A_STUDENT = 500
LONGEST_ANSWER = 200
_MOST_REMEMBERED = 50_000


class RateLimit:
    """A token bucket for each key: `burst` at once, then `per_minute`."""

    def __init__(
        self, burst: int, per_minute: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._burst = burst
        self._per_second = per_minute / 60
        self._clock = clock
        self._buckets: dict[str, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def allows(self, key: str) -> bool:
        with self._lock:
            now = self._clock()
            left, then = self._buckets.pop(key, (self._burst, now))
            left = min(self._burst, left + (now - then) * self._per_second)
            self._buckets[key] = (left - 1 if left >= 1 else left, now)
            if len(self._buckets) > _MOST_REMEMBERED:
                del self._buckets[next(iter(self._buckets))]
            return left >= 1


class Limits:
    def __init__(self) -> None:
        self.pages = RateLimit(burst=60, per_minute=60)
        self.readings = RateLimit(burst=60, per_minute=120)
        self.submissions = RateLimit(burst=15, per_minute=10)
        self.misses = RateLimit(burst=30, per_minute=30)
