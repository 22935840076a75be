"""The names on a map, and what else a saved map shows."""

import re
from math import cos, sin, tau
from random import Random
from xml.etree import ElementTree

import pytest

from astar.work import finish
from tests.conftest import ROOT
from tests.vc.drawing.eyes import contrast
from tests.vc.drawing.inside import has_box, overlap
from vc import read_graph
from vc.__main__ import main
from vc.drawing.names import RegionNames
from vc.drawing.palette import ink
from vc.drawing.picture import CLIQUE
from vc.drawing.regions import Region, project

AUSTRALIA, ISLAND = ROOT / "graphs" / "australia.geojson", ROOT / "graphs" / "island.geojson"
SHARED = ROOT.parent / "shared" / "inputs" / "maps"


def measure(text, size):
    return 0.6 * size * max(map(len, text.split("\n"))), 1.2 * size * len(text.split("\n"))


def around(point, width, height):
    return point[0] - width / 2, point[1] - height / 2, point[0] + width / 2, point[1] + height / 2


def count_placed(names, regions, scale, with_discs):
    """Check each name that gets a place, and return how many do."""
    placer, count = RegionNames(names, regions, measure), 0
    for vertex, region in enumerate(regions):
        radius = min(0.8 * min(region.room) * scale, 17) * with_discs
        if placed := finish(placer.place(vertex, scale, radius)):
            count += 1
            box = around(placed.middle, *(length / scale for length in measure(placed.text, placed.font_size)))
            disc = around(placed.disc, 2 * placed.radius / scale, 2 * placed.radius / scale)
            assert any(has_box(polygon, box) for polygon in region.polygons)
            assert "".join(placed.text.split()) == "".join(str(names[vertex]).split()) and placed.font_size >= 10
            assert bool(placed.radius) == bool(radius) and not (radius and overlap(box, disc))
            assert placed.disc == region.center or any(has_box(polygon, disc) for polygon in region.polygons)
    return count


def star(rng, least, most):
    angles = [tau * (i + rng.random()) / 12 for i in range(12)]
    points = [(0.5 + (far := rng.uniform(least, most)) * cos(at), 0.5 + far * sin(at)) for at in angles]
    return [*points, points[0]]


def square(left, top, right, bottom):
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def test_a_name_lies_inside_a_random_polygon_and_off_its_hole_and_its_disc():
    rng, count = Random(0), 0
    for _ in range(300):
        region = Region([[star(rng, 0.15, 0.5), *[star(rng, 0.03, 0.12)] * rng.randrange(2)]])
        name = " ".join("x" * rng.randint(2, 9) for _ in range(rng.randint(1, 3)))
        count += count_placed([name], [region], rng.uniform(60, 400), rng.random() < 0.5)
    assert 100 < count < 300


@pytest.mark.parametrize("with_discs", [False, True])
@pytest.mark.parametrize(
    "path",
    [AUSTRALIA, ISLAND, *(SHARED / name for name in ("countries.geo.json", "states-10m.json", "mexicojoin.shp"))],
)
@pytest.mark.filterwarnings("ignore")
def test_the_names_of_a_real_map_lie_inside_their_regions(path, with_discs):
    if not path.exists():
        pytest.skip("the shared maps are not here")
    graph = read_graph(path)
    regions = finish(project(graph.map))
    small, large = (count_placed(graph.names, regions, scale, with_discs) for scale in (500, 3000))
    assert small <= large >= len(regions) / 5


def test_a_name_is_wrapped_and_then_set_smaller_before_it_is_left_out():
    placer = RegionNames(["New South Wales"], [Region([[square(0, 0, 1, 1)]])], measure)
    forms = [(each := finish(placer.place(0, scale, 0))) and each[:2] for scale in (200, 80, 50, 42, 30)]
    assert forms == [
        ("New South Wales", 13),
        ("New South\nWales", 13),
        ("New\nSouth\nWales", 11),
        ("New\nSouth\nWales", 10),
        None,
    ]


def test_a_name_keeps_off_an_enclave_that_has_no_hole():
    regions = [Region([[square(0, 0, 1, 1)]]), Region([[square(0.4, 0.4, 0.6, 0.6)]])]
    placed = finish(RegionNames(["Around", "Within"], regions, measure).place(0, 300, 0))
    assert not overlap(around(placed.middle, *(length / 300 for length in placed.size)), regions[1].box)


def test_the_ink_can_be_read_on_any_fill():
    rng = Random(0)
    assert all(contrast(paint, ink(paint)) > 4.4 for paint in (f"#{rng.getrandbits(24):06x}" for _ in range(2000)))


@pytest.mark.parametrize("path", [AUSTRALIA, ISLAND])
def test_a_saved_map_has_its_names_on_their_regions_and_no_clique(command, tmp_path, path):
    command(main, path, "--min-colors", "--palette", "bold", "--output", tmp_path / "map.svg")
    text = (tmp_path / "map.svg").read_text(encoding="utf-8")
    assert CLIQUE not in text and "border each" not in text
    root = ElementTree.fromstring(text)
    shapes, names = {}, {}
    for title, *elements in root.iterfind("{*}g"):
        name = title.text.split(":")[0]
        if elements[0].get("fill-rule"):
            shapes.setdefault(name, []).append(elements[0])
        elif elements[0].tag.endswith("text"):
            names[name] = elements
    assert len(names) > len(shapes) / 2
    for name, rows in names.items():
        numbers = [[float(each) for each in shape.get("d").strip("MZ").split()] for shape in shapes[name]]
        rings = [list(zip(ring[::2], ring[1::2])) for ring in numbers]
        assert " ".join(row.text for row in rows) == name
        for row in rows:
            size = float(row.get("font-size"))
            assert contrast(row.get("fill"), shapes[name][0].get("fill")) > 4.4
            middle = float(row.get("x")), float(row.get("y")) - 0.3 * size
            assert has_box(rings, around(middle, 0.5 * size * len(row.text), size))


def test_a_saved_no_names_the_clique_below_the_map(command, tmp_path):
    command(main, AUSTRALIA, "-k", 2, "--output", tmp_path / "map.svg")
    text = (tmp_path / "map.svg").read_text(encoding="utf-8")
    assert CLIQUE not in text and "so they need 3 colors" in " ".join(re.findall(r">([^<]+)</text>", text))
