"""One student's typed answers → marks."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from exgen.exams.record import Key, Question, Record, Settings, Student
from exgen.grading import symbolic, tolerances
from exgen.grading.decisions import Decisions, Override
from exgen.grading.diagnosis import diagnose, explanation
from exgen.grading.marks import Mark, Verdict
from exgen.grading.tolerances import within
from exgen.grading.typed import Reading, printed_unit, read_answers
from exgen.language import catalogue, phrase
from exgen.mechanics import dimensions
from exgen.problems.expressions import parse
from exgen.problems.follow_through import follow
from exgen.problems.units import parse_unit, same_dimension

_NO_DECISIONS = Decisions()
_KINDS = ("number", "force", "length", "moment", "stress", "area", "line_load", "temperature")

Outcome = tuple[Verdict, str, str]  # with the feedback and the mistake


def mark_student(
    record: Record,
    student: Student,
    typed: Mapping[str, str],
    decisions: Decisions | None = None,
    doubts: Mapping[str, str] | None = None,
) -> list[Mark]:
    """A mark for each of the student's questions. Those with `doubts` go to review unread."""
    decisions = decisions or _NO_DECISIONS
    overrides = {
        label: override
        for label, override in decisions.overrides.get(student.id, {}).items()
        if override.covers(typed.get(label, ""))
    }
    restated = {label: each.answer for label, each in overrides.items() if each.answer}
    doubts = {label: cause for label, cause in (doubts or {}).items() if label not in restated}
    readings = read_answers(record, student, {**typed, **dict.fromkeys(doubts, ""), **restated})
    readings.update((label, Reading(doubt=cause)) for label, cause in doubts.items())
    marks = []
    for problem in _problems(record, student, readings, decisions):
        for letter in problem.parts:
            label = f"{problem.number}{letter}"
            mark = problem.mark(letter, student.id, typed.get(label, ""))
            if label in overrides:
                mark = _overridden(mark, overrides[label], record.settings.language)
            if label in decisions.dropped:
                mark = _dropped(mark, record.settings.language)
            marks.append(mark)
    return marks


@dataclass(frozen=True)
class _Problem:
    """One student's answers to one problem, by letter."""

    number: int
    parts: dict[str, tuple[Question, Key, Reading]]
    settings: Settings

    def mark(self, letter: str, student: str, typed: str) -> Mark:
        question, _, reading = self.parts[letter]
        verdict, feedback, mistake = self._outcome(letter)
        points = round(question.points * self._share(verdict, mistake), 9)
        label = f"{self.number}{letter}"
        said = (label, typed, reading.read_as, verdict, points, question.points, feedback, mistake)
        return Mark(student, *said, reading.value)

    def _outcome(self, letter: str) -> Outcome:
        question, key, reading = self.parts[letter]
        if reading.doubt:
            return "review", reading.doubt, ""
        if reading.blank:
            return "blank", self._say("blank"), ""
        right = _right_readings(reading, question, key)
        if right[0]:
            return "correct", self._say("correct"), ""
        if any(right):
            return "review", self._say("two_ways"), ""
        if used := self._followed(letter, reading.value):
            return "follow_through", self._say_followed(used), ""
        if any(self._followed(letter, other) for other in reading.others):
            return "review", self._say("two_ways"), ""
        return self._wrong(question, key, reading)

    def _wrong(self, question: Question, key: Key, reading: Reading) -> Outcome:
        if reading.kind is not None:
            return "wrong", self._say_kinds(reading.kind, question), "wrong_kind"
        if reading.formulas and not reading.formulas[0].names and not _is_number(key):
            return "wrong", self._say("formula_asked", detail=", ".join(question.symbols)), ""
        mistake = diagnose(reading, question, key, self._keys)
        if not mistake or (self._is_filled_with_one_number and self._share("wrong", mistake)):
            return "wrong", self._say("wrong_formula" if question.symbols else "wrong"), ""
        return "wrong", explanation(self.settings.language, mistake, question), mistake

    def _followed(self, letter: str, value: float | None) -> list[str]:
        """The student's own earlier answers that lead to this value, if some do."""
        question, key, _ = self.parts[letter]
        if not value or not key.routes or self._is_filled_with_one_number:
            return []
        for route in key.routes:
            if self._departures.isdisjoint(route.uses):
                continue
            reached = follow(route.formula, self._values)
            # A route that comes back to the key must not serve to widen its tolerance.
            if not reached or within(reached, key.value, key.tolerance / 2):
                continue
            if within(value, reached, tolerances.around(reached, question.tolerance)):
                used = [earlier for earlier in route.uses if earlier in self._departures]
                return [earlier for earlier in used if not self._is_right(earlier)] or used
        return []

    @cached_property
    def _own_values(self) -> dict[str, float]:
        values = {letter: reading.value for letter, (_, _, reading) in self.parts.items()}
        return {letter: value for letter, value in values.items() if value is not None}

    @cached_property
    def _departures(self) -> set[str]:
        """The answers that differ from their keys by more than a fifth figure."""
        own, keys = self._own_values, self._keys
        return {at for at in own if not math.isclose(own[at], keys[at], rel_tol=1e-4)}

    @cached_property
    def _values(self) -> dict[str, float]:
        """The student's answers, with the key standing in for those that are missing."""
        return self._keys | self._own_values

    @cached_property
    def _keys(self) -> dict[str, float]:
        return {letter: key.value for letter, (_, key, _) in self.parts.items()}

    @cached_property
    def _is_filled_with_one_number(self) -> bool:
        return len(self._own_values) > 1 and len(set(self._own_values.values())) == 1

    def _is_right(self, letter: str) -> bool:
        key = self.parts[letter][1]
        return within(self._values[letter], key.value, key.tolerance)

    def _share(self, verdict: Verdict, mistake: str) -> float:
        if verdict == "follow_through":
            return self.settings.credit.get(verdict, 1.0)
        return self.settings.credit.get(mistake.partition(":")[0], float(verdict == "correct"))

    def _say(self, name: str, **values: str) -> str:
        return phrase(self.settings.language, f"marking.{name}", **values)

    def _say_followed(self, used: list[str]) -> str:
        *first, last = (f"{self.number}{letter}" for letter in sorted(used))
        if not first:
            return self._say("follows_one", labels=last)
        conjunction = catalogue(self.settings.language)["common.and"]
        return self._say("follows_several", labels=f"{', '.join(first)} {conjunction} {last}")

    def _say_kinds(self, typed: dimensions.Dimension, question: Question) -> str:
        names = [_kind_name(typed), _kind_name(parse_unit(question.unit).dimension)]
        if "" in names:
            return self._say("unit_does_not_fit", asked=printed_unit(question.unit) or "1")
        given, asked = (self._say(f"kind_{name}") for name in names)
        return self._say("wrong_kind", typed=given, asked=asked)


def _problems(
    record: Record, student: Student, readings: dict[str, Reading], decisions: Decisions
) -> list[_Problem]:
    problems = []
    for number, issued in enumerate(student.problems, 1):
        parts = {}
        for question, key in zip(record.sources[issued.source].questions, issued.keys, strict=True):
            label = f"{number}{question.letter}"
            if tolerance := decisions.tolerances.get(label):
                question = replace(question, tolerance=tolerance)
                key = replace(key, tolerance=tolerances.changed(key, tolerance))
            parts[question.letter] = (question, key, _with_value(readings[label], question, key))
        problems.append(_Problem(number, parts, record.settings))
    return problems


def _with_value(reading: Reading, question: Question, key: Key) -> Reading:
    """A formula that is a multiple of the key gets a value, to be followed and diagnosed."""
    if not reading.formulas:
        return reading
    ratio = symbolic.multiple_of(reading.formulas[0], key.formula, question.symbols)
    return reading if ratio is None else replace(reading, value=ratio * key.value)


def _right_readings(reading: Reading, question: Question, key: Key) -> list[bool]:
    """Whether each reading is right, the chosen one first."""
    if reading.formulas:
        share = key.tolerance / abs(key.value) if key.value else 0.0
        return [
            symbolic.equals(formula, key.formula, question.symbols, share)
            for formula in reading.formulas
        ]
    values = (reading.value, *reading.others)
    return [value is not None and within(value, key.value, key.tolerance) for value in values]


def _is_number(key: Key) -> bool:
    return not parse(key.formula).names


def _kind_name(dimension: dimensions.Dimension) -> str:
    if dimension == dimensions.ANGLE:
        return "angle"
    fitting = (k for k in _KINDS if same_dimension(dimension, getattr(dimensions, k.upper())))
    return next(fitting, "")


def _overridden(mark: Mark, override: Override, language: str) -> Mark:
    if override.points is None:
        note = phrase(language, "marking.restated", detail=override.answer)
        feedback = f"{note if override.answer else ''} {mark.feedback} {override.comment}"
        return replace(mark, feedback=feedback.strip(), decided=True)
    points = min(override.points, mark.out_of)
    verdict: Verdict = "correct" if points == mark.out_of else "wrong"
    feedback = f"{phrase(language, 'marking.overridden')} {override.comment}".strip()
    mistake = mark.mistake if verdict == "wrong" else ""
    return replace(
        mark, verdict=verdict, points=points, feedback=feedback, mistake=mistake, decided=True
    )


def _dropped(mark: Mark, language: str) -> Mark:
    note = phrase(language, "marking.dropped")
    feedback = note if mark.verdict == "review" else f"{mark.feedback} {note}"
    return replace(mark, points=0.0, out_of=0.0, feedback=feedback, decided=True)
