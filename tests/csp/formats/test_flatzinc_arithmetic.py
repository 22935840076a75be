"""No operator is left to guessing and checking: each is solved in few nodes, however wide its domains are."""

from itertools import product
from random import Random

import pytest

from csp import Network, explain, read_model, solutions, solve
from csp.learning.base import ClauseSearch

WIDE = 10**9
NODES = 20_000


def quotient(x, y):
    return int(x / y) if y else None


MEANINGS = {
    "int_pow(x, y, z)": lambda x, y: x**y if y >= 0 else quotient(1, x**-y),
    "int_pow(x, x, z)": lambda x, y: x**x if x >= 0 else quotient(1, x**-x),
    "int_pow_fixed(x, 3, z)": lambda x, y: x**3,
    "int_pow(-2, y, z)": lambda x, y: (-2) ** y if y >= 0 else 0,
    "int_times(x, y, z)": lambda x, y: x * y,
    "int_times(x, x, z)": lambda x, y: x * x,
    "int_div(x, y, z)": quotient,
    "int_mod(x, y, z)": lambda x, y: x - y * quotient(x, y) if y else None,
    "int_abs(x, z)": lambda x, y: abs(x),
    "int_min(x, y, z)": min,
    "array_int_maximum(z, [x, y, 1])": lambda x, y: max(x, y, 1),
    "array_var_int_element(x, [y, 7, x], z)": lambda x, y: {1: y, 2: 7, 3: x}.get(x),
    "array_int_element(x, [5, -900000, 5], z)": lambda x, y: {1: 5, 2: -900000, 3: 5}.get(x),
}


@pytest.fixture(autouse=True)
def no_guessing(monkeypatch):
    """Fail if the last check of a solution ever finds what the translation has let through."""
    check = ClauseSearch.broken_constraint

    def checked(search):
        assert check(search) is None

    monkeypatch.setattr(ClauseSearch, "broken_constraint", checked)


def wide_model(write, calls, goal="satisfy"):
    declared = "".join(f"var {-WIDE}..{WIDE}: {name};" for name in "xyz")
    return read_model(write(declared + "".join(f"constraint {each};" for each in calls) + f"solve {goal};", "m.fzn"))


@pytest.mark.parametrize("call", MEANINGS)
def test_a_builtin_on_wide_domains_has_the_solutions_of_brute_force(call, write):
    for seed in range(3):
        rng = Random(seed)
        xs, ys = (range(rng.randint(-5, 0), rng.randint(2, 6)) for _ in "xy")
        most = rng.choice([3, 30, WIDE])
        # Sums bound x and y only after the builtin has been translated at full width.
        calls = [call, f"int_le(z, {most})"]
        for name, values in (("x", xs), ("y", ys)):
            calls.append(f"int_lin_le([{10 * WIDE}, 1], [{name}, z], {10 * WIDE * values[-1] + WIDE})")
            calls.append(f"int_lin_le([{-10 * WIDE}, 1], [{name}, z], {-10 * WIDE * values[0] + WIDE})")
        found = [tuple(each.values()) for each in solutions(wide_model(write, calls), node_limit=NODES)]
        rows = [(x, y, MEANINGS[call](x, y)) for x, y in product(xs, ys)]
        assert sorted(found) == [row for row in rows if row[2] is not None and row[2] <= most]


@pytest.mark.parametrize(
    "calls, goal, best",
    [
        (["int_pow(x, y, z)", "int_le(2, y)", "int_le(z, 5000)"], "maximize z", 4913),
        (["int_pow(x, y, z)", "int_le(2, y)", "int_le(-5000, z)"], "minimize z", -4913),
        (["int_pow(x, y, 1024)"], "minimize x", -32),
        (["int_pow(x, y, -1)", "int_le(y, -2)"], "maximize y", -3),
        (["int_pow(3, y, z)"], "maximize y", 18),
        (["int_times(x, x, z)"], "maximize x", 31622),
        (["int_times(x, y, 1000003)", "int_le(2, x)"], "minimize x", 1000003),
        (["int_div(x, y, 12345)"], "maximize y", WIDE // 12345),
        (["int_div(x, -7, z)"], "minimize z", -(WIDE // 7)),
        (["int_mod(x, 1000, -7)"], "minimize x", -999_999_007),
        (["int_mod(x, y, z)"], "maximize z", WIDE - 1),
        (["int_abs(x, y)", "int_max(x, 5, z)", "int_lt(z, y)"], "maximize x", -6),
        (["set_in_reif(x, 5..1000000000, false)", "int_ne_reif(x, 4, true)"], "maximize x", 3),
    ],
)
def test_an_optimum_over_wide_domains_is_proved(write, calls, goal, best):
    result = solve(wide_model(write, calls, goal), node_limit=NODES)
    assert result.optimal and result.objective == best


def test_an_element_and_a_power_can_be_blamed(write):
    calls = ["array_var_int_element(x, [y, 7], z)", "int_pow(2, y, 64)", "int_le(8, z)", "int_le(x, 9)"]
    assert len(explain(wide_model(write, calls), node_limit=NODES)) == 3


@pytest.mark.parametrize("text", ["b ** e", "(b - 20) ** e", "b ** 11 // 10**12", "2 ** e - b", "b ** (e % 5)"])
def test_a_power_in_a_python_model_has_the_optimum_of_brute_force(text):
    net = Network()
    net.add_variable("b", range(-40, 120))
    net.add_variable("e", range(40))
    net.add_constraint(f"{text} <= 5000")
    net.maximize(text)
    code = compile(text, "text", "eval")
    values = (eval(code, {"b": b, "e": e}) for b in range(-40, 120) for e in range(40))
    result = solve(net, "learning", node_limit=NODES)
    assert result.optimal and result.objective == max(value for value in values if value <= 5000)
