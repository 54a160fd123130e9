"""The package, read back as Canvas would."""

import re
import zipfile
from html import unescape
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from exgen.errors import ExgenError
from exgen.lms.canvas import export_canvas
from tests.lms.quizzes import AWKWARD, quiz_record

# Some of what Canvas's sanitiser keeps.
KEPT_TAGS = re.compile(
    "div|p|img|figure|strong|t(able|head|body|r|h|d)|span|m(ath|row|i|n|o|text|sub|sup|sqrt)"
)
KEPT_STYLES = re.compile(
    "(margin|padding|border|overflow|background)(-.*)?|font-size|display|max-width|height"
    "|(text|vertical)-align"
)


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("canvas") / "quiz.zip"
    warnings = export_canvas(quiz_record(), path)
    with zipfile.ZipFile(path) as archive:
        return warnings, {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture(scope="module")
def groups(exported):
    manifest = ElementTree.fromstring(exported[1]["imsmanifest.xml"])
    quiz = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
    sections = ElementTree.fromstring(exported[1][quiz]).iterfind("{*}assessment/{*}section/*")
    return {section.get("title"): section for section in sections}


def test_each_question_is_a_group_that_draws_one_variant(groups):
    paths = (".//{*}selection_number", ".//{*}points_per_item")
    found = {label: [float(group.findtext(p)) for p in paths] for label, group in groups.items()}
    assert found == {"1a": [1, 1.5], "1b": [1, 1], "1c": [1, 1], "2a": [1, 1]}
    idents = [item.get("ident") for group in groups.values() for item in group.iterfind("{*}item")]
    assert len(set(idents)) == 8


def test_items_accept_the_records_keys_within_their_tolerances_and_nothing_else(groups):
    record = quiz_record()
    for index, student in enumerate(record.students):
        for label, _, key in record.questions(student)[:3]:
            item = groups[label].findall("{*}item")[index]
            assert item.findtext(".//{*}fieldentry") == "numerical_question"
            (condition,) = item.iterfind(".//{*}respcondition")
            multiple = re.search("multiples of 10⁻(.)", item.findtext(".//{*}mattext"))
            size = 10.0 ** -int(multiple[1].translate(str.maketrans("³⁶", "36"))) if multiple else 1
            ends = [float(condition.findtext(f".//{{*}}{end}")) for end in ("vargte", "varlte")]
            expected = [key.value - key.tolerance, key.value + key.tolerance]
            assert [end * size for end in ends] == pytest.approx(expected, rel=1e-9)
            # Canvas keeps four decimals, so a displacement in metres is asked in smaller units.
            assert ends[1] - ends[0] >= 1e-3
            assert bool(multiple) == (label == "1b")


def test_every_item_has_the_whole_statement_in_html_that_canvas_keeps(groups, exported):
    manifest = ElementTree.fromstring(exported[1]["imsmanifest.xml"])
    listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
    for text in (
        text.text for group in groups.values() for text in group.iterfind(".//{*}mattext")
    ):
        (image,) = re.findall(r'src="\$IMS-CC-FILEBASE\$/(.*?)"', text)
        assert image in listed
        assert exported[1][image].startswith(b"\x89PNG")
        assert AWKWARD in unescape(text)
        assert all(KEPT_TAGS.fullmatch(tag) for tag in re.findall(r"<(\w+)", text))
        styles = ";".join(re.findall('style="(.*?)"', text)).split(";")
        assert all(KEPT_STYLES.fullmatch(style.partition(":")[0]) for style in styles)


def test_zero_keys_are_warned_of(exported):
    assert "zero is a right answer to 1c in 2 of 2 variants" in exported[0][0]


def test_a_text_that_canvas_would_discard_is_refused(tmp_path):
    record = quiz_record()
    wordy = replace(record.settings, instructions="word " * 4000)
    with pytest.raises(ExgenError, match="Canvas takes 16000"):
        export_canvas(replace(record, settings=wordy), tmp_path / "quiz.zip")
    assert list(tmp_path.iterdir()) == []
