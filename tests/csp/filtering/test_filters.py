"""Each fast filter against the plain REVISE*."""

from itertools import product
from random import Random

import pytest

from csp import GAC, AllDifferent, Constraint, Linear, Network, NotEqual, State, Table, TunedGAC, solutions
from csp.filtering.fast_gac import FastGAC
from csp.filtering.terms import sums
from csp.strategies import COMPLETE
from tests.csp.networks import TEXTS, brute_force, found_by, random_network


def some_values(rng):
    return rng.sample(range(-2, 5), rng.randint(1, 4))


def a_sum(rng, names):
    weights = {name: rng.randint(-4, 4) for name in names}
    return (Linear(weights, rng.choice(["==", "==", "!=", "<", "<=", ">", ">="]), rng.randint(-6, 6)),)


MAKERS = {
    "not equal": lambda rng, names: (NotEqual(*names[:2]),),
    "all different": lambda rng, names: (AllDifferent(names),),
    "linear": a_sum,
    "table": lambda rng, names: (Table(names[:3], rng.sample(list(product(range(5), repeat=len(names[:3]))), 12)),),
    "text": lambda rng, names: (rng.choice(TEXTS[len(names[:4])]), names[:4]),
}


def one_constraint(rng, make):
    net, names = Network(), list(range(rng.randint(2, 5)))
    if rng.random() < 0.5:
        for name in names:
            net.add_variable(name, some_values(rng))
    else:  # one shared numbering of the values, narrowed by unary constraints
        net.add_variables(names, range(-2, 5))
        for name in names:
            net.add_constraint(some_values(rng).__contains__, [name])
    net.add_constraint(*make(rng, names))
    return net


def filtered(gac):
    state = State(gac.network)
    return state.domains() if gac.filter(state) else None


@pytest.mark.parametrize("kind", MAKERS)
def test_a_fast_filter_leaves_what_revise_leaves(kind):
    for seed in range(600):
        net = one_constraint(Random(seed), MAKERS[kind])
        assert filtered(FastGAC(net)) == filtered(GAC(net)), seed


def test_an_equation_too_large_for_exact_filtering_still_loses_no_solution(monkeypatch):
    monkeypatch.setattr(sums, "EXACT_WORK", 0)
    for seed in range(300):
        net = one_constraint(Random(seed), a_sum)
        assert found_by(TunedGAC(net)) == brute_force(net), seed


def test_a_postponed_constraint_is_still_enforced():
    impatient = type("Impatient", (TunedGAC,), {"patience": 0})
    for seed in range(200):
        net = random_network(Random(seed))
        assert found_by(impatient(net)) == brute_force(net), seed


def test_a_sum_of_fractions_is_left_to_revise():
    net = Network()
    net.add_variables("xyz", [0.5, 1, 1.5])
    net.add_constraint(Linear(dict.fromkeys("xyz", 1), "<", 2))
    assert list(solutions(net)) == [dict.fromkeys("xyz", 0.5)]


@pytest.mark.parametrize("helps", [True, False])
def test_a_constraint_of_ones_own_is_filtered_by_its_filter_and_judged_by_its_chunk(helps):
    calls = []

    class Less(Constraint):
        def holds(self, a, b):
            return a < b

        def filter(self, domains):
            calls.append(domains)
            a, b = domains
            return [[x for x in a if x < max(b)], [y for y in b if y > min(a)]] if helps else domains

    net = Network()
    net.add_variables("xyz", range(4))
    net.add_constraint(Less("xy"))
    net.add_constraint(Less("yz"))
    assert found_by(TunedGAC(net)) == brute_force(net) and calls
    assert filtered(FastGAC(net))["x"] == ([0, 1] if helps else [0, 1, 2, 3])


class Sloppy(Constraint):
    def holds(self, a, b, c):
        return a + b == c + 1


SLOPPINESS = {
    "a mask filter that keeps all": {"mask_filter": lambda self, values: lambda masks: masks},
    "one that adds values": {"mask_filter": lambda self, values: lambda masks: [each.full for each in values]},
    "a weak idempotent filter": {
        "idempotent": True,
        "filter": lambda self, domains: [[value for value in each if value] for each in domains],
    },
    "weak parts": {"parts": lambda self: [Linear(dict.fromkeys(self.variables, 1), ">=", 0)]},
    "a lenient partial check": {"allows_so_far": lambda self, known: True},
}


@pytest.mark.parametrize("strategy", COMPLETE)
@pytest.mark.parametrize("fault", SLOPPINESS)
def test_holds_has_the_last_word(fault, strategy):
    for values in ([0, 5], [0, 1, 2]):
        net = Network()
        net.add_variables("xyz", values)
        net.add_constraint(type("Own", (Sloppy,), SLOPPINESS[fault])("xyz"))
        if "idempotent" in fault:
            net.add_constraint("x and y and z")
        assert sorted(tuple(each.values()) for each in solutions(net, strategy)) == brute_force(net)
