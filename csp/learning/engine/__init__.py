"""The engine of clause learning: the trail, propagation, and the analysis of a conflict. Start with `literals`."""
