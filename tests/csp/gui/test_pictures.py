"""File > Save Picture, and views that use their pane as a widget."""

import pytest

from csp import AStarGAC
from csp.examples.queens import queens
from tests.csp.drawing.test_views import texts, view_with_widgets
from tests.csp.gui.test_lesson import open_failure


@pytest.fixture
def save(answer, tmp_path):
    """Saves a pane through the menu, and returns the file's text."""

    def save(user, pane):
        answer(tmp_path / "saved.svg")
        user.choose("File", "Save Picture", pane)
        user.app.files.saving.finish()
        return (tmp_path / "saved.svg").read_text(encoding="utf-8")

    return save


def test_the_saved_problem_is_what_the_window_shows_without_the_cursor(watching, save):
    user = watching(AStarGAC(queens(6)))
    user.step(2)
    svg = save(user, "Problem…")
    assert texts(svg) == user.texts() and user.status() == "Saved saved.svg."
    user.press("Tab")
    assert save(user, "Problem…") == svg


def test_the_tree_is_saved_while_its_pane_is_closed(watching, save):
    user = watching(AStarGAC(queens(6)))
    menu, label = user.entry("File", "Save Picture", "Search Tree…")
    assert menu.entrycget(label, "state") == "disabled"
    user.press("t")
    user.finish()
    assert len(texts(save(user, "Search Tree…"))) >= user.app.playback.search.statistics.generated


def test_the_implication_graph_of_a_coloring_is_saved(launch, write, save):
    user, *_ = open_failure(launch, write, 4)
    assert any("left" in text or "Conflict" in text for text in texts(save(user, "Implication Graph…")))


@pytest.mark.parametrize("name, cause", [("board.png", "end the name with .svg"), ("gone/board.svg", "cannot save")])
def test_a_picture_that_cannot_be_saved_gets_a_message(watching, answer, tmp_path, name, cause):
    user = watching(AStarGAC(queens(4)))
    answer(tmp_path / name)
    user.press("Control-e")
    assert cause in " ".join(user.read("Error")) and not (tmp_path / name).exists()


def test_a_view_is_still_the_parent_of_its_own_widgets(watching, save):
    user = watching(AStarGAC(queens(6)), view_with_widgets())
    view = user.app.document.view
    user.finish()
    assert view.label.winfo_ismapped() and str(view.label["text"]) == "0 to go"
    svg = save(user, "Problem…")
    assert texts(svg) == ["0 to go"] and 'font-size="20"' in svg and "ivory" in svg
    user.press("w")
    assert not view.winfo_exists()
