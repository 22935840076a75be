import gzip
from itertools import combinations
from random import Random

import pytest

from csp import InputError
from tests.files import mutations
from tests.vc.formats.writers import NAMED, NUMBERED, workbook, zipped
from vc import read_graph

NAMES = ["Art", "C#", "#7", "100%", "Li, Wei", 'the "Lab"', "R&D <2>", "Zoë", "数学", "a - b", "O'Neil", "x;y", "007"]
WRITERS = pytest.mark.parametrize("format, writer", NAMED + NUMBERED, ids=[name for name, _ in NAMED + NUMBERED])


def some_graph(rng):
    names, density = rng.sample(NAMES, rng.randint(3, len(NAMES))), rng.uniform(0.2, 0.7)
    return names, [pair for pair in combinations(names, 2) if rng.random() < density] or [tuple(names[:2])]


def is_same(graph, names, edges, named):
    own = graph.names if named else names
    pairs = {frozenset((own[u], own[v])) for u, v in graph.edges}
    return len(graph.names) == len(names) and set(own) == set(names) and pairs == set(map(frozenset, edges))


@WRITERS
def test_a_random_graph_comes_back_and_a_wrong_guess_names_the_right_format(format, writer, write):
    rng, named = Random(format), (format, writer) in NAMED
    for turn in range(40):
        names, edges = some_graph(rng)
        content = writer(names, edges)
        data = content if isinstance(content, bytes) else content.encode()
        path, warnings = write(gzip.compress(data) if turn % 3 == 0 else data), []
        assert is_same(read_graph(path, format, warn=lambda _: None), names, edges, named), content
        guessed = read_graph(path, warn=warnings.append)
        assert is_same(guessed, names, edges, named) or f"--format {format}" in "".join(warnings), content


@WRITERS
def test_a_damaged_file_gives_a_graph_or_our_own_error(format, writer, write):
    content = writer(*some_graph(Random(1)))
    for data in mutations(content, 120):
        try:
            graph = read_graph(write(data), warn=lambda _: None)
            assert all(u != v and max(u, v) < len(graph.names) for u, v in graph.edges)
        except InputError as error:
            assert "\n" not in str(error) and len(error.cause) < 400


def test_labels_and_positions_are_kept(write):
    keys = '<key id="n" for="node" attr.name="label"/><key id="x" attr.name="x"/><key id="y" attr.name="y"/>'
    node = '<node id="{0}"><data key="n">{1}</data><data key="x">{0}</data><data key="y">2</data></node>'
    for text in [
        f"<graphml>{keys}<graph>{node.format(0, 'Art')}{node.format(1, 'Law')}</graph></graphml>",
        'graph [ node [ id 0 label "Art" graphics [ x 0 y 2 ] ] node [ id 1 label "Law" graphics [ x 1 y 2 ] ] ]',
        'graph { a [label=Art, pos="0,2!"]; b [label="Law" pos="1,2"] }',
        '{"nodes": [{"id": "Art", "pos": [0, 2]}, {"id": "Law", "x": 1, "y": 2}], "links": []}',
    ]:
        graph = read_graph(write(text))
        assert (graph.names, graph.positions) == (["Art", "Law"], [(0, 2), (1, 2)]), text


@pytest.mark.parametrize(
    "content, complaint",
    [
        (gzip.compress(b"a b\n" * 30_000), "unpacks to more"),
        (workbook(Big=[["a", "b"]] * 3000), "unpacks to more"),
        ('<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>', "entities"),
        ("<graphml>" + "<a>" * 200, "nested deeper"),
        ('{"a": ' + "[" * 5000, "nested deeper"),
        ("graph [ " + "a [ " * 200, "nested deeper"),
        ("graph { " + "{ " * 200, "nested deeper"),
        (zipped({"notes.txt": "a b"}), "zip.*save it as"),
        ("*Vertices 2\n1 a\n2 b\n", "Pajek.*save it as"),
        ('<?xml version="1.0"?><gexf/>', "GEXF.*save it as"),
        ("4 4\n2 3\n1 3\n1 2 4\n3\n", "METIS.*adjacency"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls.*save it as"),
    ],
    ids=range(12),
)
def test_what_swells_nests_or_is_foreign_is_refused(content, complaint, write, monkeypatch):
    for module in ("csp.formats.source", "vc.formats.archive"):
        monkeypatch.setattr(f"{module}.MAX_BYTES", 100_000)
    with pytest.raises(InputError, match=complaint):
        read_graph(write(content))


def test_a_group_past_the_edge_limit_is_refused(write):
    with pytest.raises(InputError, match="more edges than the limit"):
        read_graph(write(" ".join(map(str, range(7000))), "all.stu"))
