import datetime
from pathlib import Path

import pytest

from astar.work import finish
from tests.vc.timetable.editing import edited
from vc import color, read_graph
from vc.timetable.office import Timetable
from vc.timetable.reports.workbook import workbook
from vc.timetable.tables.asking import Wishes, slots_and_office
from vc.timetable.tables.clock import minutes_in, span_in
from vc.timetable.tables.dates import date_in
from vc.timetable.tables.sheet import column_for
from vc.timetable.tables.writing import inputs, whole_problem

REGISTRY = "student,exam\nAnn,Art\nAnn,Law\nBo,Law\nBo,Music\n"
SLOTS = "date,start,minutes,session\n" + "".join(
    f"2027-06-0{day},09:00,180,Morning\n2027-06-0{day},14:00,120,Late\n" for day in (1, 2, 3)
)


def opened(path, **wishes):
    warnings = []
    return slots_and_office(read_graph(path), None, Wishes(**wishes), warnings.append)[1], "\n".join(warnings)


@pytest.fixture
def read(write):
    def run(slots=SLOTS, **tables):
        paths = {name: write(text, f"{name}.csv") for name, text in {"slots": slots, **tables}.items()}
        return opened(write(REGISTRY, "registry.csv"), **paths)

    return run


@pytest.fixture
def save(tmp_path):
    def run(sheets):
        (tmp_path / "book.xlsx").write_bytes(finish(workbook(sheets)))
        return tmp_path / "book.xlsx"

    return run


@pytest.mark.parametrize(
    "cell",
    [
        "2027-06-01",
        "1.6.2027",
        "01/06/27",
        "Tue 1st June 2027",
        "June 1, 2027",
        "1-Jun-27",
        "1. Juni 2027",
        "mardi 1er juin 2027",
        "1 de junio de 2027",
        "46539",
        "20270601",
        "2027-06-01T09:00",
        "1 Jun 2027 09:00",
    ],
)
def test_a_date_may_be_written_in_many_ways(cell):
    assert date_in(cell, "dmy").date == datetime.date(2027, 6, 1)


@pytest.mark.parametrize(
    ("cell", "start", "minutes"),
    [
        ("2-4pm", "14:00", 120),
        ("9 – 11 a.m.", "09:00", 120),
        ("11-1pm", "11:00", 120),
        ("9-12pm", "09:00", 180),
        ("02:00-04:00 PM", "14:00", 120),
        ("7-9pm", "19:00", 120),
        ("11:00-1:00", "11:00", 120),
        ("8:00—13:00", "08:00", 300),
        ("9am to 12 noon", "09:00", 180),
        ("1pm-3", "13:00", 120),
        ("13.3", "13:30", None),
        ("14h30", "14:30", None),
        ("0.375", "09:00", None),
    ],
)
def test_a_span_has_its_start_and_length(cell, start, minutes):
    assert span_in(cell, pytest.fail) == (datetime.time.fromisoformat(start), minutes)


@pytest.mark.parametrize("cell", ["90", "90 mins", "1:30", "1h30", "1,5 h", "1½ hours", "1 hour 30 minutes", "0.0625"])
def test_a_duration_may_have_any_unit(cell):
    assert minutes_in(cell, "", pytest.fail) == 90


@pytest.mark.parametrize(
    ("table", "heading", "column"),
    [
        ("exams", "Length [hrs]", "hours"),
        ("exams", "DurationMinutes", "minutes"),
        ("exams", "Duration (days)", None),
        ("exams", "Dates to avoid", "not slots"),
        ("exams", "Excluded venues", "not rooms"),
        ("exams", "Not alone", None),
        ("exams", "Preferred room", None),
        ("rooms", "Not available", "closed"),
        ("rooms", "Available dates", "open"),
        ("rooms", "Broken seats", None),
        ("slots", "End time", "end"),
        ("slots", "Date (dd/mm/yyyy)", "date"),
    ],
)
def test_a_heading_counts_only_as_a_whole(table, heading, column):
    assert column_for(table, heading) == column


@pytest.mark.parametrize(
    ("cell", "slots"),
    [
        ("Morning", {0, 2, 4}),
        ("2027-06-01 – 2027-06-02", {0, 1, 2, 3}),
        ("from 2 June to 3 June", {2, 3, 4, 5}),
        ("2-3 June 2027", {2, 3, 4, 5}),
        ("June 1-2", {0, 1, 2, 3}),
        ("02/06/2027-03/06/2027", {2, 3, 4, 5}),
        ("6/2/2027", {2, 3}),
        ("2027-06-01, 2027-06-03", {0, 1, 4, 5}),
        ("2027-06-02 pm; 1", {0, 3}),
        ("2027-06-02 11:00-15:00", {2, 3}),
        ("2.0", {1}),
        ("2-4", {1, 2, 3}),
        ("Wednesday afternoon", {3}),
        ("not 2027-06-01", {2, 3, 4, 5}),
        ("after 2027-06-02", {4, 5}),
        ("46540", {2, 3}),
    ],
)
def test_a_list_of_slots_keeps_its_meaning_when_it_is_saved(read, save, cell, slots):
    office, warnings = read(rooms=f'room,seats,closed\nHall,1 200,"{cell}"\n')
    assert (office.rooms[0].seats, office.rooms[0].closed, warnings) == (1200, slots, "")
    again, _ = opened(save(whole_problem(office, Timetable([0, 1, 2], [{}] * 3))))
    assert (again.slots, again.rooms) == (office.slots, office.rooms)


@pytest.mark.parametrize("cell", ["1, 2 June", "maybe 2027-06-01", "2027-06-03 to 2027-06-01", "7"])
def test_a_list_that_is_not_understood_whole_is_refused(read, cell):
    with pytest.raises(ValueError, match=r"rooms\.csv:2: .*no slot"):
        read(rooms=f'room,seats,closed\nHall,9,"{cell}"\n')


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"exams": "exam,minutes\nArt,3\n"}, "3 minutes"),
        ({"exams": "exam,duration\nArt,3\n"}, "as hours"),
        ({"exams": "exam,minutes\nArt,60\nLaw,60\n"}, "'Music'"),
        ({"exams": "exam,minutes\nLwa,60\n"}, "exams.csv:2: nobody takes 'Lwa'"),
        ({"exams": "exam,Lecturer\nArt,Kim\n"}, "'Lecturer'"),
        ({"slots": "date,start\n2027-06-01,02:00\n"}, "at night"),
        ({"slots": "date,minutes\n2027-06-01,60\n2027-06-02,\n"}, "no length is given for '2027-06-02'"),
        ({"rooms": "Where,Seats\nLab,4\n"}, "took the first column, 'Where'"),
        ({"slots": "Day,Exam date\nTue,2027-06-01\n"}, "left out 'Day'"),
        ({"rooms": "room,seats\nLab,\n"}, "'Lab'"),
        ({"rooms": "Room,Capacity,Exam capacity\nLab,4,1\n"}, "left out 'Capacity'"),
    ],
)
def test_what_an_office_would_not_mean_is_asked_about(read, tables, words):
    assert words in read(**tables)[1]


def test_a_closed_day_stays_that_day_when_a_slot_is_added(read):
    office, _ = read(rooms="Venue,Seats,Closed,Porter\nHall,9,2027-06-02,Kim\nLab,9,1,\n")
    earlier = SLOTS.replace("\n", "\n2027-05-31,09:00,60,\n", 1) + "2027-06-02,18:00,60,\n"
    office = edited(office, "slots", earlier).office
    assert [room.closed for room in office.rooms] == [{3, 4, 7}, {1}]
    assert inputs(office)["rooms"][1] == ["Hall", 9, datetime.date(2027, 6, 2), "Kim", ""]


def test_a_pin_is_saved_as_a_pin(read, save):
    office, _ = read()
    pins = {"Art": 1, "Law": (2, 4)}
    again, warnings = opened(save(whole_problem(office, Timetable([0, 1, 2], [{}] * 3), pins)))
    assert (again.pins, again.exams, warnings) == (pins, office.exams, "")


def test_a_sheet_is_known_by_its_headings_and_the_others_are_named(save):
    sheets = {
        "enrollments": [line.split(",") for line in REGISTRY.split()],
        "June": [["Exams in June"], ["Day", "From", "To"], ["1 June 2027", "9", "11"]],
        "Estate": [["Building", "Room no.", "Capacity"], ["North", "1", 5], ["South", "1", 6]],
        "Staff": [["Name", "Phone"], ["Kim", "1"]],
    }
    office, warnings = opened(save(sheets))
    assert [room.name for room in office.rooms] == ["North 1", "South 1"]
    assert office.slots[0].minutes == 120
    assert "left out the sheet 'Staff'" in warnings


def test_a_workbook_of_an_earlier_release_opens_whole():
    office, warnings = opened(Path(__file__).with_name("released.xlsx"))
    assert [slot.minutes for slot in office.slots] == [180, 120] * 3
    assert [(room.name, room.seats, room.closed) for room in office.rooms] == [("Hall", 9, {2, 3}), ("Lab", 2, set())]
    assert [exam[:3] for exam in office.exams] == [(180, {0}, None), (90, None, {0}), (60, None, None)]
    assert office.exams[1].more == {"alone": True}
    assert (office.rules, office.most_per_day, office.stored.slots[0]) == ([("before", 0, 2)], 2, 0)
    assert not warnings


def test_a_rule_about_rooms_without_any_rooms_is_asked_about(read):
    _, warnings = read(rules="rule,exam,other\nsame room,Art,Music\n")
    assert "without a table of rooms" in warnings


def test_a_room_that_is_closed_for_part_of_a_slot_is_asked_about(read):
    slots = "date,start,name\n2027-06-01,13:30-16:30,Long\n2027-06-01,2-4pm,Short\n"
    _, warnings = read(slots, rooms="room,seats,closed\nLab,9,Long\n")
    assert "'Lab' is closed for part of 'Short'" in warnings


def test_an_exam_whose_kept_room_is_gone_is_listed_and_takes_no_other_exams_room(write):
    tables = {
        "slots": write(SLOTS, "slots.csv"),
        "rooms": write("room,seats\nSmall,1\nLarge,9\n", "rooms.csv"),
        "keep": write("exam,color,rooms\nArt,1,Gone\nLaw,3,Large\nMusic,1,Small\n", "kept.csv"),
    }
    result = color(read_graph(write(REGISTRY, "registry.csv")), time_limit=0.3, **tables)
    assert result.changed_rooms == [("Art", ["Gone"], ["Large"])]


def test_an_exam_whose_kept_slot_is_gone_is_listed_and_counted(write):
    kept = write("exam,slot\nArt,2027-07-01 09:00\nLaw,3\nMusic,1\n", "kept.csv")
    with pytest.warns(UserWarning, match="not kept"):
        result = color(read_graph(write(REGISTRY)), slots=write(SLOTS, "slots.csv"), keep=kept, time_limit=0.2)
    assert "slot that is gone: 1" in result.worth()
    assert result.listing()[-1].startswith("Placed Art in ")
