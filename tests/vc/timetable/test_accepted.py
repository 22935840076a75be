"""Exams that must sit together although they share students."""

import json
from dataclasses import replace
from itertools import islice, product
from random import Random

import pytest

from astar.run import Statistics, Status
from csp import solve as solve_network
from tests.vc.timetable import recount
from tests.vc.timetable.test_rules import blocks_of, first_answer
from vc import color, read_graph
from vc.__main__ import main
from vc.timetable.office import Rule, Timetable
from vc.timetable.reports.picture import OfficePicture
from vc.timetable.rules.hard import faults_of
from vc.timetable.search.annealing import BROKEN_RULE, OfficeAnnealing
from vc.timetable.search.impossible import Proof, plain_impossibility
from vc.timetable.search.placing import Placer
from vc.timetable.task import OfficeTask

TAKEN = {"ann": "Art Music Zoo", "bob": "Greek Latin", "cat": "Law Zoo", "dan": "Art Greek"}


@pytest.fixture
def command(tmp_path):
    """The arguments for an office in which Art, Law and Music sit together, and so do Greek and Latin."""
    rows = "".join(f"{student},{exam}\n" for student, exams in TAKEN.items() for exam in exams.split())
    (tmp_path / "taken.csv").write_text("student,exam\n" + rows)
    (tmp_path / "slots.csv").write_text("date,start,minutes\n2027-06-01,09:00,120\n2027-06-08,09:00,120\n")
    (tmp_path / "rules.csv").write_text("rule,exam,other\ntogether,Art,Law\ntogether,Law,Music\ntogether,Greek,Latin\n")
    taken, slots, rules = (str(tmp_path / f"{name}.csv") for name in ("taken", "slots", "rules"))
    return [taken, "--slots", slots, "--rules", rules, "--time-limit", "5"]


def test_every_group_that_shares_students_is_named_at_once(command, capsys):
    assert main(command) == 1
    printed = capsys.readouterr().out
    assert "The exams Art, Music and Law must sit together, but share 1 student: ann." in printed
    assert "The exams Greek and Latin must sit together, but share 1 student: bob." in printed
    assert "--accept-clashes" in printed


def test_accepted_clashes_are_listed_in_text_and_json_and_counted(command, capsys):
    assert main([*command, "--accept-clashes"]) == 0
    printed = capsys.readouterr().out
    assert "with 2 accepted clashes." in printed and "Accepted clash: bob has Greek and Latin in " in printed
    main([*command, "--accept-clashes", "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert answer["accepted_clashes"] == [["ann", ["Art", "Music"]], ["bob", ["Greek", "Latin"]]]
    assert answer["counts"]["unsatisfied_constraints"] == 2


def test_only_a_clash_that_is_not_accepted_is_marked(command):
    result = color(read_graph(command[0]), slots=command[2], rules=command[4], accept_clashes=True)
    assert result.accepted_clashes == [("ann", ["Art", "Music"]), ("bob", ["Greek", "Latin"])]
    task = OfficeTask(result.graph, 2, office=result.office)
    picture = OfficePicture(task, list(result.colors.values()))
    assert (picture.clashes, picture.accepted_edges()) == (0, 2)
    assert OfficePicture(task, [1] * 6).clashes == 4


def test_an_accepted_clash_does_not_lift_the_limit_for_a_day(command):
    result = color(read_graph(command[0]), slots=command[2], rules=command[4], accept_clashes=True, most_per_day=1)
    assert result.status is Status.UNSOLVABLE and not result.accepted_clashes
    assert "ann takes Art and Music, which sit together, but may have only 1 exam in a day" in result.reason()


def accepting_office(seed, exams, slots):
    """A random office in which two exams that share a student sit together, by a rule or by a chain of two."""
    random = Random(seed)
    office = recount.random_office(random, exams, slots, rooms=0)
    a, b = random.choice(office.graph.edges)
    between = random.choice([exam for exam in range(exams) if exam not in (a, b)])
    pairs = [(a, between), (between, b)] if seed % 2 else [(a, b)]
    rules = [*office.rules, *(Rule("together", *pair) for pair in pairs)]
    return replace(office, rules=rules, accepts_clashes=True, capacity=None)


def test_faults_proofs_and_answers_agree_with_brute_force():
    solved = 0
    for seed in range(80):
        office = accepting_office(seed, exams=4, slots=2 + seed % 3)
        exists = False
        for slots in product(range(len(office.slots)), repeat=4):
            is_legal = recount.slots_are_legal(office, slots)
            assert is_legal == (not faults_of(office, Timetable(list(slots), [{}] * 4))), seed
            exists |= is_legal
        blocks = blocks_of(office)
        if not plain_impossibility(blocks):
            proof = Proof(blocks)
            list(proof.build())
            assert bool(solve_network(proof.network, strategy="learning")) == exists, seed
        result = first_answer(office)
        assert result.status is (Status.SOLVED if exists else Status.UNSOLVABLE), seed
        assert not exists or (recount.is_legal(office, *result.timetable) and result.accepted_clashes), seed
        solved += exists
    assert solved >= 15


def test_the_price_of_every_move_agrees_with_a_recount():
    checked = 0
    for seed in range(30):
        blocks, random = blocks_of(accepting_office(seed, exams=8, slots=9)), Random(seed)
        placer = Placer(blocks, random, Statistics())
        if plain_impossibility(blocks) or len(list(islice(placer.place_all(), 200))) == 200:
            continue
        annealing = OfficeAnnealing(blocks, placer.best, random, Statistics())
        list(annealing.build())
        for _ in annealing.cool(iter([0, 0, 0.5, 1]).__next__):
            annealing.remember()
            assert annealing.cost % BROKEN_RULE == recount.cost(blocks.office, *annealing.timetable()), seed
            checked += 1
    assert checked >= 20
