"""Reading a map file as a graph, with a vertex for each region and an edge for each shared border.

A reader gives GeoJSON features, `regions` names them, and `borders` finds the neighbors.
"""
