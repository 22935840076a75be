"""A display for tests and benchmarks: the user's own, or else a virtual one."""

import os
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def some_display():
    """Raises `FileNotFoundError` if there is no display and no Xvfb."""
    if sys.platform in ("win32", "darwin") or os.environ.get("DISPLAY"):
        yield
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp", "-terminate"]
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
    # Xlib ends a process whose server goes away. So Xvfb is left to end by itself, when its last client has,
    # and this first client stays until the process ends.
    import tkinter

    tkinter.Tk().destroy()
    try:
        yield
    finally:
        del os.environ["DISPLAY"]
