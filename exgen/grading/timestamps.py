"""A column of times, as form tools and spreadsheets write them."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from exgen.tables.headers import fold

_STAMP = re.compile(
    r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})"
    r"(?:[ t,]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.? ?m\.?)?)?"
    r" ?(?:(z|gmt|utc)?(?:([+-])(\d\d?)(?::?(\d\d))?)?|[a-z]{3,5})"
)
_NAMED_MONTH = re.compile(
    r"(?:[a-z]+\.?,? )??(?:(\d\d?)(?: de |[- ]))?([a-z]{3})[a-z]*\.?(?(1)| (\d\d?),?)"
    r"(?: de |[- ])(\d{4}|\d\d)"
)
_MONTH_NAMES = "jan,ene feb mar apr,abr may jun jul aug,ago sep oct nov dec,dic"
_MONTHS = {
    name: number
    for number, names in enumerate(_MONTH_NAMES.split(), 1)
    for name in names.split(",")
}
_SERIAL = re.compile(r"[4-7]\d{4}(?:[.,]\d+)?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


def read_times(texts: Iterable[str], zone: tzinfo | None, day_first: bool) -> dict[str, datetime]:
    """The time that each text gives. Those that can't be put in order with confidence have none.

    Whether 3/4 is in March or April is settled by the whole column: by the dates that can be only
    one, else by the order of the rows. `day_first` decides only where the order is the same.
    """
    column = [text for text in dict.fromkeys(texts) if text]
    usual, other = (
        {text: time for text in column if (time := _time(text, zone, order))}
        for order in (day_first, not day_first)
    )
    if len(usual) != len(other):
        return max(usual, other, key=len)
    if usual == other or _ranking(usual) == _ranking(other):
        return min(usual, other, key=_span)
    in_row_order = [times for times in (usual, other) if _ranking(times) == list(times)]
    return in_row_order[0] if in_row_order else {}


def _ranking(times: dict[str, datetime]) -> list[str]:
    return sorted(times, key=times.__getitem__)


def _span(times: dict[str, datetime]) -> timedelta:
    return max(times.values()) - min(times.values()) if times else timedelta()


def _time(text: str, zone: tzinfo | None, day_first: bool) -> datetime | None:
    try:
        if _SERIAL.fullmatch(text):
            time = _SPREADSHEET_EPOCH + timedelta(float(text.replace(",", ".")))
        elif stamp := _STAMP.fullmatch(_with_month_number(fold(text[:60]))):
            time = _from_stamp(stamp, day_first)
        else:
            return None
        if not 1990 < time.year < 2200:
            return None
        return time if time.tzinfo else time.replace(tzinfo=zone) if zone else time.astimezone()
    except (ValueError, OverflowError):
        return None


def _with_month_number(text: str) -> str:
    """`thursday, 12 march 2026, 2:05 pm` → `2026-3-12, 2:05 pm`"""
    match = _NAMED_MONTH.match(text)
    if not match or (name := match[2]) not in _MONTHS:
        return text
    year = match[4] if len(match[4]) == 4 else f"20{match[4]}"
    return f"{year}-{_MONTHS[name]}-{match[1] or match[3]}{text[match.end() :]}"


def _from_stamp(stamp: re.Match[str], day_first: bool) -> datetime:
    year, month, day = map(int, stamp.group(1, 2, 3))
    if len(stamp[1]) < 4:
        year, month, day = (day, month, year) if day_first else (day, year, month)
        year += 2000 * (year < 100)
    hour = int(stamp[4] or 0)
    if stamp[7]:
        hour = hour % 12 + 12 * (stamp[7] == "p")
    zone = UTC if stamp[8] else None
    if stamp[9]:
        offset = timedelta(hours=int(stamp[10]), minutes=int(stamp[11] or 0))
        zone = timezone(offset if stamp[9] == "+" else -offset)
    start = datetime(year, month, day, hour, int(stamp[5] or 0), tzinfo=zone)
    return start + timedelta(seconds=float(stamp[6] or 0))
