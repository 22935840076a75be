"""Capacity, allowed colors and the three goals, alone and together, against brute force."""

from itertools import product
from random import Random

import pytest

from astar import Status
from csp import GAC, Network, State
from csp.filtering.fast_gac import FastGAC
from csp.strategies import COMPLETE
from tests.vc.graphs import planted
from vc import Graph, TunedColoring, color, make_search
from vc.search.capacity import Capacity
from vc.search.local import annealing
from vc.search.local.goals import Balance, Clashes, Spread
from vc.search.local.partial import Partial

GOALS = ["spread", "balance", "fewest_clashes"]


def enrollments(rng, exams, students, most=3):
    groups = [rng.sample(range(exams), rng.randint(1, min(most, exams))) for _ in range(students)]
    return Graph.from_groups([*groups, *([exam] for exam in range(exams))])


def task(rng):
    graph, k = enrollments(rng, rng.randint(1, 6), rng.randint(0, 5)), rng.randint(1, 4)
    pins = {name: rng.sample(range(1, k + 1), rng.randint(1, k)) for name in graph.names if rng.random() < 0.2}
    return graph, k, {"pins": pins, "capacity": rng.choice([None, rng.randint(3, 9)])}


def costs(graph, k, colors):
    loads = [sum(size for size, own in zip(graph.all_sizes(), colors) if own == each) for each in range(1, k + 1)]
    gaps = [(graph.weight(u, v), abs(colors[u] - colors[v])) for u, v in graph.edges]
    spread = sum(weight * 2 ** (5 - gap) for weight, gap in gaps if 1 <= gap <= 5)
    return {
        "spread": spread,
        "balance": max(loads),
        "fewest_clashes": sum(w for w, gap in gaps if not gap),
        "loads": loads,
    }


def allowed(graph, k, pins, capacity, goal=None):
    for colors in product(*(sorted({*pins.get(name, range(1, k + 1))} & {*range(k + 1)}) for name in graph.names)):
        found = costs(graph, k, colors)
        if (goal == "fewest_clashes" or not found["fewest_clashes"]) and found["balance"] <= (capacity or 10**9):
            yield colors, found


@pytest.fixture(params=[200, 0], ids=["as it is", "guided at once"])
def guide(request, monkeypatch):
    for name in ("guide_after", "hard_after", "effort_between_turns") if not request.param else ():
        monkeypatch.setattr(TunedColoring, name, 0)


@pytest.mark.parametrize("strategy", COMPLETE)
def test_capacity_and_allowed_colors_keep_exactly_their_colorings(strategy):
    for seed in range({"tuned": 300, "learning": 20}.get(strategy, 60)):
        graph, k, options = task(Random(seed))
        found = [tuple(goal.state.assignment().values()) for goal in make_search(graph, k, strategy, **options).goals()]
        assert sorted(found) == [colors for colors, _ in allowed(graph, k, **options)], seed


def test_the_fewest_colors_keep_the_capacity_and_the_allowed_colors(guide):
    for seed in range(150):
        graph, _, options = task(Random(seed))
        result = color(graph, **options)
        if result:
            colors = tuple(result.colors.values())
            assert colors in dict(allowed(graph, result.k, **options)), seed
            assert result.k == 1 or not any(allowed(graph, result.k - 1, **options)), seed
        else:
            assert not color(graph, 12, "mac", **options), seed


@pytest.mark.parametrize("goal", GOALS)
def test_a_small_timetable_is_proved_to_be_the_best(goal):
    for seed in range(120):
        graph, k, options = task(Random(seed))
        result, every = color(graph, k, **options, **{goal: True}), dict(allowed(graph, k, **options, goal=goal))
        assert result.status is (Status.SOLVED if every else Status.UNSOLVABLE), seed
        if every:
            assert result.optimal and result.cost == min(each[goal] for each in every.values()), seed
            assert result.loads == every[tuple(result.colors.values())]["loads"]


@pytest.mark.parametrize("exams", [12, 40], ids=["lists", "bits"])
@pytest.mark.parametrize("goal", GOALS)
def test_annealing_keeps_the_rules_and_true_books(goal, exams):
    graph = enrollments(rng := Random(1), exams, exams * exams // 8)
    first = color(graph, 9, pins={graph.names[0]: [2, 5], graph.names[1]: 3})
    capacity = max(first.loads)
    partial = Partial(rng, make_search(graph, 9).statistics)
    partial.neighbors, partial.k, partial.allowed = graph.neighbors, 9, {0: 0b10010, 1: 0b100}
    partial.colors = [each - 1 for each in first.colors.values()]
    kind = {"spread": Spread, "fewest_clashes": Clashes}.get(goal)
    search = kind(graph, partial, capacity) if kind else Balance(partial, graph.all_sizes(), capacity)
    assert isinstance(search, annealing.Annealing) and set(search.build()) == {None}
    for _ in search.cool(iter([step / 20 for step in range(21)]).__next__):
        found = costs(graph, 9, [each + 1 for each in search.colors])
        assert (search.cost, search.loads) == (found[goal], found["loads"]) and found["balance"] <= capacity
        assert search.colors[0] in (1, 4) and search.colors[1] == 2
        assert goal == "fewest_clashes" or not found["fewest_clashes"]
    assert search.least == costs(graph, 9, [each + 1 for each in search.best])[goal] and partial.statistics.moves


@pytest.mark.parametrize("exams", [2, 10, 30], ids=["one edge", "lists", "bits"])
def test_packed_weights_price_every_chain_as_a_recount_does(exams):
    for seed in range(12):
        graph = enrollments(rng := Random(seed), exams, exams * exams // 4)
        graph.weights = {edge: rng.choice([1, 7, 10**seed]) for edge in graph.edges if seed}
        k = min(exams, 14)
        partial = Partial(rng, make_search(graph, k).statistics)
        partial.neighbors, partial.k = graph.neighbors, k
        partial.colors = [each - 1 for each in color(graph, k).colors.values()]
        list((search := Spread(graph, partial, None)).build())
        for _ in range(40):
            a = search.colors[(vertex := rng.randrange(exams))]
            chain = search.group(vertex, a, b := (a + rng.randrange(1, k)) % k, exams)
            assert search.group(vertex, a, b, 2) == (chain if len(chain) <= 2 else []), seed
            search.swap(chain, a, b, 0, search.rise(chain, a, b, 0))
            found = costs(graph, k, [each + 1 for each in search.colors])
            assert (search.cost, 0) == (found["spread"], found["fewest_clashes"]), seed


@pytest.mark.parametrize("exams", [10, 30], ids=["lists", "bits"])
def test_a_forced_move_costs_no_more_than_is_tolerated_and_keeps_the_rules(exams):
    forced = 0
    for seed in range(30):
        graph = enrollments(rng := Random(seed), exams, exams * exams // 6)
        partial, sizes = Partial(rng, make_search(graph, 5).statistics), graph.all_sizes()
        partial.neighbors, partial.k, partial.colors = graph.neighbors, 5, [rng.randrange(5) for _ in sizes]
        partial.allowed = {vertex: 1 << partial.colors[vertex] | rng.randrange(32) for vertex in range(0, exams, 2)}
        capacity = costs(graph, 5, [each + 1 for each in partial.colors])["balance"]
        list((search := Clashes(graph, partial, capacity)).build())
        for vertex, b in product(range(1, exams, 2), range(5)):
            if (a := search.colors[vertex]) != b and search.loads[b] + sizes[vertex] <= capacity:
                before = search.cost
                forced += search.force([vertex], a, b, search.rise([vertex], a, b, sizes[vertex]), 1)
                found = costs(graph, 5, [each + 1 for each in search.colors])
                assert search.cost == found["fewest_clashes"] <= before + 1, seed
                assert search.loads == found["loads"] and found["balance"] <= capacity, seed
                assert all(mask >> search.colors[pinned] & 1 for pinned, mask in partial.allowed.items()), seed
    assert forced > 20


def test_the_capacity_filter_never_removes_a_supported_color():
    for seed in range(300):
        graph, net = enrollments(rng := Random(seed), 5, 6), Network()
        net.add_variables(graph.names, range(3))
        for name in graph.names:
            net.add_constraint(rng.sample(range(3), rng.randint(1, 3)).__contains__, [name])
        net.add_constraint(Capacity(graph, rng.randint(4, 9)))
        fast, plain = State(net), State(net)
        holds = FastGAC(net).filter(fast)
        if GAC(net).filter(plain):
            assert holds and all({*plain.domain(name)} <= {*fast.domain(name)} for name in net.names)


def test_local_search_meets_a_capacity_without_slack(guide):
    result = color(planted(Random(0), 60, 6, 0.25), 6, capacity=10)
    assert result.loads == [10] * 6 and not result.counts.unsatisfied_constraints


def test_a_limit_is_the_normal_end_of_a_goal():
    graph = enrollments(Random(0), 40, 150)
    search = make_search(graph, 12, spread=True, time_limit=600)
    while search.statistics.moves < 3000:
        search.step()
    search.stop()
    result = search.result()
    assert result and not result.optimal and result.cost == search.cost < search.costs[0]
    assert result.cost == costs(graph, 12, list(result.colors.values()))["spread"]


@pytest.mark.parametrize(
    "options",
    [{"spread": True, "balance": True}, {"capacity": 0}, {"pins": {0: []}}, {"pins": {0: "Mon"}}, {"slots": "ab"}],
)
def test_options_that_make_no_sense_are_refused(options):
    with pytest.raises((ValueError,)):
        color(Graph([(0, 1)]), 3, **options)
