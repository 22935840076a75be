"""Drawing a graph, and steering its coloring."""

import pytest

from vc import read_graph

A, B, C = (150, 150), (400, 170), (260, 400)


@pytest.fixture
def drawn(launch):
    user = launch()
    user.press("Control-n")
    for place in (A, B, C):
        user.click(user.canvas, *place)
    for start, end in ((A, B), (B, C), (C, A)):
        user.drag(start, end)
    return user


def edges(user):
    graph = user.app.document.graph
    return sorted("".join(sorted((graph.names[u], graph.names[v]))) for u, v in graph.edges)


def test_a_drawn_graph_stays_where_it_was_put_and_is_colored(drawn):
    assert edges(drawn) == ["AB", "AC", "BC"] and drawn.place("B") == pytest.approx(B) and len(drawn.items("line")) == 3
    assert drawn.finish()[0] == "Colored with 3 colors." and drawn.place("B") == pytest.approx(B)


def test_deleting_moving_and_renaming_can_be_undone_and_redone(drawn):
    drawn.click(drawn.canvas, 275, 160)
    drawn.press("Delete")
    assert edges(drawn) == ["AC", "BC"]
    drawn.click(drawn.canvas, *A)
    drawn.press("BackSpace")
    drawn.drag(C, (300, 450))
    drawn.click(drawn.canvas, *B)
    drawn.canvas.event_generate("<Button-1>", x=B[0], y=B[1], time=drawn.clock + 100)
    entry = drawn.field("Rename")
    drawn.press("C", "Return", on=entry)
    assert "already a vertex called C" in drawn.read("Rename")[-1]
    drawn.press("X", "Return", on=entry)
    assert edges(drawn) == ["CX"] and drawn.place("C") == pytest.approx((300, 450))
    drawn.press(*["Control-z"] * 4)
    assert edges(drawn) == ["AB", "AC", "BC"] and drawn.place("C") == pytest.approx(C)
    drawn.press("Control-y")
    assert edges(drawn) == ["AC", "BC"]


def test_a_saved_drawing_keeps_its_names_and_places(drawn, answer, tmp_path):
    drawn.click(drawn.canvas, *A)
    drawn.press("F2")
    drawn.field("Rename").insert("end", ' <&"é>')
    drawn.press("Return", on=drawn.field("Rename"))
    answer(path := tmp_path / "mine.graphml")
    drawn.press("Control-s")
    graph = read_graph(path)
    assert graph.names == ['A <&"é>', "B", "C"] and len(graph.edges) == 3 and "unsaved" not in drawn.root.title()
    assert graph.positions == drawn.app.document.graph.positions
    drawn.press("Control-o")
    assert not drawn.dialog("Unsaved Graph")
    drawn.settle()
    assert drawn.place("C")[1] > drawn.place("B")[1] > drawn.place(graph.names[0])[1]


@pytest.mark.parametrize("leave", ["Control-n", "Control-o", "Control-q", "sample", "::tk::mac::Quit"])
def test_unsaved_work_is_not_lost_without_a_question(drawn, leave):
    if leave == "sample":
        drawn.choose("File", "Samples", "Eight queens")
    else:
        drawn.root.tk.call(leave) if "mac" in leave else drawn.press(leave)
    drawn.click(drawn.button("Unsaved Graph", "Cancel"))
    assert len(edges(drawn)) == 3 and not drawn.shows_model
    drawn.press("Control-n")
    drawn.click(drawn.button("Unsaved Graph", "Discard"))
    assert not edges(drawn)


def test_a_failed_save_keeps_the_drawing(drawn, answer, tmp_path):
    answer(tmp_path / "nowhere" / "mine.graphml")
    drawn.press("Control-n")
    drawn.click(drawn.button("Unsaved Graph", "Save…"))
    assert "cannot save" in drawn.read("Error")[1] and len(edges(drawn)) == 3


def test_an_opened_graph_can_be_edited(launch, k4):
    user = launch(k4, "-k", 3)
    user.press("e")
    user.settle()
    user.click(user.canvas, *user.place("0"))
    user.press("Delete")
    assert user.finish()[0] == "Colored with 3 colors."


@pytest.mark.parametrize("colors", [["-k", "3"], ["--min-colors"]])
def test_a_click_in_a_pause_makes_the_next_assumption(launch, australia, colors):
    user = launch(australia[0], *colors)
    user.step()
    user.click(user.canvas, *user.place("Victoria"))
    user.pick("Color 3")
    user.wait(lambda: "assume that Victoria has color 3" in user.status())
    assert 3 not in user.app.playback.state.domain("South Australia") and user.finish()[0].startswith("Colored with 3")


def resize(user, size):
    before = user.canvas.winfo_width(), user.canvas.winfo_height()
    user.root.geometry(size)
    user.wait(lambda: (user.canvas.winfo_width(), user.canvas.winfo_height()) != before)
    user.root.update()
    user.settle()


def is_fitted(user):
    before = [user.place(name) for name in "ABC"]
    user.press("0")
    user.settle()
    return before == [pytest.approx(user.place(name)) for name in "ABC"]


@pytest.mark.parametrize("keys", [[], ["e"]])
def test_an_edited_graph_is_fitted_again_when_the_window_is_resized(drawn, keys):
    drawn.press(*keys)
    resize(drawn, "900x560")
    assert is_fitted(drawn)
    drawn.press(*keys)
    before = drawn.place("B")
    drawn.click(drawn.canvas, 8, 8)
    drawn.root.update()
    assert len(drawn.app.document.graph.names) == 4 and drawn.place("B") == before


def test_an_edited_graph_that_was_zoomed_keeps_its_zoom(drawn):
    drawn.press("plus")
    drawn.click(drawn.canvas, 8, 8)
    scale = drawn.canvas.viewport.scale
    resize(drawn, "900x560")
    assert drawn.canvas.viewport.scale == scale


def test_a_drawing_stays_put_when_a_line_below_it_takes_room_while_editing(drawn):
    height = drawn.canvas.winfo_height()
    drawn.press("l")
    drawn.wait(lambda: drawn.canvas.winfo_height() != height)
    drawn.root.update()
    assert drawn.place("B") == pytest.approx(B)
