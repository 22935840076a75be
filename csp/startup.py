"""Ctrl-C while a command is still being imported."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def quiet_ctrl_c() -> Iterator[None]:
    """In a program that is run with `python -m`, or as one of our commands, it then ends without a traceback."""
    try:
        yield
    except KeyboardInterrupt:
        program = os.path.basename(sys.argv[0]) if sys.argv else ""
        if program in ("-m", "__main__.py") or program.startswith("astar-gac"):
            raise SystemExit(130) from None
        raise
