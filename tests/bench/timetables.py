"""The goals on real enrollments, beside the first legal coloring and a reference."""

import csv
from dataclasses import replace

from vc import color, read_graph
from vc.task import GOALS


def main(list, limit):
    print("| Set | K | Options | First legal coloring | A*-GAC | Reference |\n|---|---|---|---|---|---|")
    for case in csv.DictReader(list.read_text().splitlines(), delimiter="\t"):
        graph, k = read_graph(list.parent / case["file"], warn=lambda _: None), int(case["k"])
        flags = case["flags"].replace("--", "").replace("-", "_").split()
        goal = next((flag for flag in flags if flag in GOALS), None)
        capacity = int(flags[flags.index("capacity") + 1]) if "capacity" in flags else None
        result = color(graph, k, capacity=capacity, time_limit=limit, **({goal: True} if goal else {}))
        cells = ["–", f"{result.status.value} in {result.seconds:.1f} s"]
        if goal and result:
            first = None if goal == "fewest_clashes" else replace(color(graph, k, capacity=capacity), goal=goal).cost
            unit = graph.students if goal == "spread" else 1
            cells = ["–" if cost is None else f"{round(cost / unit, 2):g}" for cost in (first, result.cost)]
        name = case["file"].rpartition("/")[2].partition(".")[0]
        print(f"| {name} | {k} | `{case['flags']}` | {' | '.join(cells)} | {case['reference']} |", flush=True)
