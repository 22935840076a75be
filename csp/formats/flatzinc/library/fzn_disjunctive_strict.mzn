include "fzn_disjunctive.mzn";

% The strict form differs only for a task without duration, which may not lie inside another.
predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
    fzn_disjunctive(start, duration) /\
    forall(instant, task in index_set(start) where instant != task /\ lb(duration[instant]) <= 0)(
        duration[instant] > 0 \/ start[instant] <= start[task] \/ start[task] + duration[task] <= start[instant]
    );
