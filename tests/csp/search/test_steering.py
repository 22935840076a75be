from random import Random

import pytest

from astar import Status
from csp import GAC, State
from csp.filtering.quick_revise import QuickRevise
from csp.search.steering import choose, search_at_work, why_no_choice
from csp.solving import make_solver, result_of, solve
from csp.strategies import COMPLETE
from tests.csp.networks import brute_force, random_constraint, random_network, random_symmetric_network


@pytest.mark.parametrize("strategy", COMPLETE)
def test_no_choice_by_hand_changes_the_verdict_or_the_optimum(strategy):
    chosen = 0
    for seed in range(300):
        net = (random_network if seed % 2 else random_symmetric_network)(rng := Random(seed))
        for _ in range(4 * (seed % 3 == 0)):
            net.add_preference(*random_constraint(net, rng), penalty=rng.randint(1, 5))
        search, seen = make_solver(net, strategy), []
        for node in search:
            seen.append(node)
            at = rng.choice(seen[-3:])
            left = [(name, value) for name, values in at.state.domains().items() if len(values) > 1 for value in values]
            if len(seen) < 12 and left and not why_no_choice(search, at):
                choose(search, at, *rng.choice(left))
                chosen += 1
        result, every = result_of(search), brute_force(net)
        assert tuple(result.assignment.values()) in every if every else result.status is Status.UNSOLVABLE, seed
        assert result.penalty == solve(net).penalty, seed
    assert chosen > 300


def test_the_agenda_is_listed_in_the_order_of_its_pops():
    for strategy in set(COMPLETE) - {"learning"}:  # which has none
        search = make_solver(random_symmetric_network(Random(5)), strategy)
        root = next(search)
        name = next(name for name, left in root.state.domains().items() if len(left) > 1)
        choose(search, root, name, root.state.domain(name)[0])
        next(search), next(search, None)
        agenda = search_at_work(search).agenda
        listed, count = agenda.waiting(99)
        assert count == len(listed) > 0 and listed == list(iter(agenda.pop, None))


def test_the_quick_revise_ends_where_the_plain_one_does(monkeypatch):
    monkeypatch.setattr("csp.filtering.quick_revise.prod", lambda sizes: 10**9)
    for seed in range(200):
        net = random_network(Random(seed))
        quick, plain = State(net), State(net)
        assert (QuickRevise(net).filter(quick) and quick.domains()) == (GAC(net).filter(plain) and plain.domains())
