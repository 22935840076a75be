from tkinter import ttk

import pytest

from astar.work import finish
from gui.grid.table import Cell, clipboard_text, rows_in_clipboard
from tests.vc.gui.user import descendants
from tests.vc.test_office import REGISTRY, SLOTS
from vc.gui.timetable.guide import NextStep
from vc.gui.wording import without_flags
from vc.timetable.reports.workbook import workbook


@pytest.fixture
def user(launch, write):
    return launch(write(REGISTRY, "registry.csv"), "--slots", write(SLOTS, "slots.csv"))


def grid_of(user, name):
    user.choose("Edit", f"{name}…")
    user.root.update()
    return user.dialog("Tables").shown


def paste(user, grid, text):
    user.root.clipboard_clear()
    user.root.clipboard_append(text)
    user.press("Control-v", on=grid.canvas)


def type_in(user, grid, text, end="Return"):
    first, *rest = (f"Key-{letter}" for letter in text)
    user.press(first, on=grid.canvas)
    user.press(*rest, end, on=grid.editor)


def accept(user):
    user.click(user.button("Tables", "OK"))
    user.settle()


def follow(user, label):
    user.root.update()
    user.click(user.window.guide.buttons[label])


def run(user, label):
    follow(user, label)
    user.wait(lambda: user.app.document.scene.search.costs)
    user.press("Escape")
    user.read("Result")


def publish(user):
    user.click(user.button("Result", "Publish…"))
    user.click(user.button("Publish", "Publish"))
    user.wait(lambda: not user.app.files.saving.busy)
    return user.read("Published")


def test_the_guide_leads_from_an_export_to_the_folder_and_then_to_the_changes(launch, write, tmp_path):
    user = launch(write(REGISTRY, "registry.csv"))
    follow(user, "Set Up the Exam Period…")
    period = user.dialog("Exam Period")
    period.first.set("2027-05-21")
    period.last.set("24 May 2027")
    assert period.count["text"] == "4 slots: 2 a day, from Fri 21 May 2027 to Mon 24 May 2027"
    user.click(user.button("Exam Period", "OK"))
    follow(user, "Rooms…")
    paste(user, user.dialog("Tables").shown, "Hall\t9\r\n")
    accept(user)
    run(user, "Make the Timetable")
    lines = publish(user)
    folder = tmp_path / "registry-timetable"
    assert "doors.html" in lines and "changes.html" not in lines and "Hall" in (folder / "doors.html").read_text()
    assert user.app.document.guide.step is NextStep.SAVE
    type_in(user, grid_of(user, "Rooms"), "gym")
    accept(user)
    user.press("space")
    user.wait(lambda: user.app.document.scene.search.costs)
    user.press("Escape")
    assert "changes.html" in publish(user)
    changes = (folder / "changes.html").read_text()
    assert "Hall" in changes and "gym" in changes
    user.choose("File", "Publish…")
    user.click(user.button("Publish", "Publish"))
    user.wait(lambda: not user.app.files.saving.busy)
    assert (folder / "changes.html").read_text() == changes


@pytest.mark.parametrize(
    ("first", "last", "sitting", "said"),
    [
        ("03/06/2027", "04/06/2027", "9-12", "choose Day first or Month first"),
        ("2027-06-04", "2027-06-03", "9-12", "before the first"),
        ("2027-06-05", "2027-06-06", "9-12", "None of the ticked weekdays"),
        ("2027-06-03", "2033-06-03", "9-12", "up to 500"),
        ("2027-06-07", "2027-06-08", "9:00", "its start and its end"),
    ],
)
def test_a_period_without_slots_says_why_and_stays_open(user, first, last, sitting, said):
    user.choose("Edit", "Exam Period…")
    period = user.dialog("Exam Period")
    for variable, text in ((period.first, first), (period.last, last), (period.sittings[0], sitting)):
        variable.set(text)
    user.click(user.button("Exam Period", "OK"))
    assert said in period.count["text"]


def test_enter_returns_to_the_column_where_the_tabs_began(user):
    grid = grid_of(user, "Rooms")
    for room, seats in (("gym", "50"), ("lab", "7")):
        type_in(user, grid, room, "Tab")
        type_in(user, grid, seats)
    assert grid.table.rows == (("gym", "50"), ("lab", "7"))
    user.press("Control-z", on=grid.canvas)
    assert grid.table.text(1, 1) == ""
    user.press("Control-y", on=grid.canvas)
    accept(user)
    assert [room[:2] for room in user.app.document.office.rooms] == [("gym", 50), ("lab", 7)]
    user.press("Control-z")
    assert not user.app.document.office.rooms and not user.app.document.is_unsaved


def test_every_bad_cell_is_marked_and_nothing_is_lost(user):
    grid = grid_of(user, "Rooms")
    paste(user, grid, "Hall\tmany\nGym\t5\tsome day\nLab\t5\nLab\t6\n")
    accept(user)
    assert set(grid.faults) == {Cell(0, 1), Cell(1, 2), Cell(3, 0)} and grid.cursor == Cell(0, 1)
    assert user.dialog("Tables").complaint["text"].startswith("Rooms, row 1, seats: write a whole number")
    user.press("Escape", on=grid.canvas)
    user.click(user.button("Unsaved Tables", "Keep Editing"))
    assert len(grid.table.rows) == 4 and user.app.document.is_unsaved


def test_a_paste_with_headings_finds_its_columns_and_its_exams(user):
    paste(user, grid_of(user, "Exams"), "Duration (hours)\tCourse\r\n1\tMusic\r\n2\tArt\r\n")
    accept(user)
    office = user.app.document.office
    assert [office.exams[office.graph.number[name]].minutes for name in ("Art", "Law", "Music")] == [120, 0, 60]


def test_a_room_that_is_named_like_a_heading_is_still_a_room(user):
    grid = grid_of(user, "Rooms")
    paste(user, grid, "Hall\nGym\n")
    assert grid.table.rows == (("Hall",), ("Gym",))


def test_a_doubtful_date_points_to_a_control_and_not_to_a_flag(user):
    grid = grid_of(user, "Slots")
    paste(user, grid, "03/06/2027\n04/06/2027\n05/06/2027\n")
    accept(user)
    assert "Day first" in grid.faults[Cell(0, 0)] and "--" not in grid.faults[Cell(0, 0)]
    assert without_flags("give --slots FILE or -k K") == "set up the exam period"


def test_a_weight_can_be_changed(user):
    paste(user, grid_of(user, "Weights"), "cost\tweight\nsplit\t7\n")
    accept(user)
    assert user.app.document.office.weights == {"split": 7}


def test_clashes_are_accepted_with_a_button(user):
    paste(user, grid_of(user, "Rules"), "together\tLaw\tMusic\n")
    accept(user)
    user.press("space")
    assert not any("--" in line for line in user.read("Result"))
    run(user, "Accept the Clashes")
    assert user.app.document.guide.step is NextStep.PUBLISH


def test_a_long_table_draws_only_the_rows_in_sight(user):
    grid = grid_of(user, "Rooms")
    paste(user, grid, "".join(f"R{number}\t5\n" for number in range(30_000)))
    user.press("Control-End", on=grid.canvas)
    assert "R29999" in user.texts(grid.canvas) and len(grid.canvas.find_all()) < 500


def test_cells_with_tabs_quotes_and_line_breaks_survive_the_clipboard():
    rows = [['a "b"', "c\td"], ["e\nf", ""], ["", "g"]]
    assert rows_in_clipboard(clipboard_text(rows).replace("\n", "\r\n")) == rows
    assert rows_in_clipboard('"Old" Gym\t5\r\n') == [['"Old" Gym', "5"]]


def book_with(tmp_path, **sheets):
    enrollments = [["student", "exam"], ["Bo", "Law"], ["Bo", "Art"], ["Cy", "Law"]]
    path = tmp_path / "book.xlsx"
    path.write_bytes(finish(workbook({"enrollments": enrollments, **sheets})))
    return path


def test_the_rooms_of_a_workbook_without_slots_wait_for_the_period(launch, tmp_path):
    user = launch(book_with(tmp_path, rooms=[["room", "seats"], ["Gym", 5]]))
    assert "set up the exam period" in user.window.notice.label["text"]
    follow(user, "Set Up the Exam Period…")
    user.click(user.button("Exam Period", "OK"))
    assert [room.name for room in user.app.document.office.rooms] == ["Gym"]


def test_a_workbook_with_doubtful_dates_is_mended_in_the_grids(launch, tmp_path):
    user = launch(book_with(tmp_path, slots=[["date", "start"], ["03/06/2027", "9:00"], ["04/06/2027", "9:00"]]))
    assert not any("--" in line for line in user.read("Error"))
    user.click(user.button("Error", "Mend the Tables…"))
    user.button("Tables", "OK")
    choices = (each for each in descendants(user.dialog("Tables")) if isinstance(each, ttk.Radiobutton))
    user.click(next(each for each in choices if each["text"] == "Month first"))
    accept(user)
    assert [slot.date.month for slot in user.app.document.office.slots] == [3, 4]


def test_a_bad_cell_in_a_long_list_is_marked_without_pressing_ok(user):
    grid = grid_of(user, "Rules")
    paste(user, grid, "apart\tLaw\tArt\n" * 2500 + "soon\tLaw\tArt\n")
    assert set(user.wait(lambda: grid.faults)) == {Cell(2500, 0)}
    type_in(user, grid, "x")
    user.wait(lambda: len(grid.faults) > 1)
    assert set(grid.faults) == {Cell(0, 0), Cell(2500, 0)}


def test_a_table_from_a_file_is_used_at_once_unless_it_has_a_bad_cell(user, write, monkeypatch):
    for text in ("room,seats\nGym,5\nLab,4\nTotal,9\n", "room,seats\nGym,many\n"):
        assert not user.dialog("Tables")
        path = write(text, "rooms.csv")
        monkeypatch.setattr("tkinter.filedialog.askopenfilename", lambda path=path, **_: str(path))
        user.choose("File", "Open Rooms…")
        assert ("which is a total" in user.window.notice.label["text"]) == ("Total" in text)
    assert len(user.app.document.office.rooms) == 2 and set(user.dialog("Tables").shown.faults) == {Cell(0, 1)}
