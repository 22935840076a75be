"""Opening a window, or saying in one line why that cannot be. It can be imported without tkinter."""

from __future__ import annotations

from argparse import Namespace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from csp.console import BAD_INPUT, INTERRUPTED, note
from csp.interrupts import on_ctrl_c

if TYPE_CHECKING:
    import tkinter


class NoWindow(RuntimeError):
    pass


def new_root() -> tkinter.Tk:
    try:
        import tkinter
    except ImportError:
        raise NoWindow(
            "the window needs tkinter: install python3-tk (Debian, Ubuntu) or python-tk (Homebrew)"
        ) from None
    if tkinter.TkVersion < 8.6:
        raise NoWindow(f"the window needs Tk 8.6, and this Python has {tkinter.TkVersion}: install one from python.org")
    from gui.theme import make_root

    try:
        return make_root()
    except tkinter.TclError as error:
        raise NoWindow(f"cannot open a window ({str(error).splitlines()[0]}): run this on a desktop") from None


def until_closed(app: Any) -> bool:
    """Let the window work. True if Ctrl-C has ended it."""
    interrupts: list[bool] = []

    def watch() -> None:  # Python sees a signal only when it gets to run
        if interrupts:
            app.playback.stop()
            app.quit()
        else:
            app.root.after(200, watch)

    with on_ctrl_c(lambda: interrupts.append(True)):
        watch()
        app.root.mainloop()
    return bool(interrupts)


def make_app(package: str, arguments: Namespace, root: tkinter.Tk) -> Any:
    """The `App` of a package's `gui`, with its menus, launched."""
    app = import_module(f"{package}.gui.app").App(root, arguments)
    app.controls = import_module(f"{package}.gui.menus").Controls(app)
    app.launch(arguments)
    return app


def show(package: str, arguments: Namespace) -> int:
    """The exit code of a command that opens a window."""
    try:
        root = new_root()
    except NoWindow as error:
        note(f"{error}, or use python -m {package}, which needs no window")
        return BAD_INPUT
    return INTERRUPTED if until_closed(make_app(package, arguments, root)) else 0
