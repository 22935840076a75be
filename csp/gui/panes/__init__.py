"""The panes that show a search tree, an implication graph and a legend."""
