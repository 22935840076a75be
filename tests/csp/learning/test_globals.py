from itertools import permutations
from random import Random

import pytest

from csp import (
    AllDifferent,
    Circuit,
    Cumulative,
    InputError,
    Network,
    NoOverlap,
    explain,
    make_search,
    read_model,
    solve,
)
from tests.csp.learning.test_soundness import check_explanations
from tests.csp.networks import brute_force, found_by


def some_global(rng):
    net = Network()
    kind = rng.randrange(3)
    if kind == 0:
        count = rng.randint(1, 5)
        net.add_variables("abcde"[:count], range(-1, 5))
        net.add_constraint(Circuit(net.names, rng.choice([0, 0, -1])))
        return net
    for name in "abcd":
        net.add_variable(name, range(rng.randint(0, 2), rng.randint(3, 6)))
    net.add_variable("v", range(rng.randint(-1, 1), 4))

    def amounts():
        return [rng.choice([0, 1, 1, 2, 2, 3, "v"]) for _ in "abcd"]

    rule = (
        NoOverlap("abcd", amounts())
        if kind == 1
        else Cumulative("abcd", amounts(), amounts(), rng.choice([2, 3, 4, "v"]))
    )
    net.add_constraint(rule)
    return net


def test_holds_is_the_plain_definition():
    for seed in range(300):
        rng = Random(seed)
        starts, durations, demands = ([rng.randint(0, 3) for _ in "abc"] for _ in range(3))
        loads = [sum(r for s, d, r in zip(starts, durations, demands) if s <= time < s + d) for time in range(7)]
        assert Cumulative("abc", durations, demands, 3).holds(*starts) == (max(loads) <= 3)
    assert sum(Circuit("abcde").holds(*order) for order in permutations(range(5))) == 24


@pytest.mark.parametrize("strategy", ["learning", "textbook", "forward"])
def test_every_strategy_finds_the_solutions_of_brute_force(strategy, eager):
    for seed in range(90 if strategy == "learning" else 12):
        net = some_global(Random(seed))
        assert found_by(make_search(net, strategy)) == sorted(brute_force(net)), seed


def test_their_explanations_imply_what_they_explain(monkeypatch):
    monkeypatch.setattr("csp.learning.Learning.prices_after", 10**9)
    monkeypatch.setattr("csp.learning.translation.global_constraints._MOST_PAIRS", 2)
    assert sum(check_explanations(some_global(rng := Random(seed)), rng) for seed in range(60)) > 500


def test_they_can_be_blamed(eager):
    for seed in range(60):
        net = some_global(Random(seed))
        net.add_constraint("a > 1")
        assert (explain(net) is None) == bool(brute_force(net)), seed


def test_a_model_file_has_all_three(write):
    text = "A, B, C in 0..9\nD in 2..3\nP, Q, R in 0..2\nnooverlap([A, B], [3, D])\n"
    text += "cumulative([A, B, C], [3, D, 4], [1, 1, 2], 2)\ncircuit(P, Q, R)\nminimize max(A + 3, B + D, C + 4)\n"
    assert solve(read_model(write(text))).objective == 9
    with pytest.raises(InputError, match=r":2: nooverlap is written as in"):
        read_model(write("A, B in 0..9\nnooverlap(A, B)\n"))


def test_many_different_words_need_no_exclusion_for_each_pair_and_word(monkeypatch):
    monkeypatch.setattr("csp.learning.translation.compile._MOST_EXCLUSIONS", 0)
    net = Network()
    net.add_variables("abc", ["red", "green", "blue", "gray"])
    net.add_constraint(AllDifferent("abc"))
    search = make_search(net, "learning")
    assert found_by(search) == sorted(brute_force(net)) and not search.encoder.exclusive
