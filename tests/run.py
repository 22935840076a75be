"""Runs the tests in an environment of their own, which the first run sets up. Arguments go to pytest."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main():
    environment = ROOT / f".venv-{sys.version_info.major}.{sys.version_info.minor}"
    python, ready = environment / ("Scripts" if os.name == "nt" else "bin") / "python", environment / "ready"
    requirements = (ROOT / "pyproject.toml").read_bytes()
    if not ready.exists() or ready.read_bytes() != requirements:
        for command in (
            [sys.executable, "-m", "venv", environment],
            [python, "-m", "pip", "install", "-qe", ".[test]"],
        ):
            if failed := subprocess.call(command, cwd=ROOT):
                return failed
        ready.write_bytes(requirements)
    # Window tests take the keyboard, so they can run side by side only if each process starts a display of its own.
    has_own_displays = sys.platform == "linux" and not os.environ.get("DISPLAY")
    workers = ["-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"] if has_own_displays else []
    return subprocess.call([python, "-m", "pytest", *workers, *sys.argv[1:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
