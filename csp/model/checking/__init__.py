"""Checks of an expression against the network's variables, with messages for what is wrong or doubtful."""
