import json
import operator
from itertools import combinations, product
from random import Random

import pytest

import vc
from csp import AllDifferent, Network, Status, compare_strategies, filter_domains, read_model, solve
from csp.__main__ import main
from csp.strategies import COMPLETE, STRATEGIES
from tests.conftest import ROOT
from vc.__main__ import main as color_main

EXAMPLES, GRAPHS = ROOT / "csp" / "examples", ROOT / "graphs"
METHODS = ("backtrack", "forward", "mac")
LIMIT = {"time_limit": 60}  # so that a slow machine finishes every count


def by_strategy(rows):
    return {row.strategy: row for row in rows}


class Tiny:
    """The textbook's backtracking on binary constraints, which shares no code with the product."""

    def __init__(self, constraints, method, variable_order, value_order):
        self.constraints = constraints
        self.method, self.variable_order, self.value_order = method, variable_order, value_order
        self.nodes, self.checks = 1, 0

    def arcs(self, x):
        return [(b if a == x else a, (a, b, test)) for a, b, test in self.constraints if x in (a, b)]

    def check(self, constraint, values):
        self.checks += 1
        a, b, test = constraint
        return test(values[a], values[b])

    def revise(self, domains, x, constraint):
        y = constraint[constraint[0] == x]
        before = domains[x]
        domains[x] = [v for v in before if any(self.check(constraint, {x: v, y: w}) for w in domains[y])]
        return domains[x] != before

    def work_off(self, domains, queue):
        while queue:
            x, constraint = queue.pop(0)
            if self.revise(domains, x, constraint):
                if not domains[x]:
                    return False
                if self.method == "mac":
                    queue += [arc for arc in self.arcs(x) if arc[1] != constraint and arc not in queue]
        return True

    def solve(self, domains):
        everything = [(x, each) for each in self.constraints for x in each[:2]]
        return self.work_off(domains, everything if self.method == "mac" else []) and self.search(domains, {})

    def search(self, domains, known):
        free = [x for x in domains if x not in known]
        if not free:
            return True
        if self.variable_order == "mrv-degree":
            free.sort(key=lambda x: -sum(y not in known for y, _ in self.arcs(x)))
        x = free[0] if self.variable_order == "first" else min(free, key=lambda x: len(domains[x]))

        def ruled_out(v):
            return sum(not self.check(each, {x: v, y: w}) for y, each in self.arcs(x) for w in domains[y])

        for v in sorted(domains[x], key=ruled_out) if self.value_order == "lcv" else domains[x]:
            if all(self.check(each, {**known, x: v}) for y, each in self.arcs(x) if y in known):
                self.nodes += 1
                child = {**domains, x: [v]}
                waiting = [arc for arc in self.arcs(x) if arc[0] not in known]
                queue = {"backtrack": [], "forward": waiting, "mac": self.arcs(x)}[self.method]
                if self.work_off(child, queue) and self.search(child, {**known, x: v}):
                    return True
        return False


@pytest.mark.parametrize("seed", range(25))
def test_nodes_and_checks_are_those_of_an_independent_implementation(seed):
    random = Random(seed)
    tests = {"!=": operator.ne, "<": operator.lt, ">=": operator.ge}
    domains = {name: list(range(random.randint(2, 4))) for name in "ABCDE"}
    network, constraints = Network(), []
    for name, values in domains.items():
        network.add_variable(name, values)
    for a, b in random.sample(list(combinations(domains, 2)), random.randint(4, 9)):
        relation = random.choice(["!=", "!=", *tests])
        network.add_constraint(f"{a} {relation} {b}")
        constraints.append((a, b, tests[relation]))
    rows = compare_strategies(network, orders=True, **LIMIT)
    assert len(rows) == 18
    for row in rows:
        tiny = Tiny(constraints, row.strategy, row.variable_order, row.value_order)
        is_solved = tiny.solve(dict(domains))
        assert (row.status is Status.SOLVED, row.tree_nodes, row.checks) == (is_solved, tiny.nodes, tiny.checks)


def test_the_checks_on_one_edge_are_those_counted_by_hand():
    rows = by_strategy(vc.compare_strategies({"a": ["b"]}, 2, **LIMIT))
    assert {name: row.checks for name, row in rows.items()} == {
        "backtrack": 2,  # b = 1 fails, and b = 2 passes
        "forward": 2 + 1,  # both values of b, and then b = 2 as it is assigned
        "mac": 6 + 2 + 1 + 1,  # three for each arc at the root, b after a = 1, b = 2 as it is assigned, and a after it
        "textbook": 6 + 2 + 2,  # the root, and b in each of its two children
        **dict.fromkeys(["tuned", "min-conflicts", "learning"]),
    }


def test_the_checks_of_a_global_constraint_are_those_counted_by_hand():
    network = Network()
    network.add_variables("ABC", range(3))
    network.add_constraint(AllDifferent("ABC"))
    rows = by_strategy(compare_strategies(network, **LIMIT))
    assert rows["backtrack"].checks == 1 + 2 + 3  # one for each value that is tried
    assert rows["forward"].checks == 3 + 6 + 2  # three values assigned, B and C against A, and C against both


def test_on_australia_the_same_tree_costs_different_checks():
    rows = by_strategy(vc.compare_strategies(vc.read_graph(GRAPHS / "australia.geojson"), 3, **LIMIT))
    assert [(rows[each].tree_nodes, rows[each].checks) for each in METHODS] == [(8, 15), (8, 32), (8, 147)]


def test_a_count_that_is_given_up_leaves_the_verdict_and_the_nodes_true():
    network = read_model(EXAMPLES / "send_more.model")
    rows = by_strategy(compare_strategies(network, node_limit=20, time_limit=1))
    assert (rows["mac"].verdict, rows["mac"].checks) == ("solved", None)
    assert rows["mac"].tree_nodes == solve(network, "mac").statistics.generated
    assert (rows["backtrack"].verdict, rows["backtrack"].checks) == ("limit", None)


def test_there_is_no_count_where_the_plain_revise_would_remove_more(write):
    network = read_model(write("A, B, C in 0..2\nnooverlap([A, B, C], [2, 2, 2])\n"))
    rows = by_strategy(compare_strategies(network, time_limit=1))
    assert (rows["textbook"].verdict, rows["textbook"].checks) == ("unsolvable", None)
    assert rows["backtrack"].checks > 0


def test_a_domain_too_wide_for_a_strategy_costs_only_its_row(command, write):
    path = write("X in 0..2000000\nX > 5\n")
    rows = by_strategy(compare_strategies(read_model(path)))
    assert (rows["learning"].verdict, rows["mac"].verdict) == ("solved", "cannot be used")
    assert command(main, path, "--compare")[0] == 0
    assert command(main, path, "--compare-orders")[0] == 2


def test_the_command_prints_the_rows_that_python_returns(command):
    path = EXAMPLES / "talks.model"
    code, text, note = command(main, path, "--compare", "--variable-order", "mrv", "--time-limit", 60)
    rows = compare_strategies(read_model(path), variable_order="mrv", **LIMIT)
    printed = [line.split() for line in text.splitlines()[1:]]
    assert code == 0 and "least constraining" in note
    assert [(line[0], line[2], line[5]) for line in printed] == [
        (row.strategy, str(row.tree_nodes), str(row.checks or "-")) for row in rows
    ]


def test_the_command_names_strategies_and_orders_in_words(command):
    _, text, note = command(main, EXAMPLES / "xyz.model", "--compare-orders")
    assert {(line.split("/")[0], line.split("  ")[-1]) for line in text.splitlines()[1:]} == {
        ("backtrack", "Plain backtracking"),
        ("forward", "Forward checking"),
        ("mac", "Maintaining arc consistency"),
    }
    assert "mrv = fewest values left" in note


def test_the_json_has_an_object_for_each_row(command):
    priced = json.loads(command(main, EXAMPLES / "exams.model", "--compare", "--json")[1])
    assert list(priced) == COMPLETE and {each["penalty"] for each in priced.values()} == {2}
    colored = json.loads(command(color_main, GRAPHS / "australia.geojson", "-k", 3, "--compare", "--json")[1])
    assert list(colored) == list(STRATEGIES)
    assert (colored["forward"]["counts"]["tree_nodes"], colored["forward"]["constraint_checks"]) == (8, 32)
    ordered = json.loads(command(color_main, GRAPHS / "five.txt", "-k", 3, "--compare-orders", "--json")[1])
    assert list(ordered) == list(map("/".join, product(METHODS, ["first", "mrv", "mrv-degree"], ["listed", "lcv"])))


@pytest.mark.parametrize("flags", ["--compare --all", "--compare --counts", "--compare-orders --value-order lcv"])
def test_flags_that_do_not_go_with_a_comparison_get_one_line(command, flags):
    code, text, message = command(main, EXAMPLES / "xyz.model", *flags.split())
    assert (code, text, len(message.splitlines())) == (2, "", 1)


@pytest.mark.parametrize(
    "compare",
    [
        lambda: compare_strategies(read_model(EXAMPLES / "talks.model"), orders=True, **LIMIT),
        lambda: vc.compare_strategies(vc.read_graph(GRAPHS / "ladder.txt"), 3, orders=True, **LIMIT),
    ],
    ids=["talks", "ladder"],
)
def test_methods_and_orders_grow_different_trees_on_the_samples_made_for_that(compare):
    nodes = {(row.strategy, row.variable_order, row.value_order): row.tree_nodes for row in compare()}
    plain, forward, mac = (nodes[each, "first", "listed"] for each in METHODS)
    assert 30 >= plain >= 1.5 * forward and forward >= 1.5 * mac
    assert nodes["forward", "mrv", "listed"] < forward and nodes["forward", "first", "lcv"] < forward


def test_gac_alone_solves_the_model_of_x_y_and_z():
    assert filter_domains(read_model(EXAMPLES / "xyz.model")) == {"X": [3], "Y": [2], "Z": [4]}


def test_the_grotzsch_graph_has_no_triangle_and_takes_learned_clauses_to_refute():
    graph = vc.read_graph(GRAPHS / "grotzsch.txt")
    assert (len(graph.names), len(graph.edges), len(set(graph.positions))) == (11, 20, 11)
    assert not any(set(graph.neighbors[u]) & set(graph.neighbors[v]) for u, v in graph.edges)
    result = vc.color(graph, 3, "learning")
    assert result.status is Status.UNSOLVABLE and result.learned > 1
