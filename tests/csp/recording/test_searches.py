"""Recordings of searches without variables."""

from astar import Search
from astar.examples.grid import Grid
from astar.examples.sliding import SlidingPuzzle
from astar.variations import fresh_copy
from csp import record
from csp.drawing.drawing import Drawing
from csp.drawing.searches.grid import GridView, draw_cell
from csp.drawing.searches.view import view_of
from csp.drawing.views.view import View


def test_the_changes_of_a_grid_add_up_to_the_whole_picture_of_each_step():
    def make():
        return Grid(7, 6, (0, 2), (6, 3), [(3, y) for y in range(1, 6)])

    steps = record(make()).steps
    search = make()
    view = view_of(search, GridView, None)
    layout = view.layout(*GridView.recorded_size)
    shown = {}
    for count, (step, node) in enumerate(zip(steps, search), 1):
        shown.update(step.parts)
        view.follow_pop(node, [node, *search.agenda.waiting(99)[0]])
        looks = {(x, y): view.look_of((x, y), count) for x in range(7) for y in range(6)} | view.looks_along(node)
        whole = {}
        for cell, look in looks.items():
            draw_cell(drawing := Drawing(), look, 0, 0, layout.side)
            if drawing.items:
                whole[layout.corner(cell)] = "".join(drawing.elements())
        assert {(part.x, part.y): part.elements for part in shown.values()} == whole
    assert count == len(steps) > 10


def test_a_puzzle_is_told_by_its_tiles_and_an_unsolvable_one_ends_at_the_root():
    solved = record(SlidingPuzzle([[1, 2], [0, 3]]))
    assert solved.steps[-1].headline == "Pop 1 2 / 3 _, reached by sliding tile 3."
    assert solved.steps[-1].parts
    swapped = record(SlidingPuzzle([[2, 1], [3, 0]]))
    assert len(swapped.steps) == 1 and "swapped" in swapped.verdict


def test_a_view_that_a_search_brings_is_recorded():
    class Number(View):
        def draw(self, state, width, height):
            self.canvas.create_text(9, 9, text=f"<{state}>")

    class Counting(Search):
        view = Number

        def start(self):
            return 0

        def is_goal(self, n):
            return n == 2

        def successors(self, n):
            return [(n + 1, 1)]

    texts = [part.elements for step in record(Counting()).steps for part in step.parts.values() if part]
    assert [f"&lt;{n}&gt;" in text for n, text in enumerate(texts)] == [True] * 3


def test_a_copy_of_a_search_has_its_own_collections_and_the_same_states():
    home, away = object(), object()
    roads = {home: [(away, 1)], away: []}

    class Trip(Search):
        def __init__(self):
            super().__init__()
            self.ends, self.visited = [home, away], set()

        def start(self):
            return self.ends[0]

        def is_goal(self, place):
            return place is away

        def successors(self, place):
            assert place not in self.visited
            self.visited.add(place)
            return roads[place]

    original = Trip()
    assert [fresh_copy(original).run().depth for _ in range(2)] == [1, 1]
    assert original.statistics.generated == 0
