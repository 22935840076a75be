import json

import pytest

import vc
from vc.__main__ import main
from vc.drawing.geojson import geojson_lines
from vc.formats.maps.geometry import area

SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]


def saved_feature(path):
    graph = vc.read_graph(path)
    return json.loads("".join(geojson_lines(graph.map, [2])))["features"][0]


@pytest.mark.parametrize(
    "own",
    [
        {"color": 7, "fill": "#123456"},
        {"color": "red", "original_color": "blue"},
        {"color": None, "fill": "x", "original_fill": "y", "original_fill_2": "z"},
        {"COLOR": 3},
    ],
)
def test_a_feature_keeps_every_property_however_often_it_is_saved(write, own):
    feature = {"type": "Feature", "properties": own, "geometry": {"type": "Polygon", "coordinates": [SQUARE]}}
    once = saved_feature(write(json.dumps(feature), "a.geojson"))
    kept = [value for key, value in once["properties"].items() if key not in ("color", "fill")]
    assert sorted(map(str, kept)) == sorted(map(str, own.values())) and once["properties"]["color"] == 2
    assert saved_feature(write(json.dumps(once), "b.geojson")) == once


def test_rings_from_topojson_are_wound_as_geojson_asks_and_none_is_a_mere_line(write):
    arcs = [[[0, 0], [0, 9], [9, 9], [9, 0], [0, 0]], [[2, 2], [3, 2], [3, 3], [2, 2]], [[20, 20], [21, 20], [20, 20]]]
    region = {"type": "MultiPolygon", "arcs": [[[0], [1]], [[2]]]}
    topology = {
        "type": "Topology",
        "arcs": arcs,
        "objects": {"a": {"type": "GeometryCollection", "geometries": [region]}},
    }
    [[outer, hole]] = saved_feature(write(json.dumps(topology), "a.topojson"))["geometry"]["coordinates"]
    assert area(outer) > 0 > area(hole)


SAVED = "vertex,color,slot\na,1,Mon\nb,3,'=Wed\n"


def test_a_saved_result_brings_the_names_of_its_slots(write):
    assert list(vc.color({"a": ["b"]}, 4, pins=write(SAVED)).slots) == ["Mon", "Slot 2", "=Wed", "Slot 4"]


@pytest.mark.parametrize("colors", [["-k", 3], ["--min-colors"]])
def test_the_command_saves_the_names_that_its_pins_brought(command, write, tmp_path, colors):
    command(main, write("a,b\n", "g.csv"), *colors, "--pins", write(SAVED, "p.csv"), "--output", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text() == SAVED


def test_a_color_with_two_names_is_refused(write):
    with pytest.raises(ValueError, match="color 1 is 'Mon' further up, not 'Tue'"):
        vc.color({"a": ["b"]}, 2, pins=write("vertex,color,slot\na,1,Mon\nb,1,Tue\n"))
