"""Translates a network's constraints into the engine's clauses and propagators. Start with `compile`."""
