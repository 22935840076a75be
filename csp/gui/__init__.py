"""The window in which a search is watched step by step. Read `scene` first, then `playback` and `shell`."""

from csp.startup import names_on_demand

__all__ = ["View", "watch"]

# These names are imported late, so that the commands can say in one line that tkinter is missing.
__getattr__, __dir__ = names_on_demand(__name__, {"View": "csp.drawing.views.view", "watch": "csp.gui.watching"})
