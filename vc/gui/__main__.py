"""`python -m vc.gui`: watch a graph being colored."""

from __future__ import annotations

import signal
import sys
from argparse import Namespace
from collections.abc import Sequence

from csp.console import BAD_INPUT, INTERRUPTED, guarded, note
from vc.options import ColoringParser

_INSTEAD = "or use python -m vc, which needs no window"


def main(argv: Sequence[str] | None = None) -> int:
    return guarded(lambda: _show(parse_arguments(argv)))


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    parser = ColoringParser("vc.gui", "Watch A*-GAC color a graph.")
    parser.epilog = None
    parser.add_argument("file", metavar="FILE", nargs="?", help="a graph file; default: a sample")
    parser.add_coloring_options(k_required=False)
    parser.add_argument("--run", action="store_true", help="start the search at once")
    arguments = parser.parse_coloring(argv)
    parser.search_options(arguments)  # refuses orders that the strategy cannot take
    return arguments


def _show(arguments: Namespace) -> int:
    try:
        import tkinter
    except ImportError:
        note(f"the window needs tkinter: install python3-tk (Debian, Ubuntu) or python-tk (Homebrew), {_INSTEAD}")
        return BAD_INPUT
    from gui.theme import make_root
    from vc.gui.app import App
    from vc.gui.menus import Controls

    try:
        root = make_root()
    except tkinter.TclError as error:
        note(f"cannot open a window ({str(error).splitlines()[0]}): run this on a desktop, {_INSTEAD}")
        return BAD_INPUT
    app = App(root, arguments)
    Controls(app)
    app.launch(arguments)
    interrupts: list[bool] = []

    def watch() -> None:  # Python sees a signal only when it gets to run
        if interrupts:
            app.playback.stop()
            app.quit()
        else:
            root.after(200, watch)

    signal.signal(signal.SIGINT, lambda *_: interrupts.append(True))
    watch()
    root.mainloop()
    return INTERRUPTED if interrupts else 0


if __name__ == "__main__":
    sys.exit(main())
