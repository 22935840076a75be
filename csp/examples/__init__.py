"""Small programs and model files that show how little a new problem takes. Read `queens` first."""

__all__: list[str] = []
