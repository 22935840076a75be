"""The readers for map files, which turn a file into GeoJSON features and the features into a graph."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import Any

from astar.work import Work
from vc.formats.maps import json_maps, regions, shapefile
from vc.formats.maps.map_formats import SHAPEFILE_PARTS, zipped_shapes
from vc.formats.opened import Opened
from vc.graph import Graph


def _graph_of(file: Opened, collection: dict[str, Any], is_converted: bool = True) -> Work[Graph]:
    with suppress(AttributeError, TypeError):  # `graph_of` says what is wrong with such a feature
        file.fields = regions.fields_of(collection["features"])
    graph = yield from regions.graph_of(file, collection, file.options.name, file.options.corners, file.options.gap)
    assert graph.map
    graph.map = graph.map._replace(is_converted=is_converted)
    return graph


def _pick_layer(file: Opened, sizes: dict[str, int]) -> str:
    file.layers = list(sizes)
    return regions.pick_layer(file, sizes, file.options.layer)


def read_geojson(file: Opened) -> Work[Graph]:
    if file.options.layer is not None:
        raise file.error(None, "GeoJSON has just one layer, so leave out --layer")
    return _graph_of(file, json_maps.geojson(file, file.json), is_converted=False)


def read_topojson(file: Opened) -> Work[Graph]:
    topology = json_maps.Topology(file, file.json)
    collection = yield from topology.collection(_pick_layer(file, topology.sizes))
    return (yield from _graph_of(file, collection))


def read_shapefile(file: Opened) -> Work[Graph]:
    if file.archive:
        shapes = {name[:-4]: b"".join(file.archive.blocks(name)) for name in zipped_shapes(file)}
        layer = _pick_layer(file, {name: shapefile.count_regions(file, data) for name, data in shapes.items()})
        data = shapes[layer]
        companion = shapefile.within(file.archive, layer)
    elif file.ending in SHAPEFILE_PARTS:
        raise file.error(None, "this is one part of a Shapefile; open the .shp file beside it")
    else:
        _pick_layer(file, {os.path.splitext(file.title)[0]: 1})
        data = file.data
        companion = shapefile.beside(file)
    collection = yield from shapefile.read(file, data, companion, file.options.encoding)
    return (yield from _graph_of(file, collection))
