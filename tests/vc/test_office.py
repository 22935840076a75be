"""An office's impossibilities, tables and files."""

import json

import pytest

from astar.run import Status
from tests.conftest import ROOT
from vc import color, read_graph
from vc.__main__ import main

SAMPLE = ROOT / "graphs" / "office.xlsx"
REGISTRY = "student,exam\nAnn,Art\nAnn,Law\nBo,Law\nBo,Music\nCy,Law\nCy,Art\nDi,Zoology\nDi,Art\n"
SLOTS = "Date,Start,Minutes\n2027-05-17,9:00,180\n2027-05-17,2pm,120\n2027-05-18,9:00,120\n"


@pytest.fixture
def office(write):
    def run(slots=SLOTS, **tables):
        paths = {name: write(text, f"{name}.csv") for name, text in {"slots": slots, **tables}.items()}
        return color(read_graph(write(REGISTRY, "registry.csv")), time_limit=0.5, **paths)

    return run


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"exams": "exam,minutes\nLaw,240\n"}, ["Law", "240"]),
        ({"rules": "rule,exam,other\nbefore,Art,Music\nbefore,Music,Art\n"}, ["Art", "Music", "before"]),
        ({"rules": "rule,exam,other\ntogether,Art,Law\n"}, ["Ann", "Cy"]),
    ],
)
def test_a_plain_impossibility_is_named(office, tables, words):
    result = office(**tables)
    assert result.status is Status.UNSOLVABLE and all(word in result.reason() for word in words)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"exams": "exam,minutes\nLaw,60\nArt,long\n"}, r"exams.csv:3: .*long"),
        ({"rooms": "room,seats\nHall,9\n", "exams": "exam,rooms\nLaw,Gym\n"}, r"exams.csv:2: .*Gym"),
        ({"slots": "date,start\n03/04/2027,9:00\n05/06/2027,9:00\n"}, "--date-order"),
    ],
)
def test_bad_tables_name_their_row(office, tables, message):
    with pytest.raises(ValueError, match=message):
        office(**tables)


def test_an_exam_is_split_when_no_room_holds_it(office):
    assert sorted(office(rooms="room,seats\nA,2\nB,2\n").rooms["Law"].values()) == [1, 2]


def test_a_total_is_no_room(office):
    with pytest.warns(UserWarning, match="a total"):
        assert len(office(rooms="room,seats\nA,2\nB,2\nTotal,4\n").office.rooms) == 2


def test_keeping_moves_only_what_it_must(office):
    result = office(keep="exam,slot\nArt,1\nLaw,2\nMusic,1\nZoology,2\n", exams="exam,slots\nZoology,3\n")
    assert result.moved == [("Zoology", 2, 3)]


def test_a_saved_workbook_opens_whole(tmp_path, capsys):
    saved, page = str(tmp_path / "saved.xlsx"), tmp_path / "saved.html"
    assert main([str(SAMPLE), "--most-per-day", "2", "--time-limit", "1", "--json", "--output", saved]) == 0
    first = json.loads(capsys.readouterr().out)
    assert main([saved, "--keep", saved, "--time-limit", "9", "--json", "--output", str(page)]) == 0
    again = json.loads(capsys.readouterr().out)
    assert all(again[key] == first[key] for key in ("colors", "rooms", "report", "cost")) and not again["moved"]
    assert all(words in page.read_text(encoding="utf-8") for words in ("By day", "By room", "S001", "Great Hall"))
