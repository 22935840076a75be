import pytest

from csp import ModelError, Network, NotEqual, count_solutions, filter_domains, solutions, solve
from csp.filtering.constraints.compared import Compared


@pytest.fixture
def net():
    net = Network(strict=True)
    net.add_variables("xyz", range(6))
    net.add_variable("day", ["Mon", "Tue"])
    return net


@pytest.mark.parametrize(
    "text, oracle",
    [
        ("x + y < 2*z", lambda x, y, z, day: x + y < 2 * z),
        ("1 < x <= y != z", lambda x, y, z, day: 1 < x <= y != z),
        ("not x or y > 3 and z < 2", lambda x, y, z, day: not x or (y > 3 and z < 2)),
        ("x in {1, y} and z not in [0, 5]", lambda x, y, z, day: x in (1, y) and z not in (0, 5)),
        ("abs(x - y) == min(z, 2) + max([x, 1])", lambda x, y, z, day: abs(x - y) == min(z, 2) + max(x, 1)),
        ("x ** 2 % 5 == -y // 2 + 3", lambda x, y, z, day: x**2 % 5 == -y // 2 + 3),
        ("x / y == 1.5", lambda x, y, z, day: y != 0 and x / y == 1.5),
        ("day == Mon or x == 0", lambda x, y, z, day: day == "Mon" or x == 0),
        ("day + 's' == 'Tues' and 'u' in day", lambda x, y, z, day: day == "Tue"),
        ("10**2*x - (y - 3)*2 == -z + 106", lambda x, y, z, day: 100 * x - 2 * y + z == 100),
    ],
)
def test_text_means_what_python_means(net, text, oracle):
    expected = [row for row in solutions(net) if oracle(**row)]
    net.add_constraint(text)
    assert expected and sorted(map(str, solutions(net))) == sorted(map(str, expected))


@pytest.mark.parametrize(
    "text, cause",
    [
        ("x.real > 0", "attribute access"),
        ("day.lower() == 'mon'", "attribute access"),
        ("__import__('os') and x", "only abs, min and max"),
        ("[x for x in day]", "not allowed"),
        ("day[0] == 'M'", "indexing"),
        ("(lambda: x)()", "only abs, min and max"),
        ("x < w", "'w' is not a declared"),
        ("day < 3", "compares a word with a number"),
        ("day == 3", "compares a word with a number"),
        ("x in {Mon, Tue}", "compares a word with a number"),
        ("day - 1 == x", "arithmetic on a word"),
        ("'%99999999d' % x == day", "arithmetic on a word"),
        ("x == 9 ** 9 ** 9", "exceed the limit"),
        ("x ** y ** z ** 5 > 0", "exceed the limit"),
        ("day * 10**9 == day", "longer than the limit"),
        ("x in [1] * 10**9", "list"),
        ("x in 5", "needs a list"),
        ("x ** 0.5 > 1", "exponent"),
        ("abs(x, y) > 1", "abs takes one"),
        ("x = 1", "equality is written =="),
        ("1 < 2", "names no variable"),
        ("-" * 5000 + "x", "nested deeper"),
        ("(" * 900 + "x" + ")" * 900, "nested deeper"),
        ("x + " * 500_000 + "x", "longer than the limit"),
        ("x * " * 200_000 + "x", "nested deeper"),
    ],
    ids=lambda each: each[:30],
)
def test_what_is_not_a_constraint_is_refused_with_its_cause(net, text, cause):
    with pytest.raises(ModelError, match=cause):
        net.add_constraint(text)
    assert not net.constraints


def test_a_sum_as_deep_as_the_limit_allows_works():
    net = Network()
    names = [f"x{i}" for i in range(140)]
    net.add_variables(names, [0, 1])
    assert "x139" in repr(net.add_constraint(" + ".join(names) + " == 139"))
    assert count_solutions(net) == 140


def test_an_expression_is_recognized_for_what_it_is(net):
    kinds = [[type(part) for part in net.add_constraint(text).parts()] for text in ("x != y", "x + 2*y == z - 1")]
    assert kinds == [[NotEqual], [Compared]]


def test_a_long_chain_is_filtered_link_by_link():
    net = Network()
    net.add_variables("abcdefghij", range(10))
    net.add_constraint(" < ".join("abcdefghij"))
    assert list(filter_domains(net).values()) == [[i] for i in range(10)]


def test_names_and_values_can_be_anything_hashable():
    net = Network()
    net.add_variables([(0, 0), None, 7], [frozenset(), ("a", 1), None])
    net.add_constraint("a != b", [(0, 0), None])
    net.add_constraint("a != b", {"b": (0, 0), "a": 7})
    net.add_constraint(lambda a, b: a is None and b == ("a", 1), [None, 7])
    assert list(solutions(net)) == [{(0, 0): frozenset(), None: None, 7: ("a", 1)}]


def test_names_stay_as_typed_and_cannot_shadow_a_function():
    net = Network()
    net.add_variables(["µ", "max", "_0"], range(3))
    net.add_constraint("max(µ, 1) < max < _0 + 1")
    assert count_solutions(net) == 2


def test_a_function_binds_its_parameters_by_name(net):
    net.add_constraint(lambda y, x, gap=5: y // x == gap)
    assert solve(net).assignment.items() >= {"x": 1, "y": 5}.items()


def test_equal_values_of_different_types_stay_apart():
    net = Network()
    net.add_variable("n", [0, 1])
    net.add_variable("b", [False, True])
    assert [type(value) for value in solve(net).assignment.values()] == [int, bool]


@pytest.mark.parametrize(
    "mistake",
    [
        lambda net: net.add_variable("x", [1]),
        lambda net: net.add_variables("ww", [1]),
        lambda net: net.add_constraint(NotEqual("x", "x")),
        lambda net: net.add_constraint(NotEqual("x", "w")),
        lambda net: net.add_constraint("a < b", ["x"]),
        lambda net: net.add_constraint(3),
        lambda net: net.add_preference("x > 1", penalty=-1),
    ],
)
def test_a_mistake_leaves_the_network_as_it_was(net, mistake):
    with pytest.raises(ModelError):
        mistake(net)
    assert count_solutions(net) == 6**3 * 2
