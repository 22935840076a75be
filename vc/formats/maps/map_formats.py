"""The map formats GeoJSON, TopoJSON and Shapefile, and the tests that recognize their files.

A format's reader is imported only when such a file is read.
"""

from __future__ import annotations

from csp.startup import deferred
from vc.formats.opened import Format, Opened

_READERS = "vc.formats.maps.readers"
SHAPEFILE_SIGNATURE = b"\0\0\x27\x0a"
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")


def zipped_shapes(file: Opened) -> list[str]:
    """Return the names of the `.shp` files inside a zip file, or [] if the file is not a zip file."""
    return [name for name in file.archive.names if name.lower().endswith(".shp")] if file.archive else []


def _is_shapefile(file: Opened) -> bool:
    return file.data.startswith(SHAPEFILE_SIGNATURE) or file.ending in SHAPEFILE_PARTS or bool(zipped_shapes(file))


def _json_kind(file: Opened) -> str | None:
    if not file.is_json:
        return None

    from vc.formats.maps.json_maps import format_of

    return format_of(file.json)


GEOJSON = Format(
    "geojson", lambda file: _json_kind(file) == "geojson", deferred(f"{_READERS}:read_geojson"), is_map=True
)
TOPOJSON = Format(
    "topojson", lambda file: _json_kind(file) == "topojson", deferred(f"{_READERS}:read_topojson"), is_map=True
)
SHAPEFILE = Format("shapefile", _is_shapefile, deferred(f"{_READERS}:read_shapefile"), is_binary=True, is_map=True)
