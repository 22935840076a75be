"""Reading a result, its bound, hints, and stopping."""

import copy
import json
import pickle
from itertools import combinations
from random import Random

import pytest

from csp import AStarGAC, ModelError, Network, Status, StopSearch, count_solutions, maximum, solutions, solve
from csp.__main__ import main
from csp.solving import result_of
from csp.strategies import COMPLETE, STRATEGIES
from tests.csp.networks import brute_force, random_constraint, random_network, random_number


def with_a_cost(rng):
    net = Network()
    net.warn = lambda _: None
    net.add_variables("abcd", range(rng.randint(-2, 0), 4))
    for _ in range(rng.randint(0, 3)):
        net.add_constraint(*random_constraint(net, rng))
    if rng.random() < 0.3:
        for _ in range(6):
            net.add_preference(*random_constraint(net, rng), penalty=rng.choice([1, 2, 5, 0.1, 0.7]))
    elif rng.random() < 0.1:
        net.maximize(lambda a, b: a * b - a)
    else:
        rng.choice([net.minimize, net.maximize])(f"{random_number(rng, 2)} + a - 7")
    return net


def cost_of(net, row):
    def own(rule):
        return [row[variable] for variable in net.scope(rule)]

    if net.objective:
        return net.objective.sign * net.objective.constraint.holds(*own(net.objective.constraint))
    return sum(penalty for rule, penalty in net.preferences if not rule.allows(own(rule)))


def any_hint(net, rng):
    names = rng.sample(net.names, rng.randint(1, len(net.names)))
    return {name: rng.choice(net.values[net.number[name]].items) for name in names}


@pytest.fixture
def pair():
    net = Network()
    x, y = net.variable("x", range(5)), net.variable("y", range(5))
    net.add_constraint((x == 3) & (y == 1))
    return net, x, y


def test_results_and_solutions_are_read_by_name_variable_expression_and_array(pair):
    net, x, y = pair
    grid = net.array("grid", (2, 2), [7])
    net.add_variable(("a", 1), [9])
    net.minimize(x)
    heard = []
    for each in [solve(net, on_improvement=heard.append), heard[0], next(solutions(net))]:
        assert [each["x"], each[x], each[x + 2 * y], each[maximum(x, y)], each[("a", 1)]] == [3, 3, 5, 3, 9]
        assert each[x > y] is True and each[net.table([5, 6])[y]] == 6
        assert each[grid] == [[7, 7], [7, 7]] and each[net.table([x, 4])] == [3, 4]
        assert each[[x, ["y", -x]]] == [3, [1, -3]] and each[x, y] == (3, 1) and each[{"k": x}] == {"k": 3}
        with pytest.raises(KeyError):
            each["z"]
        with pytest.raises(ModelError, match="no value in this solution"):
            each[x // (y - 1)]


def test_a_solution_is_still_a_dict_of_names(pair):
    net, x, _ = pair
    solution, expected = next(solutions(net)), {"x": 3, "y": 1}
    assert solution == expected == pickle.loads(pickle.dumps(solution)) == copy.deepcopy(solution)
    assert (repr(solution), json.dumps(solution)) == (repr(expected), json.dumps(expected))
    assert x in solution and solution.get(x) == 3 and solution.get("z", 0) == 0 and "z" not in solution


@pytest.mark.parametrize("strategy", COMPLETE)
def test_no_solution_beats_the_bound_wherever_the_search_stops(strategy):
    open_bounds = 0
    for seed in range(60):
        rng = Random(seed)
        net = with_a_cost(rng)
        sign = net.objective.sign if net.objective else 1
        least = min((cost_of(net, row) for row in brute_force(net)), default=None)
        results = []
        for limit in (0, 1, 3, 7, 15, 40, None):
            hint = any_hint(net, rng) if seed % 3 == 0 else None
            results.append(solve(net, strategy, node_limit=limit, hint=hint, on_improvement=results.append))
        if least is None:
            assert results[-1].bound is None
            continue
        assert results[-1].optimal and sign * results[-1].bound == pytest.approx(least)
        for result in results:
            if result.optimal:
                assert result.bound == (result.objective if net.objective else result.penalty)
            elif result.bound is not None:
                assert sign * result.bound <= least, seed
                open_bounds += result.bound != 0
    assert open_bounds > 50


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_of_a_knapsack_holds_through_a_long_search(seed):
    rng, net = Random(seed), Network()
    items = [(weight, weight + rng.randint(0, 9)) for weight in rng.sample(range(50, 150), 14)]
    take = net.array("take", len(items), range(2))
    net.add_constraint(sum(weight * each for (weight, _), each in zip(items, take)) <= 555)
    net.maximize(sum(worth * each for (_, worth), each in zip(items, take)))
    loads = (map(sum, zip(*chosen)) for count in range(1, 11) for chosen in combinations(items, count))
    best = max(worth for weight, worth in loads if weight <= 555)
    assert all(solve(net, node_limit=limit).bound >= best for limit in (30, 200, 600, 1500))


def test_a_heuristic_that_overestimates_proves_no_bound():
    class Rash(AStarGAC):
        def heuristic(self, state):
            return 1000

    net = Network()
    net.add_variables("abc", range(5))
    net.minimize("a + b + c")
    search = Rash(net, node_limit=4)
    search.run()
    assert result_of(search).bound == 0


@pytest.mark.parametrize("strategy", list(STRATEGIES))
def test_a_hint_that_fits_a_solution_is_kept_in_the_first(strategy):
    for seed in range(50):
        rng = Random(seed)
        net = random_network(rng)
        for row in rng.sample(rows := brute_force(net), min(len(rows), 2)):
            whole = dict(zip(net.names, row))
            assert solve(net, strategy, hint=whole).assignment == whole
            part = dict(list(whole.items())[1::2])
            found = solve(net, strategy, hint=part).assignment
            assert part.items() <= found.items() and tuple(found.values()) in rows


@pytest.mark.parametrize("strategy", COMPLETE)
def test_any_hint_leaves_the_solutions_as_they_are(strategy):
    for seed in range(50):
        rng = Random(seed)
        net = random_network(rng)
        hint, rows = any_hint(net, rng), brute_force(net)
        assert sorted(tuple(each.values()) for each in solutions(net, strategy, hint=hint)) == rows
        assert count_solutions(net, strategy, hint=hint) == len(rows)
        assert solve(net, strategy, hint=hint).status is (Status.SOLVED if rows else Status.UNSOLVABLE)


@pytest.mark.parametrize("strategy", COMPLETE)
def test_a_whole_hint_is_the_first_to_beat_and_the_optimum_stays(strategy):
    for seed in range(40):
        rng = Random(seed)
        net = with_a_cost(rng)
        if rows := brute_force(net):
            hint, heard = dict(zip(net.names, rng.choice(rows))), []
            best = solve(net, strategy, hint=hint, on_improvement=heard.append)
            assert heard[0].assignment == hint and best.optimal
            least = min(cost_of(net, row) for row in rows)
            assert cost_of(net, list(best.assignment.values())) == pytest.approx(least)


def test_a_hint_is_by_variable_by_array_or_an_earlier_result():
    net = Network()
    x, grid = net.variable("x", range(10**9)), net.array("grid", (2, 2), range(9))
    first = solve(net, hint={x: 123456, grid: [[4, 3], [2, 7]]})
    assert (first[x], first[grid]) == (123456, [[4, 3], [2, 7]])
    net.add_constraint(grid[0, 0] > 4)
    again = solve(net, hint=first)
    assert (again[x], again[grid[1]]) == (123456, [2, 7])


def test_a_faulty_hint_gets_a_warning_or_is_refused(pair):
    net, x, y = pair
    for hint, advice in [({"xx": 1}, "not a declared variable"), ({x: 9, y: [1]}, "domain of 'x' .and 1 more")]:
        with pytest.warns(UserWarning, match=advice) as caught:
            assert solve(net, hint=hint)
        assert caught[0].filename == __file__
    for hint in (3, "x", [3, 1], {x + y: 4}, {net.table([x, y]): [1]}):
        with pytest.raises(ModelError, match="hint"):
            solve(net, hint=hint)


@pytest.mark.parametrize("strategy", COMPLETE)
def test_only_stop_search_ends_a_search_from_on_improvement(strategy):
    def enough(result):
        raise StopSearch

    net = Network()
    net.add_variables("ab", range(9))
    net.maximize("a + b")
    stopped = solve(net, strategy, hint={"a": 1, "b": 2}, on_improvement=enough)
    assert (stopped.status, stopped.objective, stopped.optimal) == (Status.LIMIT, 3, False)
    assert all(solve(net, strategy, on_improvement=lambda _, got=got: got).optimal for got in (True, False, 12))


MODEL = "A, B, C in 0..9\nD in {Mon, Tue}\nA + B + C <= 20\nmaximize 2*A + B + C\n"


def test_the_command_shows_the_bound_when_it_stops_early(tmp_path, capsys):
    (model := tmp_path / "m.model").write_text(MODEL)
    command = [str(model), "--strategy", "forward", "--node-limit", "6"]
    assert main(command) == 3
    assert "No solution has an objective above 36." in capsys.readouterr().out
    main([*command, "--json"])
    assert json.loads(capsys.readouterr().out)["bound"] == 36


@pytest.mark.parametrize("form", [[], ["--json"], ["--counts"]])
def test_what_the_command_prints_is_a_hint_for_the_next_run(form, tmp_path, capsys):
    (model := tmp_path / "m.model").write_text(MODEL)
    main([str(model), "--strategy", "forward", "--node-limit", "30", *form])
    printed, progress = capsys.readouterr()
    (hint := tmp_path / "hint.txt").write_text(printed)
    assert main([str(model), "--hint", str(hint)]) == 0
    assert capsys.readouterr().err.split()[:3] == progress.splitlines()[-1].split()[:3]


@pytest.mark.parametrize(
    "text, code, message",
    [
        ("A = 1\nB\n", 2, "hint.txt:2: a line of a hint is name = value"),
        ('{"solutions": [', 2, "not whole JSON"),
        ("D = Wed\n", 0, "'Wed' is not in the domain of 'D'"),
        ("E = 1\n", 0, "no variable 'E'"),
    ],
)
def test_a_faulty_hint_file_gets_one_message(text, code, message, tmp_path, capsys):
    (model := tmp_path / "m.model").write_text(MODEL)
    (hint := tmp_path / "hint.txt").write_text(text)
    assert main([str(model), "--hint", str(hint)]) == code
    assert message in capsys.readouterr().err
