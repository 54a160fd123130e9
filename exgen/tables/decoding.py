"""Bytes → text, whichever way a spreadsheet or an editor saved them."""

import codecs
import re
import unicodedata

from exgen.errors import ExgenError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes as "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" in English or Spanish.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_USUAL = frozenset("áéíóúüñçÁÉÍÓÚÜÑÇàèìòùâêîôûãõäëïößøåæÖÄØÅºª°·²³¹µ×¿¡–—‘’“”´½±√≈\xa0")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_UTF8_ACCENT = re.compile(rb"\xc3[\x80-\xbf]|\xc2[\xb0-\xba]|\xe2[\x80-\x88][\x80-\xbf]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def decode(data: bytes) -> str:
    text = _decoded(data).replace("\ufeff", "").rstrip("\x00\x1a")
    _refuse_binary(text)
    return unicodedata.normalize("NFC", text)


def _refuse_binary(text: str) -> None:
    if len(_CONTROL.findall(text[:4000])) > 2:
        raise ExgenError("is neither text nor a workbook. Save it as .csv or .xlsx.")


def _decoded(data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data) or "utf-8"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            cause = f"is not whole {encoding.upper()} text. Save it again as UTF-8."
            raise ExgenError(cause, place=f"byte {error.start}") from error
    if marked or _UTF8_ACCENT.search(data):  # with lines added by an older editor
        return _STRAY_BYTE.sub(_as_windows_1252, data.decode("utf-8", "surrogateescape"))
    return _in_a_code_page(data)


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:200]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes and high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None


def _as_windows_1252(stray: re.Match[str]) -> str:
    return bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace")


def _in_a_code_page(data: bytes) -> str:
    sample = data[:200_000]
    best = min(_WESTERN, key=lambda name: _oddities(sample.decode(name, "replace")))
    text = data.decode(best, "replace")
    _refuse_binary(text)
    if any(len(set(run)) > 2 for run in re.findall(r"[^\x00-\x7f]{4,}", text)):
        # Whole words of accents are another alphabet, and a short text doesn't tell which.
        raise ExgenError("is in an encoding that can't be told. Save it as CSV UTF-8, or as .xlsx.")
    return text


def _oddities(text: str) -> int:
    unusual = sum(letter not in _USUAL for letter in re.findall(r"[^\x00-\x7f]", text))
    misplaced = re.findall(
        r"[a-z][ÁÉÍÓÚÜÑÇÖÄØÅ]|[A-Za-z][–—“”‘¿¡·\xa0][a-z]{2}|[a-z][·–—][a-z]", text
    )
    return unusual + len(misplaced)
