"""Variables, expressions and arrays as Python objects, whose operators build constraints."""
