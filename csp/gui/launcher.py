"""Opens the window, or says in one line why that is not possible. Importing this module needs no tkinter."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from csp.cli.printing import BAD_INPUT, INTERRUPTED, note
from csp.interrupts import on_ctrl_c

if TYPE_CHECKING:
    import tkinter


class NoWindow(RuntimeError):
    """The error raised when no window can be opened, because tkinter, Tk 8.6 or a display is missing."""

    pass


def new_root() -> tkinter.Tk:
    """Return a new Tk root window, or raise `NoWindow` with advice if this machine cannot open one."""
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


def until_closed(shell: Any) -> bool:
    """Run the window's event loop until the window closes, and return whether Ctrl-C closed it."""
    interrupts: list[bool] = []

    def watch() -> None:  # Python sees a signal only when it gets to run
        if interrupts:
            shell.playback.stop()
            shell.quit()
        else:
            shell.root.after(200, watch)

    with on_ctrl_c(lambda: interrupts.append(True)):
        watch()
        shell.root.mainloop()
    return bool(interrupts)


def make_shell(openers: Sequence[str], arguments: Namespace, root: tkinter.Tk) -> Any:
    """Build and return the main window's application, with a problem already open.

    The window is built in `root`. The problem is the file that `arguments` names, or a sample if no file is named. The
    openers are given as `module:Class`, since importing them needs tkinter.
    """
    shell = resolve_name("csp.gui.menus:ShellWithControls")(
        root, arguments, [resolve_name(opener) for opener in openers]
    )
    shell.launch(arguments)
    return shell


def show(package: str, openers: Sequence[str], arguments: Namespace) -> int:
    """Open the window for a command line, wait until the window is closed, and return the exit code."""
    try:
        root = new_root()
    except NoWindow as error:
        note(f"{error}, or use python -m {package}, which needs no window")
        return BAD_INPUT
    return INTERRUPTED if until_closed(make_shell(openers, arguments, root)) else 0
