"""Two problems that show how little a subclass of `astar.Search` takes. Read `grid` first."""

__all__: list[str] = []
