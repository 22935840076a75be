% Parameters have the names that the standard library gives them, as MiniZinc asks.
% This solver has no set variables, so MiniZinc turns them into truths.
include "nosets.mzn";
