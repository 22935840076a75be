import gc
import importlib
import os
import subprocess
import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.display import some_display

settings.register_profile("seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
needs_sigint = pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")


#: Tests that lean on what differs between versions of Python: its parser, its argparse, its integers and its Tk.
EVERYWHERE = ("test_everywhere.py", "test_layers.py", "test_expressions.py", "test_command.py", "test_filters.py")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.name in EVERYWHERE or isinstance(item, pytest.DoctestItem):
            item.add_marker("everywhere")


@pytest.fixture(autouse=True)
def own_settings(tmp_path_factory, monkeypatch, request):
    """The list of recent files must not be the developer's."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.getbasetemp() / f"settings-{id(request.node)}"))


@pytest.fixture
def shared():
    """The folder of public data, which is not part of the repository."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the public data is not in ../shared")
    return folder


@pytest.fixture
def write(tmp_path):
    def write(content, name="input.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def command(capsys):
    """Calls the main function of a command line, and returns its exit code, stdout and stderr."""

    def command(main, *arguments):
        thresholds = gc.get_threshold() if hasattr(gc, "get_threshold") else None  # PyPy has none
        try:
            code = main([str(each) for each in arguments])
        except SystemExit as end:
            code = end.code
        if thresholds:
            gc.set_threshold(*thresholds)
        return (code, *capsys.readouterr())

    return command


@pytest.fixture
def spawn():
    """Starts Python with these arguments in the checkout, and kills what is left of it at the end."""
    started = []

    def spawn(*arguments, env=(), **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", "cwd": ROOT, **options}
        environment = {key: value for key, value in {**os.environ, **dict(env)}.items() if value is not None}
        started.append(subprocess.Popen([sys.executable, *map(str, arguments)], env=environment, **options))
        return started[-1]

    yield spawn
    for process in started:
        process.kill()
        process.wait()


@pytest.fixture(scope="session")
def display():
    with ExitStack() as stack:
        try:
            importlib.import_module("tkinter")
            stack.enter_context(some_display())
        except (ImportError, FileNotFoundError) as missing:
            if os.environ.get("CI"):
                raise
            pytest.skip(f"window tests need tkinter, and a display or Xvfb: {missing}")
        yield


@pytest.fixture
def users(display):
    """Makes somebody at a window, and fails the test if any callback raises."""
    made = []
    yield (
        lambda kind, *arguments: (
            made.append(getattr(importlib.import_module("tests.vc.gui.user"), kind)(*arguments)) or made[-1]
        )
    )
    for user in made:
        if user.root.children:
            user.app.quit()
        assert not user.errors


@pytest.fixture
def launch(users):
    """Opens the coloring window with these arguments."""
    return partial(users, "User")


@pytest.fixture
def launch_model(users):
    return partial(users, "Modeller")


@pytest.fixture
def watching(users):
    return partial(users, "Watcher")


@pytest.fixture
def answer(monkeypatch):
    """Has the system's file dialogs return a path."""

    def answer(path):
        for name in ("askopenfilename", "asksaveasfilename"):
            monkeypatch.setattr(f"tkinter.filedialog.{name}", lambda **_: str(path))

    return answer


@pytest.fixture
def eager(monkeypatch):
    """Clause learning restarts, forgets, prices, changes workers and looks for cycles from the first conflict on."""
    for name, value in {
        "search.Learning.restart_unit": 1,
        "search.Learning.prices_after": 1,
        "search.Learning.turn": 100,
        "search._CONFLICTS_PER_DIVE": 1,
        "search._CONFLICTS_PER_PROBE": 1,
        "engine.clauses.LearnedClauses.capacity": 3,
        "engine.propagation._CHANGES_BETWEEN_CHECKS": 3,
        "explanation._HARD": 0,
        "with_tree._HARD": 2,
    }.items():
        monkeypatch.setattr(f"csp.learning.{name}", value)
