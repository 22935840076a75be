"""The least that each supported Python must do: compile all the code, import every module, and run each command."""

import importlib

import pytest

from tests.conftest import ROOT
from tests.test_layers import MODULES

EXAMPLES = ROOT / "csp" / "examples"


def test_every_test_compiles():
    paths = list((ROOT / "tests").rglob("*.py"))
    assert paths
    assert all(compile(path.read_text(encoding="utf-8"), str(path), "exec") for path in paths)


def test_every_module_can_be_imported(display):
    assert [importlib.import_module(name).__name__ for name in MODULES] == list(MODULES)


@pytest.mark.parametrize(
    "arguments, expected",
    [
        (["vc", "graphs/australia.geojson", "--min-colors"], "3 colors, the fewest possible"),
        (["vc", "graphs/enrollments.csv", "-k", 14, "--spread", "--time-limit", 1], "Spread cost"),
        (["csp", EXAMPLES / "zebra.model", "--count"], "1"),
        (["csp", EXAMPLES / "job_shop.model"], "Objective"),
        (["csp.examples.queens", 8], "Q"),
        (["csp.examples.sudoku", EXAMPLES / "sudoku_hard.txt"], "9"),
    ],
)
def test_each_command_runs(spawn, arguments, expected):
    process = spawn("-m", *arguments)
    assert expected in process.communicate()[0]
    assert process.returncode == 0


def test_a_command_runs_where_the_garbage_collector_cannot_be_tuned(spawn):
    as_on_pypy = "import gc; [vars(gc).pop(name, None) for name in ('set_threshold', 'get_threshold', 'freeze')]"
    process = spawn("-c", f"{as_on_pypy}; from vc.__main__ import main; main()", "graphs/petersen.txt", "-k", 3)
    assert "Colored with 3 colors" in process.communicate()[0]


def test_the_coloring_window_runs(launch):
    assert launch().finish()[0] == "Colored with 3 colors."


def test_the_model_window_runs(launch_model):
    assert launch_model().finish()[0] == "Solved."
