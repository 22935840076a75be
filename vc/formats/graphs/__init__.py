"""Readers for the file formats that were made for graphs, with a module for each format.

To learn the code, read `dimacs` first.
"""
