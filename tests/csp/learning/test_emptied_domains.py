from random import Random

import pytest

from csp import AllDifferent, Circuit, Cumulative, Network, Table, make_search, solve
from tests.csp.networks import brute_force, found_by

NUMBERS = [
    "b * b",
    "a * b",
    "[a, c, 1][b]",
    "[5, 1, 7][b]",
    "abs(b)",
    "b ** 2",
    "a // b",
    "b % 3",
    "max(a, b)",
    "b / 10",
]
USES = [
    *(f"{number} >= c" for number in NUMBERS),
    "b in {0, 1, 7}",
    "a == b or c == 1",
    AllDifferent("abc"),
    Circuit("abc"),
    Table("abc", [(0, 1, 2), (1, 7, 0)]),
    Cumulative("ac", ["b", 1], [1, "b"], "b", present=["b", 1]),
]


def emptied(rng):
    """Return a network whose first constraints may leave both bounds of b in a gap of its domain."""
    net = Network()
    net.add_variables("ac", range(4))
    net.add_variable("b", rng.choice([[-2, 7, -1], [-3, 0, 9], [0, 4, 7], range(-4, 9, 4)]))
    least = rng.randint(-2, 3)
    for rule in rng.choice([[f"b >= {least}", f"b <= {least + rng.randint(0, 2)}"], [Circuit("abc")]]):
        net.add_constraint(rule)
    return net


@pytest.mark.filterwarnings("ignore")
def test_no_translation_stumbles_over_a_domain_that_is_already_empty():
    for seed in range(200):
        net = emptied(rng := Random(seed))
        net.add_constraint(rng.choice(USES))
        assert found_by(make_search(net, "learning")) == sorted(brute_force(net)), seed


@pytest.mark.parametrize("number", [each for each in NUMBERS if "[" not in each and "//" not in each])
def test_nor_does_an_objective(number):
    for seed in range(15):
        net = emptied(Random(seed))
        is_solvable = bool(brute_force(net))
        net.maximize(number)
        assert bool(solve(net, "learning")) == is_solvable, seed
