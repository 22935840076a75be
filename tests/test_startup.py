import ast
import importlib
import subprocess
import sys

import pytest

from tests.conftest import ROOT
from vc.formats.tables.choice import MEANINGS
from vc.formats.tables.table_formats import SHAPES

PACKAGES = ["csp", "csp.formats", "csp.learning", "csp.model", "vc"]
FOR_NO_PLAIN_RUN = ["csp.drawing", "csp.recording.presenter", "csp.comparison", "tkinter", "subprocess", "html"]
FOR_NO_PLAIN_COLORING = [
    *(
        "csp.learning.search",
        "csp.learning.translation.encoder",
        "csp.formats.flatzinc",
        "csp.formats.readable",
        "csp.solving",
    ),
    *("vc.timetable", "vc.drawing.picture", "vc.saving", "vc.search.fewest", "vc.search.improving"),
    *("vc.formats.tables.table", "vc.formats.maps.regions", "zipfile", "xml", "statistics", "csv", "datetime"),
    *("csp.model.expression", "csp.model.rules", "csp.filtering.constraints", "csp.filtering.terms", "fractions"),
    *("vc.search.local.guide", "vc.search.proof", "gzip"),
]


def output_of(code, *arguments):
    """The last line that a new interpreter prints. It has no `site`, which may import anything."""
    command = [sys.executable, "-S", "-c", code, *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1]


def loaded_by(package, *arguments):
    code = f"import sys; from {package}.__main__ import main; assert main() == 0; print(*sys.modules)"
    return set(output_of(code, *arguments).split())


def test_coloring_a_small_graph_loads_only_what_it_needs():
    loaded = loaded_by("vc", "graphs/petersen.txt", "-k", 3)
    assert "vc.search.tuned" in loaded
    assert not loaded & {*FOR_NO_PLAIN_RUN, *FOR_NO_PLAIN_COLORING}


def test_solving_a_model_loads_neither_drawing_nor_recording(tmp_path):
    (tmp_path / "sudoku.txt").write_text("." * 81)
    loaded = loaded_by("csp", tmp_path / "sudoku.txt")
    assert "csp.solving" in loaded
    assert not loaded & {*FOR_NO_PLAIN_RUN, "vc"}


@pytest.mark.parametrize("package", PACKAGES)
def test_a_package_lists_its_names_before_it_has_imported_them(package):
    code = f"import {package} as p; listed = dir(p); from {package} import *; print(set(p.__all__) <= set(listed))"
    assert output_of(code) == "True"


@pytest.mark.parametrize("package", PACKAGES)
def test_a_name_on_demand_is_the_one_that_a_type_checker_sees(package):
    module = importlib.import_module(package)
    tree = ast.parse((ROOT / package.replace(".", "/") / "__init__.py").read_text(encoding="utf-8"))
    (typed,) = (node.body for node in tree.body if isinstance(node, ast.If))
    for line in typed:
        for alias in line.names:
            assert getattr(module, alias.name) is getattr(importlib.import_module(line.module), alias.name)
    assert not hasattr(module, "no_such_name")


def test_the_modules_of_a_package_are_its_attributes():
    assert output_of("import csp; print(csp.formats.read_model is csp.read_model)") == "True"


def test_a_coloring_gets_its_own_presenter_whichever_package_is_imported_first():
    code = """
import csp.recording.presenter, vc
from csp.recording.choice import presenter_for
print(type(presenter_for(vc.make_search([(1, 2)], 2))).__name__)
"""
    assert output_of(code) == "ColoringPresenter"


@pytest.mark.parametrize(
    "question",
    [
        "csp.AllDifferent('abc').mask_filter(net.values)",
        "csp.Table('abc', [(0, 1, 2)]).mask_filter(net.values)",
        "csp.Cardinality('abc', {0: 1}).mask_filter(net.values)",
        "csp.Linear(dict(a=1, b=1, c=1), '==', 2).mask_filter(net.values)",
        "csp.Linear(dict(a=1, b=1, c=1), '==', 2).compared(net.values)",
        "net.add_constraint(csp.AllDifferent(net.array('x', 3, range(3)) + 1)).mask_filter(net.values)",
        "len(net.add_constraint('a < b and b < c').parts()) == 2",
        "type('Own', (csp.Constraint,), {'filter': lambda self, domains: domains})('abc').mask_filter(net.values)",
        "net.minimize('a + b') or not net.stated",
    ],
)
def test_each_kind_of_constraint_has_its_filter_before_any_search_has_run(question):
    code = f"import csp; net = csp.Network(); net.add_variables('abc', range(3)); print(bool({question}))"
    assert output_of(code) == "True"


def test_the_format_option_offers_every_shape_of_a_table():
    assert tuple(MEANINGS) == SHAPES
