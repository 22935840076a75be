"""Exit codes, and output that cannot crash."""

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
CLOSED_PIPE = 141  # and as it reports a reader that has gone away


def note(message: str, end: str = "\n") -> None:
    """Say something on stderr, if anybody is there to read it."""
    try:
        if sys.stderr:
            print(message, end=end, file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def say(text: str) -> None:
    """Print a result at once. A reader that has gone away is no error, and must not change the exit code."""
    try:
        print(text, flush=True)
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        _discard(sys.stdout)


def _is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL  # the second is how Windows says it


def _discard(stream: Any) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def collect_seldom() -> None:
    """A large search makes millions of lasting objects, which the garbage collector would go over again and again."""
    gc.set_threshold(50_000, 100, 1)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)  # nor need they be freed one by one at the end


@contextmanager
def lasting_objects() -> Iterator[None]:
    """Spare the garbage collector the objects that a block makes to last, such as a graph of a million edges."""
    with collector_paused():
        yield
        gc.freeze()


def guarded(command: Callable[[], int]) -> int:
    """The exit code of a command, with a line on stderr in place of each traceback that input can cause."""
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
