"""File formats that were made for graphs, one in each module. Read `dimacs` first."""
