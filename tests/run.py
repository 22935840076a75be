"""Runs the tests in an environment of their own, which the first run sets up. Arguments go to pytest."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main():
    environment = ROOT / f".venv-{sys.version_info.major}.{sys.version_info.minor}"
    python, ready = environment / ("Scripts" if os.name == "nt" else "bin") / "python", environment / "ready"
    if not ready.exists():
        for command in (
            [sys.executable, "-m", "venv", environment],
            [python, "-m", "pip", "install", "-qe", ".[test]"],
        ):
            if failed := subprocess.call(command, cwd=ROOT):
                return failed
        ready.touch()
    return subprocess.call([python, "-m", "pytest", *sys.argv[1:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
