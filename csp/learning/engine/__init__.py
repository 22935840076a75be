"""The engine of clause learning, which narrows bounds, records why, and learns from each contradiction.

Start with `literals`, which explains the words that the other modules use.
"""
