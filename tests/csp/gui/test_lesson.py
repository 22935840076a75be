"""The words of an implication graph, and its pane."""

from itertools import combinations, islice

import pytest

from csp import Network, NotEqual
from csp.learning import Learning
from tests.conftest import ROOT
from tests.csp.learning.test_origins import failures
from tests.vc.graphs import as_text, mycielski_edges

lesson = pytest.importorskip("csp.gui.lesson", exc_type=ImportError)


def boxes_of(*constraints):
    net = Network()
    net.add_variables("abcd", range(5))
    for constraint in constraints:
        net.add_constraint(constraint)
    for state, _ in islice(failures(Learning(net)), 40):
        yield state, list(lesson.LessonInWords(state, state.implications, lesson.Words()).diagram().boxes.values())


def test_the_conflict_names_the_variable_that_is_emptied_or_the_constraint_that_is_broken():
    rules = ["a + b + c + d == 8", "2 * a + 3 * b == c + 2 * d", "a + 2 * c != b + d", "abs(a - d) != 1"]
    kinds = set()
    pigeons = [f"{x} != {y}" for x, y in combinations("abcd", 2)] + [f"{x} < 3" for x in "abcd"]
    for state, boxes in [*boxes_of(*rules), *boxes_of(*pigeons)]:
        emptied = [f"{state.network.names[variable]} has no value left" for variable in state.wiped_out()]
        if emptied:
            assert boxes[-1].text in emptied
        elif boxes[-1].text == "Conflict":
            broken = boxes[-1].note.removeprefix("breaks ")
            assert broken in rules + pigeons or broken.startswith("learned clause")
        kinds.add(boxes[-1].text == "Conflict")
    assert kinds == {False, True}


def test_a_fact_about_a_subexpression_spells_it_out():
    graphs = boxes_of("abs(a - b) + abs(c - d) == 5", "abs(a - c) == 2", "a + d != b + c")
    assert any(box.text.startswith("abs(a - b) ") for _, boxes in graphs for box in boxes)


def open_failure(launch, write, chromatic, size=""):
    user = launch(write(as_text(mycielski_edges(chromatic))), "-k", chromatic - 1, "--strategy", "learning")
    if size:
        user.root.geometry(size)
        user.root.update()
    user.step(key="Down")
    canvas = user.window.lesson.canvas
    user.wait(lambda: canvas.winfo_viewable() and canvas.find_withtag("cut") and not canvas.busy)
    for _ in range(3):  # the sentence above the graph wraps once it has its width, which resizes the graph
        user.root.update()
        user.wait(lambda: not canvas.busy)
    return user, canvas


def is_all_in_sight(canvas):
    left, top, right, bottom = canvas.bbox("box")
    return min(left, top) >= 0 and right <= canvas.winfo_width() and bottom <= canvas.winfo_height()


def test_a_large_graph_is_folded_to_fit_a_click_unfolds_it_and_fit_goes_back(launch, write):
    user, canvas = open_failure(launch, write, 6, "860x520")
    folded = len(canvas.find_withtag("box"))
    assert is_all_in_sight(canvas)
    fold = next(key for key, box in canvas.layout.boxes.items() if box.note == "click to unfold")
    x, y = (round(each) + 5 for each in canvas.viewport.to_pixel(canvas.layout.frames[fold][:2]))
    canvas.event_generate("<Motion>", x=x, y=y)
    assert canvas.find_withtag("tip")
    canvas.event_generate("<Button-1>", x=x, y=y)
    canvas.event_generate("<ButtonRelease-1>", x=x, y=y)
    user.wait(lambda: len(canvas.find_withtag("box")) > folded)
    unfolded = len(canvas.find_withtag("box"))
    before = canvas.viewport.x
    canvas.event_generate("<Button-1>", x=x, y=y)
    canvas.event_generate("<B1-Motion>", x=x + 30, y=y)
    assert canvas.viewport.x == pytest.approx(before + 30)
    user.window.lesson.fit_button.invoke()
    user.wait(lambda: len(canvas.find_withtag("box")) < unfolded and is_all_in_sight(canvas))


@pytest.mark.parametrize("is_larger", [False, True])
def test_every_fact_of_the_groetzsch_graph_is_in_sight_in_a_wide_pane(launch, write, is_larger):
    from csp.gui.panes.implication_view import ImplicationView
    from gui import theme
    from vc.drawing.words import ColoringWords

    user, canvas = open_failure(launch, write, 4)
    root = canvas.winfo_toplevel()
    theme.set_larger(root, is_larger)
    view = ImplicationView(root)
    view.place(x=0, y=0, width=theme.px(root, 1350) / root.text_scale, height=theme.px(root, 260) / root.text_scale)
    user.wait(lambda: view.canvas.winfo_width() > 1000)
    net = Network()
    net.add_variables(range(11), [1, 2, 3])
    for edge in mycielski_edges(4):
        net.add_constraint(NotEqual(*edge))
    for state, _ in islice(failures(Learning(net)), 5):
        diagram = lesson.LessonInWords(state, state.implications, ColoringWords()).diagram()
        view.show(diagram)
        root.update()
        user.wait(lambda: not view.canvas.busy)
        assert is_all_in_sight(view.canvas)
        assert {text for box in diagram.boxes.values() for text in (box.text, box.note)} <= set(user.texts(view.canvas))


def test_the_variable_that_the_conflict_names_is_empty_in_the_state_on_show(launch):
    user = launch(ROOT / "graphs" / "grotzsch.txt", "-k", 3, "--strategy", "learning")
    named = 0
    for _ in range(8):
        user.step(key="Down")
        canvas = user.window.lesson.canvas
        user.wait(lambda canvas=canvas: canvas.winfo_viewable() and canvas.layout and not canvas.busy)
        for text in (box.text for box in canvas.layout.boxes.values()):
            if text.endswith(" has no color left"):
                assert not user.app.playback.state.domain(text.split()[0])
                named += 1
    assert named
