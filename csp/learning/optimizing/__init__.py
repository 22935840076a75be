"""What clause learning needs to find the best solution: the objective, bounds on it, and searches near the best."""
