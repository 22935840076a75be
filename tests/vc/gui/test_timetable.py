import pytest

from tests.vc.test_timetable_command import REGISTRY
from vc.samples import SAMPLES


@pytest.fixture
def user(launch, write):
    return launch(write(REGISTRY, "registry.csv"), "--slots", write("Mon\nTue\nWed\n", "slots.txt"))


def middle(box):
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def card(user, name):
    return middle(user.app.document.stage.timetable.cards[user.app.document.graph.number[name]])


def test_enrollments_open_as_a_timetable_that_fills_in(user):
    assert {"Mon", "Wed", "Not placed: 4", "Zoology"} <= set(user.texts())
    user.step(2)
    assert "Not placed: 3" in user.texts()
    user.finish()
    assert not any(text.startswith("Not placed") for text in user.texts())
    user.choose("View", "Timetable")
    assert len(user.items("line")) == 3 and "Wed" in user.texts(user.window.key)


def test_the_goal_and_the_capacity_come_from_the_menu_and_the_plot_follows(user):
    user.choose("Goal", "Balance the Loads")
    assert (
        "Largest load: 3, the least possible." in user.finish() and user.window.plot.label["text"] == "Largest load: 3"
    )
    user.choose("Goal", "Capacity…")
    user.press("Key-2", "Return", on=user.field("Capacity"))
    assert "Law alone needs 3 seats" in user.finish()[1]


def test_dragging_an_exam_pins_it_and_tells_its_clashes(user):
    user.finish()
    law = user.app.document.stage.coloring.colors[user.app.document.graph.number["Law"]]
    user.drag(card(user, "Art"), middle(user.app.document.stage.timetable.columns[law - 1]))
    assert (
        user.app.document.pins == {"Art": law}
        and "clashes with Law (1 student: " in user.status()
        and "! Law" in user.texts()
    )
    assert user.finish()[0].startswith("Placed") and user.app.document.scene.result.colors["Art"] == law
    user.drag(card(user, "Art"), (20, 500))
    assert not user.app.document.pins


def test_a_saved_timetable_opens_again_as_pins(user, answer, tmp_path):
    user.choose("Goal", "Spread the Exams")
    user.finish()
    colors = user.app.document.scene.result.colors
    answer(tmp_path / "saved.csv")
    user.press("Control-s")
    user.wait(lambda: user.status() == "Saved saved.csv.")
    user.choose("File", "Open Pins…")
    assert user.app.document.pins == colors


def test_stop_ends_a_goal_with_the_best_so_far(launch):
    user = launch(SAMPLES[3].path, "-k", 14, "--spread", "--run")
    user.slide(1)
    user.wait(lambda: len(user.app.document.scene.search.costs) > 2)
    user.push("Stop")
    assert "per student), the best found." in user.read("Result")[1] and user.items("line", user.window.plot.canvas)
