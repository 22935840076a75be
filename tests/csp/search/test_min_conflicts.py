import json
from random import Random

import pytest

from csp import ModelError, Status, count_solutions, solutions, solve
from csp.__main__ import main
from csp.examples.queens import queens
from tests.csp.networks import brute_force, random_network


def test_it_finds_only_solutions_and_never_denies_one():
    found = 0
    for seed in range(300):
        net = random_network(Random(seed))
        rows, result = brute_force(net), solve(net, "min-conflicts", seed=seed, max_moves=100)
        found += bool(result)
        assert tuple(result.assignment.values()) in rows if result else result.status is Status.LIMIT or not rows
    assert found > 150


def test_giving_up_is_a_limit_and_a_seed_repeats():
    assert solve(queens(3), "min-conflicts", max_moves=50).status is Status.LIMIT
    first, again, other = (solve(queens(20), "min-conflicts", seed=seed) for seed in (1, 1, 2))
    assert first and first == again != other


@pytest.mark.parametrize("question", [solutions, count_solutions])
def test_it_refuses_to_list_or_count(question):
    with pytest.raises(ValueError, match="neither list nor count"):
        question(queens(4), "min-conflicts")


def test_it_cannot_promise_the_best_solution():
    net = queens(4)
    net.add_preference("a == 0", [0])
    with pytest.raises(ModelError, match="another strategy"):
        solve(net, "min-conflicts")


def test_the_command_counts_moves_and_refuses_in_one_line(command, write):
    path = write("A, B in 1..2\nA < B\nB < A\n")
    code, out, _ = command(main, path, "--strategy", "min-conflicts", "--node-limit", 20, "--json")
    assert code == 3 and json.loads(out)["moves"] >= 20
    code, _, err = command(main, path, "--strategy", "min-conflicts", "--count")
    assert code == 2 and len(err.splitlines()) == 1
