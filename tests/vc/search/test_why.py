import json
from itertools import product
from random import Random

from tests.vc.graphs import as_text, colorable, mycielski_edges, random_graph
from vc import Graph, color
from vc.__main__ import main


def task(rng):
    graph, k = random_graph(rng), rng.randint(1, 4)
    return graph, k, {name: rng.randint(1, k) for name in graph.names if rng.random() < 0.2}


def test_a_core_cannot_be_colored_and_has_no_vertex_to_spare():
    for seed in range(400):
        graph, k, pins = task(Random(seed))
        core = color(graph, k, pins=pins, why=True).core
        assert (core is None) == colorable(graph, k, pins)
        if core:
            assert core.minimal and core.pins == {name: pins[name] for name in core.vertices if name in pins}
            assert not colorable(graph.subgraph(core.vertices), k, pins)
            assert all(colorable(graph.subgraph(sorted({*core.vertices} - {each})), k, pins) for each in core.vertices)


def test_at_a_limit_the_core_is_said_to_be_perhaps_not_minimal():
    graph = Graph(mycielski_edges(5))
    result = color(graph, 4, why=True, node_limit=color(graph, 4).counts.tree_nodes + 10)
    assert not result.core.minimal and "may not be minimal" in result.report()


def test_the_command_names_the_core_and_its_pins(command, write):
    code, out, _ = command(main, write("a b\nb c\nc d\n"), "-k", 2, "--pin", "a=1", "--pin", "c=2", "--why", "--json")
    answer = json.loads(out)
    assert (code, answer["core"], answer["core_pins"], answer["minimal"]) == (1, list("abc"), {"a": 1, "c": 2}, True)


def test_neighbors_pinned_to_one_color_are_named_without_the_flag(command, write):
    for colors in (["-k", 3], ["--min-colors"]):
        code, out, _ = command(main, write("Art Law\nLaw Music\n"), *colors, "--pin", "Art=2", "--pin", "Law=2")
        assert code == 1 and "Art and Law are neighbors, and both are pinned to color 2." in out


def test_the_cnf_is_satisfiable_just_when_there_is_a_coloring(command, write, tmp_path):
    for seed in range(40):
        rng, target = Random(seed), tmp_path / "task.cnf"
        edges, k = [(0, 1), *random_graph(rng, 4).edges], rng.randint(2, 3)
        pins = {"v0": rng.randint(1, k), "v1": rng.randint(1, k)}
        flags = [f"--pin={name}={own}" for name, own in pins.items()]
        code, _, _ = command(main, write(as_text(edges)), "-k", k, *flags, "--output", target)
        header, *rows = [line.split() for line in target.read_text().splitlines() if not line.startswith("c ")]
        clauses = [list(map(int, row[:-1])) for row in rows]
        tries = product([False, True], repeat=int(header[2]))
        holds = any(all(any(truth[abs(x) - 1] == (x > 0) for x in each) for each in clauses) for truth in tries)
        assert int(header[3]) == len(clauses) and holds == (code == 0)
