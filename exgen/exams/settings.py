"""The options at the top of an exam file."""

import datetime
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, available_timezones

from exgen.errors import suggestion
from exgen.exams.record import SLIPS, Settings
from exgen.files import read_limited
from exgen.language import LANGUAGES, phrase
from exgen.problems.entries import Entry

_MOST_LOGO_BYTES = 1_000_000
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"


def _address(entry: Entry) -> str:
    address = entry.text().strip().rstrip("/")
    try:
        parts = urlsplit(address)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.netloc or parts.query or parts.fragment:
        raise entry.error('a web address is needed here, such as "https://exams.example.edu".')
    return address


def _timezone(entry: Entry) -> str:
    name, known = entry.text().strip(), available_timezones()
    if name not in known:
        raise entry.error(f"'{name}' is not a time zone. {suggestion(name, sorted(known))}")
    return name


def _credit(entry: Entry) -> dict[str, float]:
    from exgen.problems.mistakes import MISTAKES

    shares = entry.table(("follow_through", *SLIPS, *MISTAKES))
    return {name: share.number(0, 1) for name, share in shares.items()}


_READERS: dict[str, Callable[[Entry], Any]] = {
    "title": Entry.text,
    "course": Entry.text,
    "instructions": Entry.text,
    "language": lambda entry: entry.choice(LANGUAGES),
    "mode": lambda entry: entry.choice(("exam", "homework")),
    "moments": lambda entry: entry.choice(("anticlockwise", "clockwise")),
    "paper": lambda entry: entry.choice(("a4", "letter")),
    "attempts": lambda entry: entry.whole_number(1, 1000),
    "credit": _credit,
    "address": _address,
    "timezone": _timezone,
}
SETTING_KEYS = (*_READERS, "date", "logo", "deadline")


def read_settings(entries: dict[str, Entry], path: Path) -> Settings:
    values = {key: read(entries[key]) for key, read in _READERS.items() if key in entries}
    language = values.get("language", "en")
    values.setdefault("title", phrase(language, f"exam.untitled_{values.get('mode', 'exam')}"))
    if "date" in entries:
        values["date"] = _date(entries["date"], language)
    if "logo" in entries:
        values["logo"] = _logo(entries["logo"], path.parent)
    if "deadline" in entries:
        values["deadline"] = _deadline(entries["deadline"], values.get("timezone", ""))
    return Settings(**values)


def logo_is_png(content: bytes) -> bool:
    return content.startswith(_PNG)


def _date(entry: Entry, language: str) -> str:
    if not isinstance(entry.value, datetime.date):
        return entry.text()
    day = entry.value
    month = phrase(language, "exam.months").split()[day.month - 1]
    return phrase(language, "exam.date", day=day.day, month=month, year=day.year)


def _logo(entry: Entry, folder: Path) -> bytes:
    path = folder / entry.text()
    if not path.is_file():
        raise entry.error(f"there is no file {path}. The path starts at the exam file's folder.")
    content = read_limited(path, _MOST_LOGO_BYTES)
    if not content.startswith((_PNG, _JPEG)):
        raise entry.error(f"{path} is not a PNG or JPEG picture. Save it as one of those.")
    return content


def _deadline(entry: Entry, timezone: str) -> str:
    """A day alone means the end of that day."""
    text = entry.value.isoformat() if isinstance(entry.value, datetime.date) else entry.text()
    try:
        moment = datetime.datetime.fromisoformat(text.strip())
    except ValueError:
        raise entry.error("a date and time are needed here, such as 2027-03-12 23:59:00.") from None
    if ":" not in text:
        moment = moment.replace(hour=23, minute=59, second=59)
    if moment.tzinfo is None:
        if not timezone:
            raise entry.error('has no time zone. Add one, such as timezone = "Europe/Madrid".')
        moment = moment.replace(tzinfo=ZoneInfo(timezone))
    return moment.isoformat()
