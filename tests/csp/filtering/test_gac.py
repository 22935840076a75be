from itertools import product
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from csp import GAC, AStarGAC, ConstraintInstance, Network, State, VariableInstance, filter_domains, revise, solve
from csp.filtering.fast_gac import FastGAC
from tests.csp.networks import brute_force, found_by, networks, random_network, random_symmetric_network


def filtered(gac, requests=None):
    state = State(gac.network)
    return state.domains() if gac.filter(state, requests) else None


def revisions(net):
    """For each request: the domains before, the values that brute force supports, and the domains after."""
    for constraint in net.constraints:
        for place, name in enumerate(constraint.variables):
            state = State(net)
            before = state.domains()
            rows = product(*(before[each] for each in constraint.variables))
            supported = {row[place] for row in rows if constraint.allows(row)}
            revise(VariableInstance(state, name), ConstraintInstance(state, constraint))
            yield name, before, supported, state.domains()


@given(networks)
def test_revise_never_removes_a_supported_value(net):
    assert all(supported <= set(after[name]) for name, _, supported, after in revisions(net))


@given(networks)
def test_revise_removes_every_unsupported_value(net):
    assert all(set(after[name]) <= supported for name, _, supported, after in revisions(net))


@given(networks)
def test_revise_touches_only_the_focal_domain(net):
    assert all({**before, name: 0} == {**after, name: 0} for name, before, _, after in revisions(net))


@given(networks, st.randoms(use_true_random=False))
def test_the_order_of_the_queue_does_not_matter(net, rng):
    requests = GAC(net).initialize()
    rng.shuffle(requests)
    assert filtered(GAC(net), requests) == filtered(GAC(net))


@given(networks, st.sampled_from([GAC, FastGAC]))
def test_rerun_agrees_with_filtering_from_scratch(net, kind):
    gac, root = kind(net), State(net)
    if gac.filter(root):
        for variable, name in enumerate(net.names):
            for value in root.domain(name):
                bit = net.values[variable].encode([value])
                child, fresh = root.assume(variable, bit), State(net).assume(variable, bit)
                assert gac.rerun(child, variable) == GAC(net).filter(fresh)
                assert child.contradictory or child.domains() == fresh.domains()


@given(networks)
def test_the_verdict_agrees_with_brute_force(net):
    result, expected = solve(net, "textbook"), brute_force(net)
    assert tuple(result.assignment.values()) in expected if expected else result.status.value == "unsolvable"


@given(networks)
def test_a_child_changes_neither_its_parent_nor_the_network(net):
    full = State(net).domains()
    seen = [(node.state, node.state.domains()) for node in AStarGAC(net)]
    assert all(state.domains() == domains for state, domains in seen + seen[::-1])
    assert State(net).domains() == full


class PlainSearch(AStarGAC):
    def make_gac(self):
        return GAC(self.network)


def test_fast_filtering_builds_the_same_tree_as_plain_revise():
    for seed in range(400):
        net = (random_network if seed % 2 else random_symmetric_network)(Random(seed))
        trees = []
        for search in (AStarGAC(net), PlainSearch(net)):
            live = [(node.h, node.state.domains()) for node in search if not node.state.contradictory]
            trees.append((live, search.statistics.generated, search.statistics.expanded))
            assert all(h == sum(len(domain) - 1 for domain in domains.values()) for h, domains in live)
        assert trees[0] == trees[1], seed
        assert seed % 2 == 0 or found_by(AStarGAC(net)) == brute_force(net), seed


def test_filtering_alone_solves_the_worked_example():
    net = Network()
    for name, values in {"X": range(4), "Y": range(6), "Z": range(4, 8)}.items():
        net.add_variable(name, values)
    net.add_constraint("X > Y")
    net.add_constraint("X + Y > Z")
    assert filter_domains(net) == filtered(GAC(net)) == {"X": [3], "Y": [2], "Z": [4]}


def test_two_constraints_on_one_pair_wake_each_other():
    net = Network()
    net.add_variables("XY", range(6))
    net.add_constraint("X < Y")
    net.add_constraint("Y < X")
    assert filtered(GAC(net)) is None and filtered(FastGAC(net)) is None


def test_an_instance_keeps_showing_its_own_state():
    net = Network()
    net.add_variables("XY", "ab")
    net.add_constraint("X != Y")
    search = AStarGAC(net)
    instance = ConstraintInstance(next(search).state, net.constraints[0])
    assert search.run().state.domain("X") == ["b"]
    assert [each.domain for each in instance.variables] == [["a", "b"], ["a", "b"]]


def test_later_additions_do_not_reach_a_search_that_has_begun():
    net = Network()
    net.add_variable("X", [1, 2])
    search = AStarGAC(net)
    net.add_variable("Y", [])
    assert found_by(search) == [(1,), (2,)] and not solve(net)
