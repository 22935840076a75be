"""Explanations, clauses and answers, against brute force."""

from contextlib import suppress
from random import Random

import pytest

from csp import AllDifferent, Cardinality, Linear, ModelError, Network, Table, count_solutions, make_search, solve
from csp.learning import Learning, base
from csp.learning.engine.trail import Conflict
from tests.csp.networks import brute_force, found_by, random_constraint, random_network, random_number, random_truth


@pytest.fixture(params=["by values", "by bounds"])
def translation(request, monkeypatch):
    """The second treats these small domains as it would wide ones."""
    if request.param == "by bounds":
        monkeypatch.setattr("csp.learning.translation.encoder.Encoder.has_few_values", lambda *_, **__: False)
        monkeypatch.setattr("csp.learning.translation.functions._FEW_CASES", 0)
        monkeypatch.setattr("csp.learning.translation.compile._SMALL_TABLE", 0)


def some_network(rng, constraints):
    net = Network()
    for name in "abcd":
        start = rng.randint(-3, 2)
        net.add_variable(name, rng.choice([range(start, start + 5), rng.sample(range(-4, 7), 4)]))
    for _ in range(constraints):
        kind = rng.randrange(9)
        if kind == 0:
            net.add_constraint(AllDifferent("abcd"))
        elif kind == 1:
            factors = {name: rng.randint(-4, 4) for name in "abcd"}
            net.add_constraint(Linear(factors, rng.choice(["<", "==", "!=", ">="]), rng.randint(-5, 5)))
        elif kind == 2:
            net.add_constraint(Table("abc", [[rng.randint(-1, 3) for _ in "abc"] for _ in range(60)]))
        elif kind == 3:
            net.add_constraint(Cardinality("abcd", {rng.randint(0, 2): (rng.randint(0, 1), 2)}))
        elif kind == 4:
            net.add_constraint(lambda a, b, d: (a * b + d) % 3)
        elif kind == 5:
            for x, y in ("ab", "ac", "bc"):
                net.add_constraint(f"{x} + {rng.randint(1, 2)} <= {y} or {y} + 2 <= {x}")
        else:
            with suppress(ModelError):
                net.add_constraint(random_truth(rng, rng.randint(0, 3)))
    return net


def compiled(net):
    search = Learning(net)
    list(search.begin())
    return search


def completed(net):
    """Each solution, as the lower bounds of all the engine's views."""
    search = compiled(net)
    for row in brute_force(net):
        assert not search.is_exhausted
        codes = [search.variables.code(variable, value) for variable, value in enumerate(row)]
        bounds = [
            each for view, code in zip(search.variables.views, codes) for each in ((view, code), (view ^ 1, -code))
        ]
        list(search.solve_under(bounds))
        assert search._found, row
        yield search.trail.lower[:]


def holds(literals, lower):
    return all(lower[view] >= bound for view, bound in literals)


def check_explanations(net, rng):
    """Dive at random, and return how many explanations were checked."""
    solutions = list(completed(net))
    search = compiled(net)
    trail = search.trail
    checked = 0
    for _ in range(0 if search.is_exhausted else 6):
        try:
            while undecided := [view for view, least in enumerate(trail.lower) if least < trail.upper(view)]:
                view = rng.choice(undecided)
                trail.assume((view, rng.randint(trail.lower[view] + 1, trail.upper(view))))
                search.engine.propagate()
        except Conflict as conflict:
            assert holds(conflict.literals, trail.lower)
            assert not any(holds(conflict.literals, lower) for lower in solutions)
        for position, (view, bound, old, _, reason, _) in enumerate(trail.changes):
            if reason is not None:
                needed = rng.randint(old + 1, bound)
                because = trail.because(position, needed)
                assert all(trail.lower_before(each, position) >= least for each, least in because)
                assert all(lower[view] >= needed for lower in solutions if holds(because, lower))
                checked += 1
        search.engine.jump_back(0)
    return checked


def test_each_explanation_was_true_before_and_implies_what_it_explains(translation, monkeypatch):
    monkeypatch.setattr(Learning, "prices_after", 10**9)
    assert sum(check_explanations(some_network(rng := Random(seed), 1), rng) for seed in range(80)) > 1000


def test_each_learned_clause_holds_in_every_solution(translation, eager, monkeypatch):
    monkeypatch.setattr(Learning, "prices_after", 10**9)
    lessons = []
    analyze = base.analyze
    monkeypatch.setattr(base, "analyze", lambda *conflict: lessons.append(analyze(*conflict)) or lessons[-1])
    learned = 0
    for seed in range(100):
        net = some_network(Random(seed), 3)
        solutions = list(completed(net))
        lessons.clear()
        assert count_solutions(net, "learning", seed=seed) == len(solutions), seed
        for lesson in filter(None, lessons):
            assert not any(holds(lesson.nogood, lower) for lower in solutions), seed
            learned += 1
    assert learned > 50


def test_the_solutions_are_those_of_brute_force(translation, eager):
    for seed in range(250):
        net = random_network(Random(seed)) if seed % 2 else some_network(Random(seed), 3)
        assert found_by(make_search(net, "learning", seed=seed % 3)) == sorted(brute_force(net)), seed


def test_the_optimum_is_that_of_brute_force(translation, eager):
    for seed in range(300):
        net = some_network(rng := Random(seed), 2)
        with suppress(ModelError):
            net.minimize(f"3*a - b + {random_number(rng, 2)}")
            rule = net.objective.constraint
            costs = [rule.holds(*(row[i] for i in net.scope(rule))) for row in brute_force(net)]
            assert solve(net, "learning").objective == pytest.approx(min(costs, default=None)), seed


def test_tuned_lists_the_same_solutions_when_learning_helps_from_the_start(eager, monkeypatch):
    monkeypatch.setattr("csp.learning.handover.TunedWithLearning.learning_after", 0)
    monkeypatch.setattr("csp.learning.handover.TunedWithLearning.effort_between_turns", 200)
    monkeypatch.setattr("csp.learning.handover._EFFORT_PER_VALUE", 0)
    for seed in range(150):
        net = random_network(rng := Random(seed))
        net.add_constraint(*random_constraint(net, rng))
        assert found_by(make_search(net)) == sorted(brute_force(net)), seed
