"""Reading a graph from a table in a text file or a workbook.

The file becomes rows of cells, and the rows become a graph by their *shape*: a list of edges, lists of neighbors, a
matrix, enrollments or groups. To learn the code, read `choice` first.
"""
