from random import Random

import pytest

from astar import Status
from csp import read_model, solutions, solve
from csp.__main__ import main
from csp.cli import minizinc
from csp.formats.flatzinc import reader, unbounded

pytestmark = pytest.mark.filterwarnings("ignore:.*nothing is proved")
XYZ = "var int: x :: output_var; var int: y :: output_var; var int: z;"
COMPLETE, NONE, ENDLESS, SOLUTION = "=" * 10, "=====UNSATISFIABLE=====", "=====UNBOUNDED=====", "-" * 10


def text_of(calls, goal, declared=XYZ):
    return declared + "".join(f"constraint {each};" for each in calls) + f"solve {goal};"


@pytest.mark.parametrize(
    "calls, goal, ending",
    [
        (["int_times(y, y, x)"], "maximize y", SOLUTION),
        (["int_times(y, y, x)"], "minimize x", COMPLETE),
        (["int_times(y, y, x)", "int_le(5000000000, y)"], "satisfy", "=====UNKNOWN====="),
        (["int_times(y, y, x)", "int_le(x, 50)"], "maximize y", COMPLETE),
        (["int_lt(x, y)", "int_lt(y, x)"], "satisfy", NONE),
        (["int_le(x, 9000000000000000000)"], "maximize x", COMPLETE),
        (["int_lin_eq([1, -3], [x, y], 1)"], "minimize y", ENDLESS),
        (["int_lin_eq([1, -1000], [x, y], 0)", "int_le(y, 9000000000000000000)"], "maximize y", SOLUTION),
    ],
)
def test_a_verdict_is_given_only_if_it_holds_for_all_whole_numbers(command, write, calls, goal, ending):
    assert command(minizinc.main, write(text_of(calls, goal), "m.fzn"), "-t", 9000)[1].splitlines()[-1] == ending


def test_a_declared_huge_bound_is_a_bound(command, write):
    path = write("var 0..4000000000000000000: x :: output_var; solve maximize x;", "m.fzn")
    assert command(minizinc.main, path)[1].split("\n") == ["x = 4000000000000000000;", SOLUTION, COMPLETE, ""]


def test_python_gets_no_optimum_and_no_bound_from_the_stand_in(write):
    with pytest.warns(UserWarning, match="nothing is proved"):
        result = solve(read_model(write(text_of(["int_times(y, y, x)"], "maximize y"), "m.fzn")))
    assert result.assignment and not result.optimal and result.bound is None


def test_the_command_says_why_nothing_is_proved(command, write):
    code, _, errors = command(main, write(text_of(["int_times(y, y, x)"], "maximize y"), "m.fzn"))
    assert code == 3 and "nothing is proved" in errors


def test_all_solutions_of_variables_that_the_constraints_bound_are_listed(write):
    calls = ["int_abs(x, y)", "int_le(y, 2)", "int_times(x, y, z)"]
    assert len(list(solutions(read_model(write(text_of(calls, "satisfy"), "m.fzn"))))) == 5


def test_a_verdict_under_a_narrow_stand_in_holds_on_far_wider_domains(write, monkeypatch):
    monkeypatch.setattr(reader, "UNBOUNDED", 60)
    monkeypatch.setattr(unbounded, "UNBOUNDED", 60)
    verdicts = 0
    for seed in range(120):
        rng = Random(seed)
        calls = [f"int_le({name}, {rng.randint(0, 30)})" for name in "xy" if rng.random() < 0.7]
        calls += [f"int_le({rng.randint(-30, 9)}, {name})" for name in "xyz" if rng.random() < 0.6]
        for name in rng.sample(["times", "div", "mod", "max", "min", "plus", "pow"], rng.randint(1, 2)):
            calls.append(f"int_{name}({', '.join(rng.sample(['x', 'y', 'z', str(rng.randint(-3, 9))], 3))})")
        goal = f"{rng.choice(['minimize', 'maximize'])} {rng.choice('xyz')}"
        narrow = solve(read_model(write(text_of(calls, goal), "m.fzn")), node_limit=500)
        if narrow.status is not Status.LIMIT:
            verdicts += 1
            wide = solve(read_model(write(text_of(calls, goal, XYZ.replace("int", "-400..400")), "m.fzn")))
            assert narrow.objective == wide.objective, (calls, goal)
    assert verdicts > 20
