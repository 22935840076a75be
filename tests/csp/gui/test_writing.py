"""Writing and reading a model in the window."""

import pytest

from csp.gui.samples import SAMPLES


@pytest.fixture
def user(launch_model):
    user = launch_model()
    user.press("Control-m")
    user.settle()
    return user


def type_line(user, *keys):
    editor = user.app.document.pane.editor
    editor.mark_set("insert", "end")
    user.press(*(f"Key-{key}" for key in keys), on=editor)


def marked(user, mark):
    editor = user.app.document.pane.editor
    ranges = editor.tag_ranges(mark)
    return "".join(editor.get(start, end) for start, end in zip(ranges[::2], ranges[1::2])).splitlines()


def test_a_fault_is_marked_on_its_line_and_stops_a_run(user):
    type_line(user, "x", "greater", "q")
    assert user.wait(lambda: marked(user, "fault")) == ["x>q"]
    user.push("Run")
    assert not user.app.playback.player.started and user.app.document.pane.message["text"].startswith("Line 5")


def test_what_is_typed_is_run_and_blamed(user):
    type_line(user, "x", "greater", "y")
    user.push("Run")
    user.click(user.button("Result", "Why Not?"))
    assert user.wait(lambda: marked(user, "blamed")) == ["x < y", "x>y"]


def test_unsaved_text_is_asked_about_and_saved(user, answer, tmp_path):
    type_line(user, "z", "greater", "4")
    answer(tmp_path / "mine.model")
    user.press("Control-m")
    user.click(user.button("Unsaved Model", "Save…"))
    assert (tmp_path / "mine.model").read_text().endswith("x < y\nz>4\n")
    user.choose("File", "Open Recent", 0)
    assert user.app.document.pane.text.endswith("z>4\n")


def test_the_revised_line_lights_up(user):
    user.step(2, "Down")
    assert marked(user, "lit") == ["x + y == z"]


def test_hovering_shows_a_constraint_whole(user):
    user.root.update()
    text = next(item for item in user.items("text") if user.canvas.itemcget(item, "text") == "x + y == z")
    x, y = user.canvas.coords(text)
    user.canvas.event_generate("<Motion>", x=round(x), y=round(y))
    assert user.texts().count("x + y == z") == 2 and marked(user, "lit") == ["x + y == z"]


def test_the_windows_of_a_gantt_chart_narrow(launch_model):
    def widths():
        return sum(
            user.canvas.coords(bar)[2] - user.canvas.coords(bar)[0] for bar in user.canvas.find_withtag("window")
        )

    user = launch_model(SAMPLES["A dinner, as a Gantt chart"])
    user.step()
    at_the_root = widths()
    assert user.finish()[0].startswith("Solved") and widths() < at_the_root
    assert len(user.canvas.find_withtag("certain")) == 7 and "minimize Dinner" in user.window.plot.label["text"]


def test_ctrl_a_selects_the_whole_model_so_that_typing_replaces_it(user):
    pane = user.app.document.pane
    user.press("Control-a", "Key-q", on=pane.editor)
    assert pane.text == "q"


def test_a_misspelled_constraint_gets_a_suggestion(user):
    type_line(user, *"alldiferent", "parenleft", "x", "comma", "y", "parenright")
    user.wait(lambda: marked(user, "fault"))
    assert "did you mean 'alldifferent'?" in user.app.document.pane.message["text"]


def test_the_job_shop_has_a_gantt_chart(launch_model):
    user = launch_model(SAMPLES["A job shop"])
    assert user.finish()[0] == "Solved: objective 13 is the best."
    assert user.texts().count("One at a time") == 3 and len(user.canvas.find_withtag("certain")) == 9
