"""The reader for Shapefiles, which makes GeoJSON from the shapes in the `.shp` and the fields in the `.dbf`."""

from __future__ import annotations

import codecs
import os
import re
import struct
from collections.abc import Callable, Iterator
from contextlib import suppress
from math import isfinite
from typing import Any, Optional

from astar.work import Work
from csp.errors import InputError, excerpt
from csp.formats.source import Source
from vc.formats.archive import Archive
from vc.formats.maps.geometry import Inside, area, box_of, encloses, meeting, on_ring
from vc.formats.maps.map_formats import SHAPEFILE_SIGNATURE

_POLYGONS, _WITH_Z = (5, 15, 25), 15
_LANGUAGES = {0x13: 932, 0x4D: 936, 0x4E: 949, 0x4F: 950, 0x7C: 874, 0x7D: 1255, 0x7E: 1256, 0x01: 437, 0x02: 850}
_LANGUAGES.update({0x64: 852, 0x65: 866, 0xC8: 1250, 0xC9: 1251, 0xCA: 1254, 0xCB: 1253})  # code pages by .dbf byte 29

Companion = Callable[[str], Optional[bytes]]  # reads the Shapefile's file with a given ending, or gives None


def beside(source: Source) -> Companion:
    """Return a function that reads a Shapefile's other files, such as its `.dbf`, from the same folder."""
    folder, name = os.path.split(source.path)

    def companion(ending: str) -> bytes | None:
        wanted = os.path.splitext(name.lower().removesuffix(".gz"))[0] + ending
        with suppress(OSError):
            for each in sorted(os.listdir(folder or "."), key=lambda each: each[: -len(ending)] != name[:-4]):
                if each.lower().removesuffix(".gz") == wanted:
                    return Source(os.path.join(folder, each), source.save_as).content()
        return None

    return companion


def within(archive: Archive, layer: str) -> Companion:
    """Return a function that reads a Shapefile's other files, such as its `.dbf`, from a zip archive."""
    def companion(ending: str) -> bytes | None:
        found = [name for name in archive.names if name.lower() == layer.lower() + ending]
        return b"".join(archive.blocks(found[0])) if found else None

    return companion


def count_regions(source: Source, data: bytes) -> int:
    """Return the number of polygon records in the bytes of a `.shp` file, or 1 if they cannot be counted."""
    try:
        return sum(record[0] in _POLYGONS for record in _records(source, data))
    except InputError:  # the .shx index may still find the records
        return 1


def read(source: Source, data: bytes, companion: Companion, encoding: str | None) -> Work[dict[str, Any]]:
    """Return a GeoJSON FeatureCollection from the bytes of a `.shp` file and the files that accompany it."""
    geometries = []
    for number, record in enumerate(_records(source, data, companion(".shx")), 1):
        try:
            geometries.append(_geometry(record))
        except (struct.error, ValueError):
            raise source.error(None, f"feature {number} has parts and points that do not fit its record") from None
        yield
    rows: list[dict[str, Any] | None] = [{} for _ in geometries]
    if (table := companion(".dbf")) is None:
        source.warn(None, "there is no .dbf file beside it, so the regions are numbered")
    else:
        rows = yield from _rows(source, table, encoding or _code_page(companion(".cpg"), table))
    if len(rows) != len(geometries):
        raise source.error(None, f"the .shp has {len(geometries):,} features, but its .dbf has {len(rows):,}")
    pairs = zip(rows, geometries)
    features = [{"type": "Feature", "properties": row, "geometry": shape} for row, shape in pairs if row is not None]
    system = (companion(".prj") or b"").decode("utf-8-sig", "replace").strip()
    is_usual = not system or re.match(r'GEOGCS\["(GCS_)?WGS[ _](19)?84', system)
    crs = {} if is_usual else {"crs": {"type": "name", "properties": {"name": system}}}
    return {"type": "FeatureCollection", **crs, "features": features}


def _records(source: Source, data: bytes, index: bytes | None = None) -> Iterator[bytes]:
    """Yield the bytes of each shape's record in a `.shp` file.

    An editor leaves the old record of a changed feature behind, so the `.shx` index says which records are current.
    """
    if len(data) < 100 or not data.startswith(SHAPEFILE_SIGNATURE):
        raise source.error(None, "this is not a .shp file, or it is cut short in its header")
    end = 2 * int.from_bytes(data[24:28], "big")  # lengths count pairs of bytes

    def size_at(place: int) -> int:
        return 2 * int.from_bytes(data[place + 4 : place + 8], "big")

    def one_after_another() -> Iterator[int]:
        place = 100
        while place < end:
            yield place
            place += 8 + size_at(place)

    entries = (
        [index[at : at + 8] for at in range(100, len(index), 8)]
        if index and index.startswith(SHAPEFILE_SIGNATURE)
        else []
    )
    indexed = [2 * int.from_bytes(entry[:4], "big") for entry in entries]
    fits = all(data[place + 4 : place + 8] == entry[4:] for place, entry in zip(indexed, entries))
    for number, place in enumerate(indexed if indexed and fits else one_after_another(), 1):
        size = size_at(place)
        if size < 4 or place + 8 + size > len(data):
            raise source.error(None, f"the .shp file is cut short or damaged in feature {number}")
        yield data[place + 8 : place + 8 + size]


def _geometry(record: bytes) -> dict[str, Any] | None:
    if record[0] not in _POLYGONS:
        return None
    parts, count = struct.unpack_from("<2I", record, 36)
    starts = [*struct.unpack_from(f"<{parts}I", record, 44), count]
    numbers = struct.unpack_from(f"<{2 * count}d", record, 44 + 4 * parts)
    axes = [numbers[::2], numbers[1::2]]
    if record[0] == _WITH_Z:
        axes.append(struct.unpack_from(f"<{count}d", record, 44 + 4 * parts + 16 * count + 16))
    if starts != sorted(starts) or not isfinite(sum(numbers)):
        raise ValueError
    points = list(zip(*axes))
    polygons = _nested([points[start:end] for start, end in zip(starts, starts[1:]) if start < end])
    if len(polygons) == 1:
        return {"type": "Polygon", "coordinates": polygons[0]}
    return {"type": "MultiPolygon", "coordinates": polygons}


def _nested(rings: list[list[Any]]) -> list[list[list[Any]]]:
    """Group a shape's rings into polygons, each an outer ring with its holes, wound as GeoJSON requires.

    Holes are found by which ring lies inside which, since not all programs mark a hole by its winding.
    """
    flat = [[point[:2] for point in ring] for ring in rings]
    boxes, areas = list(map(box_of, flat)), list(map(area, flat))
    around: list[list[int]] = [[] for _ in rings]
    insides: dict[int, Inside] = {}
    for i, others in meeting(boxes) if len(rings) > 1 else ():
        for j in others:
            outer, inner = (i, j) if abs(areas[i]) > abs(areas[j]) else (j, i)
            if encloses(boxes[outer], boxes[inner]):
                insides[outer] = insides.get(outer) or Inside([flat[outer]])
                around[inner] += [outer] * (on_ring(flat[inner]) in insides[outer])
    polygons = {i: [ring if areas[i] > 0 else ring[::-1]] for i, ring in enumerate(rings) if len(around[i]) % 2 == 0}
    for i in (i for i in range(len(rings)) if len(around[i]) % 2):
        owner = min(filter(polygons.__contains__, around[i]), key=lambda j: abs(areas[j]), default=i)
        polygons.setdefault(owner, []).append(rings[i] if areas[i] < 0 else rings[i][::-1])
    return list(polygons.values())


def _code_page(declared: bytes | None, table: bytes) -> str | None:
    name = (declared or b"").decode("utf-8-sig", "replace").strip().lower()
    name = re.sub(r"^(ansi |oem )?(\d{3,4})$", r"cp\2", re.sub(r"^8859-?(\d+)$", r"iso8859-\1", name))
    with suppress(LookupError, ValueError):
        return codecs.lookup("utf-8" if name == "65001" else name).name
    return f"cp{_LANGUAGES[table[29]]}" if table[29:30] and table[29] in _LANGUAGES else None


def _rows(source: Source, table: bytes, encoding: str | None) -> Work[list[dict[str, Any] | None]]:
    """Return each row of a `.dbf` table as a dict by field name, or as None if it is marked as deleted."""
    count, start, size = struct.unpack_from("<IHH", table.ljust(12, b"\0"), 4)
    fields, place = [], 1
    for at in range(32, min(start, len(table)) - 31, 32):
        if table[at] == 0x0D:
            break
        fields.append(
            (table[at : at + 11].partition(b"\0")[0], chr(table[at + 11]), place, place := place + table[at + 16])
        )
    if place > size or start + count * size > len(table):
        whole = max(len(table) - start, 0) // max(size, 1) if place <= size else 0
        raise source.error(None, f"the .dbf file is cut short or damaged in feature {whole + 1}")
    if encoding is None:
        encoding = "utf-8"
        if "\ufffd" in table[start:].decode(encoding, "replace").replace("\ufffd ", ""):
            encoding = "cp1252"
            source.warn(None, f"read the .dbf as Windows-1252; if names look wrong, {source.encoding_advice}")
    try:
        b"a".decode(encoding, "replace")
    except (LookupError, ValueError):
        raise source.error(None, f"there is no encoding {excerpt(encoding)}") from None
    names = [name.decode(encoding, "replace") for name, *_ in fields]
    rows: list[dict[str, Any] | None] = []
    for at in range(start, start + count * size, size):
        cells = [_value(kind, table[at + a : at + b].decode(encoding, "replace")) for _, kind, a, b in fields]
        rows.append(None if table[at : at + 1] == b"*" else dict(zip(names, cells)))
        yield
    return rows


def _value(kind: str, cell: str) -> Any:
    cell = cell.strip(" \0")
    if kind in "NF":
        with suppress(ValueError):
            return int(cell)
        with suppress(ValueError):
            return float(cell) if isfinite(float(cell)) else None
        return None
    if kind == "L":
        return {"t": True, "y": True, "f": False, "n": False}.get(cell.lower())
    return f"{cell[:4]}-{cell[4:6]}-{cell[6:]}" if kind == "D" and len(cell) == 8 else cell or None
