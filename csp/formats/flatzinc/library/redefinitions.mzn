% This solver has no set variables, so MiniZinc turns them into truths.
include "nosets.mzn";
