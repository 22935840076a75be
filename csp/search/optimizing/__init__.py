"""The search for a best solution. Read `branch_and_bound` first, then `bounded` and `optimizer`."""
