"""Saved pictures, and those that a notebook shows."""

import pickle
from random import Random
from xml.etree import ElementTree

import pytest

from tests.conftest import ROOT
from vc import Graph, color, read_graph

GRAPHS = ROOT / "graphs"


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def tooltips(svg):
    return {each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}title")}


def test_a_saved_graph_of_ninety_vertices_shows_every_name(tmp_path):
    rng = Random(1)
    names = [f"Character {number}" for number in range(90)]
    edges = [(name, rng.choice(names[:place])) for place, name in enumerate(names) if place for _ in range(2)]
    result = color(edges)
    result.save(tmp_path / "cast.svg")
    svg = (tmp_path / "cast.svg").read_text(encoding="utf-8")
    assert set(names) <= set(texts(svg))
    assert {tip.split(",")[0] for tip in tooltips(svg)} == {f"{name}: color {c}" for name, c in result.colors.items()}
    assert svg == result._repr_svg_()


@pytest.mark.parametrize(
    "file, k, options, words",
    [
        ("grotzsch.txt", 3, {}, "No coloring with 3 colors exists."),
        ("grotzsch.txt", 3, {"why": True}, "The vertices in pink cannot all be colored."),
        ("grotzsch.txt", 3, {"strategy": "textbook", "node_limit": 5}, "Stopped before finding out"),
        ("australia.csv", 2, {"fewest_clashes": True}, "but with 2 clashes"),
        ("australia.geojson", 2, {"strategy": "mac"}, "No coloring with 2 colors exists."),
        ("petersen.txt", 3, {"edges": True}, "No coloring with 3 colors exists."),
        ("enrollments.csv", 2, {}, "No timetable with 2 slots exists."),
    ],
)
def test_the_picture_of_a_failed_coloring_says_so(file, k, options, words):
    assert words in " ".join(texts(color(read_graph(GRAPHS / file), k, **options)._repr_svg_()))


def test_the_picture_of_a_coloring_has_names_and_a_key_and_no_caption():
    assert texts(color([("a", "b")], 2)._repr_svg_()) == ["a", "b", "1", "2"]


def test_each_colored_edge_tells_its_number():
    result = color(read_graph(GRAPHS / "petersen.txt"), edges=True)
    told = {tip.split(",")[0] for tip in tooltips(result._repr_svg_()) if "color" in tip}
    assert told == {f"{edge}: color {number}" for edge, number in result.colors.items()}


def test_a_saved_timetable_leaves_out_no_exam_and_cuts_no_name():
    names = [f"A Rather Long Introduction to Subject Number {number}" for number in range(150)]
    graph = Graph([], names)
    graph.students = len(names)
    assert set(names) <= set(texts(color(graph, 1)._repr_svg_()))


def test_an_office_shows_its_calendar_with_the_rooms_in_tooltips():
    result = color(read_graph(GRAPHS / "office.xlsx"), time_limit=0.3)
    svg = result._repr_svg_()
    assert {*result.colors, "Thu 13 May", "09:00"} <= set(texts(svg))
    tips = {tip.split(":")[0]: tip for tip in tooltips(svg)}
    assert all(room in tips[exam] for exam, rooms in result.rooms.items() for room in rooms)


def test_a_graph_shows_itself_unless_it_is_large_or_empty():
    graph = pickle.loads(pickle.dumps(Graph([("<a>", "b")])))
    assert texts(graph._repr_svg_()) == ["<a>", "b"]
    assert "Tasmania" in texts(read_graph(GRAPHS / "australia.geojson")._repr_svg_())
    assert texts(Graph([], ["alone"])._repr_svg_()) == ["alone"]
    path = Graph([(i, i + 1) for i in range(2000)])
    assert path._repr_svg_() is color(path, 2)._repr_svg_() is Graph()._repr_svg_() is None


def test_a_graph_without_vertices_can_be_saved(tmp_path):
    color(Graph(), 2).save(tmp_path / "empty.svg")
    assert texts((tmp_path / "empty.svg").read_text()) == []
