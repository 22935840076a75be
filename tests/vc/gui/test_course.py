"""The course's way through the window: open a graph, set K, move the slider, Run, read the five counts."""

from math import inf

import pytest

from tests.conftest import ROOT
from vc import color, read_graph

COURSE = ROOT.parent / "shared" / "graphs" / "course"


def settings(user):
    return [button["text"] for button in user.controls.menu_buttons]


@pytest.mark.skipif(not COURSE.is_dir(), reason="the course's graphs are not beside the checkout")
@pytest.mark.parametrize("name", sorted(path.name for path in COURSE.glob("*")) or ["none"])
def test_each_graph_of_the_course_is_animated_by_the_textbook(launch, answer, name):
    user = launch()
    answer(COURSE / name)
    user.press("Control-o")
    user.settle()
    assert settings(user) == ["K = 4", "Textbook A*-GAC"] and user.controls.speed.rate < inf
    user.choose("K", "10 Colors")
    user.finish()
    assert user.counts() == list(color(read_graph(COURSE / name), 10, "textbook").counts.labelled(0).values())


def test_what_the_user_has_set_stays_set(launch):
    user = launch()
    user.slide(0.3)
    rate = user.controls.speed.rate
    user.choose("K", "5 Colors")
    user.choose("Search", "Strategy", "Forward checking")
    user.press("t")
    for sample in ("Spiral of 500*", "An invented island", "Petersen*"):
        user.choose("File", "Samples", sample)
        assert settings(user) == ["K = 5", "Forward checking"] and user.controls.speed.rate == rate
        assert not user.window.tree.winfo_viewable()


def test_until_the_user_chooses_the_strategy_suits_the_task(launch):
    user = launch()
    user.choose("K", "Fewest Colors")
    assert settings(user)[1] == "Tuned"
    user.choose("K", "4 Colors")
    assert settings(user)[1] == "Textbook A*-GAC"


def test_tuned_is_offered_when_the_textbook_struggles(launch, endless):
    user = launch(*endless)
    user.step(3)
    assert not user.window.offer.winfo_ismapped()
    user.slide(1)
    user.press("space")
    user.wait(user.window.offer.winfo_viewable)
    user.click(user.window.offer.buttons["Switch to Tuned"])
    assert settings(user)[1] == "Tuned" and user.app.playback.player.playing
    user.wait(lambda: not user.window.offer.winfo_ismapped())


def test_open_comes_first_and_goal_is_a_menu_only_for_a_timetable(launch):
    user = launch()

    def labels(menu):
        return [menu.entrycget(i, "label") for i in range(menu.index("end") + 1) if menu.type(i) != "separator"]

    assert labels(user.entry("File", "")[0])[0] == "Open…" and "Goal" not in labels(user.entry("")[0])
    user.choose("File", "Samples", "Enrollments*")
    assert "Goal" in labels(user.entry("")[0])


def test_stepping_into_the_root_tells_nothing_before_it_has_happened(launch_model, write):
    user = launch_model(write("x, y in 1..2\nx < y\n"))
    user.step(key="Down")
    shown = user.sentence() + user.status() + user.window.tree.details["text"]
    assert "solution" not in shown and "h =" not in shown and user.counts()[4] == "none"
    user.step(2, "Down")
    assert "this node is a solution" in user.sentence() and not user.dialog("Result")
    user.step(key="Down")
    assert user.read("Result")[0] == "Solved."


def test_only_a_strategy_with_an_agenda_shows_it_and_its_costs(launch):
    user = launch()
    user.step(2)
    assert user.window.agenda.winfo_viewable() and "f = " in user.sentence()
    assert user.window.tree.details["text"].endswith("(popped)")
    user.choose("Search", "Strategy", "Forward checking")
    user.step(2)
    user.wait(lambda: not user.window.agenda.winfo_viewable())
    assert "f = " not in user.sentence() + user.window.tree.details["text"] and "Popped" not in user.status()


def test_a_step_says_why_this_variable_and_this_value(launch):
    user = launch("--strategy", "forward", "--variable-order", "mrv-degree", "--value-order", "lcv")
    user.step(2)
    assert "South Australia: fewest values left (3), then most undecided neighbors (5)." in user.sentence()
    assert "rules out the fewest values of the neighbors (5)" in user.sentence()


def test_stepping_into_backtracking_shows_each_rejected_value(launch, k4):
    user = launch(k4, "-k", 4, "--strategy", "backtrack")
    user.step(3)
    for value, neighbor in ((1, 0), (2, 1)):
        user.step(key="Down")
        assert f"Try color {value} for vertex 2: rejected, because its neighbor, vertex {neighbor}," in user.sentence()
    user.step(key="Down")
    assert "Assume that vertex 2 has color 3." in user.sentence()


def test_the_table_of_domains_has_a_row_for_each_step_and_a_click_goes_there(launch, k4):
    user = launch(k4, "-k", 4, "--strategy", "forward")
    user.step(3)
    canvas = user.window.table.canvas
    user.wait(lambda: "v1 = 2" in user.texts(canvas))
    texts = user.texts(canvas)
    assert texts[texts.index("v1 = 2") + 2 :] == list("123434")
    [row] = [item for item in user.items("text", canvas) if canvas.itemcget(item, "text") == "v0 = 1"]
    user.click(canvas, *canvas.coords(row))
    assert user.status() == "Node 2 of 3: assume that vertex 0 has color 1."


def test_the_keyboard_alone_pins_and_assumes(launch, k4):
    user = launch(k4, "-k", 4)
    user.press("Tab", "Tab", "Tab", "Shift-Tab", "Return")
    user.press("Key-3", on=user.wait(user.root.grab_current))
    user.wait(lambda: user.app.document.pins == {"1": 3})
    user.step()
    user.press("Tab", "Return")
    user.press("Key-4", on=user.wait(user.root.grab_current))
    user.wait(lambda: "assume that vertex 2 has color 4" in user.status())
    assert "your choice" in user.sentence()


def test_the_keyboard_alone_assumes_in_a_model(launch_model, write):
    user = launch_model(write("x, y in 1..3\nx != y\n"))
    user.press("Tab", "Tab", "Return")
    user.press("Key-2", on=user.wait(user.root.grab_current))
    user.wait(lambda: "assume that y = 2" in user.status())
