import pytest

from csp import InputError, filter_domains, read_model
from csp.backtracking import Assignment, least_constraining

MODEL = "A R G B\nB R G B\nC R G B\n0\nNotEqualConstraint A B\nNotEqualConstraint B C\n0\n"


@pytest.mark.parametrize("folder", ["", "csps", "cases"])
def test_an_assignment_finds_its_model_and_narrows_it(write, tmp_path, folder):
    (tmp_path / "csps").mkdir(), (tmp_path / "cases").mkdir()
    write(MODEL, "csps/three.csp")
    path = write("csps\\three.csp\r\nB R G\r\n0\r\nA R", f"{folder or '.'}/one.assignment")
    assert filter_domains(read_model(path)) == {"A": ["R"], "B": ["G"], "C": ["R", "B"]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("other.csp\n0\n", ":1: the model 'other.csp' is neither"),
        ("three.csp\n0\nZ R\n", ":3: three.csp has no variable 'Z'"),
        ("three.csp\nA R X\n0\n", ":2: 'X' is not in the domain"),
        ("three.csp\n0\nA R G\n", ":3: a variable is followed by one value"),
        ("three.csp\nA R\n", "cut short"),
    ],
)
def test_a_bad_assignment_names_its_line(write, text, message):
    write(MODEL, "three.csp")
    with pytest.raises(InputError, match=message):
        read_model(write(text, "bad.assignment"))


def test_least_constraining_counts_assigned_neighbors_and_has_no_rank_for_a_wipe_out(write):
    model = "X 1 2 3\nA 1 2\nB 2 4\nC 2 4\n0\n" + "".join(f"NotEqualConstraint X {each}\n" for each in "ABC") + "0\n"
    partial = Assignment(read_model(write(model)))
    partial.assign("A", 1)
    assert least_constraining(partial, "X") == [3, 1, 2]
