"""Turning the GeoJSON features of a map, whatever its file format, into a graph of named regions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate, chain
from typing import Any

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.builder import GraphBuilder
from vc.formats.maps.borders import Borders
from vc.formats.maps.geometry import box_of
from vc.graph import Graph, Map, Polygon, Ring, TooManyEdges, counted

Feature = dict[str, Any]  # as in GeoJSON
_NAMES = ("name", "name_en", "admin", "namelsad", "nom", "nombre", "nome", "naam", "navn", "label", "title")
_FAR = 1e100


def pick_layer(source: Source, sizes: Mapping[str, int], wanted: str | None) -> str:
    """Return the name of the map layer to read, which by default is the layer with the most regions.

    `wanted` is the layer that the user asked for, or None. `sizes` has the number of regions in each layer.
    """
    if wanted is None:
        best = max(sizes, key=sizes.__getitem__)
        # A layer of one region is most likely an outline, or a part of the layer that gathers all such layers.
        is_whole = sizes[best] > 1 and (best == "all" or list(sizes.values()).count(1) < 2)
        if others := [name for name in sizes if name != best and sizes[name] > is_whole]:
            source.warn(
                None, f"took the layer {excerpt(best)}; --layer picks another: {excerpt(', '.join(others), 90)}"
            )
        return best
    bare = wanted.casefold().removesuffix(".shp")
    found = [name for name in sizes if bare in (name.casefold(), name.casefold().rpartition("/")[2])]
    if not found:
        raise source.error(None, f"there is no layer {excerpt(wanted)}; --layer takes {excerpt(', '.join(sizes), 120)}")
    return wanted if wanted in found else found[0]


def graph_of(source: Source, collection: dict[str, Any], name: str | None, corners: bool, gap: float) -> Work[Graph]:
    """Return the graph of a GeoJSON FeatureCollection, with a vertex for each region and an edge for each border.

    `name` is the field that names the regions, and `corners` and `gap` are as for `Borders`.
    """
    features, regions, places = collection["features"], [], []
    for place, feature in enumerate(features):
        try:
            polygons = _polygons(feature)
        except ValueError as error:
            raise source.error(None, f"{_called(place, feature)}: {error}") from None
        if polygons:
            regions.append(polygons)
            places.append(place)
        yield
    if not regions:
        raise source.error(None, "no feature has a polygon, so there are no regions to color")
    if skipped := sorted(set(range(len(features))).difference(places)):
        first = _called(skipped[0], features[skipped[0]])
        source.warn(None, f"skipped {counted(len(skipped), 'feature')} without a polygon, from {first} on")
    builder, in_degrees = GraphBuilder(source), _is_in_degrees(collection, regions)
    for label in _labels(source, features, places, name):
        while label in builder.graph.number:
            label += "'"
        builder.add(None, label)
    for polygons in regions if in_degrees else ():
        polygons[:] = map(_unwrapped, polygons)
        yield
    try:
        borders = Borders(regions, corners, gap)
        for u, v in (yield from borders.find()):
            builder.graph.join(u, v)
    except TooManyEdges as error:
        raise source.error(None, str(error)) from None
    graph = builder.finish()
    if borders.clique:
        graph.join_clique(borders.clique)
    graph.map = Map(collection, places, regions, in_degrees)
    if 2 * len(graph.edges) < len(regions) > 1:
        sizes = sorted(box[2] - box[0] for box in (box_of(polygons[0][0]) for polygons in regions))
        advice = f"if the borders do not quite meet, try --gap {max(sizes[len(sizes) // 2] / 100, 3 * gap):.1g}"
        source.warn(None, f"hardly any regions are neighbors; {advice}")
    return graph


def _called(place: int, feature: Any) -> str:
    properties = feature.get("properties") if isinstance(feature, dict) else None
    names = (
        [value for key, value in properties.items() if str(key).lower() in _NAMES] if type(properties) is dict else []
    )
    return f"feature {place + 1}" + (f" ({excerpt(names[0])})" if names and names[0] else "")


def _polygons(feature: Any) -> list[Polygon]:
    """Return the polygons of a GeoJSON feature, or raise `ValueError` with the cause if it is malformed."""
    if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
        raise ValueError("this is not an object with a geometry and properties")
    polygons, geometries = [], [feature.get("geometry")]
    for geometry in filter(None, geometries):
        kind = str(geometry.get("type")).lower() if isinstance(geometry, dict) else "unknown"
        try:
            if kind == "geometrycollection":
                geometries += geometry["geometries"]
            elif kind in ("polygon", "multipolygon"):
                parts = [geometry["coordinates"]] if kind == "polygon" else geometry["coordinates"]
                polygons += [[_ring(ring) for ring in part if ring != []] for part in parts]
            elif kind.removeprefix("multi") not in ("point", "linestring"):
                raise ValueError(f"the type of its geometry is {excerpt(kind)}")
        except (TypeError, KeyError, IndexError, OverflowError):
            raise ValueError(f"the coordinates of its {kind} are not rings of x and y") from None
    return list(filter(None, polygons))


def _ring(points: Any) -> Ring:
    ring = [(point[0] + 0.0, point[1] + 0.0) for point in points]
    if not sum(map(abs, chain.from_iterable(ring))) < _FAR:
        raise ValueError("a coordinate is not a finite number")
    if len(ring) < 3:
        raise ValueError("a ring has fewer than three points")
    return ring if ring[0] == ring[-1] else [*ring, ring[0]]


def _is_in_degrees(collection: dict[str, Any], regions: Sequence[Sequence[Polygon]]) -> bool:
    corners = [polygon[0][0] for polygons in regions for polygon in polygons]
    return "PROJCS" not in str(collection.get("crs")) and all(abs(x) < 361 and abs(y) < 90.1 for x, y in corners)


def _unwrapped(polygon: Polygon) -> Polygon:
    """Return the polygon with its longitudes shifted so that it does not jump at the 180th meridian.

    A ring that steps over that meridian then goes on past it, instead of back across the whole world.
    """
    xs = [x for x, _ in polygon[0]]
    if len(xs) < 6 or max(xs) - min(xs) < 340:
        return polygon
    turns = [0, *accumulate((a - b > 340) - (b - a > 340) if abs(a - b) != 360 else 0 for a, b in zip(xs, xs[1:]))]
    if turns[-1] or not any(turns):  # the ring goes round a pole, or never crosses the meridian
        return polygon
    usual = Counter(turns).most_common(1)[0][0]
    outer = [(x + 360 * (turn - usual), y) for (x, y), turn in zip(polygon[0], turns)]
    middle = (min(outer)[0] + max(outer)[0]) / 2
    return [outer, *([(x + 360 * round((middle - x) / 360), y) for x, y in hole] for hole in polygon[1:])]


def fields_of(features: Sequence[Feature]) -> list[str]:
    """Return the names of the features' properties, and "id" if any feature has an id."""
    found = dict.fromkeys(key for feature in features for key in feature.get("properties") or ())
    return [*map(str, found), *["id"] * ("id" not in found and any("id" in feature for feature in features))]


def _labels(source: Source, features: Sequence[Feature], places: Sequence[int], wanted: str | None) -> list[str]:
    """Return a name for each region of a map, taken from one of the regions' data fields.

    The field is `wanted`, or if that is None, the field most likely to hold names. Regions with the same name get their
    id or their number added.
    """
    features = [features[place] for place in places]

    def column(field: str) -> list[str]:
        cells = (
            (each.get("properties") or {}).get(field, each.get("id") if field == "id" else None) for each in features
        )
        return ["" if cell is None else " ".join(str(cell).split()) for cell in cells]

    def likelihood(field: str) -> tuple[bool, bool, int, int]:
        cells, key = column(field), field.lower()
        wordy = 2 * sum(bool(re.search(r"[^\W\d]", cell)) and len(cell) < 80 for cell in cells) >= len(cells)
        varied = 3 * len(set(cells)) > len(cells) and len(set(cells)) > (len(cells) > 1)
        rank = 20 - _NAMES.index(key) if key in _NAMES else int(bool(re.search("nam|nom|nm$", key)))
        usable = (wordy and varied and key != "fill") or (any(cells) and key in _NAMES)
        return usable or (key.endswith(("id", "code")) and len(set(cells)) == len(cells)), usable, rank, len(set(cells))

    fields = fields_of(features)
    if wanted is None:
        field = max(fields[:300], key=likelihood, default=None)
        field = field if field is not None and likelihood(field)[0] else None
    else:
        field = wanted if wanted in fields else next((each for each in fields if each.lower() == wanted.lower()), None)
        if field is None:
            known = f"--name takes {excerpt(', '.join(fields), 160)}" if fields else "the regions have none"
            raise source.error(None, f"there is no field {excerpt(wanted)}; {known}")
    ids = column("id")
    ids = ids if all(ids) and len(set(ids)) == len(ids) else [str(place + 1) for place in places]
    labels = column(field) if field is not None else [""] * len(ids)
    uses = Counter(labels)
    return [id if not label else label if uses[label] == 1 else f"{label} ({id})" for label, id in zip(labels, ids)]
