from itertools import permutations
from random import Random

import pytest

from csp import AllDifferent, Network
from csp.learning.optimizing.neighborhoods import Neighborhoods
from csp.learning.optimizing.objective import cost_terms
from csp.learning.search import Learning
from csp.model.network import SearchPhase


def prepared(net):
    search = Learning(net)
    for _ in search.prepare():
        pass
    return search


def test_a_cost_is_taken_apart_through_the_sums_that_define_it():
    net = Network()
    net.add_variables("abc", range(5))
    net.add_variables(["part", "total"], range(-50, 50))
    net.add_constraint("part == 2*a - 3*b")
    net.add_constraint("total == 4*part + 5*c")
    net.minimize("total")
    search = prepared(net)
    a, b, c = map(search.variables.view_of, "abc")
    assert sorted(cost_terms(search.encoder, search.cost_view())) == [a, b ^ 1, c]


def test_a_kind_of_neighborhood_that_succeeds_is_drawn_more_often():
    net = Network()
    net.add_variables(range(12), range(5))
    search = prepared(net)
    views = search.variables.views
    neighborhoods = Neighborhoods([views], [], views, search.encoder, Random(1))
    all_at_their_least = {(view ^ 1, 0) for view in views}
    drawn = 0
    for _ in range(200):
        if set(neighborhoods.wishes([3] * len(search.trail.last_value))) == all_at_their_least:
            neighborhoods.reward()
            drawn += 1
    assert drawn > 100


@pytest.mark.parametrize("seed", range(4))
def test_dives_from_the_start_leave_the_optimum_as_brute_force_finds_it(seed, monkeypatch):
    monkeypatch.setattr("csp.learning.search._EASY", 0)
    monkeypatch.setattr("csp.learning.search._CONFLICTS_BEFORE_COSTLY", 0)
    monkeypatch.setattr(Learning, "turn", 100)
    random = Random(seed)
    names = "abcdefg"
    pairs = [(random.randint(1, 9), *random.sample(range(7), 2)) for _ in range(12)]
    net = Network()
    net.add_variables(names, range(7))
    net.add_constraint(AllDifferent(names))
    net.search_phases += [SearchPhase(names[:3], "first_fail"), SearchPhase(names[3:], "smallest")]
    net.minimize(" + ".join(f"{weight}*abs({names[one]} - {names[other]})" for weight, one, other in pairs))
    search = Learning(net, only_best=True, seed=seed)
    for _ in search.steps():
        pass
    costs = (sum(weight * abs(row[one] - row[other]) for weight, one, other in pairs) for row in permutations(range(7)))
    assert search.cost.least == min(costs)
