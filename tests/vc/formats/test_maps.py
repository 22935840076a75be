import json
import struct
from xml.etree import ElementTree

import pytest

from astar.work import finish
from csp import InputError
from tests.files import mutations
from tests.vc.formats.writers import zipped
from vc import read_graph
from vc.__main__ import main
from vc.drawing.palette import fill
from vc.drawing.regions import project


def box(x, y, width=1, height=1):
    return [[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]]


#: A ring with a lake, a region that fills half of the lake, an island in it, and a region of two parts.
REGIONS = {
    "Ring": [[box(0, 0, 7, 7), box(1, 1, 5, 5)]],
    "Shore": [[box(1, 1, 5, 2)]],
    "Île": [[box(3, 4)]],
    "Twin": [[box(7, 2)], [box(20, 0)]],
}
EDGES = [(0, 1), (0, 3)]


def geojson(regions=REGIONS, *more):
    features = [
        {
            "type": "Feature",
            "properties": {"n": i, "NAME": name},
            "geometry": {"type": "MultiPolygon", "coordinates": parts},
        }
        for i, (name, parts) in enumerate(regions.items() if isinstance(regions, dict) else regions)
    ]
    return json.dumps({"type": "FeatureCollection", "name": "lakes", "features": [*features, *more]})


def topojson(quantized=True):
    arcs, members = [], []
    for name, parts in REGIONS.items():
        members.append({"type": "MultiPolygon", "properties": {"NAME": name}, "arcs": [[] for _ in parts]})
        for indices, ring in ((indices, ring) for indices, part in zip(members[-1]["arcs"], parts) for ring in part):
            indices.append([len(arcs), ~(len(arcs) + 1)])
            arcs += [ring[:3], ring[:1:-1]]
    steps = [[[2 * (x - u), 2 * (y - v)] for (u, v), (x, y) in zip([[0, 0], *arc], arc)] for arc in arcs]
    form = {"arcs": steps, "transform": {"scale": [0.5, 0.5], "translate": [0, 0]}} if quantized else {"arcs": arcs}
    objects = {"one": members[0], "all": {"type": "GeometryCollection", "geometries": members}}
    return json.dumps({"type": "Topology", "objects": objects, **form})


def shp(kind=5):
    body = b""
    for number, parts in enumerate(REGIONS.values(), 1):
        rings = [ring for part in parts for ring in part]
        record = struct.pack(f"<i32x2i{len(rings)}i", kind, len(rings), 5 * len(rings), *range(0, 5 * len(rings), 5))
        record += b"".join(struct.pack("<2d", *point) for ring in rings for point in ring)
        record += bytes(16 + 40 * len(rings)) * {5: 0, 25: 1, 15: 2}[kind]
        body += struct.pack(">2i", number, len(record) // 2) + record
    return struct.pack(">i20xi", 9994, 50 + len(body) // 2) + bytes(72) + body


def dbf(encoding="cp850"):
    rows = b"".join(b" " + name.encode(encoding).ljust(10) for name in REGIONS)
    return struct.pack("<4xIHH20x11sc4xB15x", len(REGIONS), 65, 11, b"NAME", b"C", 10) + b"\r" + rows


FILES = {
    "geojson": geojson(),
    "topojson": topojson(),
    "topojson, not quantized": topojson(False),
    **{
        f"shapefile, type {kind}": zipped({"a/b.shp": shp(kind), "a/b.DBF": dbf(), "a/b.cpg": "850"})
        for kind in (5, 15, 25)
    },
}


@pytest.mark.parametrize("kind", FILES)
def test_each_format_gives_the_same_map_and_saves_it_as_geojson_that_opens_again(kind, write, command, tmp_path):
    path, saved = write(FILES[kind]), tmp_path / "out.geojson"
    assert command(main, path, "-k", 2, "--output", saved)[0] == 0
    for graph, format in ((read_graph(path), kind.split(",")[0]), (read_graph(saved), "geojson")):
        assert (graph.names, graph.edges, graph.format) == (list(REGIONS), EDGES, format)
        assert [list(map(len, polygons)) for polygons in graph.map.regions] == [[2], [1], [1], [1, 1]]
    properties = [each["properties"] for each in json.loads(saved.read_bytes())["features"]]
    assert all(each["fill"] == fill(each["color"]) for each in properties)
    assert properties[0]["color"] != properties[1]["color"]


def test_saving_loses_no_feature_and_no_property(write, command, tmp_path):
    point = {"type": "Feature", "properties": {"color": "red"}, "geometry": {"type": "Point", "coordinates": [0, 0]}}
    path = write(geojson(REGIONS, point, {"type": "Feature", "properties": None, "geometry": None}))
    _, _, err = command(main, path, "-k", 2, "--output", tmp_path / "out.geojson")
    saved = json.loads((tmp_path / "out.geojson").read_bytes())
    assert err.count("skipped 2 features") == 1 and saved["name"] == "lakes" and len(saved["features"]) == 6
    assert saved["features"][4] == {**point, "properties": {"original_color": "red", "color": None, "fill": None}}


def test_the_svg_has_a_filled_shape_for_each_region_and_only_a_map_makes_geojson(write, command, tmp_path):
    command(main, write(geojson()), "-k", 2, "--output", tmp_path / "out.svg")
    groups = ElementTree.parse(tmp_path / "out.svg").findall("{*}g/{*}path[@fill-rule]/..")
    shapes = [shape for _, shape in groups]
    assert len(shapes) == 5 and len({title.text for title, _ in groups}) == 4  # one region has two parts
    assert {each.get("fill") for each in shapes} == {fill(1), fill(2)}
    code, _, err = command(main, write("a b\n"), "-k", 2, "--output", tmp_path / "out.geojson")
    assert code == 2 and "only a map" in err


def test_the_layer_the_name_and_corners_can_be_chosen(write):
    assert read_graph(write(topojson()), layer="one").names == ["Ring"]
    twins = write(geojson([("A", [[box(0, 0)]]), ("A", [[box(1, 1)]])]))
    warnings = []
    assert read_graph(twins, warn=warnings.append).names == ["A (1)", "A (2)"] and "--gap" in warnings[0]
    graph = read_graph(twins, name="N", corners=True)
    assert (graph.names, graph.edges) == (["0", "1"], [(0, 1)])
    with pytest.raises(InputError, match=r"no field 'x'.*n, NAME"):
        read_graph(twins, name="x")


def test_a_shapefile_finds_its_table_or_numbers_its_regions(write):
    path, warnings = write(shp(), "lakes.shp"), []
    assert read_graph(path, warn=warnings.append).names == list("1234") and ".dbf" in warnings[0]
    write(dbf("utf-8"), "LAKES.DBF")
    assert read_graph(path).names == list(REGIONS)


@pytest.mark.parametrize(
    "content, complaint",
    [
        (geojson()[:-150], "cut short in or after feature 4"),
        (geojson().replace("[3, 4]", '[3, "x"]'), r"feature 3 \('Île'\): the coordinates"),
        (geojson().replace("[3, 4]", "[3, NaN]"), "feature 3.*finite"),
        (topojson().replace("[6, -8]", "[6, 80]"), "feature 3 of all names an arc"),
        (shp()[:-9], "cut short or damaged in feature 4"),
        (zipped({"a.shp": shp(), "a.dbf": dbf()[:-5]}), ".dbf file is cut short or damaged in feature 4"),
    ],
    ids=range(6),
)
def test_a_broken_map_names_the_feature_and_the_cause(content, complaint, write):
    with pytest.raises(InputError, match=complaint):
        read_graph(write(content), warn=lambda _: None)


@pytest.mark.parametrize("kind", ["geojson", "topojson", "shp", "dbf"])
def test_a_damaged_map_is_drawn_or_refused(kind, write):
    refused = 0
    for data in mutations({"geojson": geojson, "topojson": topojson, "shp": shp, "dbf": dbf}[kind](), 300):
        try:
            graph = read_graph(
                write(zipped({"a.shp": shp(), "a.dbf": data}) if kind == "dbf" else data), warn=lambda _: None
            )
            assert not graph.map or len(finish(project(graph.map))) == len(graph.names)
        except InputError:
            refused += 1
    assert refused


def test_north_is_up_longitude_shrinks_and_the_180th_meridian_does_not_split_the_map(write):
    path = write(geojson({"West": [[box(170, 60, 10, 5)]], "East": [[box(-180, 55, 10, 5)]]}))
    west, east = finish(project(read_graph(path, warn=lambda _: None).map))
    assert west.box[2] == pytest.approx(east.box[0]) and west.center[1] < east.center[1]
    assert west.box[2] - west.box[0] == pytest.approx(west.box[3] - west.box[1], rel=0.1)
