"""General problems beside python-constraint2. Building the model is part of each time."""

from functools import partial
from itertools import combinations

from constraint import AllDifferentConstraint, BacktrackingSolver, Problem

from csp import count_solutions, read_model, solutions, solve
from csp.examples.queens import queens
from csp.formats.sudoku import BOXES, COLUMNS, ROWS, read_sudokus, sudoku
from tests.bench.isolated import measure

LIMIT = 60  # seconds


def their_sudoku(cells):
    problem = Problem(BacktrackingSolver())
    for cell, given in enumerate(cells):
        problem.addVariable(cell, [given] if given else list(range(1, 10)))
    for unit in (*ROWS, *COLUMNS, *BOXES):
        problem.addConstraint(AllDifferentConstraint(), list(unit))
    return problem.getSolution()


def their_money():
    problem = Problem()
    problem.addVariables("SENDMORY", list(range(10)))
    problem.addConstraint(AllDifferentConstraint())
    for letter in "SM":
        problem.addConstraint(lambda digit: digit != 0, letter)
    problem.addConstraint(
        lambda s, e, n, d, m, o, r, y: (
            1000 * (s + m) + 100 * (e + o) + 10 * (n + r) + d + e == 10000 * m + 1000 * o + 100 * n + 10 * e + y
        ),
        "SENDMORY",
    )
    return problem.getSolutions()


def their_queens(n):
    problem = Problem()
    problem.addVariables(range(n), list(range(n)))
    for upper, lower in combinations(range(n), 2):
        problem.addConstraint(lambda a, b, gap=lower - upper: a != b and abs(a - b) != gap, (upper, lower))
    return problem


def main(sudokus):
    puzzles = read_sudokus(sudokus)
    races = {
        f"{len(puzzles)} Sudokus": (
            lambda: [solve(sudoku(each)).assignment for each in puzzles],
            lambda: list(map(their_sudoku, puzzles)),
        ),
        "SEND + MORE, all solutions": (
            lambda: list(solutions(read_model("csp/examples/send_more.model"))),
            their_money,
        ),
        "Counting 10 queens": (lambda: count_solutions(queens(10)), lambda: len(their_queens(10).getSolutions())),
        "One solution of 100 queens": (
            lambda: len(solve(queens(100)).assignment),
            lambda: len(their_queens(100).getSolution()),
        ),
    }
    print("| Work | A*-GAC (s) | python-constraint2 (s) | Its time over ours |\n|---|---|---|---|")
    for work, contenders in races.items():
        ours, theirs = map(partial(measure, limit=LIMIT), contenders)
        assert not theirs or ours.value == theirs.value
        rest = f"{theirs.seconds:.2f} | {theirs.seconds / ours.seconds:.1f}×" if theirs else f"no answer in {LIMIT} | –"
        print(f"| {work} | {ours.seconds:.3f} | {rest} |", flush=True)
