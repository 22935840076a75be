"""Reserved rooms and extra time in the recount, the search and the proofs, against brute force."""

import datetime
from collections import Counter
from dataclasses import replace
from itertools import islice, permutations, product
from random import Random

import pytest

from astar.run import Statistics, Status
from tests.vc.timetable import recount
from tests.vc.timetable.test_rules import blocks_of, check_proof, first_answer
from vc import Graph
from vc.timetable.office import Exam, Office, Room, Slot, Student, Timetable
from vc.timetable.rules.costs import total_cost
from vc.timetable.rules.hard import faults_of
from vc.timetable.search.annealing import BROKEN_RULE, OfficeAnnealing
from vc.timetable.search.impossible import plain_impossibility
from vc.timetable.search.placing import Placer
from vc.timetable.search.seating import seated


def random_office(seed, exams=3, slots=3, most_seats=3):
    """An office in which the last room is often reserved. Students have no names, so their numbers order them."""
    random = Random(seed)
    office = recount.random_office(random, exams, slots, rooms=3, most_seats=most_seats)
    groups = [[exam] for exam in range(exams) for _ in range(random.randint(1, 3))]
    groups += [random.sample(range(exams), 2) for _ in range(exams // 2)]
    random.shuffle(groups)
    graph = Graph.from_groups([[exam] for exam in range(exams)] + groups)
    listed = {
        student: Student("", random.choice([0, 25, 100]), random.choice([0, 0, 15]), random.choice([None] * 3 + [2]))
        for student in graph.takers
        if random.random() < 0.5
    }
    rules = [rule for rule in office.rules if rule.kind in ("same room", "together", "before")]
    capacity = random.choice([None, None, 2 * most_seats])
    return replace(
        office, graph=graph, listed_students=listed, competition=None, most_per_day=None, capacity=capacity, rules=rules
    )


def roll(office, exam):
    """The exam's students in the order of their numbers, each with what they were granted."""
    students = [student for student, own in office.graph.takers.items() if exam in own]
    students.sort(key=lambda student: int(student.split()[-1]))
    return [(student, office.listed_students.get(student, Student())) for student in students]


def reserved_rooms(office):
    return {granted.room for granted in office.listed_students.values()} - {None}


def seatings(office, exam):
    """Every way to deal the exam's students out to the rooms, in every order of the rooms."""
    own = Counter(granted.room for _, granted in roll(office, exam))
    size = own.pop(None, 0)
    rooms = set(range(len(office.rooms))) - reserved_rooms(office)
    return [
        {**dict(zip(order, counts)), **own}
        for length in range(len(rooms) + 1)
        for order in permutations(rooms, length)
        for counts in product(range(1, size + 1), repeat=length)
        if sum(counts) == size
    ]


def hours(office, exam, slot, granted):
    own = office.slots[slot]
    minutes = (office.exams[exam].minutes or own.minutes) * (1 + granted.extra_percent / 100) + granted.extra_minutes
    return {own.date.day * 24 + own.start.hour + hour for hour in range(12) if hour * 60 < minutes}


def are_times_legal(office, slots):
    if not recount.slots_are_legal(office, slots):
        return False
    busy = [
        (student, hour)
        for exam, slot in enumerate(slots)
        for student, granted in roll(office, exam)
        for hour in hours(office, exam, slot, granted)
    ]
    return len(set(busy)) == len(busy) and max(Counter(hour for _, hour in busy).values()) <= (office.capacity or 999)


def are_rooms_legal(office, slots, seats):
    """Whether the first exams, as many as `seats` has, can sit so."""
    reserved, present, common = reserved_rooms(office), {}, []
    for exam, (slot, own) in enumerate(zip(slots, seats)):
        common.append([room for room, count in own.items() if room not in reserved for _ in range(count)])
        if not set(common[exam]) <= (office.exams[exam].rooms or set(own)):
            return False
        dealt = iter(common[exam])
        for _, granted in roll(office, exam):
            room = next(dealt) if granted.room is None else granted.room
            if slot in office.rooms[room].closed:
                return False
            for hour in hours(office, exam, slot, granted):
                present.setdefault((hour, room), []).append(exam)
    for (_, room), there in present.items():
        is_disturbed = len(set(there)) > 1 and any(office.exams[exam].more["alone"] for exam in there)
        if len(there) > office.rooms[room].seats or (is_disturbed and room not in reserved):
            return False
    for kind, *pair in office.rules:
        if kind == "same room" and max(pair) < len(seats):
            smaller, larger = sorted((common[exam] for exam in pair), key=len)
            if set(smaller) - set(larger):
                return False
    return True


def is_legal(office, slots, seats):
    is_whole = all(sum(own.values()) == size for own, size in zip(seats, office.sizes))
    return is_whole and are_times_legal(office, slots) and are_rooms_legal(office, slots, seats)


def has_a_timetable(office):
    options = [seatings(office, exam) for exam in range(len(office.exams))]

    def can_seat(slots, seats):
        if not are_rooms_legal(office, slots, seats):
            return False
        return len(seats) == len(slots) or any(can_seat(slots, [*seats, own]) for own in options[len(seats)])

    every = product(range(len(office.slots)), repeat=len(office.exams))
    return any(are_times_legal(office, slots) and can_seat(slots, []) for slots in every)


def small_office(seed):
    return random_office(seed, slots=3 + seed % 2, most_seats=5)


def test_faults_are_found_just_where_a_recount_of_each_student_finds_them():
    legal = 0
    for seed in range(150):
        office, random = random_office(seed, slots=6, most_seats=7), Random(seed)
        options = [seatings(office, exam) for exam in range(3)]
        for _ in range(30):
            timetable = Timetable([random.randrange(6) for _ in options], [random.choice(own) for own in options])
            assert is_legal(office, *timetable) == (not faults_of(office, timetable)), seed
            legal += is_legal(office, *timetable)
    assert legal > 100


def tight_morning(seed):
    """A split exam at nine, and two at ten with a room each, so that it matters which room has the extra time."""
    random = Random(seed)
    groups = [["Art"]] * random.randint(4, 6) + [["Law"]] * random.randint(1, 3) + [["Zoo"]] * random.randint(1, 3)
    late = dict.fromkeys(random.sample(range(1, 5), 2), Student(extra_minutes=5))
    office = morning(groups, [Room("Hall", 3), Room("Lab", 3)], late)
    places = [({0}, {0, 1}), ({1}, {0}), ({1}, {1})]
    return replace(office, exams=[Exam(60, *map(frozenset, each), {"alone": False}) for each in places])


@pytest.mark.parametrize(("make", "seed"), [*product([small_office], range(100)), *product([tight_morning], range(40))])
def test_a_proof_finds_a_timetable_just_when_brute_force_does(make, seed):
    office = make(seed)
    exists = has_a_timetable(office)
    check_proof(office, exists, is_legal)


@pytest.mark.parametrize("seed", range(30))
def test_a_small_office_is_solved_just_when_brute_force_solves_it(seed):
    office = small_office(seed)
    result = first_answer(office)
    assert result.status is (Status.SOLVED if has_a_timetable(office) else Status.UNSOLVABLE)
    assert not result or is_legal(office, *result.timetable)


def test_every_move_keeps_the_rules_and_is_priced_as_a_recount_prices_it():
    legal = 0
    for seed in range(40):
        office, random = random_office(seed, exams=7, slots=9, most_seats=8), Random(seed)
        blocks = blocks_of(office)
        placer = Placer(blocks, random, Statistics())
        if plain_impossibility(blocks) or len(list(islice(placer.place_all(), 200))) == 200:
            continue
        annealing = OfficeAnnealing(blocks, placer.best, random, Statistics())
        list(annealing.build())
        for _ in annealing.cool(iter([0, 0, 0.2, 0.5, 0.9, 1]).__next__):
            annealing.remember()
            broken, cost = divmod(annealing.cost, BROKEN_RULE)
            assert cost == total_cost(office, annealing.timetable()), seed
            assert is_legal(office, *annealing.timetable()) == (not broken), seed
            legal += not broken
    assert legal >= 40


def morning(groups, rooms, listed):
    """An office with two slots of an hour, one right after the other."""
    graph = Graph.from_groups(groups)
    slots = [Slot(f"At {hour}", datetime.date(2027, 5, 3), datetime.time(hour), 60) for hour in (9, 10)]
    students = {f"Student {number}": granted for number, granted in listed.items()}
    return Office(graph, slots, rooms, [Exam()] * len(graph.names), listed_students=students)


HALL, QUIET, IN_QUIET = Room("Hall", 9), Room("Quiet", 1), Student(room=1)


@pytest.mark.parametrize(
    ("office", "words"),
    [
        (morning([["Art"]] * 2, [HALL, QUIET], {1: IN_QUIET, 2: IN_QUIET}), "Quiet has 1 seat, and the table"),
        (morning([["Art"]], [HALL, QUIET._replace(closed={0, 1})], {1: IN_QUIET}), "is closed in every slot"),
        (morning(["A", "B", "C"], [HALL, QUIET], dict.fromkeys((1, 2, 3), IN_QUIET)), "need 3 seats in all"),
        (morning([["Art"]] * 3, [HALL, QUIET], {1: Student(room=0)}), "leaves 1 seat for 2 students of Art"),
        (morning([["Art", "Law"]], [HALL], {1: Student(extra_minutes=1)}), "Student 1 takes Art and Law"),
    ],
)
def test_a_plain_impossibility_is_named(office, words):
    result = first_answer(office)
    assert result.status is Status.UNSOLVABLE and words in result.cause


def test_an_exam_that_is_dragged_to_a_slot_is_told_what_is_in_its_way():
    def complaints(office, slots):
        return [words for _, words in faults_of(office, seated(office, slots, None))]

    timed = morning([["Art", "Law"]], [HALL], {1: Student(extra_percent=25)})
    assert complaints(timed, [1, 0]) == ["The extra time of Student 1 in Law runs into Art"]
    quiet = morning([["Art"], ["Law"]], [HALL, QUIET], {1: IN_QUIET._replace(extra_minutes=5), 2: IN_QUIET})
    assert complaints(quiet, [0, 1]) == ["Law has no room in At 10: a student needs Quiet, which is full"]
    assert complaints(quiet, [1, 0]) == []
