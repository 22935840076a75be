"""The three larger examples, each checked by plain Python."""

import runpy
from itertools import combinations, permutations, product
from math import dist

from tests.conftest import ROOT


def run(name):
    return runpy.run_path(str(ROOT / "csp" / "examples" / f"{name}.py"), run_name="__main__")


def test_the_flexible_job_shop_keeps_its_rules_and_ends_as_early_as_can_be(capsys):
    shop = run("flexible_job_shop")
    best, minutes = shop["best"], shop["MINUTES"]
    runs = {}
    for job, step in product(range(3), repeat=2):
        machine, start = best[shop["on"]][job][step].index(1), best[shop["start"]][job][step]
        runs[job, step] = machine, start, start + minutes[job][step][machine]
    assert all(runs[job, step][2] <= runs[job, step + 1][1] for job in range(3) for step in range(2))
    assert all(a[0] != b[0] or a[2] <= b[1] or b[2] <= a[1] for a, b in combinations(runs.values(), 2))

    def can_end_by(limit, done, ready, free):
        """Place the next step of any job on any machine, as early as both allow."""
        for job, machine in product(range(3), repeat=2):
            if done[job] == 3 or (end := max(ready[job], free[machine]) + minutes[job][done[job]][machine]) > limit:
                continue
            if can_end_by(limit, {**done, job: done[job] + 1}, {**ready, job: end}, {**free, machine: end}):
                return True
        return min(done.values()) == 3

    zeros = dict.fromkeys(range(3), 0)
    assert max(end for _, _, end in runs.values()) == best.objective == 6 and not can_end_by(5, zeros, zeros, zeros)
    assert "after 6 minutes" in capsys.readouterr().out


def test_the_roster_keeps_its_rules_and_meets_all_wishes_that_can_be_met(capsys):
    roster = run("roster")
    weeks = roster["best"][roster["shift"]]
    assert all((day.count("day"), day.count("night")) == (2, 1) for day in zip(*weeks))
    for week in weeks:
        pairs = list(zip(week, week[1:]))
        assert ("off", "off") in pairs and ("night", "day") not in pairs and week.count("night") <= 2
    assert sum(weeks[nurse][day] == "off" for nurse, day in roster["WISHED_OFF"]) == 5  # three wish for day 5
    assert "5 of 6 wishes" in capsys.readouterr().out


def test_the_route_is_the_shortest_that_is_on_time(capsys):
    route = run("route")

    def length(order):
        clock = driven = 0
        for here, there in zip((0, *order), (*order, 0)):
            leg = round(dist(route["PLACES"][here], route["PLACES"][there]))
            clock, driven = max(clock + leg, route["OPENS"][there]), driven + leg
            if there and clock > route["CLOSES"][there]:
                return float("inf")
        return driven

    printed = [int(line.split()[1]) for line in capsys.readouterr().out.splitlines()[1:]]
    assert sorted(printed) == list(range(1, 8))
    assert length(printed) == route["best"].objective == min(map(length, permutations(range(1, 8))))
