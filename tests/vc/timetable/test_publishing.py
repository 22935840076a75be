"""The published folder, read back as a person would read it."""

import html
import re

import pytest

from astar.work import finish
from csp import InputError
from vc import Graph, color, read_graph
from vc.__main__ import main
from vc.timetable.office import NOWHERE
from vc.timetable.reports.publishing import publish

PEOPLE = {"s1": "Ann Abbott", "s2": "Bo Khan", "s3": "Cy Lund", "s4": "Di Young", "../s5": "<i>Ed</i> Moss"}
TABLES = {
    "registry": "student,name,exam,title\n"
    + "".join(f"{student},{name},LAW1,Torts & <b>Crimes</b>\n" for student, name in PEOPLE.items())
    + "s1,Ann Abbott,ART1,Drawing\ns6,Flo Zorn,ART1,Drawing\n",
    "slots": "date,start,minutes,name\n" + "".join(f"2027-06-0{day},9:00,180,Morning\n" for day in (7, 8, 9)),
    "rooms": "room,seats\nGym,2\nHall,2\nQuiet,1\n",
    "exams": "exam,minutes,slots\nLAW1,120,2027-06-07\nART1,60,2027-06-08\n",
    "students": "student,extra_time,room\n../s5,25%,Quiet\n",
}


@pytest.fixture
def solve(write):
    def run(keep=None, **changed):
        paths = {name: write(text, f"{name}.csv") for name, text in {**TABLES, **changed}.items() if text}
        return color(read_graph(paths.pop("registry")), time_limit=0.2, keep=keep, **paths)

    return run


def rows(path):
    """The cells of every table row of a page."""
    found = re.findall(r"<tr><td>(.*?)</td></tr>", path.read_text(encoding="utf-8"), re.DOTALL)
    return [[html.unescape(cell).replace("\N{EN DASH}", "-") for cell in row.split("</td><td>")] for row in found]


def test_the_public_page_has_titles_times_and_ranges_but_nothing_of_any_student(solve, tmp_path):
    solve().publish(tmp_path / "out")
    page = tmp_path / "out" / "timetable.html"
    law = rows(page)[0]
    assert law[:3] == ["09:00-11:00", "LAW1", "Torts & <b>Crimes</b>"]
    assert re.fullmatch(r"A to K: (Gym|Hall)\nL to Z: (Gym|Hall)", law[3])
    assert not re.search(r"Quiet|11:30|Abbott|Moss|\bs\d", page.read_text(encoding="utf-8"))


def test_door_lists_and_slips_agree_and_show_extra_time(solve, tmp_path):
    solve().publish(tmp_path)
    doors, slips = rows(tmp_path / "doors.html"), rows(tmp_path / "students.html")
    assert len(doors) == len(slips) == 7
    assert ["1", "../s5", "<i>Ed</i> Moss", "LAW1", "11:30", ""] in doors
    assert ["Mon 7 Jun 2027, 09:00-11:30", "LAW1: Torts & <b>Crimes</b>", "Quiet", "1"] in slips


def test_no_name_becomes_markup_or_a_path(solve, tmp_path):
    result, out = solve(), tmp_path / "deep" / "out"
    assert result.publish(out) == ["timetable.html", "doors.html", "students.html", "office.html", "calendars/"]
    result.save(out / "all.html")
    assert not any(re.search("<[bi]>", page.read_text(encoding="utf-8")) for page in out.glob("*.html"))
    assert [path.parent for path in tmp_path.rglob("*.ics")] == [out / "calendars"] * 6


def test_changes_name_just_the_students_of_what_moved_or_was_cancelled(solve, tmp_path):
    kept = solve().save(tmp_path / "kept.xlsx")
    solve(kept).publish(tmp_path)
    assert not rows(tmp_path / "changes.html")

    solve(kept, exams=TABLES["exams"].replace("06-08", "06-09")).publish(tmp_path)
    exam, *told = rows(tmp_path / "changes.html")
    assert exam[:2] == ["ART1: Drawing", "Moved"] and "Tue 8 Jun" in exam[2] and "Wed 9 Jun" in exam[3]
    assert [row[0] for row in told] == ["Ann Abbott (s1)", "Flo Zorn (s6)"]

    solve(kept, students=TABLES["students"].replace("25", "50")).publish(tmp_path)
    assert [row[::2] for row in rows(tmp_path / "changes.html")[1:]] == [
        ["<i>Ed</i> Moss (../s5)", "New end", "Mon 7 Jun 2027, 09:00-12:00\nQuiet, seat 1"]
    ]

    without_art = {name: re.sub(".*ART1.*\n", "", TABLES[name]) for name in ("registry", "exams")}
    with pytest.warns(UserWarning, match="ART1"):
        solve(kept, **without_art).publish(tmp_path)
    assert [row[1:3] for row in rows(tmp_path / "changes.html")[1:]] == [["ART1", "Cancelled"]] * 2


def test_a_repeated_slot_name_keeps_its_day_when_an_earlier_day_is_dropped(solve, tmp_path):
    first = solve()
    assert first.listing()[0].startswith("Morning 2027-06-07")
    kept = first.save(tmp_path / "kept.xlsx")
    with pytest.warns(UserWarning, match="Morning 2027-06-07"):
        again = solve(kept, slots=re.sub(".*06-07.*\n", "", TABLES["slots"]), exams="exam,minutes\nLAW1,120\nART1,60")
    assert again.colors == {"ART1": 1, "LAW1": 2}


def test_publishing_again_removes_only_stale_files_of_its_own(solve, tmp_path):
    out = tmp_path / "out"
    solve(solve().save(tmp_path / "kept.xlsx")).publish(out)
    own = [out / "notes.html", out / "calendars" / "holidays.ics"]
    for path in own:
        path.write_text("BEGIN:VCALENDAR")
    smaller = solve(registry=re.sub("s6.*\n", "", TABLES["registry"]))
    smaller.publish(out)
    assert not (out / "changes.html").exists() and not (out / "calendars" / "s6.ics").exists()
    own.append(out / "changes.html")
    own[-1].write_text("BEGIN:VCALENDAR")
    smaller.publish(out)
    assert all(path.read_text() == "BEGIN:VCALENDAR" for path in own)


def test_publishing_that_is_given_up_leaves_the_folder_as_it_was(solve, tmp_path):
    result, out = solve(), tmp_path / "out"
    out.mkdir()
    work = publish(str(out), result.office, result.timetable)
    while not list(out.rglob("doors.html")):
        next(work)
    work.close()
    assert not list(out.iterdir())


@pytest.mark.parametrize(("slots", "words"), [([0, NOWHERE], "not placed"), ([0, 0], "at the same time")])
def test_an_unfinished_or_faulty_timetable_is_not_published(solve, tmp_path, slots, words):
    result = solve()
    with pytest.raises(InputError, match=words):
        finish(publish(str(tmp_path / "out"), result.office, result.timetable._replace(slots=slots)))
    assert not (tmp_path / "out").exists()


def test_a_bad_folder_is_refused_before_the_search(command, write):
    registry = write(TABLES["registry"], "registry.csv")
    code, out, err = command(main, registry, "-k", 2, "--publish", registry / "out")
    assert (code, out, len(err.splitlines())) == (2, "", 1) and "is a file" in err


def test_the_command_publishes_without_rooms_or_dates_but_not_without_a_timetable(command, write, tmp_path):
    registry, out = write(TABLES["registry"], "registry.csv"), tmp_path / "out"
    assert command(main, registry, "-k", 1, "--publish", out)[0] == 1 and not out.exists()
    code, _, err = command(main, registry, "-k", 2, "--pin", "ART1=1", "--publish", out)
    assert code == 0 and "private" in err and not (out / "calendars").exists()
    assert rows(out / "students.html")[0] == ["Slot 1", "ART1: Drawing"]


def test_a_graph_without_enrollments_has_no_pages_for_students(tmp_path):
    assert color(Graph([(1, 2)]), 2).publish(tmp_path) == ["timetable.html", "office.html"]


def test_a_split_among_students_without_names_shows_no_id(solve, tmp_path):
    solve(registry=re.sub(r"(?m)^([^,]*),[^,]*", r"\1", TABLES["registry"])).publish(tmp_path)
    assert re.fullmatch(r"(Gym or Hall|Hall or Gym) \(see your slip\)", rows(tmp_path / "timetable.html")[0][3])


def test_the_timetable_and_every_slip_and_door_list_have_the_same_time_of_issue(solve, tmp_path):
    solve().publish(tmp_path)
    notice, slips, doors = (
        (tmp_path / f"{name}.html").read_text("utf-8") for name in ("timetable", "students", "doors")
    )
    (issue,) = re.findall(r"Issued \w+ \d+ \w+ \d{4}, \d\d:\d\d", notice)
    assert slips.count(issue) == 6
    assert doors.count(issue) == doors.count("Do not post") == doors.count("<thead>") > 1


def test_the_office_sees_when_the_last_student_in_each_room_finishes(solve, tmp_path):
    solve().publish(tmp_path)
    times = {row[0]: row[1][-11:] for row in rows(tmp_path / "office.html") if "LAW1" in "".join(row)}
    assert times == {"Gym": "09:00-11:00", "Hall": "09:00-11:00", "Quiet": "09:00-11:30"}


def test_a_room_with_yes_under_closed_is_never_used(solve, tmp_path):
    solve(rooms="room,seats,closed\nBig,9,Yes\nGym,2,no\nHall,2,FALSE\nQuiet,1,\n").publish(tmp_path)
    assert {row[2] for row in rows(tmp_path / "students.html")} == {"Gym", "Hall", "Quiet"}


def test_an_unknown_slot_or_room_is_refused_with_what_to_write(solve):
    with pytest.raises(InputError, match="such as 2027-06-07 or the range 2027-06-07 to 2027-06-09"):
        solve(rooms="room,seats,closed\nGym,9,soon\n")
    with pytest.raises(InputError, match=r"no room 'Office 3'.*add it to the table of rooms"):
        solve(students="student,room\ns1,Office 3\n")
