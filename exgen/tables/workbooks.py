"""Excel and OpenDocument workbooks → rows of text.

Calamine does the reading. It shows an error, or a formula that was never calculated, as an empty
cell, which would pass for a blank answer; so those cells are first turned into text. It also
sets aside memory for a sheet's whole extent; so that is first checked.
"""

import io
import re
import zipfile
from datetime import date, time

from exgen.errors import ExgenError
from exgen.tables.archives import open_zip, read_member

MOST_CELLS = 5_000_000
_MOST_UNPACKED = 100_000_000
_LONGEST_EMPTY_RUN = 100
_CELLS_WORTH = 100  # of characters: a long text is copied into every cell that repeats it

_ERROR_TYPE = re.compile(rb"""(?<=\s)t=["']e["']""")
_UNCALCULATED = re.compile(
    rb'<c (r="\w+")(?![^<>]*"str")[^<>]*><f(?: [^<>]*)?>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>'
)
_FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c(?=[\s>])(?![^<>]*/>)(?:[^<>]*?\br=["']([A-Za-z]{1,9})(\d{1,12}))?"""
)
_ROW_NUMBER = re.compile(rb"""\br=["'][A-Za-z]*(\d{1,12})""")
_SHARED_TEXT = re.compile(rb"<(?:\w+:)?si\b")
_STRING_COUNTS = re.compile(rb"""\s(?:uniqueCount|count)=["']\d*["']""")
_ODS_ERROR = re.compile(rb'office:string-value=""')
_ODS_REPEATS = re.compile(rb"""(?:-repeated|text:c)=["'](\d{1,12})["']""")
_ODS_ROW = re.compile(rb"<table:table-row\b")


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    return "xl/workbook.xml" in names or ("content.xml" in names and "mimetype" in names)


def read_workbook(data: bytes) -> list[tuple[str, list[list[str]]]]:
    """Each sheet's name and rows."""
    from python_calamine import CalamineWorkbook

    prepared = _prepared(data)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(prepared))
        sheets = [
            (name, book.get_sheet_by_name(name).to_python(skip_empty_area=False))
            for name in book.sheet_names
        ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic inside the library is no Exception
        raise ExgenError("is a damaged workbook. Open it and save it again.") from error
    return [(name, [list(map(_text, row)) for row in rows]) for name, rows in sheets]


def number_as_text(value: float) -> str:
    text = f"{value:.15g}"
    # A true number is never 1234 with a separator, and one more decimal says so.
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return number_as_text(value)
    if isinstance(value, date | time):
        return value.isoformat()
    return str(value)


def _prepared(data: bytes) -> bytes:
    archive = open_zip(data)
    if not is_workbook(archive):
        raise ExgenError("is not a table. Save it as .csv, .xlsx or .ods.")
    parts = [
        part
        for part in archive.infolist()
        if part.filename.lower().endswith((".xml", ".rels", "mimetype"))
    ]
    if sum(part.file_size for part in parts) > _MOST_UNPACKED:
        raise ExgenError(f"unpacks to more than the limit of {_MOST_UNPACKED / 1e6:g} MB.")
    contents = {part.filename: read_member(archive, part, _MOST_UNPACKED) for part in parts}
    texts = (_SHARED_TEXT.split(xml) for name, xml in contents.items() if "strings" in name.lower())
    longest = max((max(map(len, each[1:]), default=0) for each in texts), default=0)
    repacked = io.BytesIO()
    cells = 0
    with zipfile.ZipFile(repacked, "w") as copy:
        for name, xml in contents.items():
            xml, extent = _ods_part(xml) if name == "content.xml" else _xlsx_part(xml, longest)
            copy.writestr(name, xml)
            cells += extent
    if cells > MOST_CELLS:
        cause = f"spans more than the limit of {MOST_CELLS:,} cells. Delete far rows and columns."
        raise ExgenError(cause)
    return repacked.getvalue()


def _xlsx_part(xml: bytes, longest_text: int) -> tuple[bytes, int]:
    """The part made ready, and the cells' worth of memory that it can take."""
    if b"sheetData" not in xml:
        return _STRING_COUNTS.sub(b"", xml), 0
    xml = re.sub(rb"<(\w+:)?dimension\b[^<>]*/>", b"", xml, count=1)
    xml = _UNCALCULATED.sub(rb'<c \1 t="str"><v>=\2</v></c>', _ERROR_TYPE.sub(b't="str"', xml))
    names = _FILLED_CELL.findall(xml)
    if names and all(letters for letters, _ in names):
        width = max(map(_column_number, {letters.upper() for letters, _ in names}))
        height = max(int(number) for _, number in names)
    else:  # cells may go unnamed, each following the last
        width = max(row.count(b"c") for row in xml.split(b"row>")) * bool(names)
        height = max([0, *map(int, _ROW_NUMBER.findall(xml))]) + xml.count(b"row") // 2
        width += max((_column_number(letters.upper()) for letters, _ in names), default=0)
    return xml, max(height * width, len(names) * (longest_text // _CELLS_WORTH))


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_part(xml: bytes) -> tuple[bytes, int]:
    # Programs pad a sheet to a million rows and a thousand columns with one repeated empty cell.
    xml = _ODS_REPEATS.sub(_shortened, _ODS_ERROR.sub(b"", xml))
    height = width = characters = 0
    for row in _ODS_ROW.split(xml)[1:]:
        tag, _, cells = row.partition(b">")
        copies = max(map(int, _ODS_REPEATS.findall(tag)), default=1)
        used = cells[: cells.rfind(b"office:value-type") + 1]
        repeated = sum(map(int, _ODS_REPEATS.findall(used)))
        height, width = height + copies, max(width, used.count(b"<table:") + repeated)
        characters += copies * sum(map(_ods_characters, cells.split(b"<table:")))
    return xml, max(height * width, characters // _CELLS_WORTH)


def _ods_characters(cell: bytes) -> int:
    return len(cell) * max(map(int, _ODS_REPEATS.findall(cell)), default=1)


def _shortened(repeats: re.Match[bytes]) -> bytes:
    return repeats[0].replace(repeats[1], b"%d" % min(int(repeats[1]), _LONGEST_EMPTY_RUN))
