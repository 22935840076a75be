from itertools import islice
from random import Random

import pytest

from csp import LimitReached, Network, Status, count_solutions, filter_domains, make_search, solutions, solve
from csp.strategies import COMPLETE
from tests.csp.networks import brute_force, random_constraint, random_network, random_symmetric_network


def penalty(net, row):
    return sum(cost for each, cost in net.preferences if not each.allows([row[name] for name in each.variables]))


@pytest.mark.parametrize("strategy", COMPLETE)
def test_solutions_come_in_order_of_penalty_and_the_first_is_least(strategy):
    for seed in range(150):
        rng = Random(seed)
        net = (random_network if seed % 2 else random_symmetric_network)(rng)
        for _ in range(rng.randint(1, 5)):
            net.add_preference(*random_constraint(net, rng), penalty=rng.choice([0, 1, 2, 2.5, 7]))
        if len(rows := brute_force(net)) < 100:
            expected, result = sorted(penalty(net, row) for row in rows), solve(net, strategy)
            assert [penalty(net, row) for row in solutions(net, strategy)] == expected, seed
            assert not rows or result.penalty == sum(each.penalty for each in result.broken) == expected[0]


@pytest.fixture
def vast():
    net = Network()
    net.add_variables(range(30), range(10))
    return net


@pytest.mark.parametrize("strategy", COMPLETE)
def test_solutions_are_lazy_and_a_limit_never_passes_for_the_end(vast, strategy):
    assert len({tuple(row.values()) for row in islice(solutions(vast, strategy), 25)}) == 25
    assert solve(vast, strategy, node_limit=5).status is Status.LIMIT
    with pytest.raises(LimitReached):
        count_solutions(vast, strategy, node_limit=500)
    with pytest.raises(LimitReached):
        list(solutions(vast, strategy, time_limit=0.01))


def test_the_time_limit_reaches_into_one_endless_revise(vast):
    vast.add_constraint(lambda *values: sum(values) < 0, range(30))
    assert solve(vast, "textbook", time_limit=0.05).status is Status.LIMIT
    with pytest.raises(LimitReached):
        filter_domains(vast, time_limit=0.05)


def test_an_error_in_a_chunk_is_not_taken_for_no_solution(vast):
    vast.add_constraint(lambda a, b: a.nothing, [0, 1])
    search = make_search(vast)
    with pytest.raises(AttributeError):
        search.run()
    assert search.run() is None and search.status is Status.LIMIT


@pytest.mark.parametrize("strategy", COMPLETE)
def test_no_variables_is_one_solution_and_an_empty_domain_is_none(strategy):
    net = Network()
    assert list(solutions(net, strategy)) == [{}]
    net.add_variable("x", [])
    assert solve(net, strategy).status is Status.UNSOLVABLE and filter_domains(net) is None


@pytest.mark.parametrize(
    "options", [{"strategy": "best"}, {"value_order": "lcv"}, {"strategy": "mac", "value_order": "x"}]
)
def test_an_unknown_choice_is_refused_at_once(vast, options):
    with pytest.raises(ValueError):
        solutions(vast, **options)
