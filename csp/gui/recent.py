"""The list of recently opened files, kept in the user's settings folder. A failure to store it is ignored."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

_MOST = 8


class Recent:
    """The list of recently opened files, which lasts from one run of the program to the next."""

    def __init__(self) -> None:
        settings = os.environ.get("XDG_CONFIG_HOME") or os.environ.get("APPDATA") or os.path.expanduser("~/.config")
        self._file = Path(settings, "astar-gac", "recent.txt")

    def paths(self) -> list[str]:
        """Return the paths of the recently opened files that still exist, the latest first."""
        try:
            return list(filter(os.path.isfile, self._file.read_text(encoding="utf-8").splitlines()))[:_MOST]
        except (OSError, ValueError):
            return []

    def add(self, path: str) -> None:
        """Put a file at the top of the list of recent files, and store the list."""
        paths = dict.fromkeys([os.path.abspath(path), *self.paths()])
        with suppress(OSError, ValueError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            self._file.write_text("\n".join(paths), encoding="utf-8")
