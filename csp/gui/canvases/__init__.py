"""What the canvases of the window share: zooming, measuring text and the shapes of a vertex."""
