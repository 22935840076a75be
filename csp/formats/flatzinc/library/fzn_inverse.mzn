include "fzn_all_different_int.mzn";

% Said value by value, both sides share one literal for each pair.
predicate fzn_inverse(array[int] of var int: there, array[int] of var int: back) =
    forall(i in index_set(there))(there[i] in index_set(back)) /\
    forall(j in index_set(back))(back[j] in index_set(there)) /\
    fzn_all_different_int(there) /\
    forall(i in index_set(there), j in index_set(back))(there[i] = j <-> back[j] = i);
