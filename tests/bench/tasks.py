"""A task list, solver by solver. Every answer is checked."""

from functools import partial
from random import Random
from statistics import geometric_mean

from tests.bench.isolated import measure
from tests.bench.solvers import SOLVERS
from vc import Graph, read_graph

FLOOR = 0.001  # seconds; shorter times count as this


def shuffled(graph, seed):
    rng = Random(seed)
    edges = [rng.sample([graph.names[u], graph.names[v]], 2) for u, v in graph.edges]
    return Graph(rng.sample(edges, len(edges)), rng.sample(graph.names, len(graph.names)))


def is_right(graph, k, colors, verdict):
    if colors is None:
        return verdict == "unsolvable"
    return len(set(colors)) <= k and all(colors[u] != colors[v] for u, v in graph.edges)


def main(list, limit, shuffle, only):
    times = {name: {} for name in SOLVERS if not only or name in only}
    tasks, wrong = [line.split("\t")[:3] for line in list.read_text().splitlines()[1:]], dict.fromkeys(times, 0)
    print("| Task |", " | ".join(times), "|\n" + "|---" * (1 + len(times)) + "|")
    for file, k, verdict in tasks:
        graph, cells = read_graph(list.parent / file, warn=lambda _: None), []
        graph = graph if shuffle is None else shuffled(graph, shuffle)
        for name in times:
            run = measure(partial(SOLVERS[name], graph, int(k)), limit)
            right = run and is_right(graph, int(k), run.value, verdict)
            if right:
                times[name][file, k] = max(run.seconds, FLOOR)
            wrong[name] += bool(run and not right)
            cells.append(f"{run.seconds:.3f}" if right else "WRONG" if run else "–")
        print(f"| {file} at {k} |", " | ".join(cells), "|", flush=True)
    first = next(iter(times))
    print(f"\n| Solver | Decided of {len(tasks)} | Wrong | Its time over that of {first}, where both decide |")
    print("|---|---|---|---|")
    for name, own in times.items():
        ratios = [own[task] / times[first][task] for task in own if task in times[first]]
        ratio = f"{geometric_mean(ratios):.1f}× on {len(ratios)}" if ratios else "–"
        print(f"| {name} | {len(own)} | {wrong[name]} | {ratio} |")
