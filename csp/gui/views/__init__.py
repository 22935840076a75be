"""The pane in which the window shows a view. The views themselves are in `csp.drawing.views`."""
