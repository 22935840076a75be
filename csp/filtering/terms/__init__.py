"""An expression split into small terms, each of which knows its bounds. Read `term` first, and `building` last."""
