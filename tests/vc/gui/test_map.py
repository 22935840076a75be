import json

from tests.conftest import ROOT
from tests.vc.drawing.eyes import contrast
from tests.vc.drawing.inside import has_box, overlap
from vc.drawing.palette import fill
from vc.drawing.picture import CLIQUE, FOCAL, NEWEST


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


def names_on_show(user):
    """Check that each name lies on one region or the open sea, off every disc, and can be read. Return the names."""
    canvas, found = user.canvas, []
    discs = [canvas.coords(item) for item in user.items("oval")]
    for item in set(canvas.find_withtag("name")) & set(user.items("text")):
        name, box = " ".join(canvas.itemcget(item, "text").split()), canvas.bbox(item)
        found.append(name)
        assert not any(overlap(box, disc) for disc in discs)
        if not any(canvas.type(each) == "polygon" for each in canvas.find_overlapping(*box)):
            continue
        assert user.app.document.graph.names[canvas.vertex_at(*canvas.coords(item))] == name
        (ground,) = [each for each in canvas.find_overlapping(*box) if canvas.type(each) == "polygon"]
        outline = canvas.coords(ground)
        assert has_box([list(zip(outline[::2], outline[1::2]))], box)
        assert contrast(canvas.itemcget(item, "fill"), canvas.itemcget(ground, "fill")) > 4.4
    return found


def test_a_name_can_be_read_inside_its_region_when_wiped_out_overlaid_or_larger(launch):
    user = launch(ROOT / "graphs" / "australia.geojson", "-k", 2, "--strategy", "textbook")
    user.step(2)
    assert "×" in user.texts()
    for keys in ([], ["m"], ["m", "c"], ["p"]):
        user.press(*keys)
        user.root.update()
        user.settle()
        assert {"South Australia", "Western Australia", "Queensland"} <= set(names_on_show(user))
    user.press("n")
    user.settle()
    assert not names_on_show(user)


def test_the_island_has_names_on_land_and_more_of_them_when_zoomed_in(launch):
    user = launch(ROOT / "graphs" / "island.geojson", "-k", 4)
    names_on_show(user)
    user.finish()
    at_first = names_on_show(user)
    user.press("plus", "plus", "plus")
    user.settle()
    assert set(names_on_show(user)) - set(at_first)


def test_a_map_saved_with_the_fewest_colors_has_no_clique(launch, answer, tmp_path):
    user = launch(ROOT / "graphs" / "australia.geojson", "--min-colors")
    user.finish()
    answer(tmp_path / "map.svg")
    user.press("Control-e")
    user.wait(lambda: user.status() == "Saved map.svg.")
    assert CLIQUE not in (tmp_path / "map.svg").read_text(encoding="utf-8")


def find(user, name):
    user.press("Control-f")
    user.press("q", "Control-a", *(f"Key-{key}" for key in name), "Return", on=user.field("Find"))
    user.settle()


def test_the_halo_of_a_region_that_is_found_wins(launch):
    user = launch("--strategy", "textbook")
    user.step(2)
    document = user.app.document
    find(user, document.graph.names[document.stage.coloring.state.assumed.variable].split()[0])
    assert FOCAL in outlines(user) and NEWEST not in outlines(user)


def test_an_exam_that_is_found_is_on_the_screen_in_the_timetable(launch, write):
    rows = "".join(f"s{exam},exam{exam}\ns{exam},exam{exam + 1}\n" for exam in range(300))
    user = launch(write("student,exam\n" + rows, "many.csv"), "-k", 3)
    find(user, "exam299")
    x, y = user.app.document.stage.on_screen(user.app.document.graph.number["exam299"])
    user.canvas.event_generate("<Motion>", x=x - user.canvas.winfo_rootx(), y=y - user.canvas.winfo_rooty())
    assert any(text.startswith("exam299:") for text in user.texts())


def test_a_region_that_is_pointed_out_comes_into_sight_with_a_halo_until_none_is(launch):
    user = launch()
    stage, tasmania = user.app.document.stage, user.app.document.graph.number["Tasmania"]
    user.press(*["plus"] * 6)
    stage.point_out(tasmania)
    user.settle()
    x, y = stage.on_screen(tasmania)
    assert 0 < x - user.canvas.winfo_rootx() < user.canvas.winfo_width()
    assert 0 < y - user.canvas.winfo_rooty() < user.canvas.winfo_height()
    assert FOCAL in outlines(user)
    stage.point_out(None)
    user.settle()
    assert FOCAL not in outlines(user)


def test_a_name_that_does_not_fit_inside_its_region_stands_on_the_sea(launch):
    assert {"Tasmania", "Victoria"} <= set(names_on_show(launch()))
