"""Any `astar.Search` in the window, where the states have no variables. Read `document` first."""
