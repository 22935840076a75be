"""Tools that make a program start quickly, and end quietly if Ctrl-C is pressed during its imports.

A module that most runs do without is imported inside the function that needs it. Where a name must exist before that,
in a package or in a table, `names_on_demand` and `deferred` put off the import.
"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from importlib.util import find_spec
from pkgutil import resolve_name
from typing import Any


@contextmanager
def quiet_ctrl_c() -> Iterator[None]:
    """Make Ctrl-C inside a `with` block end the program with exit code 130 and no traceback.

    That holds only for a program that is run with `python -m`, or as one of our commands. Any other program gets its
    usual `KeyboardInterrupt`.
    """
    try:
        yield
    except KeyboardInterrupt:
        program = os.path.basename(sys.argv[0]) if sys.argv else ""
        if program in ("-m", "__main__.py") or program.startswith("astar-gac"):
            raise SystemExit(130) from None
        raise


@contextmanager
def collector_paused() -> Iterator[None]:
    """Switch the garbage collector off during a `with` block that makes no garbage, such as a block of imports."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def names_on_demand(package: str, homes: Mapping[str, str]) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """Return the `__getattr__` and `__dir__` functions that let a package import its names on first use.

    `homes` has the module that defines each such name. The package's own modules are imported on demand too.
    """
    namespace = vars(sys.modules[package])

    def get(name: str) -> Any:
        with quiet_ctrl_c():
            if name in homes:
                namespace[name] = getattr(import_module(homes[name]), name)
                return namespace[name]
            if name.isidentifier() and not name.startswith("_") and find_spec(f"{package}.{name}"):
                return import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return get, lambda: sorted({*namespace, *homes})


def deferred(name: str) -> Callable[..., Any]:
    """Return a stand-in for the function or class called `module:name`. The module is imported at the first call."""

    def call(*arguments: Any, **options: Any) -> Any:
        return resolve_name(name)(*arguments, **options)

    return call
