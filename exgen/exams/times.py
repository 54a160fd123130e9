"""Moments in time as the class reads and writes them, in the exam's time zone."""

from datetime import UTC, datetime, tzinfo
from zoneinfo import ZoneInfo

from exgen.exams.record import Settings
from exgen.language import phrase


def zone_of(settings: Settings) -> tzinfo | None:
    """The exam's zone, else its deadline's offset, else None for this computer's own."""
    if settings.timezone:
        return ZoneInfo(settings.timezone)
    return datetime.fromisoformat(settings.deadline).tzinfo if settings.deadline else None


def is_past_deadline(settings: Settings) -> bool:
    return bool(settings.deadline) and datetime.now(UTC) > datetime.fromisoformat(settings.deadline)


def zone_name(settings: Settings, moment: datetime) -> str:
    return (
        settings.timezone.replace("_", " ") or moment.astimezone(zone_of(settings)).tzname() or ""
    )


def written(settings: Settings, moment: datetime, seconds: bool = False) -> str:
    """Such as `Fri 13 Mar 2026, 23:59`, in the exam's language whatever the system's locale."""
    local = moment.astimezone(zone_of(settings))
    weekday = phrase(settings.language, "web.weekdays").split()[local.weekday()]
    month = phrase(settings.language, "web.months").split()[local.month - 1]
    clock = local.strftime("%H:%M:%S" if seconds else "%H:%M")
    return f"{weekday} {local.day} {month} {local.year}, {clock}"


def as_field(settings: Settings, moment: datetime | None) -> str:
    """The value of a form's `datetime-local` field."""
    return moment.astimezone(zone_of(settings)).strftime("%Y-%m-%dT%H:%M") if moment else ""


def from_field(settings: Settings, text: str) -> datetime | None:
    """Raises ValueError if the text is neither empty nor a time in this age."""
    if not text.strip():
        return None
    moment = datetime.fromisoformat(text.strip())
    if not 2000 <= moment.year < 3000:
        raise ValueError(text)
    if moment.tzinfo:
        return moment
    zone = zone_of(settings)
    return moment.replace(tzinfo=zone) if zone else moment.astimezone()
