"""Checks an expression against the network's variables, and words what is wrong or doubtful in it."""
