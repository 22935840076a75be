"""Filtering arithmetic constraints by splitting an expression into small terms that know their bounds.

Read `term` first, and `building` last.
"""
