"""Optima and cores, against brute force."""

import signal
from contextlib import suppress
from random import Random

import pytest

from csp import AllDifferent, Cardinality, LimitReached, ModelError, Network, Status, explain, solutions, solve
from csp.examples.queens import queens
from csp.strategies import COMPLETE
from tests.csp.networks import brute_force, random_constraint, random_network, random_number


def worths(net):
    rule = net.objective.constraint
    return sorted(
        (rule.holds(*(row[i] for i in net.scope(rule))) for row in brute_force(net)), reverse=net.objective.sign < 0
    )


def with_objective(rng):
    net = Network()
    net.add_variables("abcd", range(-1, 3))
    for _ in range(rng.randint(0, 4)):
        net.add_constraint(*random_constraint(net, rng))
    aim = rng.choice([net.minimize, net.maximize])
    aim(f"a + {random_number(rng, 3)}" if rng.random() < 0.8 else lambda a, b, d: (a * b - 3 * d) // (a or d))
    return net


@pytest.mark.parametrize("strategy", COMPLETE)
def test_the_optimum_is_that_of_brute_force(strategy, eager):
    for seed in range(400 if strategy == "tuned" else 100):
        net = with_objective(Random(seed))
        result, best = solve(net, strategy), worths(net)[:1]
        assert ([result.objective] if result else []) == pytest.approx(best), (seed, str(net.objective))
        assert result.optimal == bool(best) and result.status is not Status.LIMIT


def test_priced_constraints_lose_no_optimum(eager):
    for seed in range(250):
        rng, net, names = Random(seed), Network(), list("abcdef")
        net.add_variables(names, range(3))

        def some_sum(rng=rng, names=names):
            forms = ["{n}*{v}", "{n}*({v} == 1)", "[{n}, 4, -1][{v}]"]
            return " + ".join(rng.choice(forms).format(n=rng.randint(-3, 9), v=name) for name in rng.sample(names, 5))

        for _ in range(rng.randint(1, 3)):
            net.add_constraint(f"{some_sum()} {rng.choice(['<=', '>', '==', '<'])} {rng.randint(3, 15)}")
        net.add_constraint(rng.choice([AllDifferent("abc"), Cardinality(names, {0: (1, 2), 2: (2, 6)})]))
        rng.choice([net.minimize, net.maximize])(some_sum() + rng.choice(["", " + 0.25*f"]))
        assert solve(net).objective == next(iter(worths(net)), None), seed


def test_the_least_penalty_is_that_of_best_first_search(eager):
    for seed in range(300):
        net = random_network(rng := Random(seed))
        for _ in range(rng.randint(1, 8)):
            net.add_preference(*random_constraint(net, rng), penalty=rng.choice([0, 1, 2, 0.5, 0.1, 7, 1e15]))
        assert solve(net).penalty == pytest.approx(solve(net, "textbook").penalty), seed


@pytest.mark.parametrize("strategy", COMPLETE)
def test_solutions_come_from_the_best_down(strategy):
    for seed in range(40):
        net = with_objective(Random(seed))
        rule = net.objective.constraint
        assert [rule.holds(*map(each.get, rule.variables)) for each in solutions(net, strategy)] == pytest.approx(
            worths(net)
        )


def test_a_stopped_run_has_the_best_so_far_and_has_told_of_each():
    net, heard = queens(14), []
    net.maximize(lambda *columns: sum(row * column % 7 for row, column in enumerate(columns)), net.names)
    result = solve(net, node_limit=1500, on_improvement=lambda each: heard.append(each.objective))
    assert (result.status, result.optimal, bool(result), len(result.assignment)) == (Status.LIMIT, False, False, 14)
    assert len(heard) > 1 and heard == sorted(set(heard)) and heard[-1] == result.objective


def test_an_objective_goes_with_no_preference():
    net = Network()
    net.add_variables("AB", range(3))
    twin = net.copy()
    net.minimize("A")
    twin.add_preference("A == 1")
    for refused in (lambda: net.add_preference("A == 1"), lambda: twin.maximize("A")):
        with pytest.raises(ModelError, match="add"):
            refused()


def only(net, constraints):
    part = net.copy()
    part.constraints, part.scopes = constraints, list(map(net.scope, constraints))
    return part


def test_a_core_has_no_solution_and_nothing_to_spare():
    cores = 0
    for seed in range(300):
        net = random_network(rng := Random(seed))
        for _ in range(4):
            net.add_constraint(*random_constraint(net, rng))
        core = explain(net)
        assert (core is None) == bool(brute_force(net))
        if core:
            cores += 1
            assert core.minimal and not brute_force(only(net, core))
            assert all(brute_force(only(net, core[:i] + core[i + 1 :])) for i in range(len(core)))
    assert cores > 100


def test_at_a_limit_a_core_says_that_it_may_not_be_minimal():
    cores = []
    for limit in range(1, 30):
        with suppress(LimitReached):
            cores.append(explain(queens(3), node_limit=limit))
    assert not cores[0].minimal and not any(brute_force(only(queens(3), core)) for core in cores)
    with pytest.raises(LimitReached):
        explain(queens(3), time_limit=0)


def test_ctrl_c_returns_the_best_so_far():
    net = queens(12)
    net.maximize("a + 2*b - c", [0, 5, 7])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    result = solve(net, on_improvement=lambda _: signal.raise_signal(signal.SIGINT))
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert (result.status, result.optimal, len(result.assignment)) == (Status.LIMIT, False, 12)
