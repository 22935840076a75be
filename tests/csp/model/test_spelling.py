"""What is suggested for a misspelled word in a model."""

import pytest

from csp import ModelError, Network
from csp.__main__ import main

DECLARED = "X, Y, X1, X2, Start in 0..5\nDay in {Monday, Friday}\n"


@pytest.mark.parametrize(
    "line, meant",
    [
        ("alldiferent(X, Y)", "alldifferent"),
        ("all_diff(X, Y)", "alldifferent"),
        ("prefer 2: AllDifferant(X, Y)", "alldifferent"),
        ("noverlap([X, Y], [1, 2])", "nooverlap"),
        ("cummulative([X, Y], [1, 2], [1, 1], 1)", "cumulative"),
        ("circut([X, Y])", "circuit"),
        ("cardinalty(X, Y, {1: 1})", "cardinality"),
        ("cardinality(Day, {Mondy: 1})", "Monday"),
        ("asb(X - Y) > 1", "abs"),
        ("maximum(X, Y) > 1", "max"),
        ("minimse X", "minimize"),
        ("maxmize (X + Y)", "maximize"),
        ("minimize asb(X - Y)", "abs"),
        ("prefr 2: X < Y", "prefer"),
        ("X < Y adn Y < 3", "and"),
        ("(X < Y) ro (Y < 3)", "or"),
        ("nto X < Y", "not"),
        ("Z > 1\nZ inn 0..3", "in"),
        ("Strat > 1", "Start"),
        ("x > 1", "X"),
        ("alldifferent(X, Stat)", "Start"),
        ("Day != Fridy", "Friday"),
        ("Q > 1", None),
        ("X3 > 1", None),
        ("sum(X, Y) > 1", None),
        ("X = Y", None),
    ],
)
def test_the_command_suggests_the_word_that_was_meant_and_no_far_one(command, write, line, meant):
    code, _, error = command(main, write(f"{DECLARED}{line}\n", "typo.model"))
    assert code and "typo.model:" in error
    assert f"did you mean '{meant}'?" in error if meant else "did you mean" not in error


def test_a_misspelled_objective_that_is_taken_as_a_title_gets_a_suggestion(command, write):
    assert "did you mean 'minimize'?" in command(main, write("minimse X\n" + DECLARED, "typo.model"))[2]


def test_python_gets_the_suggestion_too():
    net = Network()
    net.add_variables(["width", "height", (1, 2)], range(3))
    with pytest.raises(ModelError, match="did you mean 'height'"):
        net.add_constraint("width < hieght")
