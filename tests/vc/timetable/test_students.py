import datetime
import io
import zipfile

import pytest

from astar.work import finish
from csp.errors import InputError
from tests.vc.timetable.editing import edited
from vc import color, read_graph
from vc.timetable.office import KeptPlace, Student, Timetable
from vc.timetable.reports.workbook import workbook
from vc.timetable.tables.asking import Wishes, slots_and_office
from vc.timetable.tables.sheet import CellError
from vc.timetable.tables.writing import whole_problem

TAKEN = [("007", "A1"), ("007", "L2"), ("012", "L2"), ("012", "M3"), ("345", "M3"), ("345", "A1")]
PEOPLE = {"007": ("Ann", "van Acorn"), "012": ("Bo", "Bramble"), "345": ("Cy", "Clover")}
TITLES = {"A1": "Art", "L2": "Law of Contract", "M3": "Music"}
NAMES = {student: " ".join(name) for student, name in PEOPLE.items()}
ENROLLMENTS = [["student", "exam"], *map(list, TAKEN)]
SLOTS = [["date", "start", "minutes"], *([f"2027-06-0{day}", "09:00", 180] for day in (1, 2, 3))]
ROOMS = [["room", "seats"], ["Hall", 9], ["Quiet", 2]]
SEATS = ["student", "name", "exam", "title", "date", "start", "end", "room", "seat"]


def text_of(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def export(header):
    return f"{header}\n" + text_of([student, *PEOPLE[student], exam, TITLES[exam]] for student, exam in TAKEN)


def opened(path, **wishes):
    warnings = []
    office = slots_and_office(read_graph(path, warn=warnings.append), None, Wishes(**wishes), warnings.append)[1]
    return office, "\n".join(warnings)


def titles_of(office):
    return {office.name(exam): office.title(exam) for exam in range(len(office.exams))}


@pytest.fixture
def read(write):
    def run(enrollments=None, **tables):
        tables = {"slots": text_of(SLOTS), "rooms": text_of(ROOMS), **tables}
        paths = {name: write(text, f"{name}.csv") for name, text in tables.items()}
        return opened(write(enrollments or text_of(ENROLLMENTS), "export.csv"), **paths)

    return run


@pytest.fixture
def save(tmp_path):
    def run(sheets, name="book.xlsx"):
        (tmp_path / name).write_bytes(finish(workbook(sheets)))
        return tmp_path / name

    return run


@pytest.fixture
def reopen(save):
    def run(office):
        return opened(save(whole_problem(office, Timetable([0, 1, 2], [{0: 2}] * 3))))

    return run


@pytest.mark.parametrize(
    "header",
    [
        "Student ID,First name,Surname,Course code,Course title",
        "StudentID,GivenName,LAST_NAME,Module,Module Name",
        "Candidate No,Name,Family name,Paper,Title",
        "Student,Forename(s),Surname,Exam,Description",
    ],
)
def test_names_and_titles_come_from_the_export_and_survive_saving(read, reopen, header):
    first, _ = read(export(header))
    again, warnings = reopen(first)
    for office in (first, again):
        assert {student: office.student(student).name for student in office.students} == NAMES
        assert office.student("007").surname == "van Acorn"
        assert titles_of(office) == TITLES
    assert not warnings


@pytest.mark.parametrize(
    ("text", "options", "name", "title"),
    [
        ("Student ID,Name,Exam 1,Exam 2\n7,Ann,A1,L2\n8,Bo,L2,M3\n9,Cy,M3,A1\n", {}, "Ann", None),
        ("Student,Exam 1,Title 1,Exam 2,Title 2\n7,A1,Art,L2,Law\n8,L2,Law,A1,Art\n9,M3,Music,A1,Art\n", {}, "", "Art"),
        ("Student ID,Name,Exams\n7,Ann,A1;L2\n8,Bo,L2;M3;A1\n9,Cy,M3\n", {}, "Ann", None),
        ("Exam,Name,Students\nA1,Art,7;8\nL2,Law,7;8;9\nM3,Music,9\n", {}, "", "Art"),
        ("Student ID,Name,A1,L2,M3\n7,Ann,x,x,\n8,Bo,,x,x\n9,Cy,x,,x\n", {}, "Ann", None),
        ("Student,Name,Exam,Title\n7,Ann,A1,Art\n,,L2,Law\n8,Bo,L2,Law\n,,M3,Music\n", {}, "Ann", "Art"),
        ("Student,Exam,Name\n7,A1,Art\n7,L2,Law\n8,L2,Law\n8,M3,Music\n", {}, "", "Art"),
        ("Student,Title,Exam\n7,Ms,A1\n7,Ms,L2\n8,Mr,L2\n8,Mr,M3\n", {}, "", None),
        ("Exam,Title,Name,ID\nA1,Art,Ann,7\nL2,Law,Ann,7\nL2,Law,Bo,8\n", {"columns": "ID,Exam"}, "Ann", "Art"),
    ],
)
def test_each_shape_of_enrollments_gives_the_names_and_titles_that_it_has(write, text, options, name, title):
    graph = read_graph(write(text, "export.csv"), warn=lambda _: None, **options)
    assert graph.student_names.get("7", [""])[0] == name
    assert graph.titles.get(graph.number["A1"]) == title


def test_students_are_found_by_their_ids_although_the_export_is_read_by_their_names(read, reopen):
    rows = [[*PEOPLE[student][::-1], student, exam] for student, exam in TAKEN]
    first, _ = read("Surname,First name,ID,Course\n" + text_of(rows), students="student,extra_time\n7,25%\n")
    for office in (first, reopen(first)[0]):
        assert Student("Ann van Acorn", 25, surname="van Acorn") in map(office.student, office.students)


@pytest.mark.parametrize("header", ["code,title", "Course,Course name", "Kurskode,Title"])
def test_a_title_in_the_table_of_exams_goes_before_that_of_the_export(read, reopen, header):
    office, warnings = read(export("Student,First name,Surname,Exam,Title"), exams=f"{header}\nA1,Fine Art\n")
    assert titles_of(office) == titles_of(reopen(office)[0]) == {**TITLES, "A1": "Fine Art"}
    assert not warnings


@pytest.mark.parametrize("table", ["Title,minutes\nA1,90\n", "Code,Name,minutes\nX,A1,90\n", "Kurs,minutes\nA1,90\n"])
def test_exams_may_be_known_by_a_column_that_is_not_headed_as_their_code(read, reopen, table):
    office, _ = read(exams=table)
    assert office.exams[0].minutes == reopen(office)[0].exams[0].minutes == 90


@pytest.mark.parametrize(
    ("heading", "cell", "percent", "minutes", "asks"),
    [
        ("extra_time", "25%", 25, 0, False),
        ("extra_time", "+25 %", 25, 0, False),
        ("extra_time", "100%", 100, 0, False),
        ("extra_time", "30", 0, 30, False),
        ("extra_time", "30 min", 0, 30, False),
        ("extra_time", "0:45", 0, 45, False),
        ("extra_time", "1.5x", 50, 0, False),
        ("extra_time", "15 min per hour", 25, 0, False),
        ("extra_time", "25% + 10 min", 25, 10, False),
        ("extra_time", "none", 0, 0, False),
        ("Extra time (%)", "25", 25, 0, False),
        ("Additional time (mins)", "25", 0, 25, False),
        ("Extra time (hours)", "0.5", 0, 30, False),
        ("extra_time", "0.25", 25, 0, True),
        ("extra_time", "1.25", 25, 0, True),
        ("extra_time", "150%", 50, 0, True),
    ],
)
def test_extra_time_is_read_as_people_write_it_and_saved_beyond_doubt(
    read, reopen, heading, cell, percent, minutes, asks
):
    office, warnings = read(students=f"Student ID,{heading}\n007,{cell}\n")
    again, later_warnings = reopen(office)
    assert office.student("007") == again.student("007") == Student("", percent, minutes)
    assert bool(warnings) == asks and not later_warnings


def test_a_bare_number_beside_percentages_is_asked_about(read):
    office, warnings = read(students="student,extra_time\n007,25%\n012,25\n")
    assert office.student("012").extra_minutes == 25
    assert "students.csv:3: read '25' as minutes" in warnings


def test_a_spreadsheets_percent_cell_is_a_percentage(tmp_path):
    students = [["student", "extra_time"], ["007", 0.25], ["012", 1]]
    data = finish(workbook({"enrollments": ENROLLMENTS, "slots": SLOTS, "students": students}))
    with zipfile.ZipFile(io.BytesIO(data)) as plain, zipfile.ZipFile(tmp_path / "book.xlsx", "w") as book:
        for name in plain.namelist():
            part = plain.read(name).replace(b"</cellXfs>", b'<xf numFmtId="9"/></cellXfs>')
            book.writestr(name, part.replace(b'"><v>', b'" s="6"><v>') if name.endswith("sheet3.xml") else part)
    office, warnings = opened(tmp_path / "book.xlsx")
    assert [office.student(each).extra_percent for each in ("007", "012")] == [25, 100]
    assert not warnings


def test_extra_time_is_rounded_up_to_a_minute(read):
    office, _ = read(exams="exam,minutes\nA1,90\n", students="student,extra_time\n007,25%\n012,10%\n")
    assert [office.minutes_for(student, 0, 0) for student in ("007", "012", "345")] == [113, 99, 90]
    assert office.minutes_for("007", 1, 0) == 225


def test_an_id_may_have_lost_its_zeros_and_an_unknown_id_is_named(read):
    office, warnings = read(students="ID,Surname,First name,Separate room\n7,Acorn,Ann,quiet\n99,Yarrow,Zed,\n")
    assert office.listed_students == {"007": Student("Ann Acorn", room=1, surname="Acorn")}
    assert "students.csv:3: left out '99'" in warnings


@pytest.mark.parametrize(
    ("table", "text", "line", "column", "place"),
    [
        ("students", "student,room\n007,Attic\n", 2, "room", 1),
        ("students", "student,room\n007,Hall; Quiet\n", 2, "room", 1),
        ("students", "name,student,extra time\nAnn,007,yes\n", 2, "extra_time", 2),
        ("students", "student,extra_time\n007,1\n", 2, "extra_time", 1),
        ("students", "student,extra_time\n007,-25%\n", 2, "extra_time", 1),
        ("students", "student,extra_time\n007,25%\n7,50%\n", 3, "student", 0),
        ("students", "student,extra_time\n,25%\n", 2, "student", 0),
        ("students", "007,25%\n", 1, "name", 1),
        ("slots", "date,start\n2027-06-01,9:00\nsoon,9:00\n", 3, "date", 0),
        ("slots", "date,start,end\n2027-06-01,early,12:00\n", 2, "start", 1),
        ("slots", "date,start,end\n2027-06-01,9:00,late\n", 2, "end", 2),
        ("rooms", "Capacity,Venue\nmany,Hall\n", 2, "seats", 0),
        ("exams", "exam,Duration\nA1,long\n", 2, "duration", 1),
        ("rules", "rule,exam,other\nnear,A1,L2\n", 2, "rule", 0),
    ],
)
def test_a_bad_cells_error_has_its_row_and_column(read, table, text, line, column, place):
    with pytest.raises(CellError) as caught:
        read(**{table: text})
    error = caught.value
    assert (error.table, error.line, error.column, error.place) == (table, line, column, place)


def test_a_student_keeps_their_room_when_the_rooms_are_replaced(read):
    office, _ = read(students="student,room\n007,Quiet\n")
    assert edited(office, "rooms", "room,seats\nQuiet,2\nHall,9\n").office.student("007").room == 0
    [cause] = edited(office, "rooms", "room,seats\nHall,9\n").faults["students"].values()
    assert "no room 'Quiet'" in cause


@pytest.mark.parametrize("rows", [ENROLLMENTS, [[*row, "Extra time" * (row[0] == "student")] for row in ENROLLMENTS]])
def test_a_sheet_called_students_may_hold_the_enrollments(save, rows):
    office, _ = opened(save({"slots": SLOTS, "students": rows}))
    assert list(office.students) == list(PEOPLE) and not office.listed_students


def test_a_list_of_names_leaves_a_plain_coloring_plain(save):
    graph = read_graph(save({"enrollments": ENROLLMENTS, "students": [["student", "name"], *map(list, NAMES.items())]}))
    assert slots_and_office(graph, 3, Wishes(), None) == ([], None)


def test_a_sheet_called_seats_may_hold_the_rooms(save):
    office, _ = opened(save({"enrollments": ENROLLMENTS, "slots": SLOTS, "seats": ROOMS}))
    assert len(office.rooms) == 2


def test_saved_seats_are_kept_places_and_never_enrollments(save):
    day, nine, noon = datetime.date(2027, 6, 1), datetime.time(9), datetime.time(12)
    seats = [SEATS, [7, "", "A1", "", day, nine, noon, "Gone", 4], ["99", "", "Z9", "", "Slot 1", "", "", "", ""]]
    timetable = [["exam", "slot"], ["A1", 1]]
    book = save({"seats": seats, "Export": ENROLLMENTS, "slots": SLOTS, "timetable": timetable})
    other = save({"Export": ENROLLMENTS, "slots": SLOTS}, "other.xlsx")
    places = {("007", "A1"): KeptPlace(day, nine, noon, "Gone", 4), ("99", "Z9"): KeptPlace(None, None, None, "", None)}
    for office, warnings in (opened(book), opened(other, keep=book)):
        assert office.kept_places == places and not warnings


def test_accepting_clashes_is_saved_with_the_workbook(save, reopen):
    book = save({"enrollments": ENROLLMENTS, "slots": SLOTS, "rooms": ROOMS})
    assert not reopen(opened(book)[0])[0].accepts_clashes
    assert reopen(opened(book, accept_clashes=True)[0])[0].accepts_clashes


def test_color_takes_a_table_of_students(save, write):
    graph = read_graph(save({"enrollments": ENROLLMENTS, "slots": SLOTS, "rooms": ROOMS}))
    with pytest.raises(InputError, match="no room 'Attic'"):
        color(graph, students=write("student,room\n007,Attic\n", "students.csv"))
