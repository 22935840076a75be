"""The parts that the window's canvases share: zooming, measuring text, tooltips, and copying for saving."""
