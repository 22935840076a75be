"""What a step says is checked against the states of the search, on random networks."""

import random
from itertools import combinations

import pytest

from astar import Listener
from astar.work import finish
from csp import Network, make_search
from csp.filtering.gac import GAC
from csp.recording import telling
from csp.recording.journal import Journal
from csp.recording.replay import Replay
from csp.words import Words

STRATEGIES = ["textbook", "backtrack", "forward", "mac"]


def random_network(seed):
    chance = random.Random(seed)
    network = Network()
    for name in "abcde":
        network.add_variable(name, range(chance.randint(2, 4)))
    for x, y in chance.sample(list(combinations("abcde", 2)), 6):
        network.add_constraint(f"{x} {chance.choice(['!=', '!=', '<', '>=', '!= 1 +'])} {y}")
    network.add_constraint("a + c != e")
    return network


def steps_of(search):
    journal = Journal(search, Words(), 1000, Listener())
    return [journal.popped(node) for node in search]


def domains(state):
    return {name: list(state.domain(name)) for name in state.network.names}


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_replay_ends_in_the_state_that_the_search_reached(strategy):
    for seed in range(25):
        network = random_network(seed)
        for step in steps_of(make_search(network, strategy)):
            replay = Replay(step, GAC(step.node.state.network))
            while not replay.is_done:
                finish(replay.advance(skips_idle=False))
            state = step.node.state
            assert replay.frame.state.contradictory == state.contradictory
            assert state.contradictory or domains(replay.frame.state) == domains(state)
            assert all([*telling.rejections_and_backtracking(step), *telling.why(step), *telling.consequences(step)])


def test_each_value_before_the_one_that_is_assumed_was_rejected_or_tried():
    rejected = 0
    for seed in range(25):
        tried = {}
        for step in steps_of(make_search(random_network(seed), "backtrack"))[1:]:
            for rejection in step.rejections:
                constraints = rejection.node.state.network.constraints
                constraint, known = rejection.broken(
                    [each for each in constraints if rejection.variable in each.variables]
                )
                known[rejection.variable] = rejection.value
                assert not constraint.allows([known[name] for name in constraint.variables])
                tried.setdefault(rejection.node, []).append(rejection.value)
                rejected += 1
            assert tried.setdefault(step.node.parent, []) == list(range(step.assumption.value))
            tried[step.node.parent].append(step.assumption.value)
    assert rejected > 100


def test_the_reason_for_a_variable_names_the_size_of_the_smallest_domain():
    for seed in range(25):
        for step in steps_of(make_search(random_network(seed), "textbook"))[1:]:
            least = min(size for size in map(len, domains(step.node.parent.state).values()) if size > 1)
            assert step.why_variable.startswith(f"fewest values left ({least})")
