import tkinter as tk

import pytest

from tests.vc.gui.test_timetable import card, middle
from tests.vc.gui.user import descendants
from tests.vc.test_office import REGISTRY, SLOTS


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
    return user.app.document.stage.picture.colors[user.app.document.graph.number[name]] - 1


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


def test_the_rooms_can_be_edited(user):
    user.choose("Edit", "Rooms…")
    next(each for each in descendants(user.dialog("Rooms")) if isinstance(each, tk.Text)).insert("end", "Gym,5\n")
    user.click(user.button("Rooms", "OK"))
    assert [room.name for room in user.app.document.office.rooms] == ["Hall", "Gym"] and user.app.document.is_unsaved
