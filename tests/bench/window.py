"""A run flat out in the window: its time beside the command line's, and its longest callback."""

import io
import json
import subprocess
import sys
from contextlib import redirect_stdout
from time import perf_counter

from csp.cli.printing import collect_seldom
from tests.display import some_display
from tests.vc.gui.user import User


def flat_out(graph, k, tree):
    """Each event is timed by itself, so Tk's own redrawing counts as a callback too."""
    user, longest = User(graph, "-k", k), 0
    if tree != user.window.shows_search.get():
        user.press("h")
    user.slide(1)
    rested = perf_counter() + 0.5
    user.wait(lambda: perf_counter() > rested and not user.canvas.busy)
    began = perf_counter()
    user.root.after(0, user.controls.buttons["Run"].invoke)
    while user.app.playback.result is None or user.canvas.busy:
        start = perf_counter()
        user.root.tk.dooneevent()
        if user.errors:
            raise user.errors[0]
        longest = max(longest, perf_counter() - start)
    user.root.update()
    seconds = perf_counter() - began
    user.app.quit()
    return seconds, longest


def main(graph, k):
    collect_seldom()  # as the command does
    answer = subprocess.run([sys.executable, "-m", "vc", graph, "-k", str(k), "--json"], capture_output=True)
    seconds = json.loads(answer.stdout)["seconds"]
    print(f"Command line: {seconds:.2f} s")
    with some_display():
        for tree in (False, True):
            with redirect_stdout(io.StringIO()):
                seconds, longest = flat_out(graph, k, tree)
            print(f"Panes {'open' if tree else 'closed'}: {seconds:.2f} s, longest callback {1000 * longest:.0f} ms")
