"""Small programs and model files that show how little a new problem takes."""

__all__: list[str] = []
