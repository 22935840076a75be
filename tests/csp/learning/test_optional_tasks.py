from itertools import product
from random import Random

import pytest

from csp import (
    Cumulative,
    InputError,
    ModelError,
    Network,
    NoOverlap,
    make_search,
    maximum,
    read_model,
    solutions,
    solve,
)
from tests.csp.learning.test_soundness import check_explanations
from tests.csp.networks import brute_force, found_by


def some_optional_tasks(rng):
    net = Network()
    for name in "abc":
        net.add_variable(name, range(rng.randint(0, 1), rng.randint(2, 4)))
    net.add_variable("v", range(rng.randint(-1, 1), 3))
    net.add_variable("p", range(2))
    net.add_variable("q", rng.choice([[0, 1], [True, False]]))

    def amounts():
        return [rng.choice([0, 1, 2, 2, 3, "v", "p"]) for _ in "abc"]

    present = [rng.choice([0, True, "p", "p", "q", "q"]) for _ in "abc"]
    if rng.random() < 0.5:
        net.add_constraint(NoOverlap("abc", amounts(), present=present))
    else:
        net.add_constraint(Cumulative("abc", amounts(), amounts(), rng.choice([2, 3, "v"]), present=present))
    return net


def test_an_absent_task_is_as_if_it_were_not_listed():
    for seed in range(300):
        rng = Random(seed)
        starts, durations, demands = ([rng.randint(0, 3) for _ in "abc"] for _ in range(3))
        present = [rng.randint(0, 1) for _ in "abc"]
        tasks = [task for *task, is_present in zip(starts, durations, demands, present) if is_present]
        loads = [sum(r for s, d, r in tasks if s <= time < s + d) for time in range(7)]
        assert Cumulative("abc", durations, demands, 3, present="pqr").holds(*starts, *present) == (max(loads) <= 3)
    assert NoOverlap("a", "d", present="p").holds(0, -1, 0)
    assert not NoOverlap("a", "d", present="p").holds(0, -1, 1)


@pytest.mark.parametrize("strategy", ["learning", "tuned", "textbook", "forward"])
def test_every_strategy_finds_the_solutions_of_brute_force(strategy, eager):
    for seed in range(60 if strategy == "learning" else 6):
        net = some_optional_tasks(Random(seed))
        assert found_by(make_search(net, strategy)) == sorted(brute_force(net)), seed


def test_their_explanations_imply_what_they_explain(monkeypatch):
    monkeypatch.setattr("csp.learning.Learning.prices_after", 10**9)
    monkeypatch.setattr("csp.learning.translation.global_constraints._MOST_PAIRS", 1)
    assert sum(check_explanations(some_optional_tasks(rng := Random(seed)), rng) for seed in range(60)) > 100


def some_shop(rng):
    """Return a network in which three jobs choose among two machines, and its least cost by trying everything."""
    length = [[rng.randint(1, 3) for _ in range(2)] for _ in range(3)]
    # What the model says of a job's end need not be its length, and some jobs need not count toward the makespan.
    said = [[each + rng.choice([0, 0, 0, 1, -1]) for each in row] for row in length]
    counted = rng.choice([[0, 1, 2], [0, 1, 2], [0, 1]])
    price = [[rng.randint(-4, 4) for _ in range(2)] for _ in range(3)]
    is_required = rng.random() < 0.7
    times = [range(rng.randint(0, 2), 6) for _ in range(3)]
    capacity, style = rng.choice([1, 1, 2]), rng.randrange(4)
    net = Network()
    start = [net.variable(f"start{job}", times[job]) for job in range(3)]
    end, on = net.array("end", 3, range(10)), net.array("on", (3, 2), range(2))
    for job in range(3):
        net.add_constraint(sum(on[job]) == 1 if is_required else sum(on[job]) <= 1)
        if style % 2 and is_required:
            net.add_constraint(end[job] == start[job] + on[job, 0] * said[job][0] + on[job, 1] * said[job][1])
        else:
            for machine in range(2):
                net.add_constraint(on[job, machine].implies(end[job] == start[job] + said[job][machine]))
    for machine in range(2):
        own = [row[machine] for row in length]
        demands, present = (on[:, machine], None) if style < 2 else ([1] * 3, on[:, machine])
        net.add_constraint(Cumulative(start, own, demands, capacity, present=present))
    paid = sum(on[job, machine] * price[job][machine] for job in range(3) for machine in range(2))
    delays = rng.choice([[0], [0, 3], [2, 3]])
    cooling = [[rng.choice(delays) for _ in range(2)] for _ in range(3)]
    done = net.array("done", 3, range(13)) if any(delays) else end
    for job, machine in product(range(3), range(2)) if any(delays) else ():
        net.add_constraint(on[job, machine].implies(done[job] >= end[job] + cooling[job][machine]))
    net.minimize(3 * maximum([done[job] for job in counted]) + paid)

    costs = []
    for machines in product([0, 1] if is_required else [0, 1, None], repeat=3):
        jobs = [(job, machine) for job, machine in enumerate(machines) if machine is not None]
        for starts in product(*times):
            busy = [(m, starts[job] + step) for job, m in jobs for step in range(length[job][m])]
            if all(busy.count(each) <= capacity for each in busy):
                last = max([0, *(starts[job] + said[job][m] + cooling[job][m] for job, m in jobs if job in counted)])
                costs.append(3 * last + sum(price[job][m] for job, m in jobs))
    return net, min(costs)


def test_the_bound_from_total_work_keeps_the_best_schedule():
    for seed in range(250):
        net, least = some_shop(Random(seed))
        assert solve(net, "learning").objective == least, seed


@pytest.mark.parametrize("style", ["present", "demands"])
def test_total_work_bounds_the_makespan_before_any_task_has_a_time(style):
    net = Network()
    start, end = net.array("start", 6, range(100)), net.array("end", 6, range(100))
    on = net.array("on", (6, 2), range(2))
    for machine in range(2):
        chosen = on[:, machine]
        net.add_constraint(
            NoOverlap(start, [5] * 6, present=chosen) if style == "present" else Cumulative(start, [5] * 6, chosen, 1)
        )
        for job in range(6):
            net.add_constraint(on[job, machine].implies(end[job] == start[job] + 5))
    net.minimize(maximum(end))
    search = make_search(net, "learning")
    list(search.begin())
    for job in range(4):
        search.assume_literal((search.variables.view_of(on[job, 0].name), 1))
    assert search.trail.lower[search.cost_view()] == 20


def test_a_model_file_says_which_tasks_are_present(write):
    text = "A, B in 0..1\nP in 0..1\nnooverlap([A, B], [3, 3], present=[1, P])\n"
    text += "cumulative([A, B], [3, 3], [1, 1], 1, present = [False, True])\nmaximize P\n"
    assert solve(read_model(write(text))).objective == 0
    with pytest.raises(InputError, match=r":2: nooverlap is written as in .*present=\["):
        read_model(write("A, B in 0..9\nnooverlap([A, B], [1, 1], presence=[1, 1])\n"))


def test_a_presence_that_is_no_truth_is_refused():
    with pytest.raises(ModelError, match="0 or 1, not"):
        NoOverlap("ab", [1, 1], present=[1, 2])
    with pytest.raises(ModelError, match="2 starts, but 1 entries in present"):
        NoOverlap("ab", [1, 1], present=[1])


def some_tasks_of_expressions(rng):
    """Return a network of tasks made of expressions and constants, and its solutions by the plain definition."""
    net = Network()
    variables = [net.variable(name, range(3)) for name in "xyz"]
    numbers = [
        lambda x, y, z: x,
        lambda x, y, z: y + 1,
        lambda x, y, z: z - x,
        lambda x, y, z: 2,
        lambda x, y, z: y * z,
    ]
    truths = [lambda x, y, z: x == 1, lambda x, y, z: y != z, lambda x, y, z: True, lambda x, y, z: z > 0]
    count = rng.choice([0, 2, 3, 3])
    columns = [rng.choices(kinds, k=count) for kinds in (numbers, numbers, numbers, truths)]
    capacity = rng.choice(numbers)

    def arguments(*values):
        return [[make(*values) for make in column] for column in columns]

    def is_solution(values):
        tasks = [task for *task, is_present in zip(*arguments(*values)) if is_present]
        loads = [sum(r for s, d, r in tasks if s <= time < s + d) for time in range(-3, 10)]
        return all(d >= 0 and r >= 0 for _, d, r in tasks) and max(loads) <= capacity(*values)

    *lists, present = arguments(*variables)
    net.add_constraint(Cumulative(*lists, capacity(*variables), present=present))
    return net, list(filter(is_solution, product(range(3), repeat=3)))


@pytest.mark.parametrize("strategy", ["learning", "tuned", "textbook", "forward", "mac", "backtrack"])
def test_tasks_take_expressions_constants_and_empty_lists(strategy):
    for seed in range(200 if strategy == "learning" else 30):
        net, expected = some_tasks_of_expressions(Random(seed))
        assert sorted(tuple(each.values()) for each in solutions(net, strategy)) == expected, seed


def test_so_do_those_of_a_model_file(write):
    text = "A, B in 0..4\nM in 1..2\nnooverlap([A + 1, B, 0], [2, M + 1, 2], present=[M == 2, 1, 1])\n"
    text += "cumulative([A], [1], [M], 4 - M)\nnooverlap([], [])\nminimize A + B - 9 * M\n"
    assert solve(read_model(write(text))).assignment == {"A": 1, "B": 4, "M": 2}
    with pytest.raises(InputError, match=r":2: a duration is .* not .*2\.5"):
        read_model(write("A, B in 0..9\nnooverlap([A, B], [1, 2.5])\n"))
