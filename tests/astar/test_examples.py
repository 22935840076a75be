import random
from itertools import permutations, product
from pathlib import Path

import pytest

from astar.examples import grid, sliding
from astar.examples.grid import Grid, read_grid
from astar.examples.sliding import SlidingPuzzle
from astar.variations import variations_of

SAMPLES = Path(grid.__file__).parent


def distances(start, neighbors):
    found, queue = {start: 0}, [start]
    for state in queue:
        for other in neighbors(state):
            if other not in found:
                found[other] = found[state] + 1
                queue.append(other)
    return found


def run(command, tmp_path, capsys, content, *flags):
    path = tmp_path / "problem.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    code = command.main([str(path), *flags])
    out, err = capsys.readouterr()
    return code, out, err.replace(str(path), "FILE")


@pytest.mark.parametrize("seed", range(30))
def test_every_variation_finds_a_route_if_there_is_one_and_all_but_depth_first_a_shortest(seed):
    chance = random.Random(seed)
    cells = list(product(range(7), range(5)))
    start, goal, *walls = chance.sample(cells, 13)
    free = set(cells) - set(walls)
    fewest = distances(start, lambda a: [b for b in free if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1]).get(goal)
    for variation in variations_of(Grid(7, 5, start, goal)):
        search = Grid(7, 5, start, goal, walls)
        variation.apply_to(search)
        found = search.run()
        assert (found is None) == (fewest is None)
        assert not found or found.depth == fewest or (variation.agenda == "depth-first" and found.depth > fewest)


@pytest.mark.parametrize(
    "content",
    [
        "3 3\n0 0 2 0\n1 0 1 2\n",
        "(3,3)\r\n(0,0) (2,0)\r\n(1,0,1,2)",
        "\ufeff3;3;;\n0;0\n\n2;0 # the goal\n[1, 0, 1, 2]\n",
        "3 3\n0 0 2 0\n1 0 1 2\n".encode("utf-16"),
    ],
)
def test_a_grid_is_read_however_its_numbers_are_set_apart(content, tmp_path, capsys):
    code, out, _ = run(grid, tmp_path, capsys, content)
    assert (code, out.splitlines()[-1]) == (0, "Solution path length: 6")


def test_a_grid_without_a_route_has_the_length_none(tmp_path, capsys):
    code, out, _ = run(grid, tmp_path, capsys, "3 3\n0 0 2 0\n1 0 1 99\n", "--strategy", "depth-first")
    assert (code, out.splitlines()[-2:]) == (1, ["Nodes expanded: 3", "Solution path length: none"])


def test_a_limit_is_not_taken_for_a_grid_without_a_route(tmp_path, capsys):
    code, out, _ = run(grid, tmp_path, capsys, "9 9\n0 0 8 8\n", "--node-limit", "5")
    assert code == 3
    assert out.startswith("Stopped")


@pytest.mark.parametrize(
    "command, content, message",
    [
        (grid, "", "FILE: the file holds no numbers"),
        (grid, "3 3\n", "FILE:1: expected the width and height"),
        (grid, "3 3\n0 0 2\n1 1 1 1\n", "FILE:2: expected the width and height"),
        (grid, "3 3\n0 0\n1 1 1 1\n", "FILE:3: expected the width and height"),
        (grid, "3 3\n0 0 3 3\n", "FILE:2: the start or the goal is outside"),
        (grid, "3 3\n0 0 2 2\n\n1 1 1\n", "FILE:4: a wall is four numbers"),
        (grid, "3 3\n0 0 2 2\n1 -1 1 1\n", "FILE:3: expected a whole number from 0 up, but found '-1'"),
        (grid, "3 3\n0 0 2 2\n3 1 1 1\n", "FILE:3: this wall is outside"),
        (grid, "3 3\n0 0 2 2\n1 1 2 2\n", "FILE:3: this wall covers the goal"),
        (grid, "99999 99999\n0 0 2 2\n", "FILE: a grid of 99999 by 99999 has more"),
        (sliding, "1 2 3 0\n", "FILE:1: expected a row of tiles a line"),
        (sliding, "1 2\n3\n", "FILE:2: the first row has 2 numbers"),
        (sliding, "1 2\n2 0\n", "FILE:2: 2 is there twice"),
        (sliding, "1 2\n3 4\n", "FILE:2: there is no tile 4"),
    ],
)
def test_a_bad_file_gets_one_message_with_its_line_and_cause(command, content, message, tmp_path, capsys):
    code, out, err = run(command, tmp_path, capsys, content)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(message)


@pytest.mark.parametrize("width, height", [(2, 2), (3, 2), (2, 3)])
def test_each_position_of_a_small_puzzle_takes_the_fewest_moves_or_is_refused_at_once(width, height):
    def slides(tiles):
        gap = tiles.index(0)
        for place, tile in enumerate(tiles):
            if abs(place - gap) == width or (abs(place - gap) == 1 and place // width == gap // width):
                yield tuple({0: tile, tile: 0}.get(each, each) for each in tiles)

    fewest = distances((*range(1, width * height), 0), slides)
    for count, tiles in enumerate(permutations(range(width * height))):
        puzzle = SlidingPuzzle([tiles[row * width : (row + 1) * width] for row in range(height)])
        variations_of(puzzle)[count // 2 % 2].apply_to(puzzle)
        goal = puzzle.run()
        assert (goal.depth if goal else None) == fewest.get(tiles)
        assert goal or puzzle.statistics.expanded == 0


def test_manhattan_expands_fewer_nodes_than_misplaced(capsys):
    counts = []
    for heuristic in SlidingPuzzle.heuristics:
        assert sliding.main([str(SAMPLES / "sliding_eight.txt"), "--heuristic", heuristic]) == 0
        counts.append([int(line.split(": ")[1]) for line in capsys.readouterr().out.splitlines()[-2:]])
    assert counts[0][0] < counts[1][0]
    assert counts[0][1] == counts[1][1]


def test_the_sample_grid_needs_a_detour():
    search = read_grid(str(SAMPLES / "grid_rooms.txt"))
    assert search.run().depth > search.heuristic(search.start())
