include "fzn_table_int.mzn";

% One table of moves for each symbol. State 0 is failure, so no row leads there.
predicate fzn_regular(
    array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F
) =
    let {
        array[int] of var int: letters = array1d(xs);
        array[0..length(xs)] of var 1..Q: state;
        array[int] of int: moves = [
            [from, symbol, d[from, symbol]][column]
            | from in 1..Q, symbol in 1..S where d[from, symbol] > 0, column in 1..3
        ];
    } in
        state[0] = q0 /\ state[length(xs)] in F /\
        forall(place in 1..length(xs))(astar_gac_table([state[place - 1], letters[place], state[place]], moves));
