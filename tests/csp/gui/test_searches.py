"""Searches without variables in the window, by real clicks and keys."""

import pytest

from astar import DepthFirst, Search
from astar.examples import grid, sliding
from astar.examples.grid import Grid
from csp.drawing.views.view import View
from csp.gui.searches.opener import SAMPLES

GRID, PUZZLE, NONOGRAM = SAMPLES


class Countdown(Search):
    """Its goal is the state 0, which is falsy."""

    def start(self):
        return 6

    def is_goal(self, n):
        return n == 0

    def successors(self, n):
        self.report_rejection("jump")
        return [(n - 1, 1), (n // 2, 3)]

    def heuristic(self, n):
        return n // 3


class Bar(View):
    def draw(self, state, width, height):
        self.canvas.create_text(50, 50, text=f"{state} of {self.search.start()}")


def click_cell(user, cell):
    view = user.app.document.view
    layout = view.layout(*view.room())
    left, top = layout.corner(cell)
    user.click(view.canvas, left + layout.side / 2, top + layout.side / 2)
    user.settle()


def canvas(user):
    return user.app.document.view.canvas


def compared(user):
    user.choose("Search", "Compare Strategies…")
    dialog = user.dialog("Compare Strategies")
    user.wait(lambda: not dialog.job.busy)
    return {row: dialog.table.item(row, "values")[1:4] for row in dialog.table.get_children()}


@pytest.mark.parametrize("title, example", [(GRID, grid), (PUZZLE, sliding)])
def test_a_sample_ends_with_what_its_command_prints(launch_model, capsys, title, example):
    user = launch_model()
    user.choose("File", "Samples", title)
    user.step(3)
    assert user.finish()[0].startswith("Solved in")
    printed = capsys.readouterr().out
    example.main([str(SAMPLES[title])])
    assert printed == f"== {title} ==\n{capsys.readouterr().out}"


def test_any_search_gets_the_tree_the_agenda_the_words_and_its_state_as_text(watching):
    search = Countdown()
    user = watching(search)
    user.step(2)
    table = user.window.agenda.table
    rows = [(table.item(row, "text"), *map(int, table.item(row, "values"))) for row in table.get_children()]
    assert rows == [("5", 2, 1, 1), ("3", 4, 3, 1)]
    assert "Pop 5." in user.sentence() and "put 5 and 3 on the agenda" in user.sentence()
    assert "5" in user.texts(canvas(user)) and "5" in user.texts(user.window.tree.canvas)
    headline = user.finish()[0]
    assert headline.startswith(f"Solved in {search.goal.depth} moves")
    assert "0" in user.texts(canvas(user))
    assert user.counts() == list(map(str, (search.statistics.generated, search.statistics.expanded, search.goal.depth)))


def test_a_view_draws_the_states_whether_it_is_passed_or_brought(watching):
    brought = type("Brought", (Countdown,), {"view": Bar})
    for arguments in [(Countdown(), Bar), (brought(),)]:
        user = watching(*arguments)
        user.step(2)
        assert user.texts(canvas(user)) == ["5 of 6"]
        user.press("r")
        assert user.texts(canvas(user)) == ["6 of 6"]


def test_a_click_puts_a_wall_in_and_takes_it_out(watching):
    user = watching(Grid(3, 2, (0, 0), (2, 0)))
    for cell, verdict in [
        ((1, 0), "Solved in 4 moves."),
        ((1, 1), "No solution exists."),
        ((1, 0), "Solved in 2 moves."),
    ]:
        click_cell(user, cell)
        click_cell(user, (2, 0))  # the goal takes no wall
        assert user.finish()[0] == verdict
        user.press("r")
        user.root.update()


def test_a_click_in_the_middle_of_practice_makes_no_wall(watching):
    user = watching(Grid(3, 2, (0, 0), (2, 0)))
    user.choose("Search", "Practice")
    user.step(2)
    click_cell(user, (1, 0))
    assert not user.app.document.problem.walls
    assert user.app.playback.player.started


def test_going_back_shows_the_frontier_as_it_was(watching):
    user = watching(Grid(6, 6, (0, 0), (5, 5)))
    user.step(3)
    before = user.app.document.picture().svg()
    user.step(2)
    assert user.app.document.picture().svg() != before
    user.step(2, "Left")
    assert user.app.document.picture().svg() == before


def test_compare_has_the_three_agendas_and_both_heuristics(launch_model):
    user = launch_model(SAMPLES[PUZZLE])
    rows = compared(user)
    assert list(rows)[:2] == ["Best-first, manhattan", "Best-first, misplaced"]
    manhattan, misplaced, breadth_first, _ = rows.values()
    assert manhattan[0] == misplaced[0] == breadth_first[0]
    assert int(manhattan[2]) < int(misplaced[2]) < int(breadth_first[2])


def test_a_search_keeps_its_own_agenda_until_another_is_chosen(watching):
    user = watching(Grid(4, 4, (0, 0), (3, 0), agenda=DepthFirst()))
    assert list(compared(user)) == ["Best-first", "Breadth-first", "Depth-first"]
    user.dialog("Compare Strategies").destroy()
    assert user.finish()[0] != "Solved in 3 moves."
    user.choose("Search", "Strategy", "Breadth-first")
    assert user.finish()[0] == "Solved in 3 moves."


@pytest.mark.parametrize(
    "content, view",
    [
        ("3 3\n0 0 2 2\n1 1 1 1\n", "GridView"),
        ("1 2 3\n4 5 6\n7 0 8\n", "SlidingView"),
        ("2 2\n2\n1\n2\n1\n", "NonogramView"),
        ("0 1\n2 3\n", None),
        ("3 2\n0 0 0\n1 1 1\n2 2 0\n0 1\n1 2\n", None),
    ],
)
def test_a_file_of_numbers_opens_as_what_it_is(launch, write, content, view):
    user = launch(write(content))
    assert type(user.app.document.view).__name__ == view if view else user.app.document.graph.names


def test_a_bad_grid_is_refused_with_its_line(launch, write):
    user = launch(write("3 3\n0 0 2 2\n7 1 1 1\n"))
    assert ":3: this wall is outside" in " ".join(user.read("Error"))


def test_the_sample_nonogram_is_solved_in_its_view(launch_model):
    user = launch_model()
    user.choose("File", "Samples", NONOGRAM)
    user.step(4, "Down")
    assert user.finish()[0] == "Solved."
    assert type(user.app.document.view).__name__ == "NonogramView"
