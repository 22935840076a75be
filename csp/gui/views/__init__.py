"""The pane that holds the picture of a network. The pictures themselves are in `csp.drawing.views`."""
