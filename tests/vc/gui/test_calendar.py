import tkinter as tk

import pytest

from tests.vc.gui.test_tables import grid_of, paste
from tests.vc.gui.test_timetable import card, middle
from tests.vc.gui.user import descendants
from tests.vc.test_office import REGISTRY, SLOTS
from tests.vc.test_outputs import add_something
from vc.gui.notes import show_notes
from vc.timetable.reports.lists import reports


@pytest.fixture
def user(launch, write):
    tables = ["--slots", write(SLOTS, "slots.csv"), "--rooms", write("room,seats\nHall,9\n", "rooms.csv")]
    user = launch(write(REGISTRY, "registry.csv"), *tables)
    user.slide(1)
    user.press("space")
    user.wait(lambda: user.app.document.scene.search.costs)
    user.press("Escape")
    assert user.read("Result")[0] == "Placed 4 exams in 3 slots."
    user.settle()
    return user


def slot_of(user, name):
    return user.app.document.stage.coloring.colors[user.app.document.graph.number[name]] - 1


def test_a_click_on_a_slot_shows_its_rooms(user):
    left, top, _, _ = user.app.document.stage.timetable.columns[2]
    user.click(user.canvas, left + 4, top + 4)
    user.settle()
    assert {"Mon 17 May", "Tue 18 May", "2027-05-18 09:00", "Hall"} <= set(user.texts())


def test_a_drag_names_the_students_who_clash_and_can_be_undone(user):
    before = slot_of(user, "Music")
    user.drag(card(user, "Music"), middle(user.app.document.stage.timetable.columns[slot_of(user, "Law")]))
    assert "Bo" in user.status() and slot_of(user, "Music") != before
    user.press("Control-z")
    assert slot_of(user, "Music") == before


def test_a_student_can_be_found(user):
    user.press("Control-f")
    user.press("b", "o", "Return", on=user.field("Find"))
    assert user.status().startswith("Bo: Law in 2027")


def drag_to(user, name, slot):
    user.drag(card(user, name), middle(user.app.document.stage.timetable.columns[slot]))


def save_as(user, path, monkeypatch):
    monkeypatch.setattr("tkinter.filedialog.asksaveasfilename", lambda **_: str(path))
    user.choose("File", "Save Workbook…")
    user.wait(lambda: not user.app.files.saving.busy)


def test_a_saved_pin_comes_back_as_a_pin_beside_a_workbook_that_the_user_changed(user, tmp_path, monkeypatch):
    book = tmp_path / "book.xlsx"
    save_as(user, book, monkeypatch)
    add_something(book)
    before = book.read_bytes()
    reopen(user, book, monkeypatch)
    slot = (slot_of(user, "Music") + 1) % 3
    drag_to(user, "Music", slot)
    save_as(user, book, monkeypatch)
    assert book.read_bytes() == before and "book-2.xlsx" in user.window.notice.label["text"]
    reopen(user, tmp_path / "book-2.xlsx", monkeypatch)
    document = user.app.document
    assert document.stage.coloring.role(document.graph.number["Music"]) == "pinned"
    drag_to(user, "Music", next(each for each in range(3) if each not in (slot, slot_of(user, "Law"))))
    assert "no clash" in user.status() and not document.stage.timetable.faults


def reopen(user, path, monkeypatch):
    monkeypatch.setattr("tkinter.filedialog.askopenfilename", lambda **_: str(path))
    user.press("Control-o")
    user.wait(lambda: user.app.document.loaded.path == str(path))
    user.root.update()
    user.settle()


def test_the_status_says_why_a_card_is_red(launch, write):
    exams = write("exam,minutes\nArt,60\nLaw,60\nMusic,180\nZoology,60\n", "exams.csv")
    user = launch(write(REGISTRY, "registry.csv"), "--slots", write(SLOTS, "slots.csv"), "--exams", exams)
    drag_to(user, "Music", 1)
    assert user.app.document.graph.number["Music"] in user.app.document.stage.timetable.faults
    assert "is longer than" in user.status() and "no clash" not in user.status()


def test_exams_in_slots_that_overlap_clash(launch, write):
    slots = write("date,start,minutes\n2027-05-17,9:00,180\n2027-05-17,10:00,120\n2027-05-17,12:00,60\n", "slots.csv")
    user = launch(write(REGISTRY, "registry.csv"), "--slots", slots)
    drag_to(user, "Law", 0)
    drag_to(user, "Music", 1)
    assert "clashes with Law (1 student: Bo)" in user.status()
    assert user.app.document.scene.figures()["Clashes"] == "1"
    drag_to(user, "Music", 2)
    assert "no clash" in user.status() and user.app.document.scene.figures()["Clashes"] == "0"


def test_all_the_notes_can_be_read(user):
    notes = [f"the column {number} is not used" for number in range(9)]
    show_notes(user.window, notes)
    user.root.update()
    user.click(user.window.notice.buttons["All 9 Notes…"])
    text = next(each for each in descendants(user.dialog("Notes")) if isinstance(each, tk.Text))
    assert text.get("1.0", "end").strip().splitlines() == notes


def test_closing_a_room_counts_and_reports_the_exams_that_leave_it(user):
    paste(user, grid_of(user, "Rooms"), f"Gym\t9\t\nHall\t9\t{slot_of(user, 'Law') + 1}\n")
    leaving = sum(slot_of(user, name) == slot_of(user, "Law") for name in user.app.document.graph.names)
    user.click(user.button("Tables", "OK"))
    scene = user.app.document.scene
    assert scene.figures()["Rooms changed"] == str(leaving)
    summary = reports(scene.picture.office, scene.picture.timetable())["Summary"]
    assert ["Changed the room of Law from Hall to Gym", ""] in summary


def test_an_edit_that_leaves_an_exam_no_room_is_named_and_closes_the_report_of_the_publication(user):
    user.choose("File", "Publish…")
    user.click(user.button("Publish", "Publish"))
    user.wait(lambda: not user.app.files.saving.busy)
    user.settle()
    report = user.dialog("Published")
    paste(user, grid_of(user, "Rooms"), f"Hall\t9\t{slot_of(user, 'Law') + 1}\n")
    user.click(user.button("Tables", "OK"))
    user.settle()
    assert "has no room in" in user.window.guide.label["text"] and not report.winfo_exists()
    assert int(user.app.document.scene.figures()["Break a rule"]) > 0


def test_the_grid_of_students_says_whom_an_id_means(user):
    paste(user, grid_of(user, "Students"), "bo\t\t25%\n")
    user.wait(lambda: user.dialog("Tables").advice["text"].startswith("Student Bo takes"))
