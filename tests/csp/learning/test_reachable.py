from itertools import product
from operator import mul
from random import Random

import pytest

from csp import Network, Status, solve
from csp.learning.engine.trail import Conflict, Trail
from csp.learning.propagators.reachable import ReachableSum
from csp.learning.search import Learning


def invoice(amounts, total, tolerance=0):
    net = Network()
    names = [f"x{place}" for place in range(len(amounts))]
    net.add_variables(names, range(2))
    paid = " + ".join(f"{amount}*{name}" for amount, name in zip(amounts, names))
    net.add_constraint(f"{paid} >= {total}")
    net.add_constraint(f"{paid} <= {total + tolerance}")
    return net


def test_a_sum_fails_exactly_if_no_choice_of_values_reaches_its_range():
    random = Random(1)
    for _ in range(400):
        trail = Trail()
        domains = [range(least, least + random.randint(1, 6)) for least in random.choices(range(-3, 3), k=3)]
        factors = random.choices(range(1, 40), k=3)
        views = [trail.new_variable(domain[0], domain[-1]) for domain in domains]
        least = random.randint(-100, 200)
        most = least + random.randint(0, 3)
        propagator = ReachableSum(dict(zip(views, factors)), least, most)
        propagator.checkpoint = lambda: None
        if any(least <= sum(map(mul, factors, row)) <= most for row in product(*domains)):
            propagator.propagate(trail)
        else:
            with pytest.raises(Conflict):
                propagator.propagate(trail)


@pytest.mark.parametrize("seed", range(6))
def test_every_way_to_pay_an_invoice_is_listed(seed):
    random = Random(seed)
    amounts = [random.choice([2, 2, -2]) * amount for amount in random.sample(range(50, 300), 12)]
    total, tolerance = sum(random.sample(amounts, 6)) - seed % 2, seed % 4
    search = Learning(invoice(amounts, total, tolerance))
    search.prices_after = 0
    listed = sum(node is not None and node is search.goal for node in search.steps())
    assert listed == sum(0 <= sum(map(mul, amounts, row)) - total <= tolerance for row in product((0, 1), repeat=12))


def test_forty_amounts_in_cents_are_matched_to_an_invoice_in_few_nodes():
    amounts = Random(2).sample(range(1000, 500_000), 40)
    total = sum(amounts[::3])
    result = solve(invoice(amounts, total), node_limit=5000)
    assert sum(amount * result.assignment[f"x{place}"] for place, amount in enumerate(amounts)) == total


def test_an_invoice_that_no_amounts_add_up_to_is_refuted_in_few_nodes():
    amounts = Random(3).sample(range(1000, 500_000, 5), 40)
    amounts[0] += 1
    assert solve(invoice(amounts, 4_000_003), node_limit=5000).status is Status.UNSOLVABLE
