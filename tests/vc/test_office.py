"""The office's rules and costs against recounts, small offices against brute force, and its files."""

import datetime
import json
from collections import Counter
from itertools import combinations, product
from random import Random

import pytest

from astar.run import Statistics, Status
from tests.conftest import ROOT
from vc import Graph, color, read_graph
from vc.__main__ import main
from vc.solving import search_for
from vc.timetable.office import Competition, Exam, Office, Room, Rule, Slot, Timetable
from vc.timetable.result import figures
from vc.timetable.rules.costs import COSTS, total_cost
from vc.timetable.rules.day_loads import overloaded
from vc.timetable.rules.hard import faults_of
from vc.timetable.search.annealing import BROKEN_RULE, OfficeAnnealing
from vc.timetable.search.blocks import Blocks
from vc.timetable.task import OfficeTask

SAMPLE = ROOT / "graphs" / "office.xlsx"
REGISTRY = "student,exam\nAnn,Art\nAnn,Law\nBo,Law\nBo,Music\nCy,Law\nCy,Art\nDi,Zoology\nDi,Art\n"
SLOTS = "Date,Start,Minutes\n2027-05-17,9:00,180\n2027-05-17,2pm,120\n2027-05-18,9:00,120\n"


def random_office(random, exams, slots, rooms):
    def some(count, share):
        return frozenset(each for each in range(count) if random.random() < share)

    groups = [random.sample(range(exams), random.choice([1, 1, 2, 2, 3])) for _ in range(exams)]
    graph = Graph.from_groups([[exam] for exam in range(exams)] + groups)
    return Office(
        graph,
        [
            Slot(f"s{slot}", datetime.date(2027, 5, 1 + slot // 3), datetime.time(9 + slot % 3 * 2), minutes, slot % 2)
            for slot, minutes in enumerate(random.choices([60, 120, 120], k=slots))
        ],
        [Room(f"r{room}", random.randint(3, 8), some(slots, 0.1), room) for room in range(rooms)],
        [
            Exam(random.choice([50, 60, 90]), some(slots, 0.8) or None, None, {"alone": random.random() < 0.15})
            for _ in range(exams)
        ],
        [Rule(random.choice(["together", "before", "apart"]), *random.sample(range(exams), 2))],
        most_per_day=random.choice([None, 2]),
        weights={cost.name: random.randint(0, 9) for cost in COSTS},
        competition=random.choice([None, Competition(2, 2, 1)]),
    )


def is_legal(office, slots, seats):
    """Written apart from the rules' classes."""
    for own in office.graph.takers.values():
        days = Counter(office.slots[slots[exam]].date for exam in own)
        if len({slots[exam] for exam in own}) < len(own) or max(days.values()) > (office.most_per_day or 99):
            return False
    for kind, a, b in office.rules:
        if not {"together": slots[a] == slots[b], "apart": slots[a] != slots[b], "before": slots[a] < slots[b]}[kind]:
            return False
    for exam, slot in zip(office.exams, slots):
        if exam.minutes > office.slots[slot].minutes or (exam.slots and slot not in exam.slots):
            return False
    for slot, (number, room) in product(set(slots), enumerate(office.rooms)):
        there = [exam for exam, own in enumerate(slots) if own == slot and number in seats[exam]]
        if sum(seats[exam][number] for exam in there) > (0 if slot in room.closed else room.seats):
            return False
        if len(there) > 1 and any(office.exams[exam].more["alone"] for exam in there):
            return False
    return True


def solve(office, **options):
    search = search_for(OfficeTask(office.graph, len(office.slots), office=office), **options)
    search.run()
    return search.result()


@pytest.mark.parametrize("seed", range(40))
def test_small_offices_agree_with_brute_force(seed):
    office = random_office(Random(seed), exams=4, slots=4, rooms=1)
    seats = [{0: size} for size in office.sizes]
    costs = []
    for slots in product(range(4), repeat=4):
        timetable = Timetable(list(slots), seats)
        assert is_legal(office, slots, seats) == (not faults_of(office, timetable))
        costs += [total_cost(office, timetable)] * is_legal(office, slots, seats)
    result = solve(office, time_limit=0.1 if costs else 60)
    if not costs:
        assert result.status is Status.UNSOLVABLE
    elif result:
        assert is_legal(office, *result.timetable) and result.cost >= min(costs)
        assert not result.optimal or result.cost == min(costs)
    else:
        assert result.status is Status.LIMIT


def test_the_price_of_every_move_agrees_with_a_recount():
    checked = 0
    for seed in range(20):
        office = random_office(Random(seed), exams=10, slots=9, rooms=3)
        first = solve(office, time_limit=0.1)
        if not first:
            continue
        blocks = Blocks(office)
        list(blocks.build())
        annealing = OfficeAnnealing(blocks, first.timetable, Random(seed), Statistics())
        list(annealing.build())
        for _ in annealing.cool(iter([0, 0, 0.2, 0.5, 0.9, 1]).__next__):
            annealing.remember()
            timetable = annealing.timetable()
            too_full = list(overloaded(office, timetable.slots, office.most_per_day or 99))
            assert annealing.cost == total_cost(office, timetable) + BROKEN_RULE * len(too_full)
            assert too_full or is_legal(office, *timetable)
            checked += 1
    assert checked >= 10


@pytest.mark.parametrize("seed", range(10))
def test_the_report_counts_students(seed):
    random = Random(seed)
    office = random_office(random, exams=6, slots=6, rooms=0)
    slots = random.sample(range(6), 6)
    pairs = [(slots[a], slots[b]) for own in office.graph.takers.values() for a, b in combinations(own, 2)]
    gaps = [abs(p - q) for p, q in pairs if p // 3 == q // 3]
    threes = sum(len(own) == 3 and len({slots[exam] // 3 for exam in own}) == 1 for own in office.graph.takers.values())
    expected = {"two_in_a_row": gaps.count(1), "two_in_a_day": gaps.count(2), "three_in_a_day": threes}
    assert figures(office, Timetable(slots, [{}] * 6)) == {**expected, "split_exams": 0}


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
        ({"exams": "exam,minutes\nLaw,60\nLwa,60\n"}, r"exams.csv:3: .*Lwa"),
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
