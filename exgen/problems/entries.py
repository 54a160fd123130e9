"""A value in a TOML file that knows where it stands, so that every error can say so."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from exgen.errors import ExgenError, suggestion
from exgen.problems.toml_files import KeyPath, line_of


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """`source` is the text of the file `origin`. The whole file has an empty `path`.

    A `label` stands for the place of a value that is in no file.
    """

    value: Any
    origin: str = ""
    source: str = ""
    path: KeyPath = ()
    label: str = ""

    @property
    def place(self) -> str:
        """Such as `line 12, members.AB.E` or `line 30, loads #2.fy`."""
        parts = (f" #{key + 1}" if isinstance(key, int) else f".{key}" for key in self.path)
        name = "".join(parts).removeprefix(".")
        line = line_of(self.source, self.path)
        return f"line {line}, {name}" if line else self.label or name

    def error(self, cause: str) -> ExgenError:
        return ExgenError(cause, self.origin, self.place)

    def blame(self, error: ExgenError) -> ExgenError:
        """Give this place to an error that has none yet."""
        return error if error.file else error.within(self.origin, self.place)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        try:
            yield
        except ExgenError as error:
            raise self.blame(error) from None

    def child(self, key: str | int, value: Any) -> Entry:
        return Entry(value, self.origin, self.source, (*self.path, key), self.label)

    def table(
        self, known: Collection[str] | None = None, needed: Collection[str] = ()
    ) -> dict[str, Entry]:
        if not isinstance(self.value, dict):
            raise self._mismatch("a table, such as { key = value },")
        entries = {key: self.child(key, value) for key, value in self.value.items()}
        for key, entry in entries.items():
            if known is not None and key not in known:
                raise entry.error(f"'{key}' is not a known key. {suggestion(key, known)}")
        for key in needed:
            if key not in entries:
                raise self.error(f"'{key}' is missing.")
        return entries

    def items(self) -> list[Entry]:
        if not isinstance(self.value, list):
            twice = f", or [[{self.path[-1]}]] with two brackets," * isinstance(self.value, dict)
            raise self._mismatch(f"a list in square brackets{twice}")
        return [self.child(index, value) for index, value in enumerate(self.value)]

    def one_or_more(self) -> list[Entry]:
        return self.items() if isinstance(self.value, list) else [self]

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self._mismatch("text in quotes")
        return self.value

    def choice(self, known: Collection[str]) -> str:
        word = self.text().strip()
        if word not in known:
            raise self.error(f"'{word}' is not known. {suggestion(word, known)}")
        return word

    def number(self, least: float = -1e100, most: float = 1e100) -> float:
        if isinstance(self.value, bool) or not isinstance(self.value, int | float):
            raise self._mismatch("a number")
        if not least <= self.value <= most:
            raise self.error(f"must be a number from {least:g} to {most:g}.")
        return float(self.value)

    def whole_number(self, least: int, most: int) -> int:
        number = self.number(least, most)
        if not number.is_integer():
            raise self._mismatch("a whole number")
        return int(number)

    def _mismatch(self, wanted: str) -> ExgenError:
        found = {"dict": "a table", "list": "a list"}.get(type(self.value).__name__)
        found = found or repr(self.value)[:40]
        return self.error(f"{wanted} is needed here, not {found}.")
