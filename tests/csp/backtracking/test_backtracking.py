from itertools import product
from random import Random

import pytest

from csp import AllDifferent, ModelError, Network, make_search, solve
from csp import backtracking as bt
from csp.strategies import VALUE_ORDERS, VARIABLE_ORDERS
from tests.csp.networks import brute_force, found_by, random_network


@pytest.mark.parametrize(
    "choice", list(product(["backtrack", "forward", "mac"], VARIABLE_ORDERS, VALUE_ORDERS)), ids=str
)
def test_every_combination_finds_each_solution_once(choice):
    for seed in range(80):
        net = random_network(Random(seed))
        if len(rows := brute_force(net)) < 100:
            assert found_by(make_search(net, choice[0], variable_order=choice[1], value_order=choice[2])) == rows, seed


@pytest.fixture
def chain():
    """A < B < C, with D apart from B and C."""
    net = Network()
    net.add_variables("ABCD", range(4))
    for text in ("A < B", "B < C", "D != B", "D != C", "D != 0"):
        net.add_constraint(text)
    return bt.Assignment(net)


def test_a_value_is_checked_only_against_what_is_assigned(chain):
    assert bt.is_consistent(chain, "B", 0) and not bt.is_consistent(chain, "D", 0)
    chain.assign("A", 1)
    assert [value for value in range(4) if bt.is_consistent(chain, "B", value)] == [2, 3]


def test_node_consistency_and_ac3_report_what_they_remove(chain):
    assert bt.node_consistency(chain) == [("D", 0)]
    assert sorted(bt.ac3(chain)) == [("A", 2), ("A", 3), ("B", 0), ("B", 3), ("C", 0), ("C", 1)]


def test_forward_checking_stops_at_the_neighbors_and_mac_goes_on(chain):
    chain.assign("A", 1)
    assert bt.no_inference(chain, "A") == []
    assert bt.forward_checking(chain, "A") == [("B", 0), ("B", 1)]
    chain.unassign("A")
    assert chain.domain("B") == [0, 1, 2, 3] and chain.values() == {}
    chain.assign("A", 1)
    assert {("B", 3), ("C", 2), ("D", 2), ("D", 3)} < set(bt.maintain_arc_consistency(chain, "A"))


@pytest.mark.parametrize("inference, value", [(bt.forward_checking, 3), (bt.maintain_arc_consistency, 2)])
def test_an_inference_that_fails_leaves_the_domains_untouched(chain, inference, value):
    chain.assign("A", value)
    before = chain.state.domains()
    assert inference(chain, "A") is None and chain.state.domains() == before


def test_the_variable_orders_differ_as_they_should(chain):
    assert (bt.first_unassigned(chain), bt.minimum_remaining_values(chain)) == ("A", "A")
    assert bt.minimum_remaining_values_then_degree(chain) == "B"
    bt.node_consistency(chain)
    assert bt.minimum_remaining_values(chain) == bt.minimum_remaining_values_then_degree(chain) == "D"


def test_the_least_constraining_value_comes_first(chain):
    assert bt.least_constraining(chain, "C") == [3, 2, 1, 0] and bt.as_listed(chain, "C") == [0, 1, 2, 3]
    assert chain.values() == {}


def test_all_different_acts_before_its_last_variable():
    net = Network()
    net.add_variables("ABC", range(3))
    net.add_constraint(AllDifferent("ABC"))
    assignment = bt.Assignment(net)
    assignment.assign("A", 1)
    assert not bt.is_consistent(assignment, "B", 1)
    assert bt.forward_checking(assignment, "A") == [("B", 1), ("C", 1)]


def test_a_value_outside_the_domain_cannot_be_assigned(chain):
    with pytest.raises(ModelError):
        chain.assign("A", 9)


def test_a_deep_problem_needs_no_recursion():
    net = Network()
    net.add_variables(range(1500), "ab")
    assert len(solve(net, "forward").assignment) == 1500
