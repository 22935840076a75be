"""Writing a file so that a failure loses nothing."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress

from astar.work import Work, batches
from csp.errors import InputError

_FORMULA = tuple("=+-@＝＋－＠")  # a spreadsheet computes a cell that begins so


def guarded(text: str) -> str:
    """Return the text as a cell that no spreadsheet will compute: with an apostrophe first, if it needs one."""
    return "'" + text if text.lstrip().startswith(_FORMULA) else text


def check_writable(path: str) -> None:
    """Raise `InputError` if a file of this name could not be written. Nothing is left behind or changed."""
    if os.path.isdir(path):
        raise InputError(path, None, "cannot save: this is a folder")
    target = os.path.realpath(path)
    if not os.path.isdir(os.path.dirname(target)):
        raise InputError(path, None, "cannot save: the folder does not exist")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise InputError(path, None, "cannot save: the file is read-only")
    trial = _draft_beside(target) if os.path.exists(target) else target
    try:
        open(trial, "xb").close()
        os.remove(trial)
    except OSError as error:
        raise _refusal(path, error) from None


def write_lines(path: str, lines: Iterable[str]) -> Work[None]:
    return write_blocks(path, (("\n".join(batch) + "\n").encode(errors="replace") for batch in batches(lines, 200)))


def write_blocks(path: str, blocks: Iterable[bytes]) -> Work[None]:
    """Write beside the file and then rename, so that a failure leaves the old one whole."""
    target = os.path.realpath(path)
    draft = _draft_beside(target)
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
        raise _refusal(path, error) from None
    finally:
        with suppress(OSError):
            os.remove(draft)


def _draft_beside(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".saving-{os.urandom(6).hex()}")


def _refusal(path: str, error: OSError) -> InputError:
    return InputError(path, None, f"cannot save: {(error.strerror or str(error)).lower()}")
