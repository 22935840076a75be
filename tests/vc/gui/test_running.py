import signal
import sys
from math import inf

import pytest

from csp.strategies import STRATEGIES, STRATEGY_TITLES
from tests.conftest import needs_sigint
from vc import color, read_graph
from vc.samples import SAMPLES


def test_a_graph_is_ready_to_run(launch, australia, capsys):
    user = launch(*australia)
    assert len(user.items("line")) == 9 and "Tasmania" in user.texts()
    assert user.controls.buttons["Stop"].instate(["disabled"])
    user.push("Run")
    assert user.read("Result")[:3] == ["Colored with 3 colors.", "Unsatisfied constraints", "0"]
    assert capsys.readouterr().out.startswith("== australia.json, K = 3 ==\nColored with 3 colors.\nUnsatisfied")
    fills = {name: look[0][1] for name, look in user.looks().items()}
    assert len(set(fills.values())) == 3 and fills["Victoria"] != fills["South Australia"]


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_each_strategy_reports_the_counts_of_the_command_line(launch, strategy):
    path = SAMPLES[4].path
    user = launch(path, "-k", 3)
    user.choose("Search", "Strategy", STRATEGY_TITLES[strategy].replace("*", "?"))
    user.finish()
    result = color(read_graph(path), 3, strategy)
    assert user.counts() == list(result.counts.labelled(result.moves).values())


def test_the_window_shows_local_search_at_work(launch, endless):
    user = launch(*endless, "--strategy", "tuned")
    user.slide(1)
    user.press("space")
    user.wait(lambda: "Local search is looking" in user.status())
    assert int(user.window.counts.values["Local search moves"]["text"]) > 0
    user.choose("Search", "Strategy", "Min-conflicts")
    user.step(3)
    assert "this assignment breaks" in user.status() and int(user.counts()[0]) > 0


def test_orders_are_offered_only_to_the_strategies_that_take_them(launch):
    user = launch()
    menu, label = user.entry("Search", "Variable Order")
    assert menu.entrycget(label, "state") == "disabled"
    user.choose("Search", "Strategy", "Forward checking")
    user.choose("Search", "Variable Order", "Fewest values, then most neighbors")
    user.step(2)
    assert "South Australia" in user.status()


def test_below_flat_out_every_popped_node_is_drawn(launch):
    user = launch(SAMPLES[5].path, "-k", 4)
    frames, show = [], user.canvas.show
    user.canvas.show = lambda *what: frames.append(user.app.playback.player.popped) or show(*what)
    user.press("space")
    user.slide(0.9)
    assert 50 < user.controls.speed.rate < inf
    user.read("Result")
    assert sorted(set(frames)) == list(range(1, frames[-1] + 1)) and len(frames) > 10


def test_a_step_redraws_only_what_changed(launch, australia):
    user = launch(*australia)
    user.step()
    before, far = set(user.canvas.find_all()), user.canvas.find_closest(*user.place("Tasmania"))
    user.step()
    assert {*far, *user.items("line"), *user.items("text")} <= before & set(user.canvas.find_all()) < before


def test_no_coloring_differs_from_stopped(launch, k4, endless):
    user = launch(k4, "-k", 3, "--run")
    assert user.read("Result")[0] == user.status() == "No coloring with 3 colors exists."
    user = launch(*endless, "--run")
    user.wait(lambda: user.app.playback.player.node)
    user.press("Escape")
    assert user.read("Result")[0] == user.status() == "Stopped before finding out whether 6 colors will do."


def test_pause_holds_the_run_and_reset_clears_it(launch, endless):
    user = launch(*endless)
    user.slide(1)
    user.press("space")
    user.wait(lambda: int(user.counts()[2]) > 100)
    user.push("Pause")
    held = user.counts()
    assert user.app.document.stage.coloring.state is user.app.playback.player.node.state
    user.root.update()
    assert user.counts() == held and not user.app.playback.player.playing
    user.press("r")
    assert user.counts() == ["0", "95", "0", "0", "none"]


def test_stepping_back_changes_neither_the_run_nor_its_counts(launch):
    user = launch(SAMPLES[8].path, "-k", 7)
    user.step(20)
    earlier = user.looks()
    user.step(10)
    later, counts = user.looks(), user.counts()
    user.step(10, "Left")
    assert user.looks() == earlier != later and user.counts()[2:] == counts[2:]
    user.step(10)
    assert (user.looks(), user.counts()) == (later, counts)
    user.finish()
    result = color(read_graph(SAMPLES[8].path), 7, "textbook")
    assert user.counts() == list(result.counts.labelled(result.moves).values())


def test_k_is_set_from_the_menu_or_by_typing_even_during_a_run(launch, endless):
    user = launch(*endless, "--run")
    user.choose("K", "9 Colors")
    assert (user.controls.menu_buttons[0]["text"], user.counts()[2]) == ("K = 9", "0")
    user.press("Control-k")
    entry = next(each for each in user.dialog("Set K").body.winfo_children() if each.winfo_class() == "TEntry")
    user.press("Key-0", "Return", on=entry)
    assert "from 1 to 10,000" in user.read("Set K")[-1]
    user.press("Key-2", "Key-5", "Return", on=entry)
    assert user.finish()[0] == "Colored with 25 colors."


def test_the_k_menu_finds_the_fewest_colors(launch):
    user = launch()
    user.choose("File", "Samples", "Ten colors")
    user.choose("K", "Fewest Colors")
    assert user.finish()[0] == "Colored with 10 colors, the fewest possible."


def test_a_bad_file_leaves_the_graph_and_a_good_one_replaces_it_during_a_run(launch, endless, answer, write, k4):
    user = launch(*endless, "--run")
    answer(write("p edge 2 1\ne 1 3\n", "bad.col"))
    user.press("Control-o")
    assert "bad.col:2: " in user.read("Error")[1]
    assert len(user.items("line")) == 755 and user.app.playback.player.playing
    answer(k4)
    user.press("Control-o")
    user.settle()
    assert len(user.items("line")) == 6 and not user.app.playback.player.playing and not user.dialog("Error")


@pytest.mark.parametrize("text", ["0 0\n", "alone\n"])
def test_a_graph_with_next_to_nothing_runs(launch, write, text):
    user = launch(write(text), "-k", 1)
    user.press("t")
    assert user.finish()[0] == "Colored with 1 color."


def test_quitting_during_a_run_leaves_no_callback_behind(launch, endless):
    user = launch(*endless, "--run")
    user.choose("Search", "Compare Strategies…")
    user.press("space")
    user.root.focus_force()
    user.root.event_generate("<Command-q>" if sys.platform == "darwin" else "<Control-q>")
    assert not user.root.children and not user.root.tk.call("after", "info")


@pytest.mark.skipif(sys.platform in ("win32", "darwin"), reason="the system's own dialog blocks the window")
def test_closing_the_window_under_the_file_dialog_is_clean(launch):
    user = launch()

    def close():
        if user.root.tk.call("grab", "current"):
            user.app.quit()
        else:
            user.root.after(10, close)

    close()
    menu, label = user.entry("File", "Open…")
    menu.invoke(label)
    assert not user.root.children and not user.errors


@needs_sigint
def test_the_command_prints_its_result_while_the_window_stays_and_ends_on_ctrl_c(display, spawn, k4):
    process = spawn("-m", "vc.gui", k4, "-k", 4, "--run")
    assert process.stdout.readline() == "== k4.txt, K = 4 ==\n"
    assert process.stdout.readline() == "Colored with 4 colors.\n" and process.poll() is None
    process.send_signal(signal.SIGINT)
    assert (process.wait(60), process.stderr.read()) == (130, "k4.txt: 4 vertices and 6 edges, read as course\n")


@pytest.mark.parametrize("missing", ["tkinter", "display"])
def test_without_tkinter_or_a_display_one_line_says_what_to_do(spawn, missing):
    if missing == "display" and sys.platform in ("win32", "darwin"):
        pytest.skip("this platform always has a display")
    script = f"import sys; sys.modules['{missing}'] = None; from vc.gui.__main__ import main; sys.exit(main([]))"
    process = spawn("-c", script, env={"DISPLAY": None})
    (line,) = process.communicate()[1].splitlines()
    assert process.returncode == 2 and "python -m vc" in line
