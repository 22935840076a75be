from collections import Counter
from itertools import islice, repeat

from astar import Statistics
from astar.turns import Best, Worker, take_turns


def worker(name, statistics, efforts, share=1):
    def steps():
        for effort in efforts:
            statistics.effort += effort
            yield name, effort

    return Worker(name, steps(), lambda: share)


def test_effort_is_divided_by_the_shares_however_long_the_steps_are():
    totals = Statistics()
    workers = [worker("a", totals, repeat(1), 3), worker("b", totals, repeat(500)), worker("c", totals, repeat(1), 0)]
    spent = Counter()
    for name, effort in take_turns(totals, workers, 10, lambda: totals.effort >= 40_000):
        spent[name] += effort
    assert abs(spent["a"] - 30_000) < 500 and abs(spent["b"] - 10_000) <= 500 and not spent["c"]


def test_a_worker_that_ends_leaves_the_rest_to_the_others():
    totals = Statistics()
    workers = [worker("a", totals, [1]), worker("b", totals, [0] * 9)]
    assert len(list(islice(take_turns(totals, workers, 2, bool), 99))) == 10


def test_the_best_result_is_proved_when_the_bound_meets_it():
    best = Best()
    assert best.offer("a", 5) and not best.offer("b", 5) and not best.is_proved
    best.prove(5)
    best.prove(1)
    assert best.is_proved and best.result == "a"
