"""Which submission counts for each student, and which ones the instructor must look at."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from exgen.exams.record import Record
from exgen.grading.decisions import Decisions
from exgen.grading.identities import Directory
from exgen.grading.results import Fate, ReviewCase
from exgen.grading.submissions import Submission
from exgen.language import phrase

_LONGEST_SUMMARY = 200


@dataclass(slots=True)
class Script:
    """One student's answers to be marked. The `doubts` are covered by a submission's own case.

    `unplaced` is why a missing answer may not be blank, and `unread` a file that may hold it.
    """

    typed: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    unplaced: str = ""
    unread: str = ""


class Choice:
    """`scripts` go by student id, and `fates` lists what became of each source's submissions."""

    def __init__(
        self, record: Record, submissions: Iterable[Submission], decisions: Decisions
    ) -> None:
        self.scripts: dict[str, Script] = {}
        self.cases: list[ReviewCase] = []
        self.fates: dict[str, list[Fate]] = defaultdict(list)
        self.settled: list[tuple[Submission, str]] = []
        self.warnings: list[str] = []
        self._language = record.settings.language
        self._directory = Directory(record.students)
        self._owners = decisions.owners
        own: dict[str, list[Submission]] = defaultdict(list)
        held = [each for each in submissions if not self._sort(each, own)]
        for student, candidates in own.items():
            self.scripts[student] = self._script(student, candidates)
        for submission in held:
            self._hold(submission, own)

    def add_unreadable(self, student: str, name: str) -> None:
        """A student who handed in only a photograph, say, is not absent: it is marked by eye."""
        if not any(self.scripts.get(student, Script()).typed.values()):
            self.scripts[student] = Script(unplaced=self._say("unreadable"), unread=name)

    def _sort(self, submission: Submission, own: dict[str, list[Submission]]) -> bool:
        """Give it to its student, or set it aside as told. False if it is in doubt."""
        owner = self._owners.get(submission.case) if self._owners else None
        if owner is not None:
            self.settled.append((submission, owner))
        if owner == "":
            self.fates[submission.source].append("ignored")
        elif owner in self._directory.students:
            own[owner].append(submission)
        elif self._doubt(submission):
            return False
        else:
            own[submission.student].append(submission)
        return True

    def _doubt(self, submission: Submission) -> str:
        student, sender, code = submission.student, submission.sender, submission.code
        if sender and student != sender:
            return self._say("other_student", student=student, sender=sender)
        if student not in self._directory.students:
            return self._say("unknown_student" if student else "no_student", student=student)
        if code and not self._directory.has_code(student, code):
            owner = self._directory.by_code(code)
            return self._say("other_code" if owner else "unknown_code", code=code[:40], owner=owner)
        return self._say("shifted") if submission.shifted else ""

    def _hold(self, submission: Submission, own: dict[str, list[Submission]]) -> None:
        """List it, and put in review each answer that it would change."""
        student = submission.sender or submission.student
        by_code = self._directory.by_code(submission.code) or student
        may_be_anothers = not submission.sender and by_code != student
        if may_be_anothers and student in own and by_code not in own:
            student = by_code
        self._open_case(submission, student, self._doubt(submission))
        if student not in self._directory.students:
            return
        script = self.scripts.setdefault(student, Script())
        times = [each.time for each in own.get(student, ()) if each.time]
        is_older = submission.time and times and submission.time < max(times)
        for label, text in submission.answers.items():
            counted = script.typed.get(label)
            if text and text != counted and not is_older and not (counted and may_be_anothers):
                script.typed[label] = f"{counted} | {text}" if counted else text
                script.doubts[label] = self._say("held")

    def _script(self, student: str, candidates: list[Submission]) -> Script:
        script = Script()
        if strays := [label for submission in candidates for label in submission.strays]:
            script.unplaced = self._say("unplaced", labels=", ".join(dict.fromkeys(strays)))
        offers: dict[str, list[Submission]] = defaultdict(list)
        for submission in candidates:
            for label in submission.answers:
                offers[label].append(submission)
        fates: dict[int, Fate] = {}
        for label, offered in offers.items():
            counting = offered if len(offered) == 1 else self._counting(student, label, offered)
            texts = list(dict.fromkeys(each.answers[label] for each in counting))
            script.typed[label], script.sources[label] = " | ".join(texts), counting[0].source
            if len(texts) > 1:
                script.doubts[label] = self._say("held_conflict")
            for each in counting:
                fates[id(each)] = "review" if len(texts) > 1 else fates.get(id(each), "graded")
        for submission in candidates:
            if (fate := fates.get(id(submission), "superseded")) == "review":
                self._open_case(submission, student, self._say("conflict"))
            else:
                self.fates[submission.source].append(fate)
        return script

    def _counting(self, student: str, label: str, offered: list[Submission]) -> list[Submission]:
        """The latest, and those of unknown time; of them, any that the instructor has picked."""
        latest = max((each.time for each in offered if each.time), default=None)
        current = [each for each in offered if each.time in (None, latest)]
        picked = [each for each in current if self._owners and each.case in self._owners]
        current = picked or current
        answered = [each for each in current if each.answers[label]]
        if not answered and not picked and any(each.answers[label] for each in offered):
            self.warnings.append(
                f"{current[0].source}: the latest submission of '{student}' leaves {label} blank, "
                "though an earlier one answered it."
            )
        return answered or current

    def _open_case(self, submission: Submission, student: str, cause: str) -> None:
        answers = "; ".join(f"{key}: {text}" for key, text in submission.answers.items() if text)
        summary = answers[:_LONGEST_SUMMARY] + "…" * (len(answers) > _LONGEST_SUMMARY)
        source = f"{submission.source}, {submission.place}".strip(", ")
        self.cases.append(ReviewCase(submission.case, student, "", summary, cause, source))
        self.fates[submission.source].append("review")

    def _say(self, name: str, **values: object) -> str:
        return phrase(self._language, f"review.{name}", **values)
