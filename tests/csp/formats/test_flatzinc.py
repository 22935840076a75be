import json
import os
import shutil
import subprocess
from itertools import product
from random import Random

import pytest

from astar.work import finish
from csp import InputError, make_search, read_model, solutions
from csp.__main__ import main
from csp.cli import minizinc
from csp.formats.flatzinc.predicates import PREDICATES
from csp.formats.flatzinc.reader import FlatZinc
from csp.formats.source import Source
from tests.conftest import ROOT
from tests.csp.networks import brute_force, found_by

needs_minizinc = pytest.mark.skipif(not shutil.which("minizinc"), reason="MiniZinc is not installed")

PAIRS = """% two rising numbers
var 1..3: a; var 1..3: b; var bool: high :: output_var;
array [1..3] of var int: xs :: output_array([0..2]) = [a, b, 7];
constraint int_lt(a, b) :: mzn_path("a;b");
constraint int_le_reif(3, b, high);
solve :: int_search(xs, first_fail, indomain_max, complete) {};
"""


def random_call(rng, name, kinds):
    def operand(is_truth):
        return rng.choice(["p", "q", "r", "true", "false"] if is_truth else ["x", "y", "z", "x", "-2", "3"])

    arguments = []
    for place, kind in enumerate(kinds):
        is_number = (name, place) in {("bool2int", 1), ("bool_lin_eq", 2)} or ("element" in name and place == 0)
        is_truth = ("bool" in name and not is_number) or (name.endswith("_reif") and place == len(kinds) - 1)
        arguments.append(
            {
                "x": operand(is_truth),
                "X": f"[{', '.join(operand(is_truth) for _ in range(3))}]",
                "n": str(rng.randint(-2, 3)),
                "N": str([rng.randint(-2, 3) for _ in range(3)]),
                "s": rng.choice(["-1..2", "{-3, 0, 2}", "{}"]),
            }[kind]
        )
    return f"{name}({', '.join(arguments)})"


@pytest.mark.parametrize("name, count", [key for key in PREDICATES if not PREDICATES[key].is_global])
def test_each_translation_has_the_solutions_of_its_meaning(name, count, write):
    for seed in range(4):
        call = random_call(Random(seed), name, PREDICATES[name, count].arguments)
        domains = {"x": "-3..3", "y": "{-2, 0, 1, 3}", "z": "-1..2", "p": "bool", "q": "bool", "r": "bool"}
        declared = [
            f"var {domain}: {each};"
            for each, domain in domains.items()
            if each in call[len(name) :].replace("true", "")
        ]
        net = read_model(write("\n".join([*declared, f"constraint {call};", "solve satisfy;"]), "m.fzn"))
        assert found_by(make_search(net, "learning")) == sorted(brute_force(net)), call


def test_division_rounds_toward_zero(write):
    text = (
        "var -7..7: x; var -3..3: y; var int: q; var int: r; constraint int_div(x, y, q); constraint int_mod(x, y, r);"
    )
    found = {tuple(each.values()) for each in solutions(read_model(write(text + "solve satisfy;", "m.fzn")))}
    assert found == {(x, y, int(x / y), x - y * int(x / y)) for x, y in product(range(-7, 8), range(-3, 4)) if y}


def test_the_command_shows_the_models_own_names(command, write):
    code, output, _ = command(main, write(PAIRS.format("minimize b"), "pairs.fzn"), "--json")
    assert code == 0 and json.loads(output)["solutions"] == [{"high": False, "xs[0]": 1, "xs[1]": 2, "xs[2]": 7}]


def test_flat_arrays_get_their_names_and_indices_from_the_output_model():
    flat = """var 1..2: a; var 1..2: x :: output_var;
    array [1..2] of var int: X_INTRODUCED_0_ :: output_array([1..2]) = [a, 7]; solve satisfy;"""
    output_model = """int: y = x;
set of int: C = 1..2;
array [1..2] of int: X_INTRODUCED_0_;
array [C,0..0] of int: grid = array2d(1..2,0..0,X_INTRODUCED_0_);
"""
    net = finish(FlatZinc(Source("m.mzn", "")).read(flat, output_model))
    assert list(net.shown) == ["x", "y", "grid[1,0]", "grid[2,0]"] and net.names == ["grid[1,0]", "x"]


@pytest.mark.parametrize(
    "text, message",
    [
        ("var 1..3: x;\nvar float: y;\nsolve satisfy;", ":2: .*no floats"),
        ("var 1..3: x;\n\nconstraint int_le(x, y);\nsolve satisfy;", ":3: 'y' is not declared"),
        ("var 1..3: x;\nconstraint int_le(x, [x]);\nsolve satisfy;", ":2: expected a variable"),
        ("var 1..3: x;\nconstraint nonsense(x);\nsolve satisfy;", ":2: there is no constraint"),
        ("var 1..3: x;\nconstraint int_le(x, 2);", "cut short"),
        ("var set of 1..3: x;\nsolve satisfy;", ":1: a set variable"),
        ("constraint f(" + "[" * 5000, "nested deeper"),
    ],
)
def test_a_fault_is_named_with_its_line(write, text, message):
    with pytest.raises(InputError, match=message):
        read_model(write(text, "m.fzn"))


def test_a_damaged_file_gives_a_network_or_our_own_error(write):
    text, refused = PAIRS.format("maximize a"), 0
    for seed in range(600):
        rng = Random(seed)
        at = rng.randrange(len(text))
        try:
            read_model(write(text[:at] + rng.choice(["", *'[](){};:,."-0x']) + text[at + rng.randint(0, 4) :], "m.fzn"))
        except InputError:
            refused += 1
    assert refused > 300


@pytest.mark.parametrize(
    "goal, flags, count, ending",
    [
        ("satisfy", [], 1, "----------"),
        ("satisfy", ["-a"], 3, "=========="),
        ("satisfy", ["-n", 2, "-f", "-r", 5], 2, "----------"),
        ("minimize b", [], 1, "=========="),
        ("minimize b", ["-i"], 2, "=========="),
        ("satisfy", ["-t", 1], 0, "=====UNKNOWN====="),
    ],
)
def test_the_protocol(command, write, goal, flags, count, ending):
    _, output, _ = command(minizinc.main, write(PAIRS.format(goal), "m.fzn"), *flags)
    assert output.count("xs = array1d(0..2, [") == output.count("-" * 10) == count and output.endswith(ending + "\n")


def test_the_closing_lines_without_a_best_solution(command, write):
    def output(text, *flags):
        return command(minizinc.main, write(text, "m.fzn"), *flags)[1]

    assert output("var int: x; constraint int_lt(x, x); solve satisfy;") == "=====UNSATISFIABLE=====\n"
    assert output("var int: x; solve maximize x;", "-s").endswith("%%%mzn-stat-end\n=====UNBOUNDED=====\n")


MODEL = """include "globals.mzn";
int: n;
array[1..n] of var 1..n: after;
var set of 1..n: odd;
array[1..3] of var 0..4: start;
constraint circuit(after) /\\ regular([after[1], after[2]], 2, n, array2d(1..2, 1..n, [2 | _ in 1..2*n]), 1, {2});
constraint forall(i in 1..n)(i in odd <-> after[i] mod 2 = 1);
constraint cumulative(start, [2, 2, 3], [1, 2, 1], 2) /\\ disjunctive([start[1], start[2]], [2, 2]);
constraint table([start[1], start[2]], [| 0, 3 | 1, 3 | 2, 0 |]);
solve satisfy;
"""


@needs_minizinc
def test_minizinc_finds_with_us_what_it_finds_with_gecode(command, write, tmp_path):
    folder = tmp_path / "my solvers"
    assert command(main, "--register-minizinc", folder)[0] == 0

    def answers(*solver):
        run = ["minizinc", "--solver", *solver, "-a", write(MODEL, "m.mzn"), write("n = 4;", "m.dzn")]
        output = subprocess.check_output(run, text=True, env={**os.environ, "MZN_SOLVER_PATH": str(folder)})
        return sorted(output.split("----------\n"))

    ours = answers("astar-gac")
    assert len(ours) > 10 and ours == answers("gecode", "-G", "std")


@needs_minizinc
def test_a_copy_in_a_folder_with_any_name_can_be_registered(spawn, write, tmp_path):
    clone = tmp_path / "José's 100% 東京"
    for package in ("astar", "csp"):
        shutil.copytree(ROOT / package, clone / package)
    assert spawn("-m", "csp", "--register-minizinc", "solvers", cwd=clone).wait() == 0
    (configuration,) = (clone / "solvers").iterdir()
    assert str(clone) in json.loads(configuration.read_bytes())["executable"]
    write("raise SystemExit('a file of the user was imported')", "csp.py")
    model = write('include "alldifferent.mzn"; var 1..2: x; constraint alldifferent([x, 1]);', "m.mzn")
    run = ["minizinc", "--solver", configuration, model]
    assert subprocess.check_output(run, text=True, cwd=tmp_path).startswith("x = 2;")


@needs_minizinc
def test_the_command_opens_a_model_with_its_data(command, write):
    model = write(MODEL, "m.mzn")
    assert "after[4] = " in command(main, model, write("n = 4;", "m.dzn"))[1]
    code, _, errors = command(main, model)
    assert code == 2 and "m.mzn:2: " in errors and ".dzn" in errors and errors.count("\n") == 1


@needs_minizinc
def test_the_window_opens_a_model_with_the_data_beside_it(launch, write, answer):
    write("n = 4;", "m.dzn")
    answer(write(MODEL, "m.mzn"))
    user = launch()
    user.choose("File", "Open…")
    assert user.finish()[0] == "Solved."
    user.press("w")  # from the Gantt chart to the network
    assert "after[1]" in user.texts()


def test_without_minizinc_one_line_says_where_to_get_it(command, write, monkeypatch):
    monkeypatch.setenv("PATH", "")
    code, _, errors = command(main, write(MODEL, "m.mzn"))
    assert code == 2 and "minizinc.org" in errors and errors.count("\n") == 1
