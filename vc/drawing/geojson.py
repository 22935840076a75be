"""Writes a colored map as GeoJSON (RFC 7946), with one feature on each line."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

from vc.drawing.palette import PALETTES, Palette, fill
from vc.formats.maps.geometry import area
from vc.graph import Map

_FEWEST_POSITIONS = 4  # in a valid ring, whose last position repeats the first
_HAIR = 1e-7  # a centimeter, in degrees


def geojson_lines(map: Map, colors: Sequence[int], palette: Palette = ()) -> Iterator[str]:
    """Yield the lines of a GeoJSON file of the map, in which each feature has `color` and `fill` properties.

    `colors` has the color of each vertex, or 0 for none.
    """
    color_of_feature = dict(zip(map.features, colors))
    features = map.collection["features"]
    members = {key: value for key, value in map.collection.items() if key != "features"}
    yield json.dumps(members).removesuffix("}") + ', "features": ['
    for place, feature in enumerate(features):
        color = color_of_feature.get(place) or None
        saved = {**feature, "properties": _with_color(feature.get("properties") or {}, color, palette)}
        if map.is_converted and feature.get("geometry"):
            saved["geometry"] = _conforming(feature["geometry"])
        line = json.dumps(saved, ensure_ascii=False, separators=(",", ":"), default=str)
        yield line if place == len(features) - 1 else line + ","
    yield "]}"


def _with_color(own: dict[str, Any], color: int | None, palette: Palette) -> dict[str, Any]:
    """Return a copy of a feature's properties with `color` and `fill` added.

    A property that already has one of those names is kept under another name, unless this program wrote it.
    """
    properties = dict(own)
    if not _is_from_an_earlier_save(own, palette):
        for key in own:
            if str(key).lower() in ("color", "fill"):
                properties[_free_name(f"original_{key}", properties)] = properties.pop(key)
    properties["color"] = color
    properties["fill"] = fill(color, palette) if color else None
    return properties


def _is_from_an_earlier_save(properties: dict[str, Any], palette: Palette) -> bool:
    if "color" not in properties or "fill" not in properties:
        return False
    color = properties["color"]
    if color is None:
        return properties["fill"] is None
    known = (palette, *PALETTES.values())
    return type(color) is int and color > 0 and any(properties["fill"] == fill(color, each) for each in known)


def _free_name(wanted: str, properties: dict[str, Any]) -> str:
    taken = {str(key).lower() for key in properties}  # most GIS programs ignore case
    name = wanted
    number = 1
    while name.lower() in taken:
        number += 1
        name = f"{wanted}_{number}"
    return name


def _conforming(geometry: dict[str, Any]) -> dict[str, Any] | None:
    """Return the geometry as RFC 7946 wants it, with outer rings counterclockwise and holes clockwise.

    A ring that has shrunk to a line is dropped, or becomes a thin triangle if the region would have nothing left.
    """
    kind = geometry.get("type")
    if kind == "GeometryCollection":
        members = [_conforming(member) for member in geometry["geometries"] if member]
        return {**geometry, "geometries": [member for member in members if member]}
    if kind not in ("Polygon", "MultiPolygon"):
        return geometry
    given = [geometry["coordinates"]] if kind == "Polygon" else geometry["coordinates"]
    polygons = [rings for rings in map(_polygon, given) if rings]
    if not polygons:  # the region must stay, with its border, even if its file gave it no area
        polygons = [[_sliver(rings[0])] for rings in given if rings and rings[0]]
    if not polygons:
        return geometry
    return {**geometry, "coordinates": polygons[0] if kind == "Polygon" else polygons}


def _sliver(ring: list[Any]) -> list[Any]:
    """Return a very thin triangle to replace a polygon outline that is only a line or a point.

    The triangle's corners run counterclockwise.
    """
    start = complex(*ring[0][:2])
    end = next((point for point in (complex(*each[:2]) for each in ring) if point != start), start + _HAIR)
    left = 1j * (end - start) / abs(end - start)
    tip = (start + end) / 2 + _HAIR * left
    return [[point.real, point.imag] for point in (start, end, tip, start)]


def _polygon(rings: list[list[Any]]) -> list[Any]:
    kept = []
    for place, ring in enumerate(rings):
        is_outer = place == 0
        points = [(position[0], position[1]) for position in ring]
        if len(points) < _FEWEST_POSITIONS or len(set(points)) < _FEWEST_POSITIONS - 1:
            if is_outer:
                return []
            continue
        is_counterclockwise = area(points) > 0
        kept.append(ring if is_counterclockwise == is_outer else ring[::-1])
    return kept
