predicate astar_gac_circuit(array[int] of var int: xs, int: first);

% FlatZinc numbers every array from 1, so the number of the first place is passed along.
predicate fzn_circuit(array[int] of var int: xs) =
    if length(xs) = 0 then true else astar_gac_circuit(xs, min(index_set(xs))) endif;
