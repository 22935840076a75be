import ast
import importlib
import importlib.util
import sys
import sysconfig

import pytest

from tests.conftest import ROOT

MAY_IMPORT = {
    "astar": {"astar"},
    "csp": {"astar", "csp"},
    "vc": {"astar", "csp", "vc"},
    "gui": {"astar", "gui", "tkinter"},
    "vc.gui": {"astar", "csp", "vc", "gui", "vc.gui", "tkinter"},
}
SOURCES = sorted(path for package in ("astar", "csp", "vc", "gui") for path in (ROOT / package).rglob("*.py"))


def layer(module):
    return "vc.gui" if f"{module}.".startswith("vc.gui.") else module.split(".")[0]


def is_standard(name):
    if hasattr(sys, "stdlib_module_names"):
        return name in sys.stdlib_module_names
    spec = importlib.util.find_spec(name)
    origin = spec.origin or "" if spec else ""
    return origin in ("built-in", "frozen") or (
        origin.startswith(sysconfig.get_path("stdlib")) and "site-packages" not in origin
    )


def forbidden_imports(module, source):
    found = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found |= {layer(alias.name) for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            found |= {"." if node.level else layer(f"{node.module}.{alias.name}") for alias in node.names}
    restricted = {*MAY_IMPORT, "tkinter", "threading", "multiprocessing", "concurrent", "."}
    return {name for name in found - MAY_IMPORT[layer(module)] if name in restricted or not is_standard(name)}


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_a_module_imports_only_lower_layers_and_the_standard_library(path):
    module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
    assert not forbidden_imports(module, path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "module, source",
    [
        ("astar.x", "import csp"),
        ("vc.x", "from vc import gui"),
        ("csp.x", "import tkinter"),
        ("gui.x", "import pytest"),
    ],
)
def test_the_check_sees_a_broken_rule(module, source):
    assert forbidden_imports(module, source)


@pytest.mark.parametrize("package", ["astar", "csp", "csp.backtracking", "vc", "vc.gui", "gui"])
def test_a_package_has_all_that_it_lists(package):
    module = importlib.import_module(package)
    assert all(hasattr(module, name) for name in module.__all__)
