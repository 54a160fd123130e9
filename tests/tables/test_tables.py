import csv
import io
import zipfile

import openpyxl
import pytest

from exgen.errors import ExgenError
from exgen.tables.reading import read_tables
from exgen.tables.writing import Sheet, csv_bytes, xlsx_bytes
from tests.grading.small_exam import saved, workbook, zipped

ROWS = [["id", "name"], ["007", "Núñez Peña, José"]]
RISKY = ["=1+1", "+cmd", "-2+3", "@SUM(A1)", " =1", "<r>&</r>", "http://example.edu"]


def rows_of(data):
    return read_tables("table", data)[0].rows


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman", "cp850"]
)
def test_encodings_and_separators(encoding, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(ROWS)
    assert rows_of(text.getvalue().encode(encoding)) == ROWS


def test_lines_added_in_another_encoding():
    assert rows_of("José\n".encode() + "Peña\n".encode("cp1252")) == [["José"], ["Peña"]]


def test_a_code_page_of_another_alphabet_is_not_guessed():
    with pytest.raises(ExgenError, match="Save it as CSV UTF-8"):
        rows_of("id,name\n1,Анна Петрова".encode("cp1251"))


def test_a_table_pasted_from_a_chat():
    assert list(filter(None, rows_of(b"```csv\na,b\n```\n"))) == [["a", "b"]]


def test_a_stray_quotation_mark_swallows_no_rows():
    assert rows_of(b'a,"1\nb,2\nc,3') == [["a", "1"], ["b", "2"], ["c", "3"]]


def test_cells_lose_their_guards_and_spaces():
    assert rows_of('="007", \'-2 kN ,\u200bx\xa0,,'.encode()) == [["007", "-2 kN", "x"]]


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="One">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


def test_opendocument_with_an_error_cell_and_padding():
    data = ods(
        '<table:table-row><table:table-cell office:value-type="float" office:value="-12.5" '
        'table:number-columns-repeated="2"/><table:table-cell office:value-type="string" '
        'office:string-value=""><text:p>#DIV/0!</text:p></table:table-cell>'
        '<table:table-cell table:number-columns-repeated="16381"/></table:table-row>'
        '<table:table-row table:number-rows-repeated="1048575">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    assert rows_of(data) == [["-12.5", "-12.5", "#DIV/0!"]]


def test_sheets_that_would_fill_the_memory_are_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    cell = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="999"/>'  # noqa: E501
    row = f'<table:table-row table:number-rows-repeated="999999">{cell * 50}</table:table-row>'
    for data in (saved(book), ods(row * 50)):
        with pytest.raises(ExgenError, match="limit of 5,000,000 cells"):
            rows_of(data)


def test_one_long_text_in_many_cells_is_refused():
    data = xlsx_bytes(Sheet("One", [["x" * 32_000] * 100] * 200))
    with pytest.raises(ExgenError, match="limit"):
        rows_of(data)


def test_formatting_far_from_the_data_is_harmless():
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD9000"].number_format = "id", "@"
    assert rows_of(saved(book)) == [["id"]]


def test_a_workbook_that_unpacks_to_too_much_is_refused():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("xl/workbook.xml", "<a/>")
        archive.filelist[0].file_size = 3 * 10**9
    with pytest.raises(ExgenError, match="limit of 100 MB"):
        rows_of(stream.getvalue())


def test_a_damaged_workbook():
    for data in (workbook(ROWS)[:-200], zipped({"xl/workbook.xml": "<nonsense"})):
        with pytest.raises(ExgenError, match=r"^table: .*damaged"):
            rows_of(data)


def test_text_never_becomes_a_formula_in_a_csv():
    data = csv_bytes([[*RISKY[:5], "-12.5", -12.5, None]])
    (row,) = csv.reader(io.StringIO(data.decode()))
    assert row == [*(f"'{text}" for text in RISKY[:5]), "-12.5", "-12.5", ""]
    assert rows_of(data)[0][:4] == RISKY[:4]


def test_text_never_becomes_a_formula_or_a_link_in_a_workbook():
    data = xlsx_bytes(Sheet("One", [["text"], *([text] for text in RISKY), [2.5]]))
    *texts, number = (cell for (cell,) in openpyxl.load_workbook(io.BytesIO(data)).active["A2:A9"])
    assert [(cell.data_type, cell.value.strip(), cell.hyperlink) for cell in texts] == [
        ("s", text.strip(), None) for text in RISKY
    ]
    assert number.value == 2.5


def test_a_spanish_csv_has_semicolons_decimal_commas_and_a_mark():
    assert csv_bytes([["Peña", 7.5]], ";") == "\ufeffPeña;7,5\r\n".encode()
