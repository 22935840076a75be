"""Turning parsed GeoJSON (RFC 7946) or TopoJSON into a GeoJSON FeatureCollection."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from astar.work import Work
from csp.formats.source import Source
from vc.formats.maps.regions import Feature

_GEOMETRIES = ("Polygon", "MultiPolygon", "GeometryCollection", "Point", "MultiPoint", "LineString", "MultiLineString")
_DEPTHS = {"LineString": 0, "MultiLineString": 1, "Polygon": 1, "MultiPolygon": 2}  # nesting of the arc lists
_FAULTS = (TypeError, KeyError, IndexError, ValueError, AttributeError, OverflowError, RecursionError)
MAX_POINTS = 20_000_000  # a small file could expand past this, since an arc may be used any number of times


def format_of(data: Any) -> str | None:
    """Return "geojson" or "topojson" for parsed JSON that is a map, or None for any other JSON."""
    first = data[0] if isinstance(data, list) and data else data
    kind = first.get("type") if isinstance(first, dict) else None
    if kind == "Topology" and first is data:
        return "topojson"
    return "geojson" if kind in ("FeatureCollection", "Feature", *_GEOMETRIES) else None


def geojson(source: Source, data: Any) -> dict[str, Any]:
    """Return parsed GeoJSON as a FeatureCollection, wrapping any lone feature or bare geometry."""
    if format_of(data) != "geojson":
        raise source.error(None, "GeoJSON is an object whose type is FeatureCollection, Feature or a geometry")
    if isinstance(data, dict) and data["type"] == "FeatureCollection":
        collection, members = data, data.get("features")
    elif isinstance(data, dict):
        collection, members = {}, data.get("geometries", [data])
    else:
        collection, members = {}, data
    if not isinstance(members, list):
        raise source.error(None, "the collection lacks its list of features")
    bare = [isinstance(each, dict) and each.get("type") in _GEOMETRIES for each in members]
    features = [{"type": "Feature", "geometry": each} if is_bare else each for each, is_bare in zip(members, bare)]
    return {**collection, "type": "FeatureCollection", "features": features}


def _has_area(member: Any) -> bool:
    """Return whether a TopoJSON geometry is a polygon or contains a polygon."""
    return "Polygon" in str(member.get("type")) or any(map(_has_area, member.get("geometries", ())))


def _as_region(name: str, whole: Any) -> Any:
    """Return a named TopoJSON object as a single region of the map.

    The region's id is `name`, unless the object has an id already.
    """
    areas = list(filter(_has_area, whole.get("geometries", ())))
    if len(areas) != 1:
        return {"id": name, **whole}
    return {**areas[0], "id": name, **{key: whole[key] for key in ("id", "properties") if whole.get(key)}}


class Topology:
    """A parsed TopoJSON file, whose layers can each be converted to GeoJSON.

    `sizes` has the number of regions in each layer.
    """

    def __init__(self, source: Source, data: Any) -> None:
        self._source, self._data, self._points = source, data, 0
        self._arcs: dict[int, list[list[float]]] = {}
        try:
            self._layers = {name: each.get("geometries", [each]) for name, each in data["objects"].items()}
            self.sizes = {name: sum(map(_has_area, members)) for name, members in self._layers.items()}
            lone = [_as_region(name, each) for name, each in data["objects"].items() if self.sizes[name] == 1]
            areas = {name: each for name, each in data["objects"].items() if self.sizes[name]}
            if len(lone) > max(self.sizes.values()) and "all" not in self._layers:
                # The file has an object for each region, though a few regions may be in several parts.
                self._layers["all"] = [_as_region(name, each) for name, each in areas.items()]
                self.sizes["all"] = len(areas)
            elif len(lone) > 1 and "all" not in self._layers:
                self._layers["all"] = lone
                self.sizes["all"] = len(lone)
            transform = data.get("transform") or {"scale": (1, 1), "translate": (0, 0)}
            self._sx, self._sy, self._dx, self._dy = map(float, (*transform["scale"], *transform["translate"]))
            max(self.sizes)
        except _FAULTS:
            raise source.error(
                None, "TopoJSON needs objects with geometries, and a transform of four numbers"
            ) from None

    def collection(self, layer: str) -> Work[dict[str, Any]]:
        """Return the named layer as a GeoJSON FeatureCollection."""
        features: list[Feature] = []
        for number, member in enumerate(self._layers[layer], 1):
            try:
                geometry = self._geometry(member)
            except _FAULTS:
                cause = "names an arc that is missing or broken"
                cause = f"passes the limit of {MAX_POINTS:,} points" if self._points > MAX_POINTS else cause
                raise self._source.error(None, f"feature {number} of {layer} {cause}") from None
            own = {key: member[key] for key in ("id", "properties") if key in member}
            features.append({"type": "Feature", **own, "geometry": geometry})
            yield
        crs = {"crs": self._data["crs"]} if "crs" in self._data else {}
        return {"type": "FeatureCollection", **crs, "features": features}

    def _geometry(self, member: Any) -> dict[str, Any] | None:
        kind = member.get("type")
        if kind == "GeometryCollection":
            return {"type": kind, "geometries": list(filter(None, map(self._geometry, member["geometries"])))}
        if kind in _DEPTHS:
            return {"type": kind, "coordinates": self._lines(member["arcs"], _DEPTHS[kind], "Polygon" in kind)}
        if kind in ("Point", "MultiPoint"):
            given = member["coordinates"]
            return {"type": kind, "coordinates": self._point(given) if kind == "Point" else [*map(self._point, given)]}
        return None if kind is None else {"type": kind}

    def _lines(self, arcs: Any, depth: int, closed: bool) -> list[Any]:
        if depth:
            return [self._lines(each, depth - 1, closed) for each in arcs]
        line: list[list[float]] = []
        for index in arcs:
            arc = self._arc(index) if index >= 0 else self._arc(~index)[::-1]
            line[-1:] = arc  # each arc begins where the one before it ends
            self._points += len(arc)
            if self._points > MAX_POINTS:
                raise ValueError
        return line + line[:1] * (4 - len(line)) if closed else line  # quantizing can shrink an island to a point

    def _arc(self, index: int) -> list[list[float]]:
        if index not in self._arcs:
            points = self._data["arcs"][index]
            if self._data.get("transform"):  # each point is then the step from the one before
                points = accumulate(points, lambda at, step: (at[0] + step[0], at[1] + step[1], *step[2:]))
            self._arcs[index] = list(map(self._point, points))
        return self._arcs[index]

    def _point(self, point: Any) -> list[float]:
        return [point[0] * self._sx + self._dx, point[1] * self._sy + self._dy, *point[2:]]
