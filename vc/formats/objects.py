"""Making a `Graph` from a Python value: regions with a `__geo_interface__`, or whatever `Graph` takes."""

from __future__ import annotations

import json
import warnings
from collections.abc import Mapping
from math import inf
from typing import Any

from astar.work import finish
from csp.formats.source import Source
from vc import given
from vc.graph import Graph

MAP_OPTIONS = ("name", "corners", "gap")


def as_graph(value: Any, **map_options: Any) -> Graph:
    """Return the `Graph` that a Python value stands for, such as a list of edges, a dict or a map.

    A value that could be read in two ways is refused with `ValueError`.
    """
    if not isinstance(value, Graph) and given.is_map(value):
        return _of_map(value, **map_options)
    if map_options:
        raise TypeError(f"{next(iter(map_options))}= is for regions with a __geo_interface__, and for read_graph()")
    if isinstance(value, Graph):
        return value
    said = given.read(value)
    if said.doubt:
        raise ValueError(said.doubt)
    graph = Graph()
    graph.add_given(said, drops_loops=True)
    return graph


def _of_map(value: Any, name: str | None = None, corners: bool = False, gap: float = 0) -> Graph:
    from vc.formats.maps import json_maps, regions

    if not 0 <= gap < inf:
        raise ValueError(f"the gap must be a distance from 0 up, not {gap!r}")
    source = Source("the map", "GeoJSON", _warn_in_python_words)
    keys = None  # the names of the regions, if they are the caller's own
    if hasattr(value, "index") and not callable(value.index) and name is None and _is_unnamed(value):
        keys = list(value.index)
    value = getattr(value, "__geo_interface__", value)
    if isinstance(value, Mapping) and not isinstance(value.get("type"), str):
        keys, value = list(value), list(value.values())
    data = json.loads(json.dumps(value, default=_as_plain))
    if isinstance(data, list) and keys is None and not any(each and each.get("properties") for each in data):
        keys = list(range(len(data)))
    graph = finish(regions.graph_of(source, json_maps.geojson(source, data), name, corners, gap))
    assert graph.map
    graph.map = graph.map._replace(is_converted=True)
    if keys:
        graph.names = [keys[place] for place in graph.map.features]
        graph.number = {key: vertex for vertex, key in enumerate(graph.names)}
    return graph


def _is_unnamed(frame: Any) -> bool:
    """Return whether a GeoPandas table's shapes should take their names from its row index.

    That is so if the index is unique and there is no column to name the rows by.
    """
    return len(getattr(frame, "columns", ())) < 2 and len(set(frame.index)) == len(frame.index)


def _as_plain(value: Any) -> Any:
    """Convert a value such as a shape, an array or a date into data that can be written as JSON."""
    if hasattr(value, "__geo_interface__"):
        return value.__geo_interface__
    if isinstance(value, Mapping):
        return dict(value)
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _warn_in_python_words(message: str) -> None:
    warnings.warn(message.replace("--gap ", "gap="), stacklevel=2)
