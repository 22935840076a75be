"""Dragging an exam in the calendar heeds reserved rooms and extra time."""

import pytest

from tests.vc.gui.test_calendar import drag_to


@pytest.mark.parametrize(
    ("exam", "words"),
    [("Law", "The extra time of Al in Art runs into Law."), ("Zoo", "a student needs Quiet, which is full.")],
)
def test_an_exam_dragged_into_somebodys_extra_time_says_so(launch, write, exam, words):
    slots = "name,date,start,minutes\nNine,2027-05-03,09:00,60\nTen,2027-05-03,10:00,60\n"
    user = launch(
        write("student,exam\nAl,Art\nAl,Law\nBo,Zoo\nCy,Art\nCy,Law\n", "registry.csv"),
        *("--slots", write(slots + "Tue,2027-05-04,09:00,60\nWed,2027-05-05,09:00,60\n", "slots.csv")),
        *("--rooms", write("room,seats\nHall,9\nQuiet,1\n", "rooms.csv")),
        *("--exams", write("exam,slots\nArt,Nine\n", "exams.csv")),
        *("--students", write("student,extra_time,room\nAl,25%,Quiet\nBo,,Quiet\n", "students.csv")),
    )
    drag_to(user, "Art", 0)
    drag_to(user, exam, 1)
    assert words in user.status()
