import datetime
import io
import subprocess
import sys
import zipfile

import pytest

from astar.work import finish
from tests.conftest import ROOT
from tests.vc.test_office import REGISTRY, SLOTS
from vc.__main__ import main
from vc.timetable.reports.workbook import workbook


def sheet_with(*cells):
    with zipfile.ZipFile(io.BytesIO(finish(workbook({"Mine": [["heading"], list(cells)]})))) as archive:
        return archive.read("xl/worksheets/sheet1.xml").decode()


def add_something(path):
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/comments1.xml", "<comments/>")


@pytest.fixture
def book(write, tmp_path):
    path = tmp_path / "book.xlsx"
    arguments = [write(REGISTRY, "registry.csv"), "--slots", write(SLOTS, "slots.csv"), "--output", path]
    assert main([*map(str, arguments), "--time-limit", "0.3"]) == 0
    return path


def test_plain_coloring_loads_nothing_of_the_timetable(tmp_path):
    program = (
        "import sys, vc, vc.__main__\n"
        "vc.color({1: [2]}, 2)\n"
        "vc.__main__.main(['graphs/petersen.txt', '-k', '3', '--output', sys.argv[1]])\n"
        "print([name for name in sys.modules if name.startswith('vc.timetable')])"
    )
    run = subprocess.run([sys.executable, "-c", program, tmp_path / "a.svg"], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout.splitlines()[-1] == "[]"


@pytest.mark.parametrize(
    "text, stored",
    [
        ("a\vb\r", "a_x000B_b_x000D_"),
        ("_x0041_x0042_", "_x005F_x0041_x005F_x0042_"),
        ("_x0041\v", "_x005F_x0041_x000B_"),
        ("a_b\t<", "a_b\t&lt;"),
    ],
)
def test_text_is_escaped_as_xlsx_does(text, stored):
    assert f">{stored}</t>" in sheet_with(text)


def test_dates_and_times_are_stored_as_numbers_of_days():
    sheet = sheet_with(datetime.date(2000, 1, 1), datetime.time(18))
    assert "<v>36526</v>" in sheet and "<v>0.75</v>" in sheet


def test_a_row_keeps_its_cells_beyond_column_z():
    assert '<c r="AB2"><v>27</v>' in sheet_with(*range(28))


def test_a_cell_that_is_too_long_is_refused_with_its_place():
    assert "x" * 32_767 in sheet_with("x" * 32_767)
    with pytest.raises(ValueError, match="B2 of the sheet 'Mine' would have 32,768"):
        sheet_with(1, "\U0001f600" * 16_384)


@pytest.mark.parametrize("is_changed", [False, True])
def test_a_workbook_is_replaced_only_while_it_is_as_written(book, capsys, is_changed):
    if is_changed:
        add_something(book)
    before = book.read_bytes()
    assert main([str(book), "--output", str(book), "--capacity", "50", "--time-limit", "0.3"]) == 0
    assert (book.read_bytes() == before) == is_changed
    assert book.with_name("book-2.xlsx").exists() == is_changed
    assert ("Saved as book-2.xlsx" in capsys.readouterr().err) == is_changed
