"""The wish to keep exams of different lengths in different rooms."""

from dataclasses import replace

import pytest

from vc import Graph, color, read_graph

TAKEN = Graph.from_groups({"ann": ["Art"], "bob": ["Art"], "cat": ["Law"], "dan": ["Law"]})


@pytest.fixture
def solve(tmp_path):
    """Solves an office with one slot and two exams, of 60 and 120 minutes unless told otherwise."""

    def solved(rooms="Hall,4\nGym,5", exams="Art,60\nLaw,120", **options):
        tables = {"slots": "date,start,minutes\n2027-06-01,09:00,120", "rooms": f"room,seats\n{rooms}"}
        tables["exams"] = f"exam,minutes\n{exams}"
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text + "\n")
        return color(TAKEN, **{name: tmp_path / f"{name}.csv" for name in tables}, time_limit=0.3, **options)

    return solved


def test_exams_of_different_lengths_get_different_rooms(solve):
    rooms = solve().rooms
    assert rooms["Art"].keys() != rooms["Law"].keys()


def test_no_exam_is_split_to_keep_lengths_apart(solve):
    result = solve(rooms="Hall,4\nBooth,1\nCell,1")
    assert result.rooms == {"Art": {"Hall": 2}, "Law": {"Hall": 2}}


@pytest.mark.filterwarnings("ignore")
def test_an_exam_without_a_length_is_as_long_as_its_slot(solve):
    assert solve(rooms="Hall,4", exams="Art,\nLaw,120").cost == 0


@pytest.mark.parametrize("name", ["mixed_lengths", "mixed_durations"])
@pytest.mark.filterwarnings("ignore:.*no two exams share")
def test_the_weight_has_two_names_as_an_option_and_in_a_workbook(solve, tmp_path, name):
    result = solve(rooms="Hall,4", weights={name: 77})
    assert result.cost == 77
    path = tmp_path / "saved.xlsx"
    replace(result, task=replace(result.task, office=replace(result.office, weights={name: 55}))).save(path)
    assert color(read_graph(path), time_limit=0.3).cost == 55
    assert color(read_graph(path), time_limit=0.3, weights={"mixed_durations": 9}).cost == 9


def test_a_kept_timetable_does_not_change_rooms_to_part_lengths(solve, tmp_path):
    mixed = solve(weights={"mixed_lengths": 0})
    assert mixed.rooms["Art"] == mixed.rooms["Law"]
    again = solve(keep=mixed.save(tmp_path / "kept.xlsx"))
    assert again.rooms == mixed.rooms and again.cost > 0
