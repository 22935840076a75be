"""The commands' exit codes, their printing and error messages, and their settings of the garbage collector.

Printing survives a closed pipe, and letters that the terminal cannot show.
"""

from __future__ import annotations

import atexit
import errno
import gc
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from astar.run import Status
from csp.errors import InputError
from csp.startup import collector_paused

EXIT_CODES = {Status.SOLVED: 0, Status.UNSOLVABLE: 1, Status.LIMIT: 3}
BAD_INPUT = 2
INTERRUPTED = 130  # as a shell reports Ctrl-C
CLOSED_PIPE = 141  # as a shell reports a program whose output pipe was closed by its reader

_CAN_TUNE_COLLECTOR = hasattr(gc, "set_threshold") and hasattr(gc, "freeze")  # PyPy's collector has neither


def note(message: str, end: str = "\n") -> None:
    """Print a message on stderr, and do nothing if stderr is missing or closed."""
    try:
        if sys.stderr:
            print(message, end=end, file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def say(text: str) -> None:
    """Print a result on stdout at once, and ignore a pipe that its reader has closed.

    A closed pipe is no error, and must not change the exit code.
    """
    try:
        print(text, flush=True)
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        _discard(sys.stdout)


def _is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL  # Windows reports it as EINVAL


def _discard(stream: Any) -> None:
    """Send all further output of a stream to the null device, so that writing to the stream cannot fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def collect_seldom() -> None:
    """Make the garbage collector run less often for the rest of the program, if this Python allows that.

    A large search makes millions of lasting objects, which the collector would go over again and again.
    """
    if not _CAN_TUNE_COLLECTOR:
        return
    gc.set_threshold(50_000, 100, 1)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)  # so that the objects are not freed one by one at exit


@contextmanager
def lasting_objects() -> Iterator[None]:
    """Pause the garbage collector during a `with` block, and then exempt all existing objects from collection.

    Use it around code that builds something large and lasting, such as a graph of a million edges.
    """
    with collector_paused():
        yield
        if _CAN_TUNE_COLLECTOR:
            gc.freeze()


def guarded(command: Callable[[], int]) -> int:
    """Run a command and return its exit code, with a one-line message in place of a traceback for bad input.

    Ctrl-C, a closed pipe, a failed write and a lack of memory also end without a traceback. Output to a file or a pipe
    is written as UTF-8.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file or a pipe would get the locale's code page, which may lack the letters of a name.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    collect_seldom()
    try:
        return command()
    except InputError as error:
        note(" ".join(str(error).splitlines()))
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        _discard(sys.stdout)
        if _is_closed_pipe(error):
            return CLOSED_PIPE
        note(f"cannot write the result: {error.strerror}")
    except MemoryError:
        note("there is not enough memory for this problem")
    return BAD_INPUT
