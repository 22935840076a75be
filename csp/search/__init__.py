"""The searches that solve a constraint network.

Read `astar_gac` first. `tuned` and most of the other modules are ways to make that search faster.
"""
