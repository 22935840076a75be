"""The notebook in docs, run as Jupyter would run it."""

import ast
import json
from xml.etree import ElementTree

import pytest

from tests.conftest import ROOT

NOTEBOOK = json.loads((ROOT / "docs" / "revise_to_learning.ipynb").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def shown():
    """The value of each code cell that ends in an expression."""
    names, values = {}, []
    for cell in NOTEBOOK["cells"]:
        if cell["cell_type"] == "code":
            module = ast.parse("".join(cell["source"]))
            last = module.body.pop() if isinstance(module.body[-1], ast.Expr) else None
            exec(compile(module, cell["id"], "exec"), names)
            if last:
                values.append(eval(compile(ast.Expression(last.value), cell["id"], "eval"), names))
    return values


def test_the_notebook_has_the_fields_of_its_format():
    assert (NOTEBOOK["nbformat"], NOTEBOOK["nbformat_minor"]) == (4, 5)
    assert len({cell["id"] for cell in NOTEBOOK["cells"]}) == len(NOTEBOOK["cells"])
    for cell in NOTEBOOK["cells"]:
        more = {"code": {"execution_count", "outputs"}, "markdown": set()}[cell["cell_type"]]
        assert set(cell) == {"cell_type", "id", "metadata", "source", *more}


def test_the_network_and_the_result_show_as_pictures(shown):
    pictures = [ElementTree.fromstring(each._repr_svg_()) for each in shown if hasattr(each, "_repr_svg_")]
    assert len(pictures) == 2
    assert all(picture.tag.endswith("svg") and "X + Y < Z" in "".join(picture.itertext()) for picture in pictures)


def test_each_recording_shows_as_a_player(shown):
    players = [each._repr_html_() for each in shown if hasattr(each, "steps")]
    assert ["learns the clause" in player for player in players] == [False, False, True]
    assert "Assume that" in players[0]


def test_the_results_are_what_the_text_says(shown):
    revised, filtered, nodes = (each for each in shown if isinstance(each, dict))
    assert revised == {"X": [1, 2, 3, 4], "Y": [0, 1, 2, 3, 4], "Z": [0, 1, 2, 3, 4]}
    assert filtered == {"X": [1, 2, 3], "Y": [0, 1, 2], "Z": [2, 3, 4]}
    assert 2 * nodes["with learning"] < nodes["without learning"]
    learning = shown[-2]
    clauses = [each for step in learning.steps for each in step.sentences if "learns the clause" in each]
    assert clauses and not any("P" in clause or "Q" in clause for clause in clauses)
