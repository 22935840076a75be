import tracemalloc
from itertools import combinations, islice

import pytest

from csp import AllDifferent, ModelError, Network, Status, explain, make_search, solutions, solve
from csp.__main__ import main
from csp.examples.queens import queens

BILLION = 10**9


def wide(*rules, names="xy"):
    net = Network()
    net.add_variables(names, range(BILLION + 1))
    for rule in rules:
        net.add_constraint(rule)
    return net


def pigeons(count):
    net = Network()
    net.add_variables(range(count), range(count - 1))
    for pair in combinations(range(count), 2):
        net.add_constraint("a != b", pair)
    return net


def test_a_wide_range_costs_no_memory():
    tracemalloc.start()
    net = wide("3*x + 7*y <= 1000000007", "x - y >= 12345")
    net.maximize("x + 3*y")
    result = solve(net, node_limit=20_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.optimal and result.objective == 399_997_533 and peak < 5e6


@pytest.mark.parametrize("rules", [["x < y", "y < x"], ["x + z < y", "y <= x + z - z"], ["2*x + 4*y == 6*z + 1"]])
def test_bounds_do_not_creep_round_a_cycle(rules):
    assert solve(wide(*rules, names="xyz"), time_limit=20).status is Status.UNSOLVABLE


def test_wide_variables_can_differ_be_listed_and_be_explained():
    net = wide(AllDifferent("xyz"), "x*y == 6", "z < 3", names="xyz")
    assert len(list(solutions(net))) == 8
    net.add_constraint("x + y > 7")
    assert list(map(str, explain(net))) == ["x*y == 6".replace("*", " * "), "x + y > 7"]


def test_a_function_and_floats_work_on_wide_ranges():
    net = wide("1.5*x + 2.5*y <= 100", lambda x, y: (x + y) % 7 == 3)
    net.maximize("x + 2*y")
    best = max(x + 2 * y for x in range(70) for y in range(41) if 1.5 * x + 2.5 * y <= 100 and (x + y) % 7 == 3)
    assert solve(net).objective == best


@pytest.mark.parametrize("strategy", ["textbook", "mac", "min-conflicts"])
def test_a_strategy_with_masks_refuses_a_wide_domain_and_names_learning(strategy, command, write):
    with pytest.raises(ModelError, match="learning"):
        make_search(wide(), strategy)
    code, _, errors = command(main, write(f"x in 0..{BILLION}\nx > 5\n"), "--strategy", strategy)
    assert code == 2 and "learning" in errors and errors.count("\n") == 1


def test_a_state_can_be_read_after_the_search_has_gone_on():
    search = make_search(pigeons(6), "learning")
    seen = [(node, node.state.domains()) for node in search]
    assert search.status is Status.UNSOLVABLE and search.statistics.learned > 0
    assert all(node.state.domains() == domains for node, domains in seen)
    assert len(seen) == search.statistics.generated and any(node.state.contradictory for node, _ in seen)


def test_a_seed_repeats_and_a_node_limit_holds():
    def path(seed):
        return [node.state.domains() for node in islice(make_search(queens(12), "learning", seed=seed), 60)]

    assert path(3) == path(3) != path(4)
    result = solve(pigeons(7), "learning", node_limit=25)
    assert result.status is Status.LIMIT and result.statistics.generated == 25


def test_the_store_of_clauses_stays_small(eager):
    search = make_search(pigeons(7), "learning")
    search.prices_after = BILLION
    assert max(len(search.clauses) for _ in search) < 70 < search.statistics.learned


def test_the_clauses_are_counted_after_the_five_counts(command, write):
    model = "a, b, c, d in 1..3\n" + "\n".join(f"{x} != {y}" for x, y in combinations("abcd", 2))
    _, output, _ = command(main, write(model), "--strategy", "learning", "--counts")
    assert output.splitlines()[-1].startswith("Clauses learned: ")


@pytest.mark.parametrize("command", ["csp", "vc"])
def test_ctrl_c_during_the_imports_prints_nothing(spawn, command, tmp_path):
    hook = """
import sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "csp.model.network":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
"""
    (tmp_path / "sitecustomize.py").write_text(hook)
    process = spawn("-m", command, "--help", env={"PYTHONPATH": str(tmp_path)})
    assert process.communicate() == ("", "") and process.returncode == 130
