"""A canvas that scrolls."""
