"""Expressions that are split into terms, against REVISE* and brute force."""

from itertools import product
from random import Random

import pytest

from csp import GAC, Cardinality, ModelError, Network, State, TunedGAC, count_solutions, filter_domains, solve
from csp.filtering.fast_gac import FastGAC
from csp.model.chunk import compile_chunk, parse
from tests.csp.networks import brute_force, found_by, random_number, random_truth


def filtered(gac):
    state = State(gac.network)
    return state.domains() if gac.filter(state) else None


def four_variables(rng):
    net = Network()
    for name in "abcd":
        net.add_variable(name, range(rng.randint(-2, 0), 3) if rng.random() < 0.5 else rng.sample(range(-2, 5), 3))
    return net


def test_any_expression_is_filtered_as_revise_does_and_keeps_its_solutions(splitting):
    impatient = type("Impatient", (TunedGAC,), {"patience": 0})
    for seed in range(700):
        net = four_variables(rng := Random(seed))
        net.add_constraint(text := f"{random_truth(rng, 2)} or a == 9")
        net.add_constraint(other := f"a + {random_number(rng, 2)} {rng.choice(['<=', '==', '!=', '>'])} b")
        assert filtered(FastGAC(net)) == filtered(GAC(net)), (text, other)
        assert found_by(impatient(net)) == brute_force(net), (text, other)


@pytest.mark.parametrize(
    "text",
    [
        "a + 2 <= b or b + 1 <= a or c > d + 2",
        "(a == 1) + 3*(b == 1) + (a > 0) <= c",
        "[5, 9, 2][a] + [1, 0, 4, 4][b] - c == 7",
        "[5, 9, 2][a] + [1, 0, 4, 4][b] - c != 7",
    ],
)
def test_the_usual_forms_need_no_tuples(text):
    for seed in range(150):
        net = four_variables(Random(seed))
        assert [part.exact for part in net.add_constraint(text).parts()] == [True]
        assert filtered(FastGAC(net, patience=0)) == filtered(GAC(net))


def test_an_index_outside_the_list_fails_the_constraint():
    net = Network()
    net.add_variables("XY", range(-3, 5))
    net.add_constraint("[5, 9, 2][X] > 2")
    net.add_constraint("[[1, 2], [3, 4]][X][Y] >= 2")
    assert filter_domains(net) == {"X": [0, 1], "Y": [0, 1]} and count_solutions(net) == 3


@pytest.mark.parametrize(
    "text", ["[1, 2][x / 2] > 0", "[][x] > 0", "[1, 2][x][x] > 0", "[1, 2][0:x] == 1", "[[1]][x] > 0"]
)
def test_a_look_up_that_makes_no_sense_is_refused(text):
    net = Network()
    net.add_variable("x", range(3))
    with pytest.raises(ModelError):
        net.add_constraint(text)


def test_cardinality_is_filtered_as_revise_does():
    for seed in range(1500):
        net, rng = Network(), Random(seed)
        for name in range(rng.randint(1, 5)):
            net.add_variable(name, rng.sample(range(4), rng.randint(1, 4)))
        lows = {value: rng.choice([0, 0, 1, 1, 2]) for value in rng.sample(range(5), rng.randint(0, 4))}
        net.add_constraint(
            Cardinality(net.names, {value: (low, low + rng.randint(0, 2)) for value, low in lows.items()})
        )
        assert filtered(FastGAC(net)) == filtered(GAC(net)), seed
        assert count_solutions(net, "forward") == len(brute_force(net))


@pytest.mark.parametrize("as_sums", [False, True])
def test_too_many_exams_for_the_slots_are_refuted_without_search(as_sums):
    net, names = Network(), [f"E{i}" for i in range(21)]
    net.add_variables(names, range(5))
    for slot in range(5) if as_sums else ():
        net.add_constraint(" + ".join(f"({name} == {slot})" for name in names) + " <= 4")
    if not as_sums:
        net.add_constraint(Cardinality(names, dict.fromkeys(range(5), (0, 4))))
    result = solve(net)
    assert (result.status.value, result.statistics.generated) == ("unsolvable", 1)


def test_added_up_counts_lose_no_solution():
    for seed in range(200):
        net = four_variables(rng := Random(seed))
        for value in range(rng.randint(2, 4)):
            counted = " + ".join(f"{rng.randint(1, 2)}*({name} == {value})" for name in "abc")
            net.add_constraint(f"{counted} {rng.choice(['<=', '<', '==', '>=', '>'])} {rng.choice(['d', 1, 2])}")
        assert found_by(TunedGAC(net)) == brute_force(net), seed


def test_a_sum_of_ten_thousand_terms_is_filtered():
    net, names = Network(), [f"x{i}" for i in range(10_000)]
    net.add_variables(names, [0, 1])
    net.add_constraint(" + ".join(names) + " >= 10000")
    assert set(solve(net).assignment.values()) == {1}


def test_brackets_in_a_long_sum_keep_its_value():
    for seed in range(20):
        rng = Random(seed)
        terms = [
            rng.choice(["a", "3*a // 2", "-b", "a * -b", "(a < b)", "[1, -2][b]", "2e+1", "b % 2", "-a**2"])
            for _ in range(300)
        ]
        text = "".join(rng.choice([" + ", "-"]) + term for term in terms)
        for a, b in product(range(-2, 3), range(2)):
            assert compile_chunk(parse(f"max({text}, -9999)"), "ab")(a, b) == eval(text)
