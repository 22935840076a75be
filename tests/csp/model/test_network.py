"""The ways in which a Python value can meet a network."""

import copy
import pickle
import warnings

import pytest

from csp import AllDifferent, Cardinality, Linear, ModelError, Network, Table, count_solutions, solve
from csp.strategies import COMPLETE


def small():
    net = Network()
    return net, net.variable("x", range(4)), net.variable("y", range(4))


def test_a_nested_list_or_a_generator_adds_each_constraint():
    net, x, y = small()
    added = net.add_constraint([x < y, ["x > 0", (each != 3 for each in (x, y))], [], True])
    assert len(added) == 5
    assert count_solutions(net) == 1


@pytest.mark.parametrize("strategy", COMPLETE)
def test_true_changes_nothing_and_false_leaves_no_solution(strategy):
    net, _, _ = small()
    net.add_constraint([True, AllDifferent([]), AllDifferent([1, 2]), Linear({}, "<=", 0)])
    assert (count_solutions(net, strategy), net.constraints) == (16, [])
    net.add_constraint(sum([]) == 1)
    assert count_solutions(net, strategy) == 0


REFUSED = [
    (lambda net, x, y: net.add_constraint([x, y]), "is a variable, not a constraint"),
    (lambda net, x, y: net.add_constraint([x < y, "x < z"]), "'z' is not a declared"),
    (lambda net, x, y: net.add_constraint([x < y, AllDifferent([x, x])]), "twice"),
    (lambda net, x, y: net.add_constraint([x < y, None]), "not 'None'"),
    (lambda net, x, y: net.add_constraint(x < y, y < 3), "as one list"),
    (lambda net, x, y: net.add_constraint({"less": x < y}), r"\.values\(\)"),
    (lambda net, x, y: net.add_constraint(AllDifferent), "needs its variables"),
    (lambda net, x, y: net.add_constraint(x < Network().variable("z", range(3))), "'z' is not a declared"),
    (lambda net, x, y: net.add_constraint(Linear([x, y], "<=", 3)), r"dict\(zip"),
    (lambda net, x, y: net.add_constraint(Cardinality([x, y], [1, 1])), r"dict\(zip"),
    (lambda net, x, y: net.add_constraint(Table([x], [1, 2])), "row is a list"),
    (lambda net, x, y: net.add_constraint(Table([x], [[y]])), "list of constants"),
    (lambda net, x, y: net.add_preference([x < y]), "one for each item"),
    (lambda net, x, y: net.add_preference(x < y, penalty="1"), "a number from 0 up"),
    (lambda net, x, y: net.add_preference("x < z", penalty=0.5), "'z' is not a declared"),
    (lambda net, x, y: net.minimize([x, y]), "give its sum"),
    (lambda net, x, y: net.minimize(None), "drop_objective"),
    (lambda net, x, y: net.variable("z", 5), r"range\(5\)"),
    (lambda net, x, y: net.variable("z", [[1, 2], [3, 4]]), "as a tuple"),
    (lambda net, x, y: net.variable("z", [x, y]), "is_in"),
    (lambda net, x, y: net.variable("x", ["word"]), "declared twice"),
    (lambda net, x, y: net.add_variable(["a", "b"], range(2)), "add_variables takes a list"),
    (lambda net, x, y: net.add_variables(3, range(2)), "list of names"),
]


@pytest.mark.parametrize(("slip", "message"), REFUSED)
def test_a_refusal_says_what_to_write_and_leaves_the_network_as_it_was(slip, message):
    net, x, y = small()
    before = vars(net.copy())
    with pytest.raises(ModelError, match=message):
        slip(net, x, y)
    assert vars(net) == before


@pytest.mark.parametrize("values", ["red, blue", "0..5", "green", iter(())])
def test_a_doubtful_domain_is_warned_about_at_the_line_that_gave_it(values):
    with pytest.warns(UserWarning, match="each character|generator") as caught:
        Network().variable("x", values)
    assert caught[0].filename == __file__


def test_letters_keys_and_generators_are_domains():
    net = Network()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for name, values in enumerate(["RGB", {"a": 1, "b": 2}, (2 * each for each in range(2))]):
            net.add_variable(name, values)
    assert [each.items for each in net.values] == [("R", "G", "B"), ("a", "b"), (0, 2)]


def test_numpy_arrays_serve_as_domains_rows_counts_and_constants():
    numpy = pytest.importorskip("numpy")
    net = Network()
    x = net.array("x", 2, numpy.arange(4))
    net.add_constraint([AllDifferent([x, numpy.array([0])]), Table(x, numpy.array([[0, 1], [1, 2], [2, 3]]))])
    net.add_constraint([Cardinality(x, {numpy.int64(3): numpy.array([1, 1])}), numpy.array([True])])
    assert solve(net)[x] == [2, 3]


def test_a_new_objective_replaces_the_old_with_its_demand_for_a_value():
    net, x, y = small()
    net.minimize(x // y)
    net.add_constraint(x > y)
    assert count_solutions(net) == 3
    net.maximize(x - y)
    assert (solve(net).objective, count_solutions(net)) == (3, 6)
    with pytest.raises(ModelError):
        net.minimize("z")
    assert solve(net).objective == 3
    net.minimize(sum([]))
    assert solve(net).objective == 0
    net.drop_objective()
    assert solve(net).objective is None


@pytest.mark.parametrize("twin_of", [copy.copy, copy.deepcopy, lambda net: pickle.loads(pickle.dumps(net))])
def test_a_copy_has_the_same_answers_and_goes_its_own_way(twin_of):
    net, x, y = small()
    net.add_variable("wide", range(10**7))
    net.add_constraint(["x + y > 2", "wide == x", x != 3, AllDifferent([x + 1, y, 0]), Cardinality([x], {1: (0, y)})])
    net.maximize(net.table([5, 7, 6])[x] + y)
    before = (solve(net).objective, count_solutions(net), str(net))
    twin = twin_of(net)
    assert (solve(twin).objective, count_solutions(twin), str(twin)) == before
    twin.add_constraint(twin.variable("z", range(3)) == y)
    twin.minimize(y)
    assert solve(twin).objective == 1
    assert (solve(net).objective, count_solutions(net), str(net)) == before


def test_a_network_prints_as_its_model():
    net, x, y = small()
    net.add_variable("shift", ["day", "night"])
    net.add_constraint([x < y, AllDifferent([x + 1, y])])
    net.minimize(x // y)
    assert repr(net) == "<Network of 3 variables, 2 constraints and an objective>"
    lines = ["x, y in 0..3", "shift in {day, night}", "x < y", "AllDifferent(x + 1, y)", "minimize x // y"]
    assert str(net).split("\n  ")[1:] == lines
