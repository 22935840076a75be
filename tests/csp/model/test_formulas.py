import ast
from fractions import Fraction
from random import Random

import pytest

from csp import AllDifferent, Linear, ModelError, Network, count_solutions, maximum, minimum, solve
from csp.examples.job_shop import job_shop
from csp.examples.roster import roster
from csp.examples.tour import tour


@pytest.fixture
def net():
    net = Network()
    net.x, net.y, net.z = (net.variable(name, range(-2, 4)) for name in "xyz")
    return net


@pytest.mark.parametrize(
    "text",
    [
        "x + 2*y - z <= 3",
        "1 - x > y // 2",
        "abs(x - y) % 3 != -z",
        "x**2 + y / 2 == 7 - z",
        "(x == 1) + 3*(y < z) >= 1",
        "x - (y - z) == -1",
    ],
)
def test_operators_build_the_tree_that_text_does(net, text):
    built = net.add_constraint(eval(text, {"x": net.x, "y": net.y, "z": net.z}))
    assert ast.dump(ast.parse(str(built))) == ast.dump(ast.parse(text))


def test_logic_and_functions_mean_what_their_text_does(net):
    x, y, z = net.x, net.y, net.z
    twin = net.copy()
    net.add_constraint(((x < y) & ~(z == 0) | (maximum(x, y) == minimum([z, 2]))) & (x > 0).implies(y.is_in([1, 3])))
    twin.add_constraint("(x < y and not z == 0 or max(x, y) == min(z, 2)) and (x <= 0 or y in {1, 3})")
    assert count_solutions(net) == count_solutions(twin) == count_solutions(net, "learning") > 0


@pytest.mark.parametrize("misuse", [lambda x, y: x < y and y < 2, lambda x, y: 0 < x < y, lambda x, y: max(x, y)])
def test_an_expression_as_a_truth_says_what_to_write(net, misuse):
    with pytest.raises(ModelError, match="a & b"):
        misuse(net.x, net.y)


def test_a_list_indexed_by_a_variable_names_the_table(net):
    with pytest.raises(ModelError, match=r"net\.table"):
        [1, 2][net.x]


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "learning"])
def test_a_table_takes_variables_as_indices_and_as_items(net, strategy):
    table = net.table([[5, 1, 7], [2, 9, Fraction(19, 2)]])
    net.add_constraint(net.table([net.x, 1, net.y])[net.z] == 2)
    net.maximize(table[net.x, net.y] + table[0][net.z])
    result = solve(net, strategy)
    assert result[[net.x, net.y, net.z]] == [1, 2, 2] and result.objective == Fraction(33, 2)


def test_a_table_is_stored_once(net):
    table = net.table([[row * column for column in range(300)] for row in range(300)])
    rules = [net.add_constraint(table[net.x, net.y] > least) for least in range(2)]
    assert all(rule.holds.__globals__["stored_0"] is table.constants for rule in rules)


def test_an_array_is_sliced_and_read_back_in_its_shape():
    net = Network()
    cells = net.array("cell", (2, 3), range(6))
    net.add_constraint(AllDifferent(cells.flat))
    net.add_constraint(Linear({cells[0, 0]: 1, cells[1][2]: 1}, "==", 9))
    net.add_constraint(sum(cells[:, 1]) == 1)
    result = solve(net)
    rows = result[cells]
    assert rows[0][0] + rows[1][2] == 9 and rows[0][1] + rows[1][1] == 1 and result["cell[1,0]"] == rows[1][0]


def test_a_sum_of_thousands_is_no_trouble():
    net = Network()
    bits = net.array("bit", 3000, range(2))
    net.add_constraint(sum(bits[:1500]) - sum(bits[1500:]) == 1500)
    assert solve(net)[bits] == [1] * 1500 + [0] * 1500


def test_numbers_of_numpy_become_plain_ones():
    numpy = pytest.importorskip("numpy")
    net = Network()
    x = net.variable("x", numpy.arange(5))
    net.maximize(numpy.int64(3) * x + net.table(numpy.array([0, 9, 0, 0, -9]))[x])
    result = solve(net)
    assert (result[x], result.objective) == (1, 12) and type(result[x]) is type(result.objective) is int


def test_the_examples_have_their_optima():
    assert [solve(model()).objective for model in (job_shop, roster, tour)] == [110, 2, 171]


def test_a_tour_of_a_hundred_towns_can_be_stated():
    random = Random(0)
    net = tour([(random.randrange(100), random.randrange(100)) for _ in range(100)])
    assert net.objective.constraint.holds(*range(100)) == 0
