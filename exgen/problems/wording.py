"""An author's text, in one language or several."""

from dataclasses import dataclass, field

from exgen.language import LANGUAGES
from exgen.problems.entries import Entry

MOST_CHARACTERS = 10_000


@dataclass(frozen=True)
class Wording:
    """One plain string serves every language."""

    entries: dict[str, Entry] = field(default_factory=dict)

    def entry(self, language: str) -> Entry | None:
        """The text in this language or else, rather than lose what it says, in another."""
        return self.entries.get(language) or next(iter(self.entries.values()), None)


def read_wording(entry: Entry | None) -> Wording:
    if entry is None:
        return Wording()
    is_table = isinstance(entry.value, dict)
    entries = entry.table(LANGUAGES) if is_table else dict.fromkeys(LANGUAGES, entry)
    for text in entries.values():
        if len(text.text()) > MOST_CHARACTERS:
            raise text.error(f"is longer than the limit of {MOST_CHARACTERS} characters.")
        if any(character in text.value for character in "\b\f"):
            raise text.error("has a lost backslash. Put text with backslashes in single quotes.")
    return Wording(entries)
