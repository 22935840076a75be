"""Each student's room, seat and end, recounted from a saved workbook's sheet `seats` without the product's code."""

import csv
import datetime
import math
import zipfile
from collections import Counter
from itertools import combinations, groupby
from random import Random
from xml.etree import ElementTree

import pytest

from vc import Graph
from vc.__main__ import main
from vc.timetable.office import Exam, Office, Room, Slot, Student, Timetable
from vc.timetable.places import places
from vc.timetable.ranges import name_ranges

DAY = 24 * 60  # minutes
FIRST_DAY = datetime.date(2027, 5, 3)
SURNAMES = ["Abel", "Ábrego", "de Vries", "Dunn", "Émond", "evans", "Kim", "Kowal", "O'Neil", "Øst", "Smith", "Zhou"]


def seats_sheet(path):
    """The rows of the sheet, with `start` and `end` as minutes since the first day began."""
    with zipfile.ZipFile(path) as book:
        names = [
            each.get("name") for each in ElementTree.fromstring(book.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        ]
        sheet = ElementTree.fromstring(book.read(f"xl/worksheets/sheet{names.index('seats') + 1}.xml"))
    header, *cells = [
        {cell.get("r")[0]: "".join(cell.itertext()) for cell in row} for row in sheet.iterfind(".//{*}row")
    ]
    rows = [{name: row.get(letter, "") for letter, name in header.items()} for row in cells]
    for row in rows:
        day = int(row["date"]) - (FIRST_DAY - datetime.date(1899, 12, 30)).days
        row["start"], row["end"] = (day * DAY + round(float(row[name]) * DAY) for name in ("start", "end"))
        row["seat"] = int(row["seat"])
    return rows


class Tables:
    """A random office as plain values, with tight rooms, and slots that overlap or follow each other closely."""

    def __init__(self, seed, folder):
        random, self.folder = Random(seed), folder
        hours = random.choice([(9, 11, 13), (9, 10, 12), (9, 11, 14)])
        self.slots = {f"D{day}H{hour}": day * DAY + hour * 60 for day in range(3) for hour in hours}
        self.seats = {"Gym": random.randint(9, 12), "Hall": random.randint(5, 8), "Lab": 4, "Quiet": 3}
        self.closed = {room: random.choice(list(self.slots)) for room in self.seats}
        self.minutes = {f"EX{number}": random.choice([60, 90, 120, 120]) for number in range(10)}
        students = [f"s{number}" for number in range(60)]
        self.enrolled = {(each, exam) for each in students for exam in random.sample(list(self.minutes), 2)}
        self.enrolled = {pair for pair in sorted(self.enrolled) if random.random() < 0.8}
        students = sorted({student for student, _ in self.enrolled})
        self.surname = {student: random.choice(SURNAMES) for student in students}
        self.extra = {student: random.choice(["25%", "50%", "10 min", "", "", "", "", "", ""]) for student in students}
        self.room = dict.fromkeys(random.sample(students, 4), "Quiet")

    def solve(self, command, name, *more):
        """Write the tables, have them solved, and return the rows of the saved sheet."""
        tables = {
            "enrollments": [["student", "exam"], *sorted(self.enrolled)],
            "slots": [["name", "date", "start", "minutes"]]
            + [
                [slot, FIRST_DAY + datetime.timedelta(start // DAY), f"{start % DAY // 60:02}:00", 120]
                for slot, start in self.slots.items()
            ],
            "rooms": [
                ["room", "seats", "closed"],
                *([room, self.seats[room], self.closed[room]] for room in self.seats),
            ],
            "exams": [["exam", "minutes"], *self.minutes.items()],
            "students": [["student", "name", "extra_time", "room"]]
            + [[each, f"{name}, Jo", self.extra.get(each), self.room.get(each)] for each, name in self.surname.items()],
        }
        arguments = []
        for table, rows in tables.items():
            with open(self.folder / f"{table}.csv", "w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)
            arguments += [f"--{table}", file.name]
        code, _, error = command(main, *arguments[1:], *more, "--output", self.folder / name)
        assert code == 0, error
        return seats_sheet(self.folder / name)

    def check(self, rows):
        assert Counter((row["student"], row["exam"]) for row in rows) == Counter(self.enrolled)
        for row in rows:
            minutes, extra = self.minutes[row["exam"]], self.extra.get(row["student"], "")
            more = math.ceil(minutes * int(extra[:-1]) / 100) if "%" in extra else int(extra[:2] or 0)
            assert row["end"] - row["start"] == minutes + more
            assert row["start"] in self.slots.values() and row["start"] != self.slots[self.closed[row["room"]]]
            assert 1 <= row["seat"] <= self.seats[row["room"]]
            assert (row["room"] == "Quiet") == (row["student"] in self.room)
        for a, b in combinations(rows, 2):
            assert a["exam"] != b["exam"] or a["start"] == b["start"]
            if a["start"] < b["end"] and b["start"] < a["end"]:
                assert a["student"] != b["student"] and (a["room"], a["seat"]) != (b["room"], b["seat"])
        for exam in self.minutes:
            own = [row for row in rows if row["exam"] == exam and row["room"] != "Quiet"]
            own.sort(key=lambda row: (SURNAMES.index(row["name"].split(",")[0]), int(row["student"][1:])))
            rooms = [room for room, _ in groupby(row["room"] for row in own)]
            assert len(rooms) == len(set(rooms))


@pytest.fixture(autouse=True)
def _stop_at_the_first_timetable(monkeypatch):
    monkeypatch.setattr("vc.timetable.search.scheduling.Scheduling._is_over", lambda search: bool(search.costs))


def by_enrollment(rows):
    return {(row["student"], row["exam"]): (row["start"], row["room"], row["seat"]) for row in rows}


@pytest.mark.parametrize("seed", range(20))
def test_the_sheet_of_seats_keeps_every_rule_on_seats_rooms_and_extra_time(seed, command, tmp_path):
    tables = Tables(seed, tmp_path)
    rows = tables.solve(command, "first.xlsx")
    tables.check(rows)
    assert tables.solve(command, "again.xlsx", "--keep", tmp_path / "first.xlsx") == rows


@pytest.mark.parametrize("seed", range(12))
def test_a_withdrawal_moves_nobody_and_a_late_enrollment_at_most_one_student_for_each_room(seed, command, tmp_path):
    tables = Tables(seed, tmp_path)
    before = by_enrollment(tables.solve(command, "first.xlsx"))
    common = {pair: room for pair, (_, room, _) in before.items() if room != "Quiet"}
    exam = max(tables.minutes, key=lambda exam: len({room for pair, room in common.items() if pair[1] == exam}))
    tables.enrolled.remove(Random(seed).choice([pair for pair in common if pair[1] == exam]))
    rows = tables.solve(command, "fewer.xlsx", "--keep", tmp_path / "first.xlsx")
    tables.check(rows)
    assert by_enrollment(rows).items() < before.items()
    tables.enrolled.add(("s99", exam))
    tables.surname["s99"] = "Abel"
    rows = tables.solve(command, "late.xlsx", "--keep", tmp_path / "fewer.xlsx")
    tables.check(rows)
    moved = [pair for pair, place in by_enrollment(rows).items() if before.get(pair, place) != place]
    assert len(moved) <= 2


@pytest.mark.parametrize(
    ("names", "words", "names_a_student"),
    [
        (["Bo Lee", "Al Kim", "Cy Young", "Di Baker"], ["A to K", "L to Z"], False),
        (["Al Kowal", "Bo Kim", "Cy Young", "Di Ébert"], ["A to Ki", "Ko to Z"], False),
        (["Li, Al", "Lim, Bo", "Young, Cy", "Baker, Di"], ["A to Li (exactly)", "Lim to Z"], False),
        (["Joan Smith", "John Smith", "Cy Young", "Di Baker Jr."], ["A to Smith, Joa", "Smith, Joh to Z"], False),
        (["Al Kim", "Al Kim", "Cy Young", "Di Baker"], ["A to Al Kim (s8)", "Al Kim (s9) to Z"], True),
        (["", "", "", ""], ["up to s9", "from s10"], True),
    ],
)
def test_a_range_of_names_takes_as_many_letters_as_tell_two_rooms_apart(names, words, names_a_student):
    graph = Graph.from_groups([["Art"]] * 4)
    graph.takers = {f"s{number}": [0] for number in range(8, 12)}
    listed = dict(zip(graph.takers, map(Student, names)))
    office = Office(graph, [Slot("Monday")], [Room("Gym"), Room("Lab")], [Exam()], listed_students=listed)
    ranges = name_ranges(office, places(office, Timetable([0], [{1: 2, 0: 2}])))[0]
    assert ranges == [(1, words[0], names_a_student), (0, words[1], names_a_student)]


def test_a_student_with_an_accepted_clash_has_a_seat_for_each_exam():
    graph = Graph.from_groups([["Art", "Law"]])
    office = Office(graph, [Slot("Monday")], [Room("Gym", 2)], [Exam()] * 2, accepts_clashes=True)
    assert [place.seat for place in places(office, Timetable([0, 0], [{0: 1}, {0: 1}]))] == [1, 2]


def test_a_late_enrollment_in_a_full_room_sends_one_student_next_door(command, tmp_path):
    tables = Tables(0, tmp_path)
    tables.minutes, tables.room, tables.extra = {"EX0": 60}, {}, {}
    tables.seats, tables.closed = {"Lab": 6, "Gym": 20}, dict.fromkeys(("Lab", "Gym"), "D2H9")
    tables.surname = {f"s{number}": SURNAMES[number] for number in range(1, 7)}
    tables.enrolled = {(student, "EX0") for student in tables.surname}
    before = by_enrollment(tables.solve(command, "first.xlsx"))
    tables.enrolled.add(("s0", "EX0"))
    tables.surname["s0"] = "Abel"
    rows = tables.solve(command, "late.xlsx", "--keep", tmp_path / "first.xlsx")
    tables.check(rows)
    assert [pair for pair, place in before.items() if by_enrollment(rows)[pair] != place] == [("s6", "EX0")]
