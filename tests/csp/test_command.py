import json
import signal

import pytest

from csp.__main__ import main
from csp.examples import queens, sudoku
from csp.strategies import COMPLETE
from tests.conftest import ROOT, needs_sigint

EXAMPLES = ROOT / "csp" / "examples"
FILTERABLE = "X in 0..3\nY in 0..5\nZ in 4..7\nX > Y\nX + Y > Z\n"
OPEN = "X, Y in 1..3\nX < Y\n"
HOPELESS = "X, Y in 1..3\nX < Y\nY < X\n"
ENDLESS = "A, B, C, D, E, F, G, H in 1..100\n"


def test_one_solution_is_printed_a_variable_a_line(command, write):
    assert command(main, write(FILTERABLE)) == (0, "X = 3\nY = 2\nZ = 4\n", "")


@pytest.mark.parametrize("strategy", COMPLETE)
def test_every_strategy_lists_and_counts_each_solution_once(command, write, strategy):
    assert command(main, write(OPEN), "--count", "--strategy", strategy) == (0, "3\n", "")
    _, out, _ = command(main, write(OPEN), "--all", "--strategy", strategy)
    assert sorted(out.splitlines()) == ["X = 1, Y = 2", "X = 1, Y = 3", "X = 2, Y = 3"]


@pytest.mark.parametrize(
    "text, code, status, domains",
    [
        (FILTERABLE, 0, "solved", {"X": [3], "Y": [2], "Z": [4]}),
        (OPEN, 0, "filtered", {"X": [1, 2], "Y": [2, 3]}),
        (HOPELESS, 1, "unsolvable", {"X": [], "Y": []}),
    ],
)
def test_filtering_reports_the_domains_and_claims_no_more_than_it_knows(command, write, text, code, status, domains):
    outcome, out, _ = command(main, write(text), "--filter", "--json")
    assert (outcome, json.loads(out)["status"], json.loads(out)["domains"]) == (code, status, domains)


@pytest.mark.parametrize("flags", [[], ["--all"], ["--count"]])
def test_no_solution_and_a_limit_have_their_own_exit_codes(command, write, flags):
    code, out, _ = command(main, write(HOPELESS), "--json", *flags)
    assert (code, json.loads(out)["status"], json.loads(out)["solutions"]) == (1, "unsolvable", [])
    code, out, _ = command(main, write(ENDLESS), "--json", "--node-limit", 3, *flags)
    assert (code, json.loads(out)["status"]) == (3, "limit")


def test_a_count_that_was_cut_short_is_not_printed_as_the_answer(command, write):
    code, out, err = command(main, write(ENDLESS), "--count", "--node-limit", 50)
    assert (code, out) == (3, "")
    assert "stopped early" in err


def test_a_bad_model_gets_one_line(command, write):
    path = write("X in 0..5\nX.real\n")
    assert command(main, path) == (2, "", f"{path}:2: attribute access is not allowed in a constraint\n")


@pytest.mark.parametrize("rule", ["X ** -200 > 1", "X ** -200 > Y"])
def test_an_overflow_is_never_taken_for_no_solution(command, write, rule):
    path = write(f"X, Y in {{0.001}}\n{rule}\n")
    assert command(main, path) == (2, "", f"{path}: a constraint computes a number too large for a float\n")


def test_a_closed_pipe_ends_an_endless_list_quietly(spawn, write):
    process = spawn("-m", "csp", write(ENDLESS), "--all")
    assert process.stdout.readline().startswith("A = ")
    process.stdout.close()
    process.wait(60)
    assert process.stderr.read() == ""


@needs_sigint
def test_ctrl_c_ends_an_endless_list(spawn, write):
    process = spawn("-m", "csp", write(ENDLESS), "--all")
    process.stdout.readline()
    process.send_signal(signal.SIGINT)
    assert "stopped early" in process.communicate(timeout=60)[1]
    assert process.returncode == 130


@pytest.mark.parametrize(
    "name, part", [("send_more", {"S": 9, "E": 5, "Y": 2}), ("zebra", {"zebra": 5, "Japanese": 5, "water": 1})]
)
def test_each_puzzle_has_just_its_known_solution(command, name, part):
    (solution,) = json.loads(command(main, EXAMPLES / f"{name}.model", "--all", "--json")[1])["solutions"]
    assert part.items() <= solution.items()


def test_the_timetable_names_the_wish_that_it_breaks(command):
    best = json.loads(command(main, EXAMPLES / "exams.model", "--json")[1])
    assert (best["penalty"], best["broken"]) == (2, ["Physics == Mon"])
    penalties = json.loads(command(main, EXAMPLES / "exams.model", "--all", "--json")[1])["penalties"]
    assert penalties == sorted(penalties) and penalties[0] == 2


@pytest.mark.parametrize("n, count", [(1, 1), (3, 0), (6, 4), (8, 92)])
def test_queens_are_counted(command, n, count):
    assert command(queens.main, n, "--count") == (0 if count else 1, f"{count}\n", "")


def test_no_queen_on_the_board_attacks_another(command):
    columns = [row.split().index("Q") for row in command(queens.main, 12)[1].splitlines()]
    assert all(len({column + slope * row for row, column in enumerate(columns)}) == 12 for slope in (-1, 0, 1))


def test_a_sudoku_is_completed_and_a_hopeless_one_keeps_its_line(command, write):
    code, out, _ = command(sudoku.main, write(f"{'.' * 78}731\n55{'.' * 79}\n"))
    digits, second = out.splitlines()
    units = (*sudoku.ROWS, *sudoku.COLUMNS, *sudoku.BOXES)
    assert all(sorted(digits[cell] for cell in unit) == list("123456789") for unit in units)
    assert (code, digits[-3:], second) == (1, "731", "no solution")


def test_an_optimum_is_reported_with_each_improvement(command, write):
    model = write("maximize 3*A + [1, 5, 2][B]\nA, B, C in 0..2\ncardinality(A, B, C, {2: 0..1, 1: (0, 0), 0: 2})\n")
    code, out, err = command(main, model, "--json")
    expected = {"status": "solved", "solutions": [{"A": 2, "B": 0, "C": 0}], "objective": 7, "optimal": True}
    assert (code, json.loads(out)) == (0, expected) and "found objective 7" in err.splitlines()[-1]
    assert json.loads(command(main, model, "--all", "--json")[1])["objectives"] == [7, 2, 1]


def test_why_prints_the_lines_to_blame(command, write):
    model = write("A, B, C in 0..2\nA<B\nC != 1\n\nB < A + 1  # too tight\n")
    assert command(main, model, "--why")[:2] == (
        1,
        "No solution exists.\nThese cannot hold together, and none can be spared:\n"
        "  line 2: A<B\n  line 5: B < A + 1\n",
    )
    assert json.loads(command(main, model, "--why", "--json")[1])["core"] == ["A<B", "B < A + 1"]
