"""Map files to graphs: a reader gives features, `regions` names them, and `borders` finds the neighbors."""
