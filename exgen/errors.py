"""The one kind of error that users see."""

from collections.abc import Iterable


class ExgenError(Exception):
    """Bad input. The message names the file, the place in it, the cause and the fix."""

    def __init__(self, cause: str, file: str = "", place: str = "") -> None:
        super().__init__(cause, file, place)
        self.cause = cause
        self.file = file
        self.place = place

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.cause) if part)

    def within(self, file: object = "", place: str = "") -> "ExgenError":
        """Add what a caller knows of the location, keeping what is already known."""
        self.file = self.file or str(file)
        self.place = self.place or place
        self.args = (self.cause, self.file, self.place)
        return self


def suggestion(typed: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, or lists the known ones."""
    import difflib

    names = list(known)
    by_case = {name.casefold(): name for name in names}
    nearest = difflib.get_close_matches(typed.casefold(), by_case, n=1)
    if nearest:
        return f"Did you mean '{by_case[nearest[0]]}'?"
    if not names:
        return "There are none."
    return f"Choose from {', '.join(names[:20])}{', …' if len(names) > 20 else ''}."
