"""Writing a file so that a failure loses nothing."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress

from astar.work import Work, batches
from csp.errors import InputError


def write_lines(path: str, lines: Iterable[str]) -> Work[None]:
    return write_blocks(path, (("\n".join(batch) + "\n").encode(errors="replace") for batch in batches(lines, 200)))


def write_blocks(path: str, blocks: Iterable[bytes]) -> Work[None]:
    """Write beside the file and then rename, so that a failure leaves the old one whole."""
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".saving-{os.urandom(6).hex()}")
    try:
        if os.path.exists(target) and not os.access(target, os.W_OK):
            raise InputError(path, None, "cannot save: the file is read-only")
        with open(draft, "xb") as file:
            for block in blocks:
                file.write(block)
                yield
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(path, None, f"cannot save: {(error.strerror or str(error)).lower()}") from None
    finally:
        with suppress(OSError):
            os.remove(draft)
