"""What a newcomer meets, and the ways of other systems."""

import csv
import tkinter as tk
from tkinter import ttk

import pytest

from tests.vc.graphs import as_text, mycielski_edges
from vc.samples import SAMPLES


def test_the_first_screen_shows_the_panes_the_strategy_and_a_key(launch):
    user = launch()
    assert user.window.tree.winfo_ismapped() and user.window.agenda.winfo_height() > 150
    assert user.controls.menu_buttons[-1]["text"] == "Textbook A*-GAC"
    assert user.texts(user.window.key)[1::2] == ["1", "2", "3"]
    user.choose("K", "2 Colors")
    assert user.finish()[0] == "No coloring with 2 colors exists."


def test_the_best_coloring_of_a_stopped_search_is_one_click_away_and_is_what_is_saved(
    launch, endless, answer, tmp_path, monkeypatch
):
    monkeypatch.setattr("vc.search.mycielski._MOST_VERTICES", 0)  # or its cones may prove 7 before Stop is pushed
    user = launch(endless[0], "--min-colors", "--run")
    user.slide(1)
    user.wait(lambda: user.window.plot.label["text"].startswith("Best K: 7, lower bound: "))
    user.push("Stop")
    user.step(3, "Left")
    user.push("Best")
    assert user.counts()[1] == "0" and user.status().startswith("Stopped. The best coloring so far has 7")
    user.step(3, "Left")
    answer(tmp_path / "best.csv")
    user.press("Control-s")
    user.wait(lambda: user.status() == "Saved best.csv.")
    saved = dict(list(csv.reader((tmp_path / "best.csv").read_text().splitlines()))[1:])
    assert saved == {name: str(color) for name, color in user.app.document.scene.result.colors.items()}


def test_after_a_failed_run_the_tree_selects_the_state_on_show(launch, write):
    user = launch(write(as_text(mycielski_edges(4))), "-k", 3)
    user.finish()
    assert user.window.tree._selected.node.state is user.app.document.stage.coloring.state


def test_no_pane_keeps_the_keyboard(launch):
    user = launch()
    user.step(key="Down")
    for widget in (user.window.queue.queue, user.window.step.text, user.window.agenda.table):
        user.click(widget, 20, 40)
        user.root.update()
        assert user.root.focus_get() is user.root


def test_the_result_leaves_the_graph_in_sight_and_the_keys_working(launch):
    user = launch()
    user.finish()
    dialog = user.dialog("Result")
    user.wait(dialog.winfo_viewable)
    assert (
        dialog.winfo_rootx() >= user.canvas.winfo_rootx() + user.canvas.winfo_width()
        and user.root.focus_get() is user.root
    )
    user.press("Left", on=dialog)
    assert user.app.playback.player.behind == 1


def test_larger_text_scales_the_window_and_clips_no_control(launch):
    user = launch()

    def sizes():
        user.settle()
        row = ttk.Style(user.root).lookup("Treeview", "rowheight")
        lines = [int(user.root.tk.call("font", "metrics", name, "-linespace")) for name in ("TkMenuFont", "SmallFont")]
        widgets = user.controls.buttons["Run"], user.window.tree.key
        return [*lines, int(row), *(widget.winfo_reqheight() for widget in widgets)]

    before = sizes()
    user.choose("View", "Larger Text")
    assert all(large > 1.2 * small for large, small in zip(sizes(), before))
    user.root.update()
    assert all(each.winfo_width() >= each.winfo_reqwidth() for each in user.window.toolbar.pack_slaves())
    user.press("p")
    assert sizes() == before and user.window.shows_agenda.get()


def test_on_macos_no_color_is_left_to_the_system(launch, monkeypatch):
    from tests.vc.gui.user import descendants

    monkeypatch.setattr("gui.theme.windowing_system", lambda _: "aqua")
    user = launch(SAMPLES[8].path, "-k", 7)
    for sample in (None, "Enrollments*", "The zebra*", "A hard*"):
        sample and user.choose("File", "Samples", sample)
        user.step(6)
        for canvas in (each for each in descendants(user.root) if isinstance(each, tk.Canvas)):
            assert all(
                len({*map(str, canvas.itemconfigure(i, "fill")[3:])}) == 2 or canvas.itemcget(i, "text").isdigit()
                for i in user.items("text", canvas)
            )
    assert (
        ttk.Style(user.root).theme_use() == "clam" and ttk.Style(user.root).lookup("TLabel", "foreground") == "#1b1f24"
    )


def test_small_wheel_steps_add_up_in_the_tree(launch):
    user = launch(SAMPLES[6].path, "-k", 4)
    user.step(30)
    tree, first = user.window.tree, user.window.tree._first
    for _ in range(13):
        tree.canvas.event_generate("<MouseWheel>", delta=10)
    assert tree._first <= first - 2


@pytest.mark.parametrize(("delta", "notches"), [(40, 1), (0xFFD8, -1), (5 << 16 | 20, 0.5), (-3 << 16 | 0xFFEC, -0.5)])
def test_a_touchpad_event_is_unpacked(display, delta, notches):
    from gui.wheel import touchpad_notches

    assert touchpad_notches(delta) == notches


def test_a_sign_that_is_typed_with_altgr_works(launch):
    user = launch()
    rate = user.controls.speed.rate
    user.press("Control-Alt-bracketright")  # as Windows reports AltGr
    assert user.controls.speed.rate > rate


def test_tk_8_5_gets_one_line(display, spawn):
    process = spawn(
        "-c", "import sys, tkinter; tkinter.TkVersion = 8.5; from vc.gui.__main__ import main; sys.exit(main([]))"
    )
    (line,) = process.communicate()[1].splitlines()
    assert process.returncode == 2 and "needs Tk 8.6" in line
