import json

from vc.drawing.palette import fill
from vc.drawing.picture import FOCAL, NEWEST


def paint(user, name):
    x, y = user.place(name)
    polygons = [item for item in user.canvas.find_overlapping(x, y, x, y) if user.canvas.type(item) == "polygon"]
    return user.canvas.itemcget(polygons[-1], "fill")


def outlines(user):
    return {user.canvas.itemcget(item, "fill") for item in user.items("line")}


def test_the_window_opens_on_australia_whose_regions_take_pins_and_fill_in(launch, answer, tmp_path):
    user = launch()
    assert paint(user, "Queensland") == "#ffffff" and len(user.items("arc")) == 7 * 3
    x, y = user.place("Queensland")
    user.click(user.canvas, x + 30, y + 30)
    user.canvas.event_generate("<Motion>", x=round(x - 30), y=round(y))
    assert paint(user, "Queensland") == fill(1) and "Queensland: color 1, pinned" in user.texts()
    user.finish()
    assert {paint(user, name) for name in user.app.document.graph.names} == {fill(1), fill(2), fill(3)}
    answer(tmp_path / "out.geojson")
    user.choose("File", "Save Map as GeoJSON…")
    assert json.loads((tmp_path / "out.geojson").read_text())["features"][3]["properties"]["color"] == 1


def test_halos_follow_the_outline_and_the_graph_can_be_laid_over(launch):
    user = launch("--strategy", "textbook")
    user.step(2)
    assert NEWEST in outlines(user)
    user.step(2, "Down")
    assert FOCAL in outlines(user)
    user.press("r", "m")
    user.settle()
    assert len(user.items("line")) == 9


def test_dragging_a_region_pans_the_map_but_not_out_of_sight(launch):
    user = launch()
    before = user.place("Victoria")
    user.drag(user.place("Queensland"), (9000, 0))
    assert before[0] < user.place("Victoria")[0] and user.canvas.bbox("all")[0] < user.canvas.winfo_width()
    user.press("0", "plus")
    user.settle()
    assert paint(user, "South Australia") == "#ffffff"
