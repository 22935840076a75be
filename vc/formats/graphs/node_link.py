"""The reader for graphs in JSON, given as nodes and links or as each name with its neighbors.

NetworkX, D3 and Cytoscape write nodes and links.
"""

from __future__ import annotations

from typing import Any

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.graphs.declared import DeclaredGraph, name_of
from vc.formats.opened import Format, Opened
from vc.graph import Graph

_LISTS = (list, tuple, set)


def read(source: Source, data: Any) -> Work[Graph]:
    """Return the graph described by a parsed JSON object.

    The object has nodes and links, or a list of neighbors for each name.
    """
    for wrapper in ("elements", "graph"):
        if isinstance(data, dict) and isinstance(data.get(wrapper), dict) and "nodes" in data[wrapper]:
            data = data[wrapper] if "nodes" not in data else data
    if not isinstance(data, dict):
        raise source.error(None, "a graph in JSON has nodes and links, or each name with a list of its neighbors")
    declared, links = DeclaredGraph(source), data.get("links", data.get("edges"))
    listed = isinstance(links, _LISTS) and all(isinstance(link, (dict, list, tuple)) for link in links)
    if listed or ("adjacency" in data and "nodes" in data):
        _nodes_and_links(source, declared, data, links or [])
    else:
        _neighbors(source, declared, data)
    return (yield from declared.graph())


def _fields(item: Any) -> dict[str, Any]:
    if not isinstance(item, dict):
        return {"id": item}
    return {**item, **item["data"]} if isinstance(item.get("data"), dict) else item


def _nodes_and_links(source: Source, declared: DeclaredGraph, data: dict[str, Any], links: Any) -> None:
    nodes = data.get("nodes", data.get("vertices", []))
    if isinstance(nodes, dict):
        nodes = [{**_fields(each), "id": id} for id, each in nodes.items()]
    rows = data.get("adjacency", [])
    if not all(isinstance(each, _LISTS) for each in (nodes, links, rows)) or not all(type(row) is list for row in rows):
        raise source.error(None, "the nodes and the links must be lists")
    ends: list[Any] = [
        (fields.get("source", fields.get("from")), fields.get("target", fields.get("to")))
        if isinstance(link, dict) and (fields := _fields(link))
        else (*link, None, None)[:2]
        for link in links
    ]
    by_place = all(isinstance(end, int) for pair in ends for end in pair) and not rows
    for place, node in enumerate(map(_fields, nodes)):
        declared.node(None, node.get("id", node.get("key", place if by_place else node.get("name"))), node)
    is_by_id = all(name_of(end) in declared.nodes for pair in ends for end in pair)
    if by_place and not is_by_id and all(0 <= end < len(declared.nodes) for pair in ends for end in pair):
        ids = list(declared.nodes)
        ends = [(ids[source_end], ids[target_end]) for source_end, target_end in ends]
    ends += [(id, _fields(other).get("id")) for id, row in zip(declared.nodes, rows) for other in row]
    for pair in ends:
        declared.edge(None, *pair)
        for end in () if nodes else pair:
            declared.nodes.setdefault(name_of(end), {})


def _neighbors(source: Source, declared: DeclaredGraph, data: dict[Any, Any]) -> None:
    for name in data:
        declared.node(None, name, {})
    for name, others in data.items():
        nested = isinstance(others, _LISTS) and any(isinstance(other, dict) for other in others)
        if nested or not (others is None or isinstance(others, (*_LISTS, dict))):
            raise source.error(None, f"{excerpt(name)} should have a list of its neighbors, not {excerpt(others)}")
        for other in sorted(others, key=str) if isinstance(others, set) else others or ():
            if isinstance(other, (list, tuple)) and len(other) == 2 and not isinstance(name, tuple):
                other = other if name_of(other) in declared.nodes else other[0]  # a neighbor with a weight
            declared.nodes.setdefault(name_of(other), {})
            declared.edge(None, name, other)
    if len(data) > 1 and len(declared.nodes) > len(data) and declared.listed().isdisjoint(map(name_of, data)):
        advice = "if it says who takes what, --format enrollments reads it so"
        source.doubt(None, f"took each key as a vertex, though no key is listed as a neighbor; {advice}")


def _read_file(file: Opened) -> Work[Graph]:
    """Return the graph in a JSON file, reading a list as a table and an object as nodes and edges."""
    if not (isinstance(file.json, (list, tuple)) and file.json):
        return (yield from read(file, file.json))
    from vc.formats.tables.readers import graph_in, json_cells

    graph = yield from graph_in(file, json_cells(file, file.json))
    graph.format = "json"
    return graph


FORMAT = Format("json", lambda file: file.is_json, _read_file, takes_columns=True)
