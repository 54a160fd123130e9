"""Students whose wrong answers are another student's right ones, beyond what chance explains.

An honest wrong answer can fit a classmate's key in two ways. A stray number may land on it, as
often as the class's keys lie near that number. Or the student misreads a datum and so solves
another variant, which fits several questions at once, as often as two students' keys agree on them.
The chance of a match is the sum of the two, and that of several problems is their product.
"""

from collections import defaultdict
from collections.abc import Mapping
from math import comb, log, prod

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from exgen.exams.record import Key, Record

# Wide enough for a key copied to three figures.
_NEAR = 0.005
_LEAST_MATCHES = 3
# A student is flagged if fewer honest classes than this would hold such a pair.
_MOST_CHANCE = 0.01
# Taken as the share of solutions that are right for slightly different data.
_MISREAD = 0.1
_CANDIDATES = 8
_SAMPLE = 200


class Match(Struct, frozen=True):
    """A wrong answer, the other student's key that it fits, and the key it should have fitted."""

    question: str
    answer: float
    their_key: float
    own_key: float


class CopyEvidence(Struct, frozen=True):
    """`chance` is that of so good a fit between any two students of an honest class of this size.

    `wrong` counts all the student's wrong answers. The keys of `others` fit as well as `source`'s.
    """

    student: str
    source: str
    matches: tuple[Match, ...]
    wrong: int
    chance: float
    others: tuple[str, ...] = ()


def copy_evidence(record: Record, values: Mapping[str, Mapping[str, float]]) -> list[CopyEvidence]:
    """From each student's wrong answers, by label. The strongest evidence comes first."""
    if len(record.students) < 2:
        return []
    keys = _ClassKeys(record)
    found = []
    for index, student in enumerate(record.students):
        wrong = values.get(student.id, {})
        if len(wrong) < _LEAST_MATCHES:
            continue
        own = {label: key for label, _, key in record.questions(student)}
        unexplained = {
            label: value
            for label, value in wrong.items()
            if label in own and not _is_own_mistake(value, own[label])
        }
        if evidence := keys.evidence(index, unexplained, len(wrong)):
            found.append(evidence)
    return sorted(found, key=lambda evidence: (evidence.chance, evidence.student))


def _is_own_mistake(value: float, key: Key) -> bool:
    known = (-key.value, *key.mistakes.values())
    return any(abs(value - result) <= _NEAR * abs(value) for result in known)


class _ClassKeys:
    """Every student's key to every question, sorted to find those near a number at once."""

    def __init__(self, record: Record) -> None:
        self._ids = [student.id for student in record.students]
        count = len(self._ids)
        self._pairs = count * (count - 1)
        self._keys: dict[str, NDArray[np.float64]] = defaultdict(lambda: np.full(count, np.nan))
        for index, student in enumerate(record.students):
            for label, _, key in record.questions(student):
                self._keys[label][index] = key.value
        self._order = {label: np.argsort(keys) for label, keys in self._keys.items()}
        self._sorted = {label: keys[self._order[label]] for label, keys in self._keys.items()}
        self._agreements: dict[tuple[str, ...], float] = {}

    def evidence(self, student: int, answers: dict[str, float], wrong: int) -> CopyEvidence | None:
        fitting = {label: self._near(label, value) for label, value in answers.items()}
        shares = {label: len(each) / len(self._ids) for label, each in fitting.items() if len(each)}
        if len(shares) < _LEAST_MATCHES:
            return None
        surprise = np.zeros(len(self._ids))
        for label, share in shares.items():
            surprise[fitting[label]] -= log(share)
        surprise[student] = 0.0
        suspects = np.flatnonzero(surprise > log(self._pairs / _MOST_CHANCE))
        judged = []
        for source in suspects[np.argsort(-surprise[suspects], kind="stable")[:_CANDIDATES]]:
            labels = [label for label in shares if source in fitting[label]]
            judged.append((self._chance(labels, fitting), int(source), labels))
        if not judged or min(judged)[0] > _MOST_CHANCE:
            return None
        chance, best, labels = min(judged)
        matches = tuple(
            Match(label, answers[label], *self._keys[label][[best, student]].tolist())
            for label in labels
        )
        others = (self._ids[each] for _, each, alike in judged if alike == labels and each != best)
        return CopyEvidence(self._ids[student], self._ids[best], matches, wrong, chance, (*others,))

    def _near(self, label: str, value: float) -> NDArray[np.intp]:
        keys, slack = self._sorted[label], _NEAR * abs(value)
        first, last = keys.searchsorted(value - slack), keys.searchsorted(value + slack, "right")
        return self._order[label][first:last]

    def _chance(self, matched: list[str], fitting: dict[str, NDArray[np.intp]]) -> float:
        """Allowing for every pair of students, and every choice among the wrong answers."""
        tried, hits = _by_problem(list(fitting)), _by_problem(matched)
        count = len(self._ids)
        chance = float(self._pairs * comb(len(tried), len(hits)))
        for problem, labels in hits.items():
            stray = prod(len(fitting[label]) / count for label in labels)
            sharing = len(set.intersection(*(set(fitting[label].tolist()) for label in labels)))
            misread = _MISREAD * max(self._agreement(labels), (sharing - 1) / count)
            chance *= min(1.0, comb(len(tried[problem]), len(labels)) * stray + misread)
        return chance

    def _agreement(self, labels: tuple[str, ...]) -> float:
        """The share of pairs of students whose keys agree on all these questions."""
        if labels not in self._agreements:
            count = len(self._ids)
            sample = range(0, count, -(-count // _SAMPLE))
            agreeing = 0
            for student in sample:
                alike = self._near(labels[0], self._keys[labels[0]][student])
                for keys in map(self._keys.__getitem__, labels):
                    alike = alike[abs(keys[alike] - keys[student]) <= _NEAR * abs(keys[student])]
                agreeing += max(len(alike) - 1, 0)
            self._agreements[labels] = agreeing / (len(sample) * (count - 1))
        return self._agreements[labels]


def _by_problem(labels: list[str]) -> dict[str, tuple[str, ...]]:
    groups: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for label in sorted(labels):
        groups["".join(filter(str.isdigit, label))] += (label,)
    return groups
