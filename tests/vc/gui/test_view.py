from itertools import combinations
from math import dist
from xml.etree import ElementTree

import pytest

from tests.vc.graphs import as_text, grid_edges


def fits(user):
    left, top, right, bottom = user.canvas.bbox("all")
    width, height = user.canvas.winfo_width(), user.canvas.winfo_height()
    inside = left >= 0 and top >= 0 and right <= width and bottom <= height
    return inside and max((right - left) / width, (bottom - top) / height) > 0.7


@pytest.mark.parametrize("far", ["1e-9", "1e308", "-5", "0"])
def test_any_range_of_coordinates_is_fitted_at_any_size(launch, write, far):
    user = launch(write(f"3 2\n0 0 0\n1 {far} 0\n2 0 {far}\n0 1\n1 2\n"))
    user.wait(lambda: fits(user))
    user.press("h")
    user.root.geometry("900x530")
    user.wait(lambda: user.root.winfo_width() == 900 and fits(user))
    assert all(dist(user.place(a), user.place(b)) > 50 for a, b in combinations("012", 2))


def test_a_graph_without_coordinates_is_laid_out_with_short_edges_and_room_for_each_vertex(launch, write):
    user = launch(write(as_text((f"{x}_{y}", f"{a}_{b}") for (x, y), (a, b) in grid_edges(7))))
    graph = user.app.document.graph
    places = [user.place(name) for name in graph.names]
    assert min(dist(*pair) for pair in combinations(places, 2)) > 2 * user.canvas.radius
    assert max(dist(places[u], places[v]) for u, v in graph.edges) < user.canvas.winfo_height() / 3


@pytest.mark.parametrize("event, options", [("<Button-4>", {}), ("<MouseWheel>", {"delta": 120})])
def test_the_wheel_zooms_around_the_pointer_and_0_fits_again(launch, event, options):
    user = launch()
    here, there = user.place("Victoria"), user.place("Queensland")
    user.canvas.event_generate(event, x=round(here[0]), y=round(here[1]), **options)
    assert dist(user.place("Victoria"), here) < 1
    assert dist(user.place("Queensland"), here) > 1.2 * dist(there, here)
    user.press("Key-0")
    assert dist(user.place("Queensland"), there) < 1


def test_dragging_moves_a_vertex_with_its_edges_or_else_the_whole_graph(launch, australia):
    user = launch(*australia)
    user.drag(user.place("Victoria"), (40, 50))
    ends = [user.canvas.coords(line) for line in user.items("line")]
    assert sum(min(dist(each[:2], (40, 50)), dist(each[2:], (40, 50))) < 1 for each in ends) == 2
    assert not user.app.document.pins
    user.drag((5, 300), (25, 330))
    assert user.canvas.vertex_at(60, 80) == user.app.document.graph.number["Victoria"]


def test_names_can_be_turned_off(launch):
    user = launch()
    user.press("n")
    user.wait(lambda: not user.texts())
    user.choose("View", "Names")
    user.wait(lambda: "Queensland" in user.texts())


def test_the_result_is_saved_as_csv_and_svg(launch, australia, answer, tmp_path):
    user = launch(*australia)
    user.finish()
    for key, name in (("Control-s", "out.csv"), ("Control-e", "out.svg")):
        answer(tmp_path / name)
        user.press(key)
        user.wait(lambda name=name: user.status() == f"Saved {name}.")
    color = user.app.document.scene.result.colors["Tasmania"]
    assert f"Tasmania,{color}" in (tmp_path / "out.csv").read_text().splitlines()
    assert len(ElementTree.parse(tmp_path / "out.svg").findall(".//{*}circle")) == 7
    answer(tmp_path / "nowhere" / "out.csv")
    user.press("Control-s")
    assert "folder does not exist" in user.read("Error")[1]


def test_help_and_the_menus_show_the_keys(launch):
    user = launch()
    user.press("F1")
    assert {"Run or Pause", "Space", "Step Into", "Down"} <= set(user.read("Help"))
    menu, label = user.entry("File", "Open…")
    assert menu.entrycget(label, "accelerator") in ("Ctrl+O", "Command+O")


def test_nothing_is_clipped_at_1024_by_640(launch):
    from tests.vc.gui.user import descendants

    user = launch()
    user.press("l")
    user.root.geometry("1024x570")  # the rest is for the title bar and the menus
    user.wait(lambda: user.window.panes.winfo_width() == 1024 and fits(user))
    for widget in descendants(user.root):
        if (
            widget.winfo_class() in ("TButton", "TMenubutton", "TScale", "TLabel")
            and widget.master.winfo_ismapped()
            and widget.winfo_manager()
        ):
            assert widget.winfo_ismapped() and widget.winfo_width() >= widget.winfo_reqwidth(), widget
            assert widget.winfo_height() >= widget.winfo_reqheight(), widget


def test_the_vertices_of_a_dense_graph_do_not_pile_up(launch, write):
    user = launch(write(as_text((u, v) for u, v in combinations(range(150), 2) if v < 50 or (u * v + u) % 13 == 1)))
    places = [user.place(name) for name in user.app.document.graph.names]
    assert min(dist(*pair) for pair in combinations(places, 2)) > 2 * user.canvas.radius
