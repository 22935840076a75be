"""Global constraints on expressions and constants, and decompositions, against brute force in plain Python."""

import random
from itertools import combinations, product

import pytest

from csp import (
    AllDifferent,
    Cardinality,
    Circuit,
    Constraint,
    Linear,
    ModelError,
    Network,
    NotEqual,
    Table,
    count_solutions,
    explain,
    filter_domains,
    read_model,
    solutions,
    solve,
)
from csp.backtracking import Assignment, forward_checking
from csp.strategies import COMPLETE, STRATEGIES


class InOrder(Constraint):
    def holds(self, *values):
        return all(a <= b for a, b in zip(values, values[1:]))


class InOrderByPairs(InOrder):
    def decompose(self):
        items = self.expressions()
        return (a <= b for a, b in zip(items, items[1:]))


class Distinct(Constraint):
    def decompose(self):
        return [NotEqual(a, b) for a, b in combinations(self.expressions(), 2)]


def is_circuit(after):
    place, seen = 0, []
    for _ in after:
        if place not in range(len(after)):
            return False
        seen.append(place)
        place = after[int(place)]
    return place == 0 and len(set(seen)) == len(after)


#: Each works on variables and on plain numbers alike.
ARGUMENTS = [
    lambda a, b, c: a + 1,
    lambda a, b, c: a + 1,
    lambda a, b, c: -a,
    lambda a, b, c: a - b,
    lambda a, b, c: b * c,
    lambda a, b, c: abs(c - 1),
    lambda a, b, c: 2 // b,
    lambda a, b, c: c / 2,
    lambda a, b, c: a < c,
    lambda a, b, c: a + b + c,
    lambda a, b, c: a,
    lambda a, b, c: b,
    lambda a, b, c: c,
    lambda a, b, c: 1,
    lambda a, b, c: 1,
    lambda a, b, c: 2,
]


def random_kind(rng, count):
    """Return a function that makes a constraint on so many arguments, and one that tests their values."""
    rows = [tuple(rng.randint(0, 2) for _ in range(count)) for _ in range(12)]
    weights = [rng.randint(-2, 2) for _ in range(count)]
    kinds = [
        (AllDifferent, lambda values: len(set(values)) == count),
        (Distinct, lambda values: len(set(values)) == count),
        (InOrder, lambda values: values == sorted(values)),
        (InOrderByPairs, lambda values: values == sorted(values)),
        (Circuit, is_circuit),
        (lambda items: Table(items, rows), lambda values: tuple(values) in rows),
        (lambda items: Cardinality(items, {1: (1, 2)}), lambda values: 1 <= values.count(1) <= 2),
    ]
    if count:
        kinds += [
            (lambda items: Cardinality(items[1:], {1: abs(items[0]) // 1}), lambda v: v[1:].count(1) == abs(v[0]) // 1),
            (
                lambda items: Linear({item + 0: weight for item, weight in zip(items[1:], weights)}, "<=", items[0]),
                lambda v: sum(value * weight for value, weight in zip(v[1:], weights)) <= v[0],
            ),
        ]
    return rng.choice(kinds)


def random_model(seed):
    """Return a network, a constraint that is not yet in it, all the tuples, and those that satisfy the constraint."""
    rng = random.Random(seed)
    net = Network()
    domains = [rng.choice([list, sorted])(rng.sample(range(-1, 4), rng.randint(2, 4))) for _ in "abc"]
    variables = [net.variable(name, domain) for name, domain in zip("abc", domains)]
    while True:
        arguments = rng.sample(ARGUMENTS, rng.choice([0, 1, 2, 2, 3, 3, 3, 4]))
        make, test = random_kind(rng, len(arguments))
        items = [argument(*variables) for argument in arguments]
        rule = make(items)
        if not isinstance(rule, Linear) or len(set(map(id, items))) == len(items):  # a dict has no key twice
            break

    def holds(values):
        try:
            return test([argument(*values) for argument in arguments])
        except ZeroDivisionError:
            return False

    tuples = list(product(*domains))
    may_be_undefined = ARGUMENTS[6] in arguments and 0 in domains[1]
    if may_be_undefined and make is Distinct and len(arguments) == 1:  # it has no piece that could fail
        return random_model(seed + 10_000)
    return net, rule, tuples, sorted(filter(holds, tuples))


@pytest.mark.parametrize("strategy", COMPLETE)
def test_a_constraint_on_expressions_has_the_solutions_of_brute_force(strategy):
    for seed in range(300):
        net, rule, _, expected = random_model(seed)
        net.add_constraint(rule)
        found = list(solutions(net, strategy))
        assert all(list(each) == ["a", "b", "c"] for each in found)
        assert sorted(tuple(each.values()) for each in found) == expected, (seed, rule)


@pytest.mark.parametrize("strategy", ["textbook", "learning"])
def test_a_preference_on_expressions_is_paid_just_where_it_is_broken(strategy):
    for seed in range(150):
        net, rule, tuples, kept = random_model(seed)
        net.add_preference(rule)
        wanted = random.Random(seed).choice(tuples)
        net.add_constraint([f"{name} == {value}" for name, value in zip("abc", wanted)][:2])
        assert solve(net, strategy).penalty == (wanted[:2] not in [each[:2] for each in kept]), (seed, rule)


def test_arguments_with_too_many_tuples_to_list_have_the_same_solutions(monkeypatch):
    monkeypatch.setattr("csp.filtering.constraints.composed._MOST_TUPLES", 0)
    for seed in range(100):
        net, rule, _, expected = random_model(seed)
        net.add_constraint(rule)
        assert count_solutions(net, "textbook") == len(expected), (seed, rule)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_decomposed_constraint_needs_no_more_search_than_its_parts(strategy):
    results = []
    for is_whole in (True, False):
        net = Network()
        hours = net.array("hour", 7, range(8, -1, -1))  # the first values tried are the wrong ones
        rule = InOrderByPairs([hour - place for place, hour in enumerate(hours)])
        net.add_constraint([hours[6] < 8, rule if is_whole else rule.decompose()])
        results.append(solve(net, strategy, seed=1, node_limit=100_000))
    assert all(results)
    whole, parts = (result.statistics.generated for result in results)
    assert whole <= parts + len(hours)  # ties between variables fall otherwise, so the last path may be longer


def test_forward_checking_uses_the_parts_of_a_decomposed_constraint():
    net = Network()
    net.add_variables("abc", range(3))
    net.add_constraint(InOrderByPairs("abc"))
    assignment = Assignment(net)
    assignment.assign("a", 1)
    assert forward_checking(assignment, "a") == [("b", 0)]


def test_holds_has_the_last_word_over_a_weak_decomposition():
    class Weak(InOrder):
        def decompose(self):
            return "{} <= {}".format(*self.variables)

    net = Network()
    net.add_variables("abc", range(3))
    net.add_constraint(Weak("abc"))
    assert {count_solutions(net, strategy) for strategy in COMPLETE} == {10}


def test_an_explanation_names_the_constraint_and_not_its_pieces():
    net = Network()
    x = net.array("x", 3, range(3))
    rule = InOrderByPairs([x[0] + 1, x[1], x[2] - 2])
    net.add_constraint([x[0] != x[1], rule])
    assert list(explain(net)) == [rule]
    assert str(list(explain(net))) == "[InOrderByPairs(x[0] + 1, x[1], x[2] - 2)]"


def test_an_all_different_on_expressions_filters_by_matching():
    net = Network()
    a, b, c = net.variable("a", [0, 1]), net.variable("b", [1, 2]), net.variable("c", range(5))
    net.add_constraint(AllDifferent(a + 1, b, c, 4))
    assert filter_domains(net)["c"] == [0, 3]


@pytest.mark.parametrize("strategy", COMPLETE)
def test_a_grid_is_taken_whole_and_words_are_constants(strategy):
    net = Network()
    grid = net.array("grid", (2, 2), ["red", "green", "blue", "gray", "pink"])
    net.add_constraint(AllDifferent([grid, "pink"]))
    assert count_solutions(net, strategy) == 24
    with pytest.raises(ModelError, match="'pnik' is not a declared variable"):
        net.add_constraint(AllDifferent([grid, "pnik"]))
    with pytest.raises(ModelError, match="not a matrix"):
        Circuit(grid)


def test_a_number_that_names_a_variable_still_means_that_variable():
    net = Network()
    x = net.variable("x", range(3))
    net.add_variables([0, 1], range(3))
    net.add_constraint(AllDifferent([0, 1]))
    assert count_solutions(net) == 18
    with pytest.raises(ModelError, match="'2' is not a declared variable"):
        net.add_constraint(AllDifferent([0, 2]))
    with pytest.warns(UserWarning, match="took 1 as the variable"):
        net.add_constraint(AllDifferent([x, 1]))
    assert count_solutions(net) == 12


def test_a_dict_of_variables_gives_its_values():
    net = Network()
    net.add_constraint(AllDifferent({place: net.variable(f"x{place}", range(3)) for place in range(3)}))
    assert count_solutions(net) == 6


def test_a_model_file_has_expressions_in_its_global_constraints(tmp_path):
    path = tmp_path / "queens.txt"
    path.write_text(
        "A, B, C, D in 0..3\nalldifferent(A, B, C, D)\nalldifferent([A, B + 1, C + 2, D + 3])\n"
        "alldifferent(A, B - 1, C - 2, D - 3)\n"
    )
    assert count_solutions(read_model(path)) == 2
    path.write_text(path.read_text() + "cardinality(max(A, 0), 1, {1: 2})\n")
    assert [each["A"] for each in solutions(read_model(path))] == [1]


def test_min_conflicts_finds_only_solutions_of_a_constraint_on_expressions():
    for seed in range(150):
        net, rule, _, expected = random_model(seed)
        net.add_constraint(rule)
        found = solve(net, "min-conflicts", seed=seed, node_limit=300).assignment
        assert tuple(found.values()) in expected if found else len(expected) < 3, (seed, rule)


def test_a_misspelt_word_in_a_cardinality_is_warned_about():
    net = Network()
    shifts = net.array("shift", 3, ["day", "night"])
    with pytest.warns(UserWarning, match="did you mean 'night'"):
        net.add_constraint(Cardinality(shifts, {"nigth": (0, 1)}))
