import pytest

from tests.vc.gui.test_timetable import card, middle
from tests.vc.test_timetable_command import REGISTRY


@pytest.fixture
def user(launch, write):
    """One who has run a timetable, and then dragged Art onto Law."""
    user = launch(write(REGISTRY, "registry.csv"), "--slots", write("Mon\nTue\nWed\n", "slots.txt"))
    user.finish()
    user.before = user.app.document.stage.coloring.colors[:]
    law = user.before[user.app.document.graph.number["Law"]]
    user.drag(card(user, "Art"), middle(user.app.document.stage.timetable.columns[law - 1]))
    return user


def save(user, answer, path, *labels):
    answer(path)
    user.choose("File", *(labels or ["Save Coloring as CSV…"]))
    user.app.files.saving.finish()
    return path.read_text(encoding="utf-8")


def test_after_a_drag_all_exams_are_counted_and_saved(user, answer, tmp_path):
    assert user.counts()[:2] == ["1", "0"]
    rows = save(user, answer, tmp_path / "out.csv").splitlines()[1:]
    assert [int(row.split(",")[1]) for row in rows] == user.app.document.stage.coloring.colors


def test_a_drag_can_be_undone_and_redone(user):
    after = user.app.document.stage.coloring.colors[:]
    user.press("Control-z")
    assert user.app.document.stage.coloring.colors == user.before and not user.app.document.pins
    user.press("Control-y")
    assert user.app.document.stage.coloring.colors == after


@pytest.mark.parametrize("key", ["Control-q", "Control-o", "Control-n"])
def test_an_edited_timetable_is_not_dropped_without_a_question(user, key):
    user.press(key)
    assert user.read("Unsaved Timetable") == ["Save the changes to registry.csv?"]


def test_a_saved_timetable_needs_no_question(user, answer, tmp_path):
    save(user, answer, tmp_path / "out.csv")
    user.press("Control-n")
    assert not user.dialog("Unsaved Timetable") and not user.app.document.graph.names


def test_a_saved_result_opens_with_its_slots_when_k_is_fewest(user, launch, answer, tmp_path):
    saved = save(user, answer, tmp_path / "out.csv")
    other = launch(tmp_path / "registry.csv")
    assert other.app.document.k is None
    other.choose("File", "Open Pins…")
    assert save(other, answer, tmp_path / "again.csv") == saved


def test_the_picture_of_a_timetable_is_a_timetable(user, answer, tmp_path):
    svg = save(user, answer, tmp_path / "out.svg", "Save Picture", "Problem…")
    assert ">Mon<" in svg and ">! Art<" in svg and "<circle" not in svg


def test_an_unexpected_error_is_shown_and_the_work_stays(user, monkeypatch):
    colors = user.app.document.stage.coloring.colors[:]
    user.root.report_callback_exception = user.app.recover
    with monkeypatch.context() as patch:
        patch.setattr(user.app.playback.search, "step", lambda: 1 / 0)
        user.press("space")
        assert "ZeroDivisionError" in user.read("Error")[1]
    assert not user.app.playback.player.playing and user.app.document.stage.coloring.colors == colors
    assert user.finish()[0].startswith("Placed")


@pytest.mark.parametrize("goal", ["Balance the Loads", "Spread the Exams", "Fewest Clashes"])
def test_an_empty_graph_meets_every_goal(launch, goal):
    user = launch()
    user.choose("File", "New Graph")
    user.choose("K", "Goal", goal)
    assert user.finish()[0].startswith("Colored")
