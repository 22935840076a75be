"""What the parts of the coloring window know of the application that they serve."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Hashable, Sequence
from typing import Any, Protocol

from csp.gui.playback import Playback
from csp.gui.window import Window
from vc.gui.files import Document, GraphFiles
from vc.gui.stage import Stage
from vc.search.pins import Pin


class Host(Protocol):
    root: tk.Tk
    window: Window
    playback: Playback
    stage: Stage
    files: GraphFiles
    popup: tk.Menu
    document: Document
    k: int | None
    pinning: Any
    slots: Sequence[str]

    @property
    def pins(self) -> dict[Hashable, Pin]: ...

    def when_saved(self, action: Callable[[], object]) -> None: ...

    def reset(self) -> None: ...
    def show(self, document: Document, k: int | None) -> None: ...
    def retitle(self, title: str) -> None: ...
    def offer_values(self, name: Hashable, x: int, y: int) -> None: ...
    def menu_entry(self, name: Hashable, value: Any) -> dict[str, Any]: ...
