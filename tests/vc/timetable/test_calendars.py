"""The students' calendars, as the `icalendar` package reads them back."""

import datetime
from dataclasses import replace
from pathlib import PurePosixPath, PureWindowsPath
from random import Random

import pytest
from icalendar import Calendar

from vc import Graph
from vc.timetable.office import Exam, KeptPlace, Office, Room, Slot, Student, Timetable
from vc.timetable.places import places
from vc.timetable.reports.calendars import calendars, file_names

pytestmark = pytest.mark.everywhere

DAY = datetime.date(2027, 6, 1)
SLOTS = [Slot("a", DAY, datetime.time(9), 180), Slot("b", DAY, datetime.time(14), 180), Slot("c", DAY), Slot("d")]
NOW = datetime.datetime(2027, 5, 1, 12, tzinfo=datetime.timezone.utc)


def office_of(taken, room="Gym", title="", **more):
    graph = Graph.from_groups(taken)
    return Office(graph, SLOTS, [Room(room, 50)], [Exam(120, title=title)] * len(graph.names), **more)


def published(office, slots, now=NOW):
    timetable = Timetable(slots, [{0: size} for size in office.sizes])
    return dict(calendars(office, places(office, timetable), now))


def events(data):
    calendar = Calendar.from_ical(data)
    assert calendar["VERSION"] == "2.0" and calendar["PRODID"]
    assert not any(part.errors for part in calendar.walk())
    return calendar.walk("VEVENT")


def test_an_event_has_the_room_the_seat_and_the_students_own_end():
    office = office_of({"s1": ["Art"], "s2": ["Art"]}, title="Oils", listed_students={"s2": Student("Zoë", 25)})
    files = published(office, [0])
    (usual,), (longer,) = events(files["s1.ics"]), events(files["s2.ics"])
    assert (usual["SUMMARY"], usual["LOCATION"], longer["LOCATION"]) == ("Exam: Art Oils", "Gym, seat 1", "Gym, seat 2")
    assert usual.decoded("DTSTART") == datetime.datetime(2027, 6, 1, 9) and usual.decoded("DTSTAMP") == NOW
    assert (usual.decoded("DTEND").time(), longer.decoded("DTEND").time()) == (datetime.time(11), datetime.time(11, 30))
    assert longer["DESCRIPTION"] == "For Zoë (s2)"


def test_an_exam_without_a_start_takes_the_day_and_one_without_a_date_is_left_out():
    files = published(office_of({"s1": ["Art", "Law"], "s2": ["Law"]}), [2, 3])
    assert list(files) == ["s1.ics"]
    assert [event.decoded("DTSTART") for event in events(files["s1.ics"])] == [DAY]


def test_a_second_import_updates_the_first_and_cancels_what_was_dropped():
    first = published(office_of({"s1": ["Art", "Law"], "s2": ["Art"]}), [0, 1])
    kept = KeptPlace(DAY, datetime.time(9), datetime.time(11), "Gym", 1)
    office = office_of({"s3": ["Music"], "s1": ["Law"]}, room="Hall")
    office = replace(office, kept_places=dict.fromkeys([("s1", "Art"), ("s1", "Law"), ("s2", "Art")], kept))
    second = published(office, [1, 0], NOW + datetime.timedelta(seconds=1))
    before = {event["UID"]: event for data in first.values() for event in events(data)}
    after = {event["UID"]: event for name in first for event in events(second[name])}
    assert len(before) == 3 and before.keys() == after.keys()
    assert all(after[uid]["SEQUENCE"] > before[uid]["SEQUENCE"] for uid in before)
    statuses = sorted((before[uid]["SUMMARY"], after[uid]["STATUS"]) for uid in before)
    assert statuses == [("Exam: Art", "CANCELLED"), ("Exam: Art", "CANCELLED"), ("Exam: Law", "CONFIRMED")]


def test_no_two_pairs_of_student_and_exam_share_a_uid():
    files = published(office_of({"a": ["bc"], "ab": ["c"]}), [0, 1])
    assert len({event["UID"] for data in files.values() for event in events(data)}) == 2


def test_any_text_comes_back_whole_from_short_lines_of_whole_characters():
    random = Random(0)
    pieces = ["a", " ", "é", "試", "😀", ",", ";", ":", '"', "\\ ", "\n", "\nEND:VEVENT\n"]
    for _ in range(100):
        text = "".join(random.choices(pieces, k=random.randrange(120))) + "."
        data = published(office_of({"s1": ["Art"]}, room=text, title=text), [0])["s1.ics"]
        *lines, rest = data.split(b"\r\n")
        assert not rest and all(len(line) <= 75 and line.decode().isprintable() for line in lines)
        (event,) = events(data)
        assert (event["SUMMARY"], event["LOCATION"]) == (f"Exam: Art {text}", f"{text}, seat 1")


def test_control_characters_do_not_reach_the_file():
    data = published(office_of({"s1": ["Art"]}, title="a\rb\x00c\r\nd\\n"), [0])["s1.ics"]
    assert b"SUMMARY:Exam: Art a\\nb c\\nd\\\\n\r\n" in data


def test_no_id_names_a_path_a_device_or_another_students_file(tmp_path):
    ids = ["../x", "a/b", "a\\b", "a_b", "a?b", "C:\\x", "/etc/x", "CON", "nul.txt", "Com1 .a", "COM¹", ".", "..", ""]
    ids += [" ", "x" * 300, "x" * 301, "𠮷" * 300, "ab", "AB", "é", "e\u0301", "É", "a\x00", "a\n", "a", "a.", "\ud800"]
    ids.append(dict(file_names(ids))["a/b"].removesuffix(".ics"))
    names = [name for _, name in file_names(ids)]
    assert len({name.casefold() for name in names}) == len(ids)
    for name in names:
        assert PurePosixPath(name).name == PureWindowsPath(name).name == name
        assert name[0].isalnum() and not set(name) & set('<>:"|?*') and name.isprintable()
        assert name.split(".")[0].strip().upper() not in ("CON", "NUL", "COM1", "COM¹")
        (tmp_path / name).touch(exist_ok=False)
    assert dict(file_names(ids[::-1])) == dict(zip(ids, names))
