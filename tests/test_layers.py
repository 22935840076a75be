import ast
import importlib
import importlib.util
import re
import sys
import sysconfig
from graphlib import TopologicalSorter

import pytest

from tests.conftest import ROOT

MAY_IMPORT = {
    "astar": {"astar"},
    "csp": {"astar", "csp"},
    "vc": {"astar", "csp", "vc"},
    "gui": {"astar", "gui", "tkinter"},
    "csp.gui": {"astar", "csp", "gui", "csp.gui", "tkinter"},
    "vc.gui": {"astar", "csp", "vc", "gui", "csp.gui", "vc.gui", "tkinter"},
}
#: Within a package, each part imports only itself and those before it. "*" is the other modules at the top.
ORDER = {
    "csp": [
        "startup",
        "version",
        "errors",
        "model",
        "filtering",
        "search",
        "backtracking",
        "learning",
        "formats",
        "*",
        "drawing",
        "recording",
        "__init__",
        "cli",
        "__main__",
        "examples",
        "gui",
    ],
    "vc": [
        "given",
        "implicit",
        "graph",
        "edges",
        "pins",
        "task",
        "result",
        "formats",
        "search",
        "drawing",
        "timetable",
        "*",
        "cli",
        "__main__",
        "gui",
    ],
}
SOURCES = sorted(path for package in ("astar", "csp", "vc", "gui") for path in (ROOT / package).rglob("*.py"))


def layer(module):
    return ".".join(parts[:2]) if (parts := module.split("."))[1:2] == ["gui"] else parts[0]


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


@pytest.mark.parametrize(
    "package", ["astar", "csp", "csp.backtracking", "csp.learning", "csp.gui", "vc", "vc.gui", "gui"]
)
def test_a_package_has_all_that_it_lists(package):
    module = importlib.import_module(package)
    assert all(hasattr(module, name) for name in module.__all__)


def name_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {name_of(path): path.read_text(encoding="utf-8") for path in SOURCES}


def own_imports(source):
    """The modules of this project that a source imports, inside functions and for annotations too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name in MODULES)
        elif isinstance(node, ast.ImportFrom) and node.module in MODULES:
            yield from (
                full if (full := f"{node.module}.{each.name}") in MODULES else node.module for each in node.names
            )


def imports_upward(module, source):
    package = module.split(".")[0]
    order = ORDER.get(package, ["*"])

    def rank(name):
        part = [*name.split("."), "__init__"][1]
        return order.index(part if part in order else "*")

    return [each for each in own_imports(source) if each.split(".")[0] == package and rank(each) > rank(module)]


def test_imports_within_a_package_point_one_way():
    upward = {module for module, source in MODULES.items() if imports_upward(module, source)}
    assert not upward
    assert imports_upward("csp.model.x", "from csp import State") == ["csp"]


def test_no_imports_form_a_circle():
    imports = {module: set(own_imports(source)) for module, source in MODULES.items()}
    assert set(TopologicalSorter(imports).static_order()) == set(MODULES)


def test_an_import_for_types_alone_counts():
    assert list(own_imports("if TYPE_CHECKING:\n    from csp.gui.shell import Shell\n")) == ["csp.gui.shell"]


def test_only_filtering_and_search_see_the_masks_of_a_state():
    inside = ("csp.filtering", "csp.search", "csp.learning", "vc.search", "vc.timetable")
    peeking = re.compile(r"\.(masks\(|visit\(|latest\b|changes\b(?!\())")
    assert not [
        module for module, source in MODULES.items() if not module.startswith(inside) and peeking.search(source)
    ]


def test_the_library_does_not_import_the_command_line():
    doors = re.compile(r"\.(cli|gui|examples|__main__)\b")
    library = {module: source for module, source in MODULES.items() if not doors.search(module)}
    assert not [module for module, source in library.items() if any(".cli." in each for each in own_imports(source))]
