predicate astar_gac_table(array[int] of var int: items, array[int] of int: cells);

predicate fzn_table_int(array[int] of var int: items, array[int, int] of int: rows) =
    astar_gac_table(items, array1d(rows));
