"""Writes files safely, so that a failure leaves the old file whole."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress

from astar.work import Work, batches
from csp.errors import InputError

_FORMULA = tuple("=+-@＝＋－＠")  # a spreadsheet computes a cell that begins with one of these


def guarded(text: str) -> str:
    """Return the text with an apostrophe in front if a spreadsheet would otherwise compute it as a formula."""
    return "'" + text if text.lstrip().startswith(_FORMULA) else text


def check_writable(path: str) -> None:
    """Raise `InputError` if a file of this name could not be written, without changing or leaving any file."""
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
    """Write lines of text to a file as UTF-8, leaving the old file whole if the writing fails.

    The work is done by a generator that yields often, so that a window stays responsive.
    """
    return write_blocks(path, (("\n".join(batch) + "\n").encode(errors="replace") for batch in batches(lines, 200)))


def write_blocks(path: str, blocks: Iterable[bytes]) -> Work[None]:
    """Write blocks of bytes to a file, leaving the old file whole if the writing fails.

    This generator yields after each block, so that a window stays responsive. The bytes go to a draft in the same
    folder, which is then renamed.
    """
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
