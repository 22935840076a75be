"""What the user states: variables, values and constraints. Read `network` first, then `constraint`."""
