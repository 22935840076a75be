predicate astar_gac_circuit(array[int] of var int: successors, int: first);

% FlatZinc numbers every array from 1, so the number of the first place is passed along.
predicate fzn_circuit(array[int] of var int: successors) =
    if length(successors) = 0 then true else astar_gac_circuit(successors, min(index_set(successors))) endif;
