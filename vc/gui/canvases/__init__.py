"""The canvases that show a graph or a map. Read `graph_canvas` first."""
