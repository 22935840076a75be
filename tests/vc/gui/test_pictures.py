"""A coloring search of the user's own in the window, and what the window saves of a graph."""

from xml.etree import ElementTree

import pytest

from csp.drawing.drawing import Drawing
from tests.conftest import ROOT
from vc import TextbookColoring, make_search, read_graph

GRAPHS = ROOT / "graphs"


class LastFirst(TextbookColoring):
    def order_values(self, state, name):
        return list(super().order_values(state, name))[::-1]


def test_a_watched_subclass_is_shown_on_its_graph_and_is_the_search_that_runs(watching):
    graph = read_graph(GRAPHS / "australia.csv")
    expected = LastFirst(graph, 3)
    expected.run()
    user = watching(LastFirst(graph, 3))
    assert "Tasmania" in user.texts() and "pin" not in user.status()
    user.click(user.canvas, *user.canvas.pixel(0))
    assert "cannot be changed" in user.status()
    for _ in range(2):
        user.finish()
        assert type(user.app.playback.search) is LastFirst
        assert user.app.document.stage.coloring.colors == [expected.result().colors[name] for name in graph.names]
        assert "Uncolored vertices" in user.app.document.scene.counts()
        user.app.reset()


@pytest.mark.parametrize(
    "file, options, name",
    [
        ("australia.geojson", {}, "Queensland"),
        ("petersen.txt", {"edges": True}, "7"),
        ("enrollments.csv", {}, "Algebra"),
        ("office.xlsx", {"time_limit": 0.3}, "Thu 13 May"),
    ],
)
def test_any_search_of_make_search_can_be_watched(watching, file, options, name):
    user = watching(make_search(read_graph(GRAPHS / file), None, **options))
    for _ in range(2):
        user.finish()
        assert user.app.document.stage.coloring.is_colored and name in user.texts()
        user.app.reset()


def fills(surface):
    items = [item for item in surface.find_all() if surface.type(item) in ("oval", "arc", "polygon")]
    return sorted((surface.type(item), surface.itemcget(item, "fill")) for item in items)


def test_the_picture_has_the_shapes_that_the_window_shows(launch, australia):
    user = launch(*australia)
    user.step(2)
    picture = user.app.document.picture()
    assert isinstance(picture, Drawing) and fills(picture) == fills(user.canvas)
    assert {"arc", "oval"} == {kind for kind, _ in fills(picture)}


def test_save_picture_saves_the_step_that_one_has_gone_back_to(launch, australia, answer, tmp_path):
    user = launch(*australia)
    user.finish()
    user.step(key="Left")
    answer(tmp_path / "step.svg")
    user.choose("File", "Save Picture", "Problem…")
    user.wait(lambda: user.status().startswith("Saved step.svg"))
    assert any(each.text.endswith(" left") for each in ElementTree.parse(tmp_path / "step.svg").iterfind(".//{*}title"))


def test_save_run_saves_a_page_with_the_map_in_its_palette(launch, answer, tmp_path):
    user = launch(GRAPHS / "australia.geojson", "-k", 3, "--palette", "bold")
    user.finish()
    answer(tmp_path / "run.html")
    user.choose("File", "Save Run", "Web Page That Replays It…")
    user.wait(lambda: user.status() == "Saved the run as run.html.")
    page = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert "Uncolored vertices" in page and "Tasmania: color" in page and "#d7263d" in page
