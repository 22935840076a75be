"""Shows in the window any `astar.Search` whose states have no variables. Read `document` first."""
