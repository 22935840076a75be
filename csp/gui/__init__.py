"""Any search on any network, in a window. Read `scene` first, then `playback` and `shell`."""

from __future__ import annotations

from importlib import import_module
from typing import Any

__all__ = ["View", "watch"]
_HOMES = {"View": "csp.drawing.views.view", "watch": "csp.gui.watching"}


def __getattr__(name: str) -> Any:
    """They are imported late, so that the commands can say in one line that tkinter is missing."""
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(_HOMES[name]), name)
