"""Pictures of searches whose states have no variables, such as a grid or a puzzle. Read `view` first."""
