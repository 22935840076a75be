"""FlatZinc, the language to which MiniZinc compiles its models. Read `syntax` first, then `reader`."""
