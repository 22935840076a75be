"""Any search on any network, in a window. Read `scene` first, then `playback` and `shell`."""

from csp.startup import names_on_demand

__all__ = ["View", "watch"]

# They are imported late, so that the commands can say in one line that tkinter is missing.
__getattr__, __dir__ = names_on_demand(__name__, {"View": "csp.drawing.views.view", "watch": "csp.gui.watching"})
