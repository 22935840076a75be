"""The fewest colors that each solver finds in the same time."""

from functools import partial
from statistics import mean
from time import perf_counter

import gcol
import networkx

from tests.bench.isolated import measure
from tests.bench.solvers import as_networkx
from vc import color, read_graph


def product(graph, limit, _best_known):
    result = color(graph, time_limit=limit)
    return result.colors, result.optimal


def named(graph, colors):
    return {graph.names[vertex]: each for vertex, each in colors.items()}, False


def partialcol(graph, limit, best_known):
    """GCol counts moves, not seconds. So it gets ever more of them, and only the run that counts is charged.

    It cannot tell when it is done, so it is stopped once it has the best known number of colors.
    """
    theirs, moves, best = as_networkx(graph), 1000, None
    while run := measure(partial(gcol.node_coloring, theirs, opt_alg=3, it_limit=moves), limit):
        best = min(filter(None, [best, run.value]), key=lambda colors: max(colors.values()))
        if run.seconds > 0.6 * limit or moves > 10**7 or len(set(best.values())) <= best_known:
            break
        moves = int(moves * min(0.85 * limit / run.seconds, 30))
    return named(graph, best or gcol.node_coloring(theirs))


def greedy(graph, limit, best_known):
    """The best of the strategies that it gets through."""
    theirs, until, found = as_networkx(graph), perf_counter() + limit, []
    for strategy in ("largest_first", "smallest_last", "DSATUR", "independent_set"):
        if (left := until - perf_counter()) > 0 and (
            run := measure(partial(networkx.greedy_color, theirs, strategy), left)
        ):
            found.append(run.value)
            if len(set(run.value.values())) <= best_known:
                break
    return named(graph, min(found, key=lambda colors: max(colors.values())))


SOLVERS = {"A*-GAC": product, "GCol, PartialCol": partialcol, "NetworkX, greedy": greedy}


def main(list, limit):
    rows = {name: [] for name in SOLVERS}
    print("| Graph | Best known |", " | ".join(rows), "|\n" + "|---" * (2 + len(rows)) + "|")
    for file, best, *_ in (line.split("\t") for line in list.read_text().splitlines()[1:]):
        graph = read_graph(list.parent / file, warn=lambda _: None)
        for name, solver in SOLVERS.items():
            colors, proved = solver(graph, limit, int(best))
            assert all(colors[graph.names[u]] != colors[graph.names[v]] for u, v in graph.edges)
            rows[name].append((len(set(colors.values())), int(best), proved))
        print(f"| {file} | {best} |", " | ".join(str(own[-1][0]) for own in rows.values()), "|", flush=True)
    print("\n| Solver | At the best known | Proved | More colors on average |\n|---|---|---|---|")
    for name, own in rows.items():
        reached, excess = sum(found <= best for found, best, _ in own), mean(found / best - 1 for found, best, _ in own)
        print(f"| {name} | {reached} | {sum(proved for *_, proved in own)} | {excess:.1%} |")
