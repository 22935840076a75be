"""Each pruning rule, alone and with the others, against brute force."""

from itertools import product
from math import inf
from random import Random

import pytest

from astar import BreadthFirst
from csp import AllDifferent, Network, NotEqual, State, TunedGAC
from csp.model.values import size
from csp.search.nogoods import Nogoods
from csp.search.restarts import RestartSchedule
from tests.csp.networks import brute_force, found_by, random_network, random_symmetric_network


def with_rules(base, backjumping=True, symmetry_breaking=True, restarts=True):
    rules = {"backjumping": backjumping, "symmetry_breaking": symmetry_breaking}
    rules["restart_schedule"] = type("Eager", (RestartSchedule,), {"promising": 1, "levels_per_failure": inf})
    return type("Tuned", (base,), {**rules, "first_restart": 1 if restarts else inf, "restart_growth": 1.2})


@pytest.fixture(scope="module")
def solved():
    nets = [(random_symmetric_network if seed % 3 else random_network)(Random(seed)) for seed in range(600)]
    return [(net, rows) for net in nets if len(rows := brute_force(net)) < 200]


@pytest.mark.parametrize("rules", list(product([False, True], repeat=3)), ids=str)
def test_no_rule_loses_or_repeats_a_solution(solved, rules):
    kind = with_rules(TunedGAC, *rules)
    for seed, (net, rows) in enumerate(solved):
        assert found_by(kind(net, seed=seed)) == rows, seed


@pytest.mark.parametrize("rules", list(product([False, True], repeat=3)), ids=str)
@pytest.mark.parametrize("store", [{"least_use": 0}, {"capacity": 4, "trial": 2, "least_use": 0.5}], ids=str)
def test_nogoods_lose_no_solution_even_when_they_are_forgotten_and_rested(solved, rules, store, monkeypatch):
    for name, value in store.items():
        monkeypatch.setattr(Nogoods, name, value)

    class Learner(with_rules(TunedGAC, *rules)):
        learn_after = 0

        def choose_variable(self, state):
            return Random(state.spare).choice([name for name, left in state.domains().items() if len(left) > 1])

    learned = 0
    for seed, (net, rows) in enumerate(solved):
        search = Learner(net, seed=seed)
        assert found_by(search) == rows, seed
        assert search.nogoods.count <= Nogoods.capacity
        learned += search.nogoods.count
    assert learned >= 10


def test_the_rules_hold_under_another_agenda(solved):
    for net, rows in solved[:200]:
        assert found_by(with_rules(TunedGAC)(net, agenda=BreadthFirst())) == rows


def test_no_solution_agrees_with_a_recorded_conflict(solved):
    class Erratic(with_rules(TunedGAC)):  # a poor order of variables fails often, and far from the cause
        def choose_variable(self, state):
            return Random(state.spare).choice([name for name, left in state.domains().items() if len(left) > 1])

    conflicts = 0
    for net, rows in solved:
        search = Erratic(net)
        for state in [node.state for node in search]:
            if state.conflict is not None:
                conflicts += 1
                blamed = [(i, net.values[i].last(bit)) for i, bit in state.conflict.items()]
                assert not any(all(row[i] == value for i, value in blamed) for row in rows)
        assert found_by(Erratic(net)) == rows
    assert conflicts > 500


def test_the_heap_picks_what_a_scan_would(solved):
    class Checked(with_rules(TunedGAC)):
        def choose_variable(self, state: State):
            name, weights = super().choose_variable(state), self._heap._weights
            keys = [size(mask) / weight if size(mask) > 1 else inf for mask, weight in zip(state.masks(), weights)]
            assert keys[self.network.number[name]] == min(keys)
            return name

    for net, rows in solved:
        assert found_by(Checked(net)) == rows


def pigeons(net, names):
    for i, a in enumerate(names):
        for b in names[:i]:
            net.add_constraint(NotEqual(a, b))


def nodes(search):
    search.run()
    return search.statistics.generated


def test_interchangeable_values_are_tried_once():
    net = Network()
    net.add_variables(range(7), range(6))
    pigeons(net, range(7))
    assert nodes(with_rules(TunedGAC, restarts=False)(net)) == 6
    assert nodes(with_rules(TunedGAC, symmetry_breaking=False, restarts=False)(net)) > 700


def test_backjumping_does_not_solve_an_unrelated_part_again():
    class InOrder(TunedGAC):
        def ranks(self):
            return [10 * i for i in range(len(self.network.names))]

    net = Network()
    net.add_variables(range(12), range(2))
    net.add_constraint(AllDifferent([0, 1]))
    pigeons(net, [9, 10, 11])
    assert nodes(with_rules(InOrder, True, False, False)(net)) < 15
    assert nodes(with_rules(InOrder, False, False, False)(net)) > 500


def test_counts_add_up_across_restarts():
    net = Network()
    net.add_variables(range(5), range(4))
    pigeons(net, range(5))
    search = with_rules(TunedGAC, symmetry_breaking=False)(net)
    roots = [node for node in search if node.parent is None]
    assert len(roots) == search.statistics.restarts + 1 > 3
    assert search.statistics.generated > 41  # the one complete tree
