import copy
import operator
import pickle
import warnings
from datetime import date
from enum import Enum
from math import prod
from random import Random

import pytest

from csp import AllDifferent, Linear, ModelError, Network, NoOverlap, all_of, any_of, count_solutions, maximum, solve

Shift = Enum("Shift", "DAY NIGHT OFF")


@pytest.fixture
def net():
    net = Network()
    net.x, net.y = (net.variable(name, range(3)) for name in "xy")
    net.grid = net.array("g", (2, 3), range(2))
    net.shift = net.variable("shift", ["day", "night"])
    net.day = net.variable("day", [date(2027, 3, 1), date(2027, 3, 2)])
    return net


def evaluated(net, text):
    known = {"x": net.x, "y": net.y, "g": net.grid, "shift": net.shift, "day": net.day, "table": net.table}
    known.update(AllDifferent=AllDifferent, maximum=maximum)
    return eval(text, {**globals(), **known, "net": net})


def random_index(random, shape, variable):
    """Return an index with the variable in it, and the same with the variable's value, which is 0."""
    pairs = []
    for length in shape[: random.randint(1, len(shape))]:
        mask = [random.random() < 0.6 for _ in range(length)]
        choices = [random.randrange(-length, length), slice(None), slice(None, None, -1), slice(1, None), [0, -1], mask]
        plain = random.choice([*choices, None])
        pairs.append(random.choice([(plain, plain)] * 4 + [(variable, 0), (variable, 0), ([variable, 0], [0, 0])]))
    return tuple(zip(*pairs))


def random_step(random, numpy, array, plain, variable):
    """Return two functions that do one thing, the first to the array and the second to NumPy's."""
    axis = random.choice([None, *range(-plain.ndim, plain.ndim)])
    shape = [random.choice([1, length, length, 2]) for length in plain.shape[random.randrange(plain.ndim) :]]
    other = numpy.array([random.randint(1, 4) for _ in range(prod(shape))], dtype=int).reshape(shape)
    given = random.choice([other, other.tolist()]) if other.size else other
    function = random.choice([operator.add, operator.sub, operator.mul, operator.le, operator.ne])
    index, plain_index = random_index(random, plain.shape, variable)
    steps = [
        lambda a: a.T,
        lambda a: numpy.maximum(numpy.abs(numpy.transpose(a) - 2), 1),
        lambda a: a.sum(axis),
        lambda a: numpy.max(a, axis=axis),
        lambda a: (a > 1).any(axis) * 1,
        lambda a: a.reshape(-1, 2),
        lambda a: function(a, given) * 1,
        lambda a: function(given, a) * 1,
        lambda a: function(a, a[..., :1]) * 1,
        *([lambda a: a @ a.T] if plain.ndim < 3 else []),
        *([lambda a: given @ a] if plain.ndim < 3 else []),
    ]
    if random.random() < 0.5:
        return lambda: array[index], lambda: plain[plain_index]
    step = random.choice(steps)
    return lambda: step(array), lambda: step(plain)


def test_random_operations_on_an_array_give_what_numpy_gives():
    numpy = pytest.importorskip("numpy")
    for seed in range(600):
        random, net = Random(seed), Network()
        shape = [random.randint(1, 3) for _ in range(random.randint(1, 3))]
        zero = net.variable("zero", [0])
        plain = numpy.array([random.randrange(5) for _ in range(prod(shape))]).reshape(shape)
        cells = [net.variable(place, [value]) for place, value in enumerate(plain.flatten())]
        array = net.table(cells).reshape(shape) if seed % 3 else net.table(plain)
        result = solve(net)
        while numpy.ndim(plain) and plain.size and random.random() < 0.85:
            ours, theirs = random_step(random, numpy, array, plain, zero)
            try:
                expected = theirs()
            except (ValueError, IndexError):
                with pytest.raises((ModelError, IndexError)):
                    ours()
                break
            array, plain = ours(), expected
            if plain.size:
                assert result[[array + 0 * zero]] == [plain.tolist()], seed


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("g.T", "[[g[0,0], g[1,0]], [g[0,1], g[1,1]], [g[0,2], g[1,2]]]"),
        ("g.shape, g[0].shape, g[:0].shape, g[x].shape, g[:, None].shape", "((2, 3), (3,), (0, 3), (3,), (2, 1, 3))"),
        ("g[:, 0] != 0", "[g[0,0] != 0, g[1,0] != 0]"),
        ("[1, 2] - g[:, -1]", "[1 - g[0,2], 2 - g[1,2]]"),
        ("g[0, :2].flat != 0", "[g[0,0] != 0, g[0,1] != 0]"),
        ("g[0, :1].flat + [x]", "[g[0,0], x]"),
        ("table({5: [1, 2], 6: [3, 4]})[x, -1]", "[2, 4][{5: 0, 6: 1}[x]]"),
        ("x * [1, 2]", "[x * 1, x * 2]"),
        ("g[:, :2].sum(axis=0)", "[g[0,0] + g[1,0], g[0,1] + g[1,1]]"),
        ("g[:, :2] @ [4, 5]", "[g[0,0] * 4 + g[0,1] * 5, g[1,0] * 4 + g[1,1] * 5]"),
        ("g[0, [True, False, True]]", "[g[0,0], g[0,2]]"),
        ("g[[0, 1], [2, 0]]", "[g[0,2], g[1,0]]"),
        ("maximum(g[:, 0], 1)", "[maximum(g[0,0], 1), maximum(g[1,0], 1)]"),
        ("table([[1, 2], [3, 4]])[x]", "[[1, 3][x], [2, 4][x]]"),
        ("table([[1], [2, 3]])[x, -1]", "[1, 3][x]"),
        ("table(range(i, i + 2) for i in (0, 5))[:, 1]", "[1, 6]"),
        ("table('ab')[x]", "['a', 'b'][x]"),
        ("table({'day': 1})[shift]", "{'day': 1}[shift]"),
        ("~table([True, False])", "[False, True]"),
        (
            "((x == 1) | ~(y < 2)).implies(-(x - (y - 1)) ** 2 > 0)",
            "((x == 1) | ~(y < 2)).implies(-(x - (y - 1)) ** 2 > 0)",
        ),
        ("any_of(x == Shift.DAY, [y.is_in([1, x])])", "any_of(x == Shift.DAY, y.is_in([1, x]))"),
    ],
)
def test_arrays_and_expressions_print_as_what_they_are(net, text, printed):
    built = evaluated(net, text)
    assert repr(built) == repr(copy.deepcopy(built)) == repr(pickle.loads(pickle.dumps(built))) == printed


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("0 <= g <= 1", "all_of"),
        ("1 in g", "any_of"),
        ("g + [1, 2]", r"\(2, 3\) and \(2,\)"),
        ("g @ g", "no matrix product"),
        ("g[g > 0]", "multiply"),
        ("g[0, :x]", "slice"),
        ("g[[True]]", "mask of length 1"),
        ("g[x, y, 0]", "too many"),
        ("g[0]['a']", "dict"),
        ("g.sum(2)", "no axis 2"),
        ("table([[1], [2, 3]]).T", "differ in length"),
        ("table({'day': 1})['dya']", "did you mean 'day'"),
        ("x == [1, 2]", "is_in"),
        ("table({1: 2})[x, y]", "too many"),
        ("table({1: {2: 3}})[x] != 3", "a key for each"),
        ("x == {1, 2}", "is_in"),
        ("x == (i for i in 'ab')", "generator"),
        ("(x == 1) | AllDifferent([x, y])", "cannot be joined"),
        ("all_of({'a': x})", r"values\(\)"),
        ("net.array('a', -1, [0])", "a shape is"),
        ("net.add_constraint(shift + 1 == x)", "'shift \\+ 1' does arithmetic on a word"),
        ("net.add_constraint(table([1, 2])[shift] == x)", "'shift' is an index"),
        ("net.add_constraint(day < 3)", "'day < 3' cannot be computed"),
        ("net.add_constraint(x < None)", "'x < None' cannot be computed"),
    ],
)
def test_what_cannot_be_meant_is_refused_with_what_to_write(net, text, advice):
    with pytest.raises(ModelError, match=advice):
        evaluated(net, text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("(x == 1) | y == 2", "'y' can be other than 0 or 1"),
        ("(x == 1) & g.sum()", "other than 0 or 1"),
        ("x ^ 2 == 1", "'x' can be other"),
        ("~x == 1", "'x' can be other"),
        ("shift != 'nigth'", "'nigth' is not a value of 'shift'; did you mean 'night'"),
        ("\"shift != 'nigth'\"", "'nigth' is not a value of 'shift'; did you mean 'night'"),
        ("shift.is_in(['day', 'of'])", "'of' is not a value"),
        ("table([1, None])[x] < 2", "cannot be computed for x = 1"),
        ("x not in {1, 2}", r"x\.is_in"),
        ("(y == 1).implies(x in {1, 2})", r"x\.is_in"),
        ("shift == 1", "1 is not a value"),
        ("x != 'day'", "'day' is not a value of 'x'"),
        ("day != date(2027, 1, 3)", r"date\(2027, 1, 3\) is not a value of 'day'"),
        ("table(['day', 'off'])[x] != 'of'", "did you mean 'off'"),
        ("table({'day': 1, 'nigth': 2})[shift] > 0", "did you mean 'night'"),
    ],
)
def test_a_likely_slip_gets_a_warning(net, text, warning):
    with pytest.warns(UserWarning, match=warning):
        net.add_constraint(evaluated(net, text))


@pytest.mark.parametrize(
    "text",
    [
        "g[0, 0] | (1 - g[0, 1]) & g[x, y] ^ g.max() | True",
        "x != 7",
        "g[:0].sum() <= 3",
        "net.variable('tired', ['day']) != 'night'",
        "table([shift, 'off'])[x] == 'off'",
    ],
)
def test_what_is_well_meant_gets_no_warning(net, text):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        net.add_constraint(Linear({net.x: 1}, "<=", 2))
        net.add_constraint(evaluated(net, text))
    assert count_solutions(net) > 0


def test_all_of_nothing_holds_and_any_of_nothing_fails():
    counts = []
    for rule in (all_of([]), any_of([]), ~all_of([]), ~any_of([])):
        net = Network()
        net.variable("x", range(3))
        net.add_constraint(rule)
        counts.append(count_solutions(net))
    assert counts == [3, 0, 0, 3]


def test_a_tuple_is_one_value_beside_variables_that_take_tuples():
    net = Network()
    places = net.array("place", 2, [(0, 0), (0, 1), (1, 1)])
    pick = net.variable("pick", range(2))
    net.add_constraint(all_of(places != (0, 0)))
    net.add_constraint(net.table([(0, 0), (1, 1)])[pick] == places[0])
    assert count_solutions(net) == 2


def test_a_row_that_is_too_short_cannot_be_picked():
    net = Network()
    pick = net.variable("pick", range(3))
    net.add_constraint(net.table([[1, 2], [3], [4, 5]])[pick, 1] > 0)
    assert count_solutions(net) == count_solutions(net, "learning") == 2


def test_a_sum_of_thousands_prints_and_is_pickled():
    total = Network().array("bit", 5000, range(2)).sum()
    assert repr(pickle.loads(pickle.dumps(total))) == " + ".join(f"bit[{i}]" for i in range(5000))


@pytest.mark.parametrize("strategy", ["tuned", "learning"])
def test_a_large_dict_of_dicts_is_looked_up_by_both_keys(strategy):
    random, towns = Random(0), [f"town {number}" for number in range(40)]
    miles = {here: {there: random.randrange(9999) for there in random.sample(towns, 40)} for here in towns}
    net = Network()
    a, b = net.array("stop", 2, sorted(towns))
    net.minimize(net.table(miles)["town 7", a] + net.table(miles)[a][b])
    assert solve(net, strategy).objective == min(miles["town 7"][u] + miles[u][v] for u in towns for v in towns)


def test_rows_that_variables_pick_are_compared_whole_unless_they_are_sliced():
    def count(rule):
        net = Network()
        i, j = net.array("index", 2, range(3))
        net.add_constraint(rule(net.table([[1, 2], [1, 3], [4, 5]]), i, j))
        return count_solutions(net)

    with pytest.warns(UserWarning, match=r"write table\[i, :\] != table\[j, :\]"):
        assert count(lambda table, i, j: table[i] != table[j]) == 6
    assert count(lambda table, i, j: table[i, :] != table[j, :]) == 4
    assert count(lambda table, i, j: table[i].is_in([(1, 2)]) & (j == 0)) == 1


def test_an_array_of_variables_is_true_unless_it_is_empty():
    row = Network().array("row", 3, range(2))
    assert row and not row[3:]


@pytest.mark.parametrize(("items", "warning"), [({1, 2}, "sorted"), ([[1], 2], "mixes rows")])
def test_a_table_of_a_set_or_of_uneven_depth_is_taken_with_a_warning(items, warning):
    with pytest.warns(UserWarning, match=warning):
        assert len(Network().table(items)) == 2


def test_a_rule_can_be_added_with_plus_equals():
    net = Network()
    row = net.array("row", 2, range(3))
    net += row > 0
    assert count_solutions(net) == 4


@pytest.mark.parametrize(
    ("rule", "warning"),
    [
        (lambda net, x, y: net.table({0: 8, 1: 9})[x] <= y, "has no key '2'"),
        (lambda net, x, y: operator.eq(x + y, None), "compares a number with None"),
        (lambda net, x, y: NoOverlap([x, 1], [1, 1], present=[y, 1]), "is not 0"),
    ],
)
def test_a_rule_that_rules_out_more_than_it_seems_to_gets_a_warning(rule, warning):
    net = Network()
    with pytest.warns(UserWarning, match=warning):
        net.add_constraint(rule(net, *net.array("v", 2, range(3))))
