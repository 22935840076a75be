import random
from itertools import groupby, product

import pytest

from csp.cli.printing import guarded
from csp.examples.nonogram import Runs, main


def runs_in(cells):
    return [len(list(run)) for cell, run in groupby(cells) if cell in (1, "#")]


def file_for(picture, nothing="0"):
    lines = [" ".join(map(str, runs_in(line))) or nothing for line in [*picture[::-1], *zip(*picture)]]
    return "\n".join([f"{len(picture[0])} {len(picture)}", *lines, ""])


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *flags):
        path = tmp_path / "clues.txt"
        path.write_text(content)
        code = guarded(lambda: main([str(path), *flags]))
        out, err = capsys.readouterr()
        return code, out.splitlines(), err.replace(str(path), "FILE")

    return run


def test_the_filter_of_a_line_keeps_exactly_the_supported_values():
    chance = random.Random(0)
    for _ in range(500):
        length = chance.randint(1, 8)
        runs = runs_in(chance.choices((0, 1), k=length))
        domains = chance.choices([[0], [1], [0, 1], [0, 1], [0, 1]], k=length)
        lines = [line for line in product(*domains) if runs_in(line) == runs]
        constraint = Runs([f"c{i}" for i in range(length)], runs)
        assert constraint.filter(domains) == [{line[i] for line in lines} for i in range(length)]
        assert list(filter(constraint.allows, product(*domains))) == lines


@pytest.mark.parametrize("seed", range(10))
def test_the_printed_picture_has_the_runs_of_the_file(seed, run):
    chance = random.Random(seed)
    content = file_for(["".join(chance.choices("#.", k=9)) for _ in range(6)])
    code, picture, _ = run(content)
    assert (code, file_for(picture)) == (0, content)


@pytest.mark.parametrize("nothing", ["0", ""])
def test_the_top_row_is_printed_first_and_a_line_may_have_no_runs(nothing, run):
    picture = ["#...", "....", "###."]
    assert run(file_for(picture, nothing)) == (0, picture, "")


def test_clues_that_fill_different_numbers_of_cells_have_no_solution_and_a_warning(run):
    code, _, err = run("2 2\n1\n1\n2\n2\n")
    assert code == 1
    assert "the rows fill 2 cells and the columns 4" in err


@pytest.mark.parametrize(
    "content, message",
    [
        ("2\n1\n", "FILE:1: expected the numbers of columns and rows"),
        ("2 2\n1\n1\n1\n", "FILE:4: 2 rows and 2 columns need 4 lines of runs, but there are 3"),
        ("1 1\n1\n1\n1\n", "FILE:4: 1 rows and 1 columns need 2 lines of runs, but there are 3"),
        ("2 1\n1 1\n1\n1\n", "FILE:2: these runs need 3 cells, but a row has 2"),
        ("2 1\n2\n1\nx\n", "FILE:4: expected a number of cells, but found 'x'"),
    ],
)
def test_a_bad_file_gets_one_message_with_its_line_and_cause(content, message, run):
    code, out, err = run(content)
    assert (code, out, err.count("\n")) == (2, [], 1)
    assert err.startswith(message)


def test_the_run_can_be_saved_as_a_table(run, tmp_path):
    code, picture, _ = run("2 2\n1\n1\n1\n1\n", "--strategy", "textbook", "--trace", str(tmp_path / "run.csv"))
    rows = (tmp_path / "run.csv").read_text(encoding="utf-8-sig").splitlines()
    assert (code, sorted(picture), len(rows)) == (0, ["#.", ".#"], 3)
    assert rows[0].endswith("r1c1,r1c2,r2c1,r2c2")
