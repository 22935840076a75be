import heapq
import random
from itertools import count

import pytest

from astar import BreadthFirst, DepthFirst, Listener, Search, Status


class Grid(Search):
    def __init__(self, rows, **options):
        super().__init__(**options)
        self.cells = {(x, y): cell for y, row in enumerate(rows) for x, cell in enumerate(row) if cell != "#"}
        self.source, self.target = (next(at for at in self.cells if self.cells[at] == mark) for mark in "SG")

    def start(self):
        return self.source

    def is_goal(self, at):
        return at == self.target

    def successors(self, at):
        x, y = at
        return [(to, 1) for to in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)) if to in self.cells]

    def heuristic(self, at):
        return abs(at[0] - self.target[0]) + abs(at[1] - self.target[1])


class EightPuzzle(Search):
    def __init__(self, tiles, **options):
        super().__init__(**options)
        self.tiles = tiles

    def start(self):
        return self.tiles

    def is_goal(self, tiles):
        return tiles == "12345678_"

    def successors(self, tiles):
        gap = tiles.index("_")
        for at, tile in enumerate(tiles):
            if self.distance(at, gap) == 1:
                yield tiles.translate({ord("_"): tile, ord(tile): "_"}), 1

    def heuristic(self, tiles):
        return sum(self.distance(at, int(tile) - 1) for at, tile in enumerate(tiles) if tile != "_")

    @staticmethod
    def distance(a, b):
        return abs(a // 3 - b // 3) + abs(a % 3 - b % 3)


class Roads(Search):
    def __init__(self, roads, target, estimates, **options):
        super().__init__(**options)
        self.roads, self.target, self.estimates = roads, target, estimates

    def start(self):
        return 0

    def is_goal(self, town):
        return town == self.target

    def successors(self, town):
        return self.roads[town].items()

    def heuristic(self, town):
        return self.estimates.get(town, 0)


class Counting(Search):
    def __init__(self, is_goal, **options):
        super().__init__(**options)
        self.test = is_goal

    def start(self):
        return 0

    def is_goal(self, number):
        return self.test(number)

    def successors(self, number):
        return [(number + 1, 1)]


def dijkstra(roads, source):
    settled, heap = {}, [(0, source)]
    while heap:
        cost, town = heapq.heappop(heap)
        if town not in settled:
            settled[town] = cost
            for other, length in roads[town].items():
                heapq.heappush(heap, (cost + length, other))
    return settled


MAZE = ["S..#....", ".#.#.##.", ".#...#G.", "...#.#.."]


def test_a_grid_path_is_shortest_and_ends_the_iteration():
    search = Grid(MAZE)
    popped = list(search)
    assert popped[-1] is search.goal
    assert search.goal.g == 14
    assert search.goal.path()[0] is popped[0]
    assert search.statistics.expanded == len(popped) - 1


def test_no_state_is_expanded_twice_under_a_consistent_heuristic():
    search = Grid(["S..#.", "...#G", "...#."])
    states = [node.state for node in search]
    assert len(states) == len(set(states)) == 9
    assert search.status is Status.UNSOLVABLE


def test_breadth_first_takes_fewest_moves_and_depth_first_arrives():
    assert Grid(MAZE, agenda=BreadthFirst()).run().depth == 14
    assert Grid(MAZE, agenda=DepthFirst()).run().state == (6, 2)


def test_the_hardest_eight_puzzle_takes_31_moves():
    assert EightPuzzle("8672543_1").run().g == 31


@pytest.mark.parametrize("partial", [False, True])
def test_costs_agree_with_dijkstra_under_an_inconsistent_heuristic(partial):
    for seed in range(200):
        rng = random.Random(seed)
        size = rng.randint(2, 14)
        roads = {a: {b: rng.randint(0, 9) for b in range(size) if rng.random() < 0.3} for a in range(size)}
        estimates = {town: rng.random() * dijkstra(roads, town).get(size - 1, 50) for town in roads}
        search = Roads(roads, size - 1, estimates)
        search.partial_expansion = partial
        goal = search.run()
        assert (goal and goal.g) == dijkstra(roads, 0).get(size - 1)
        if goal:
            towns = [node.state for node in goal.path()]
            assert sum(roads[a][b] for a, b in zip(towns, towns[1:])) == goal.g


def test_a_cheaper_path_reopens_an_expanded_state():
    roads = {0: {1: 1, 2: 3}, 1: {2: 1}, 2: {3: 9}, 3: {}}
    assert [node.state for node in Roads(roads, 3, {1: 8})] == [0, 2, 1, 2, 3]


def test_depth_needs_no_recursion():
    assert len(Counting(lambda n: n == 30_000).run().path()) == 30_001


def test_the_node_limit_caps_the_tree():
    search = Counting(lambda n: False, node_limit=50)
    assert search.run() is None
    assert (search.status, search.statistics.generated) == (Status.LIMIT, 50)


def test_the_time_limit_ends_an_endless_search_and_endless_preparation():
    class Dawdling(Counting):
        def prepare(self):
            yield from (None for _ in count())

    for kind in (Counting, Dawdling):
        search = kind(lambda n: False, time_limit=0.01)
        assert search.run() is None
        assert search.status is Status.LIMIT


def test_goals_come_lazily_and_cheapest_first():
    search = Roads({0: {1: 5, 2: 1, 3: 3}}, None, {})
    search.is_goal = lambda town: town > 0
    assert [goal.state for goal in search.goals()] == [2, 3, 1]
    assert search.status is Status.SOLVED


def test_an_error_in_a_subclass_never_passes_for_a_proof():
    search = Counting(lambda n: 1 / (3 - n) > 5)
    with pytest.raises(ZeroDivisionError):
        search.run()
    assert search.run() is None
    assert search.status is Status.LIMIT


def test_a_listener_hears_each_node_open_and_close():
    class Log(Listener):
        def generated(self, node):
            opened.append(node)

        def closed(self, node):
            closed.append(node)

    opened, closed = [], []
    search = Grid(["S.#G"])
    search.listener = Log()
    search.run()
    assert len(opened) == search.statistics.generated == 2
    assert closed == opened
