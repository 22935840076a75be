"""Released members that the engine itself no longer needs."""

from csp import AllDifferent, Linear, Network
from vc import Graph, TunedColoring


def test_a_coloring_still_takes_its_task_in_parts():
    search = TunedColoring(Graph([("a", "b")]), 2)
    search.set_task(search.graph, 2, {"a": 2}, None)
    search.slots = ["Mon", "Tue"]
    search.suggestion = {"b": 1}
    search.run()
    assert search.result().colors == {"a": 2, "b": 1} and search.result().slots == ["Mon", "Tue"]


def test_a_constraint_still_hands_out_its_filter():
    net = Network()
    net.add_variables("ab", range(2))
    assert AllDifferent("ab").mask_filter(net.values)([0b01, 0b11]) == [0b01, 0b10]
    assert Linear({"a": 1, "b": 1}, "==", 2).compared(net.values).mask_filter(net.values)([0b11, 0b11]) == [0b10, 0b10]
