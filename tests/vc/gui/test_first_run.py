"""What a newcomer meets: the layout, the first run, and the lesson of a failure."""

from xml.etree import ElementTree

from csp.drawing.viewport import without_outliers
from tests.vc.graphs import as_text, mycielski_edges
from vc.__main__ import main
from vc.samples import SAMPLES


def test_a_large_problem_opens_fast_and_without_the_panes(launch, answer, write):
    user = launch()
    usual = user.controls.speed.rate
    answer(write("1100 1\n" + "".join(f"{i} {i % 40} {i // 40}\n" for i in range(1100)) + "0 1\n"))
    user.choose("File", "Open…")
    assert not user.window.tree.winfo_viewable() and user.controls.speed.rate > 1000
    assert user.controls.menu_buttons[-1]["text"] == "Tuned"
    user.click(user.controls.search_switch)
    user.wait(user.window.tree.winfo_viewable)
    user.choose("File", "Samples", "Petersen graph")
    assert user.controls.speed.rate == usual


def test_a_map_starts_on_the_fewest_colors(launch, answer):
    user = launch()
    answer(SAMPLES[1].path)
    user.choose("File", "Open…")
    assert user.app.document.k is None


def test_after_a_no_the_next_k_is_one_click_away(launch, k4, capsys):
    user = launch(k4, "-k", 3)
    user.finish()
    user.click(user.button("Result", "Try K = 4"))
    assert user.read("Result")[0].startswith("Colored") and "== k4.txt, K = 4 ==" in capsys.readouterr().out


def test_the_edit_switch_and_the_help(launch, k4):
    user = launch(k4)
    user.click(user.controls.edit_switch)
    user.choose("Help", "The Screen")
    assert user.app.document.editor.on.get() and "Agenda" in user.read("The Screen")


def test_distant_islands_do_not_count_for_the_fit():
    mainland = [(x, y, x + 1, y + 1) for x in range(10) for y in range(10)]
    assert without_outliers([*mainland, (-90, 3, -89, 4)]) == mainland


def test_a_zoomed_map_is_saved_in_its_palette(launch, answer, tmp_path):
    user = launch(SAMPLES[1].path, "-k", 4)
    user.finish()
    user.choose("View", "Palette", "Bold")
    user.press("plus")
    answer(tmp_path / "map.svg")
    user.press("Control-e")
    user.wait(lambda: user.status() == "Saved map.svg.")
    root = ElementTree.parse(tmp_path / "map.svg").getroot()
    assert root.get("width") == "1200" and root.find(".//{*}path[@fill='#d7263d']") is not None


def test_own_colors_on_the_command_line(command, tmp_path):
    saved = tmp_path / "map.geojson"
    assert command(main, SAMPLES[0].path, "-k", 3, "--palette", "#123,456789", "--output", saved)[0] == 0
    assert "#112233" in saved.read_text() and "#456789" in saved.read_text()
    assert "'mauve' is neither a color" in command(main, SAMPLES[0].path, "-k", 3, "--palette", "mauve")[2]


def test_stepping_into_a_failure_draws_its_implications(launch, write):
    user = launch(write(as_text(mycielski_edges(4))), "-k", 3, "--strategy", "learning")
    user.step(key="Down")
    lesson = user.window.lesson
    user.wait(lambda: lesson.winfo_viewable() and lesson.canvas.find_withtag("cut"))
    texts = user.texts(lesson.canvas)
    assert any(text.endswith("has no color left") for text in texts)
    assert any(text.startswith("by edge") for text in texts)
    assert "learns clause 1:" in lesson.sentence["text"]
    user.step()
    assert user.app.playback.state.contradictory or not lesson.winfo_manager()
