"""Huge, tiny, negative and mixed numbers, against brute force."""

import warnings
from decimal import Decimal
from fractions import Fraction
from functools import partial
from random import Random

import pytest

from csp import Linear, ModelError, Network, count_solutions, read_model, solve
from csp.strategies import COMPLETE
from tests.csp.networks import brute_force, random_number, random_truth

pytestmark = pytest.mark.filterwarnings("ignore:.*(for equality|only true or false)")
ODD = ["1e18", "-1e20", "1e-18", "-3e-200", "0.1", "1.5", "9007199254740993", "-10**30", "1.0", "1e16", "7"]
DOMAINS = {
    "whole": [-2, -1, 0, 1, 2, 3],
    "huge": [0, 1, -1, 2**53 + 1, -(10**18), 2],
    "floats": [0, 1, 0.1, -2.5, 1e17, 1e-17],
    "fractions": [0, 1, Fraction(1, 3), Fraction(-7, 2), Fraction(10**20, 7), 2],
    "decimals": [0, 1, Decimal("0.1"), Decimal("-2.20"), Decimal("1e18"), 2],
}


def odd_network(rng, kind):
    net = Network()
    for name in "abcd":
        net.add_variable(name, rng.sample(DOMAINS[kind if rng.random() < 0.7 else "whole"], 3))
    return net


def with_odd_numbers(rng, text):
    forms = ["{t} + {n}", "{n} * {t}", "{t} / {n}", "({t} + {n}) - {n}", "[2, 4, {n}][d > 0] + {t}", "max({t}, {n})"]
    return rng.choice(forms).format(t=f"({text})", n=rng.choice(ODD))


def sensible(net, state):
    """Whether it can be stated, and Python can evaluate it on every tuple."""
    try:
        state()
        rows = brute_force(net)
        for row in rows if net.objective else ():
            net.objective.constraint.holds(*(row[i] for i in net.scope(net.objective.constraint)))
    except (ModelError, TypeError, ArithmeticError):
        return False
    return True


@pytest.mark.parametrize("kind", DOMAINS)
def test_no_solution_is_lost_or_made_up(kind, splitting):
    tried = 0
    for seed in range(250):
        net = odd_network(rng := Random(seed), kind)
        left, right = (with_odd_numbers(rng, random_number(rng, rng.randint(0, 2))) for _ in range(2))
        text = f"a + b + {left} {rng.choice(['<=', '<', '==', '!=', '>'])} {rng.choice([right, *ODD])}"
        text += rng.choice(["", f" or {random_truth(rng, 0)}"])
        if sensible(net, partial(net.add_constraint, text)):
            tried += 1
            assert count_solutions(net) == len(brute_force(net)), (seed, text)
    assert tried > 30


@pytest.mark.parametrize("strategy", COMPLETE)
@pytest.mark.parametrize("kind", DOMAINS)
def test_no_false_optimum_is_proved(kind, strategy):
    tried = 0
    for seed in range(200 if strategy in ("tuned", "learning") else 60):
        net = odd_network(rng := Random(seed), kind)
        net.add_constraint("a != b or c < d")
        text = f"a + b - c + {with_odd_numbers(rng, random_number(rng, rng.randint(0, 2)))}"
        if sensible(net, partial(rng.choice([net.minimize, net.maximize]), text)):
            tried += 1
            rule, sign = net.objective
            costs = [sign * rule.holds(*(row[i] for i in net.scope(rule))) for row in brute_force(net)]
            result = solve(net, strategy)
            found = [Fraction(sign * result.objective)] if result else []
            assert found == pytest.approx(list(map(Fraction, sorted(costs)[:1])), rel=1e-14, abs=1e-14), (seed, text)
    assert tried > 5


@pytest.mark.parametrize("number", [float, Fraction, Decimal])
def test_linear_and_penalties_take_any_number(number):
    for seed in range(100):
        rng, net = Random(seed), Network()
        net.add_variables("abc", range(-1, 3))
        *factors, bound = (number(rng.choice(["1e18", "0.1", "-2.5", "3", "1e-9"])) for _ in range(4))
        net.add_constraint(Linear(dict(zip("abc", factors)), rng.choice(["<=", "==", "!=", ">"]), bound))
        rows = brute_force(net)
        assert count_solutions(net) == len(rows)
        for name, factor in zip("abc", factors):
            net.add_preference(f"{name} == 1", penalty=abs(factor))
        totals = [sum(abs(factor) for value, factor in zip(row, factors) if value != 1) for row in rows]
        assert solve(net).penalty == min(totals, default=0)


def test_a_huge_float_swallows_no_small_term():
    net = Network()
    net.add_variables("XYZ", range(6))
    net.add_constraint("X + Y + Z <= 1e18")
    assert count_solutions(net) == 216
    net.add_constraint("X + Y <= [2, 4, 1e20][Z]")
    net.maximize("X + Y")
    assert solve(net).objective == 10


def test_a_decimal_objective_stays_a_decimal_and_meets_no_float():
    net = Network()
    net.add_variables("XY", [Decimal("1.10"), Decimal("2.20")])
    with pytest.raises(ModelError, match="Decimal with a float"):
        net.add_constraint("0.5*X < Y")
    net.maximize("2*X - Y")
    assert solve(net).objective == Decimal("3.30")


@pytest.mark.filterwarnings("default")
def test_likely_mistakes_get_advice_at_the_line_that_made_them(write):
    net = Network()
    net.add_variables("XY", range(4))
    with pytest.warns(UserWarning, match=r"give the sum itself, as in '3\*X \+ 2\*Y'") as heard:
        net.maximize(Linear({"X": 3, "Y": 2}, "<=", 7))
    assert heard[0].filename == __file__
    for rule in ("1.10*X + 2.20*Y == 3.30", Linear({"X": 1.1, "Y": 2.2}, "==", 3.3)):
        with pytest.warns(UserWarning, match="cents"):
            net.add_constraint(rule)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        net.add_constraint("0.5*X + Y == 2.5 or 1.10*X <= 3.30")
    said = []
    read_model(write("X, Y in 0..3\n1.10*X + 2.20*Y == 3.30\nmaximize X < Y\n"), said.append)
    assert [each.split(":")[-2][-1] for each in said] == ["2", "3"]
