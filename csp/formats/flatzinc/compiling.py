"""Runs MiniZinc's own compiler to turn a MiniZinc model and its data into FlatZinc."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from astar.work import Work
from csp.errors import InputError
from csp.formats.source import Source
from csp.version import VERSION

_POLL = 0.01  # seconds to wait for the compiler before pausing for the caller


def configuration(executable: str | list[str]) -> str:
    """Return the text of the `.msc` file that describes this solver to MiniZinc."""
    described = {
        "id": "org.astar-gac.astar-gac",
        "name": "A*-GAC",
        "description": "Clause learning in plain Python",
        "version": VERSION,
        "mznlib": str(Path(__file__).resolve().parent / "library"),
        "executable": executable,
        "tags": ["cp", "lcg", "int"],
        "stdFlags": ["-a", "-n", "-i", "-f", "-r", "-s", "-t"],
        "supportsFzn": True,
        "supportsMzn": False,
        "needsSolns2Out": True,
    }
    return json.dumps(described, indent=2, ensure_ascii=False) + "\n"


def compiled(source: Source, data: Sequence[str]) -> Work[tuple[str, str]]:
    """Run the MiniZinc compiler on a model and its data files, and return the two texts that it writes.

    The texts are the FlatZinc, and the output model that says how to show a solution.
    """
    program = shutil.which("minizinc")
    if program is None:
        raise source.error(None, "a MiniZinc model needs the program minizinc; get it from https://www.minizinc.org")
    for path in (source.path, *data):
        if not os.path.isfile(path):
            raise InputError(path, None, "cannot read the file: no such file")
    with TemporaryDirectory() as scratch:
        solver, flat, errors = (Path(scratch, name) for name in ("astar-gac.msc", "model.fzn", "errors"))
        solver.write_text(configuration(program), encoding="utf-8")
        command = [program, "-c", "--solver", str(solver), "--output-mode", "dzn", "-o", str(flat)]
        output_model = flat.with_suffix(".ozn")
        command += ["--ozn", str(output_model)]
        with errors.open("wb") as log:
            files = map(os.path.abspath, [source.path, *data])
            process = subprocess.Popen([*command, *files], stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            while process.poll() is None:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL)
                yield
        finally:
            process.kill()
            process.wait()
        if process.returncode or not flat.exists():
            raise _fault(source, errors.read_text(encoding="utf-8", errors="replace"))
        return flat.read_text("utf-8", "replace"), output_model.read_text("utf-8", "replace")


def _fault(source: Source, log: str) -> InputError:
    """Return an `InputError` with the first error in the MiniZinc compiler's log.

    Its place is the last file and line that the log names within the model's folder.
    """
    error = re.search(r"(?:MiniZinc: |Error: )(.*)", log)
    places = re.findall(r"^(.+\.[md]zn):(\d+)", log, re.MULTILINE)
    cause = error[1] if error else " ".join(log.split())[:200]
    if "must be defined" in cause:
        cause = cause.split(" (did you")[0] + "; give the model its data file, which ends in .dzn"
    own = [
        (path, int(line))
        for path, line in places
        if os.path.dirname(path) == os.path.dirname(os.path.abspath(source.path))
    ]
    path, line = own[-1] if own else (source.path, None)
    return InputError(source.path if path == os.path.abspath(source.path) else path, line, f"MiniZinc says: {cause}")
