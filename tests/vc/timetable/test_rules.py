"""The rules, the costs, the search and the proofs, against a recount and brute force."""

import datetime
import json
from dataclasses import replace
from itertools import islice
from random import Random

import pytest

from astar.run import Statistics, Status
from csp import solve as solve_network
from tests.vc.timetable import recount
from tests.vc.timetable.recount import is_legal, legal_timetables, random_office, seatings
from vc import Graph, color, read_graph
from vc.__main__ import main
from vc.solving import search_for
from vc.timetable.office import Exam, Office, Room, Slot, Timetable
from vc.timetable.result import figures
from vc.timetable.rules import hard
from vc.timetable.rules.costs import COSTS, total_cost
from vc.timetable.rules.hard import faults_of
from vc.timetable.rules.rule import HardRule
from vc.timetable.search.annealing import BROKEN_RULE, OfficeAnnealing
from vc.timetable.search.blocks import Blocks
from vc.timetable.search.impossible import Proof, plain_impossibility
from vc.timetable.search.placing import Placer
from vc.timetable.task import OfficeTask


def first_answer(office):
    """The result as soon as there is a timetable or a proof."""
    search = search_for(OfficeTask(office.graph, len(office.slots), office=office), time_limit=60)
    while search.status is Status.RUNNING and not search.costs:
        search.step()
    search.stop()
    return search.result()


def blocks_of(office):
    blocks = Blocks(office)
    list(blocks.build())
    return blocks


def random_timetable(random, office):
    exams = range(len(office.exams))
    slots = [random.randrange(len(office.slots)) for _ in exams]
    return Timetable(slots, [random.choice(seatings(office, exam)) for exam in exams])


def small_office(seed):
    return random_office(Random(seed), exams=4, slots=4 + seed % 2, rooms=seed % 3)


def test_faults_are_found_just_where_a_recount_finds_them():
    verdicts = []
    for seed in range(150):
        office, random = small_office(seed), Random(seed)
        for timetable in [random_timetable(random, office) for _ in range(40)]:
            verdicts.append(is_legal(office, *timetable))
            assert verdicts[-1] == (not faults_of(office, timetable)), seed
    assert sum(verdicts) > 50


def test_every_cost_and_figure_agrees_with_a_recount():
    seen = set()
    for seed in range(100):
        random = Random(seed)
        office = random_office(random, exams=6, slots=10, rooms=2)
        office = replace(office, kept=random_timetable(random, office))
        timetable = random_timetable(random, office)
        expected = recount.counts(office, *timetable)
        assert all(kind(office).count(timetable) == expected[kind.name] for kind in COSTS), seed
        assert total_cost(office, timetable) == recount.cost(office, *timetable)
        assert all(count == expected[name] for name, count in figures(office, timetable).items() if name in expected)
        seen |= set(+expected)
    assert seen == {kind.name for kind in COSTS}


def check_proof(office, exists, is_legal):
    """Assert that the proof finds a timetable just when one exists, and that it is legal."""
    blocks = blocks_of(office)
    if plain_impossibility(blocks):
        assert not exists
        return
    proof = Proof(blocks)
    list(proof.build())
    result = solve_network(proof.network, strategy="learning")
    assert result.status is (Status.SOLVED if exists else Status.UNSOLVABLE)
    assert not exists or is_legal(office, *proof.timetable(result.assignment))


@pytest.mark.parametrize("seed", range(90))
def test_a_proof_finds_a_timetable_just_when_brute_force_does(seed):
    office = small_office(seed)
    exists = any(legal_timetables(office))
    check_proof(office, exists, is_legal)


@pytest.mark.parametrize("seed", range(45))
def test_a_small_office_is_solved_just_when_brute_force_solves_it(seed):
    office = small_office(seed)
    result = first_answer(office)
    assert result.status is (Status.SOLVED if any(legal_timetables(office)) else Status.UNSOLVABLE)
    if result:
        assert is_legal(office, *result.timetable) and result.cost == recount.cost(office, *result.timetable)
        assert not result.optimal or result.cost == 0


def test_the_price_of_every_move_agrees_with_a_recount():
    legal = 0
    for seed in range(40):
        random = Random(seed)
        office = random_office(random, exams=8, slots=9, rooms=3, most_seats=8)
        office = replace(office, kept=random_timetable(random, office) if seed % 3 == 0 else None)
        blocks = blocks_of(office)
        placer = Placer(blocks, random, Statistics())
        if plain_impossibility(blocks) or len(list(islice(placer.place_all(), 200))) == 200:
            continue
        annealing = OfficeAnnealing(blocks, placer.best, random, Statistics())
        list(annealing.build())
        for _ in annealing.cool(iter([0, 0, 0.2, 0.5, 0.9, 1]).__next__):
            annealing.remember()
            timetable = annealing.timetable()
            broken, cost = divmod(annealing.cost, BROKEN_RULE)
            assert cost == recount.cost(office, *timetable), seed
            assert is_legal(office, *timetable) == (not broken), seed
            legal += not broken
    assert legal >= 60


def test_a_rule_that_has_only_its_check_is_kept(monkeypatch):
    class OwnSlotAndRoom(HardRule):
        def faults(self, timetable):
            for exam, (slot, seats) in enumerate(zip(*timetable)):
                if slot != exam % 4 or set(seats) != {exam % 3}:
                    yield (exam,), "it is out of place"

    monkeypatch.setattr(hard, "RULES", [*hard.RULES, OwnSlotAndRoom])
    graph = Graph.from_groups([[exam] for exam in range(9)] + [[0, 1], [1, 2]])
    rooms = [Room(name, 9) for name in "ABC"]
    result = first_answer(Office(graph, [Slot(name) for name in "1234"], rooms, [Exam()] * 9))
    assert result and result.timetable.slots == [exam % 4 for exam in range(9)]
    assert [list(seats) for seats in result.timetable.seats] == [[exam % 3] for exam in range(9)]


@pytest.mark.parametrize(("minutes", "status"), [(60, Status.SOLVED), (61, Status.UNSOLVABLE), (0, Status.UNSOLVABLE)])
def test_an_exam_clashes_with_the_slots_that_start_before_it_ends(minutes, status):
    day = datetime.date(2027, 6, 1)
    slots = [Slot("early", day, datetime.time(9), 180), Slot("late", day, datetime.time(10), 120)]
    assert first_answer(Office(Graph.from_groups([[0, 1]]), slots, [], [Exam(minutes)] * 2)).status is status


def test_a_closed_room_moves_only_the_exams_that_were_in_it():
    graph = Graph.from_groups([[name] for name in "abcd"])
    kept = Timetable([0, 0, 1, 1], [{0: 1}, {1: 1}, {2: 1}, {1: 1}])
    rooms = [Room("A", 1, frozenset([0])), Room("B", 1), Room("C", 1)]
    result = first_answer(Office(graph, [Slot("1"), Slot("2")], rooms, [Exam()] * 4, kept=kept))
    assert not result.moved and result.changed_rooms == [("a", ["A"], ["C"])]
    assert result.as_json()["changed_rooms"] == result.changed_rooms
    assert "Changed the room of a from A to C" in result.listing()


def test_the_rules_table_knows_right_after_and_same_room(write):
    tables = {
        "slots": "date,start,minutes\n2027-06-01,09:00,60\n2027-06-02,09:00,60\n2027-06-02,14:00,60\n",
        "rooms": "room,seats\nSmall,1\nLarge,2\n",
        "rules": "rule,exam,other\nright after,Art,Law\nsame room,Art,Law\n",
    }
    graph = read_graph(write("student,exam\nAnn,Art\nAnn,Law\nBo,Law\n", "registry.csv"))
    result = color(graph, time_limit=0.3, **{name: write(text, f"{name}.csv") for name, text in tables.items()})
    assert result.colors == {"Art": 3, "Law": 2}
    assert result.rooms == {"Art": {"Large": 1}, "Law": {"Large": 2}}


COMPETITION = """[Exams:3]
60, 1, 2, 3
90, 1, 4
60, 5
[Periods:3]
15:04:2005, 09:30:00, 90, 0
15:04:2005, 14:00:00, 60, 7
16:04:2005, 09:30:00, 60, 0
[Rooms:2]
4, 0
2, 3
[PeriodHardConstraints]
0, AFTER, 1
2, EXAM_COINCIDENCE, 0
[RoomHardConstraints]
2, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 11
TWOINADAY, 5
PERIODSPREAD, 2
NONMIXEDDURATIONS, 10
FRONTLOAD, 1, 1, 20
"""


def test_a_competitions_file_gets_its_best_solution_saved(write, tmp_path, capsys):
    saved = tmp_path / "out.sln"
    assert main([str(write(COMPETITION, "small.exam")), "--time-limit", "0.5", "--json", "--output", str(saved)]) == 0
    # Exam 1 fits only the first period. Exams 0 and 2 then pay 3 for a room and 1 for the spread, and
    # either 11 + 2 * 7 in the second period or 20 in the last.
    assert json.loads(capsys.readouterr().out)["cost"] == 24
    assert saved.read_text().splitlines() == ["2, 0", "0, 0", "2, 1"]
