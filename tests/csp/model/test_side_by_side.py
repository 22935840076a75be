"""Random expressions are built from objects and from plain values side by side, and must agree."""

import copy
import operator
import pickle
import re
from datetime import date, timedelta
from enum import Enum
from itertools import product
from random import Random

import pytest

from csp import Network, all_of, any_of, maximum, minimum, solutions, solve

pytestmark = pytest.mark.filterwarnings("ignore:.*other than 0 or 1", "ignore:the table has no key")

STRATEGIES = ["textbook", "tuned", "learning", "backtrack", "mac"]
ROWS = [[3, 0, -1], [1, 2, 2]]
PRICES = {-1: 2, 1: 0, 2: 5}
NO_VALUE = object()
Shift = Enum("Shift", "DAY NIGHT OFF")
DAYS = [date(2027, 3, day) for day in (1, 2, 4)]


def strictly(function):
    def plain(*values):
        if any(value is NO_VALUE for value in values):
            return NO_VALUE
        try:
            return function(*values)
        except (ZeroDivisionError, KeyError):
            return NO_VALUE

    return plain


def any_plain(*values):
    if any(value is not NO_VALUE and value for value in values):
        return True
    return NO_VALUE if any(value is NO_VALUE for value in values) else False


not_plain = strictly(operator.not_)


def all_plain(*values):
    return not_plain(any_plain(*map(not_plain, values)))


def at(items, index):
    return dict(enumerate(items))[index]


def same(function, arity=2):
    return arity, function, strictly(function)


table = Network().table
NUMBERS = [
    *map(same, (operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod)),
    same(abs, 1),
    same(lambda a: 2 - a, 1),
    (2, maximum, strictly(max)),
    (2, lambda a, b: minimum([a, b, 1]), strictly(lambda a, b: min(a, b, 1))),
    (2, lambda a, b: table(ROWS)[a][b], strictly(lambda a, b: at(at(ROWS, a), b))),
    (1, lambda a: table(ROWS)[a, -1], strictly(lambda a: at(ROWS, a)[-1])),
    (1, lambda a: table(ROWS)[:, a].sum(), strictly(lambda a: sum(at(row, a) for row in ROWS))),
    (1, lambda a: table(PRICES)[a], strictly(PRICES.__getitem__)),
    (3, lambda a, b, c: table([a, 1, b])[c], strictly(lambda a, b, c: at([a, 1, b], c))),
    (2, lambda a, b: [2, -1] @ table([a, b]), strictly(lambda a, b: 2 * a - b)),
]
COMPARISONS = [
    *map(same, (operator.eq, operator.ne, operator.lt, operator.ge)),
    same(lambda a: a == 1, 1),
    (2, lambda a, b: a.is_in([0, b]), strictly(lambda a, b: a in [0, b])),
]
LOGIC = [
    (2, operator.or_, any_plain),
    (2, operator.and_, all_plain),
    (2, operator.xor, strictly(lambda a, b: bool(a) != bool(b))),
    (1, operator.invert, not_plain),
    (2, lambda a, b: a.implies(b), lambda a, b: any_plain(not_plain(a), b)),
    (3, any_of, any_plain),
    (2, lambda a, b: all_of([a, True, b]), all_plain),
]


def random_pair(random, variables, depth, choices):
    """Return a formula, and the function that computes it from a dict of plain values."""
    if depth == 0:
        variable = random.choice(variables)
        return variable, lambda values: values[variable.name]
    arity, on_objects, on_values = random.choice(choices)
    inner = [COMPARISONS, COMPARISONS, LOGIC, NUMBERS] if choices is LOGIC else [NUMBERS, NUMBERS, NUMBERS, LOGIC]
    depths = [random.choice([depth - 1, random.randrange(depth)]) for _ in range(arity)]
    formulas, functions = zip(*(random_pair(random, variables, each, random.choice(inner)) for each in depths))
    return on_objects(*formulas), lambda values: on_values(*(function(values) for function in functions))


def random_model(seed, choices):
    random, net = Random(seed), Network()
    domains = {name: random.choice([range(2), range(-1, 3), range(3)]) for name in "xyz"}
    variables = [net.variable(name, values) for name, values in domains.items()]
    formula, function = random_pair(random, variables, random.choice([2, 3, 3]), choices)
    return net, formula, {row: function(dict(zip(domains, row))) for row in product(*domains.values())}


def found(net, strategy):
    return sorted((tuple(each[name] for name in net.names) for each in solutions(net, strategy)), key=repr)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_random_condition_has_the_solutions_that_plain_values_give(strategy):
    for seed in range(150):
        net, formula, values = random_model(seed, LOGIC)
        rule = net.add_constraint(pickle.loads(pickle.dumps(formula)) if seed % 2 else formula)
        expected = sorted((row for row, value in values.items() if value is not NO_VALUE and value), key=repr)
        assert found(net, strategy) == expected, formula
        assert not re.search(r"\b_\d", f"{formula} {rule} {rule.parts()} {copy.deepcopy(rule)}")


@pytest.mark.parametrize("strategy", ["tuned", "learning"])
def test_a_random_objective_has_the_optimum_that_plain_values_give(strategy):
    for seed in range(150):
        net, formula, values = random_model(seed, NUMBERS)
        net.maximize(formula)
        best = max((value for value in values.values() if value is not NO_VALUE), default=None)
        assert solve(net, strategy).objective == best, formula


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize(
    ("values", "on_objects", "on_values"),
    [
        (DAYS, lambda a, b, c: (a + timedelta(1) == b) | (c > DAYS[1]), None),
        (DAYS, lambda a, b, c: maximum(a, b) - c >= timedelta(2), lambda a, b, c: max(a, b) - c >= timedelta(2)),
        (list(Shift), lambda a, b, c: (a == Shift.DAY) & (b != c) & (c != Shift.OFF), None),
        ([(0, 1), (1, 0)], lambda a, b, c: (a == (0, 1)) ^ (b == c), None),
        (
            [None, 1, 2],
            lambda a, b, c: (a < b + c) & (a != None) & (b != None) & (c != None),  # noqa: E711
            lambda a, b, c: None not in (a, b, c) and a < b + c,
        ),
        (
            [None, 1, 2],
            lambda a, b, c: (a < 2) | (b == c) | (a == None),  # noqa: E711
            lambda a, b, c: a is None or a < 2 or b == c,
        ),
        (
            ["s", "m", "l"],
            lambda a, b, c: table({"s": {"m": 1, "l": 2}, "m": {"l": 1}})[a][b] == table({"s": 1, "l": 2})[c],
            lambda a, b, c: a + b + c in ("sms", "sll", "mls"),
        ),
        (
            ["s", "m"],
            lambda a, b, c: table({"s": a, "m": b})[c] == "m",
            lambda a, b, c: {"s": a, "m": b}[c] == "m",
        ),
    ],
)
def test_values_other_than_numbers_mean_what_they_do_in_python(values, on_objects, on_values, strategy):
    net = Network()
    net.add_constraint(on_objects(*(net.variable(name, values) for name in "abc")))
    expected = [row for row in product(values, repeat=3) if (on_values or on_objects)(*row)]
    assert found(net, strategy) == sorted(expected, key=repr)
