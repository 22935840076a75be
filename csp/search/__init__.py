"""The searches on a network. Read `astar_gac` first; `tuned` and the other modules are what it can gain."""
