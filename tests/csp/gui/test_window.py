"""Models in the window, by real clicks and keys."""

import json

import pytest

from csp import AStarGAC, Network, read_model
from csp.__main__ import main
from csp.examples.queens import queens
from csp.gui.samples import SAMPLES

CHAIN = "A, B, C, D in 1..4\nA < B\nB != C\nA + C + D == 8\n"


def spot(user, name, value):
    user.wait(lambda: user.canvas.winfo_viewable() and user.canvas.winfo_width() > 1)  # it is laid out late
    user.root.update()
    (left, top, right, bottom), *_ = (box for box, *what in user.app.document.view.offers if what == [name, (value,)])
    return (left + right) / 2, (top + bottom) / 2


def assume(user, name, value):
    def is_between_steps():
        return not user.app.playback.player._timer.is_set  # on a busy machine, a step takes several callbacks

    user.wait(is_between_steps)
    user.click(user.canvas, *spot(user, name, value))
    user.wait(is_between_steps)
    user.settle()


def agenda(user):
    table = user.window.agenda.table
    return [(table.item(row, "text"), *map(int, table.item(row, "values"))) for row in table.get_children()]


@pytest.mark.parametrize("title", SAMPLES)
def test_the_counts_are_those_of_the_command_line(launch_model, command, capsys, title):
    user = launch_model()
    user.choose("File", "Samples", title)
    has_cost = user.app.document.network.has_cost  # then Down goes on to a failure, and may reach the end
    user.step(3, "Right" if has_cost else "Down")
    assert user.finish()[0].startswith("Solved")
    heading, printed = capsys.readouterr().out.split("\n", 1)
    assert heading == f"== {title} =="
    arguments = (SAMPLES[title], "--counts", "--strategy", "tuned" if has_cost else "textbook")
    counts = json.loads(command(main, *arguments, "--json")[1])["counts"]
    assert user.counts()[:5] == list(map(str, counts.values())) and printed == command(main, *arguments)[1]
    kind = "Sudoku" if "Sudoku" in title else "Queens" if "queens" in title else "Network"
    kind = "Gantt" if "Gantt" in title or "job shop" in title else kind
    assert type(user.app.document.view).__name__ == f"{kind}View"


def test_the_network_strikes_out_removed_values_and_has_a_box_for_a_wide_constraint(launch_model, write):
    user = launch_model(write(CHAIN))
    user.step()
    struck = [
        user.canvas.itemcget(i, "text") for i in user.items("text") if "overstrike" in user.canvas.itemcget(i, "font")
    ]
    assert struck == ["4", "1"] and "A + C + D == 8" in user.texts()


def test_back_undoes_a_revision_and_idle_ones_can_be_skipped(launch_model, write):
    user = launch_model(write("A, B, C in 1..3\nA != B\nB < C\n"))
    user.step(key="Down")
    user.wait(user.window.queue.skip.winfo_viewable)
    user.click(user.window.queue.skip)
    user.step(key="Down")
    assert "Revision 3: removed 3 from B" in user.sentence() and "Skipped 2" in user.sentence()
    user.step(key="Down")
    assert user.app.playback.state.domain("C") == [2, 3]
    user.step(key="Left")
    assert "Revision 3" in user.sentence() and user.app.playback.state.domain("C") == [1, 2, 3]
    user.step(key="Down")
    assert "Revision 4: removed 1 from C" in user.sentence()


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "backtrack", "forward", "mac"])
def test_wrong_choices_by_hand_still_end_in_a_solution(launch_model, strategy):
    user = launch_model(SAMPLES["Eight queens"], "--strategy", strategy)
    assume(user, "Q4", 1)
    assume(user, "Q1", 2)  # no solution has both
    node = user.app.playback.node
    assert [each.state.assumption for each in node.path()] == [
        None,
        ("Q4", 1),
        ("Q1", 2),
    ] and node.note in user.window.tree.places
    assert user.texts().count("♛") >= 2 and user.finish()[0] == "Solved."


def test_run_goes_on_from_a_good_choice(launch_model):
    user = launch_model(SAMPLES["Eight queens"], "--strategy", "textbook")
    assume(user, "Q5", 3)
    user.finish()
    assert user.app.playback.search.goal.path()[1].state.assumption == ("Q5", 3)


def test_the_agenda_lists_the_waiting_nodes_in_order(launch_model, write):
    user = launch_model(write(CHAIN), "--strategy", "textbook")
    user.step(2)
    rows = agenda(user)
    assert len(rows) == 3 and rows == sorted(rows, key=lambda row: row[1]) and all(f == g + h for _, f, g, h in rows)
    left, top, *_ = user.window.agenda.table.bbox("2")
    user.click(user.window.agenda.table, left + 5, top + 5)
    assert user.status() == f"Selected node: assume that {rows[2][0]}."


def test_an_objective_shows_its_best_value(launch_model):
    user = launch_model(SAMPLES["A job shop"])
    assert (
        user.finish()[0] == "Solved: objective 13 is the best."
        and user.window.plot.label["text"] == "Goal: minimize End. Best so far: 13"
    )
    user.choose("Search", "Strategy", "Min-conflicts")
    assert "cannot tell" in user.read("Error")[1] and user.controls.menu_buttons[-1]["text"] == "Tuned"
    user.choose("Search", "Compare Strategies…")
    user.wait(lambda: "objective" in user.dialog("Compare Strategies").table.item("tuned", "values")[1])


def test_why_not_names_the_lines(launch_model, write):
    user = launch_model(write(CHAIN + "B <= A\n"), "--run")
    user.click(user.button("Result", "Why Not?"))
    user.wait(lambda: "line 2: A < B\n  line 5: B <= A" in " ".join(user.read("Result")))


def test_a_bad_model_names_its_line_and_leaves_the_problem(launch_model, write, answer):
    user = launch_model()
    user.step(2)
    counts = user.counts()
    answer(write("A in 1..3\nA < Z\n", "bad.model"))
    user.press("Control-o")
    assert "bad.model:2: " in user.read("Error")[1] and user.counts() == counts and "zebra" in user.texts()


def test_a_list_of_sudokus_is_paged_through_and_a_pencil_mark_can_be_assumed(launch_model, write):
    easy, hard = (SAMPLES[title].read_text() for title in ("An easy Sudoku", "A hard Sudoku"))
    user = launch_model(write(easy + hard))
    user.press("Next")
    user.step()
    cell, values = next(each for each in user.app.playback.state.domains().items() if len(each[1]) > 1)
    assume(user, cell, values[-1])
    assert "2 of 2" in user.root.title() and user.app.playback.state.assumption == (cell, values[-1])
    user.press("w")
    assert type(user.app.document.view).__name__ == "NetworkView"


def test_the_coloring_window_opens_models_too_and_goes_back(launch, write, answer):
    user = launch()
    answer(write(CHAIN, "no-ending"))
    user.press("Control-o")
    assert user.finish()[0] == "Solved." and len(user.controls.menu_buttons) == 1
    user.press("n", "Key-0", "Control-s", "e")
    user.choose("File", "Samples", "Petersen graph")
    assert user.finish()[0] == "Colored with 3 colors."


def test_watch_shows_a_subclass_in_a_view_of_ones_own(watching):
    from csp.gui import View

    class Last(AStarGAC):
        def choose_variable(self, state):
            return max(name for name, left in state.domains().items() if len(left) > 1)

    class Plain(View):
        def draw(self, state, width, height):
            self.canvas.create_text(50, 50, text=f"{state.undecided} to go")

    user = watching(search := Last(queens(6)), Plain)
    user.step(2)
    assert "[5] = " in user.status() and user.controls.menu_buttons[-1]["text"] == "Your own search"
    first = user.finish()
    assert user.texts() == ["0 to go"] and search.goal
    user.press("r")
    assert user.finish() == first and type(user.app.playback.search) is Last


def test_watch_takes_a_coloring_and_an_empty_network(watching):
    from vc import Graph, TextbookColoring

    assert watching(TextbookColoring(Graph([("a", "b")]), 2)).finish()[0] == "Colored with 2 colors."
    assert watching(AStarGAC(Network())).finish()[0] == "Solved."


def test_the_course_sudoku_gets_a_board(launch_model, shared):
    user = launch_model(shared / "csps" / "sudoku1.assignment")
    assert type(user.app.document.view).__name__ == "SudokuView" and user.finish()[0] == "Solved."
    assert len(read_model(shared / "csps" / "sudoku1.assignment").names) == 81


def test_the_command_prints_its_result(display, spawn):
    output = spawn("-m", "csp.gui", SAMPLES["SEND + MORE = MONEY"], "--run").stdout
    assert [output.readline(), output.readline()] == ["== send_more.model ==\n", "S = 9\n"]
