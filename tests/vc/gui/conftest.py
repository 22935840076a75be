import json

import pytest

from tests.conftest import ROOT
from tests.vc.graphs import as_text, mycielski_edges
from vc import read_graph


@pytest.fixture
def k4(write):
    """Four vertices with all six edges."""
    return write("4 6\n0 0 0\n1 0 1\n2 1 1\n3 1 0\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n", "k4.txt")


@pytest.fixture
def endless(write):
    """The arguments for a search that will not finish."""
    return write(as_text(mycielski_edges(7)), "endless.txt"), "-k", 6


@pytest.fixture
def australia(write):
    """The arguments for the states as vertices, each about where it lies."""
    graph = read_graph(ROOT / "graphs" / "australia.geojson")
    places = [(121, -26), (133, -18), (135, -30), (145, -21), (150, -31), (142, -37), (147, -43)]
    nodes = [{"id": name, "pos": place} for name, place in zip(graph.names, places)]
    links = [{"source": graph.names[u], "target": graph.names[v]} for u, v in graph.edges]
    return write(json.dumps({"nodes": nodes, "links": links}), "australia.json"), "-k", 3
