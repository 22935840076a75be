include "fzn_table_int.mzn";

% One table of moves for each symbol. State 0 is failure, so no row leads there.
predicate fzn_regular(
    array[int] of var int: word, int: states, int: symbols, array[int, int] of int: next, int: start, set of int: ends
) =
    let {
        array[int] of var int: letters = array1d(word);
        array[0..length(word)] of var 1..states: state;
        array[int] of int: moves = [
            [from, symbol, next[from, symbol]][column]
            | from in 1..states, symbol in 1..symbols where next[from, symbol] > 0, column in 1..3
        ];
    } in
        state[0] = start /\ state[length(word)] in ends /\
        forall(place in 1..length(word))(astar_gac_table([state[place - 1], letters[place], state[place]], moves));
