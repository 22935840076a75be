include "fzn_disjunctive.mzn";

% The strict form differs only for a task without duration, which may not lie inside another.
predicate fzn_disjunctive_strict(array[int] of var int: starts, array[int] of var int: durations) =
    fzn_disjunctive(starts, durations) /\
    forall(instant, task in index_set(starts) where instant != task /\ lb(durations[instant]) <= 0)(
        durations[instant] > 0 \/ starts[instant] <= starts[task] \/ starts[task] + durations[task] <= starts[instant]
    );
