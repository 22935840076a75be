"""The panes that show a search tree, an implication graph, a legend and the questions of Practice."""
