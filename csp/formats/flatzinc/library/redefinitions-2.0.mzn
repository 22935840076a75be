% These are built in. The reader refuses the two on floats with a clear message.
predicate bool_clause_reif(array[int] of var bool: plain, array[int] of var bool: opposite, var bool: truth);
predicate array_int_maximum(var int: result, array[int] of var int: items);
predicate array_int_minimum(var int: result, array[int] of var int: items);
predicate array_float_maximum(var float: result, array[int] of var float: items);
predicate array_float_minimum(var float: result, array[int] of var float: items);
