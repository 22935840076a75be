"""Best-first search on any state space. Subclass `Search`, then iterate over it or call `run`. Read `search` first."""

from astar.agenda import Agenda, BestFirst, BreadthFirst, DepthFirst
from astar.node import Node
from astar.run import LimitReached, Listener, Statistics, Status
from astar.search import Search

__all__ = [
    "Agenda",
    "BestFirst",
    "BreadthFirst",
    "DepthFirst",
    "LimitReached",
    "Listener",
    "Node",
    "Search",
    "Statistics",
    "Status",
]
