"""Best-first search on any state space. Subclass `Search`, then iterate over it or call `run`."""

from astar.agenda import Agenda, BestFirst, BreadthFirst, DepthFirst
from astar.node import Node
from astar.search import Listener, Search, Statistics, Status

__all__ = ["Agenda", "BestFirst", "BreadthFirst", "DepthFirst", "Listener", "Node", "Search", "Statistics", "Status"]
