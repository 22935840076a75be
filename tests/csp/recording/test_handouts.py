from astar import Search
from csp import Network, make_search, record


class Diamond(Search):
    """Both b and c lead to d, so the second of them gives no new child."""

    def start(self):
        return "a"

    def is_goal(self, state):
        return state == "d"

    def successors(self, state):
        return [(each, 1) for each in {"a": "bc", "b": "d", "c": "d"}[state]]


def headings_of_tables(names, folder):
    network = Network()
    network.add_variables(names, [1])
    record(make_search(network)).save(folder / "run.tex")
    return [line for line in (folder / "run.tex").read_text().splitlines() if line.startswith("step &")]


def test_a_step_of_a_plain_search_names_the_step_of_its_parent():
    assert [step.assumption for step in record(Diamond()).steps] == ["", "from step 1", "from step 1", "from step 2"]


def test_a_node_of_a_plain_search_without_a_new_child_is_expanded():
    assert [node.kinds[-1][1] for node in record(Diamond()).nodes] == ["expanded"] * 3 + ["solution"]


def test_long_headings_wrap_before_a_table_is_cut(tmp_path):
    assert len(headings_of_tables([f"the long name {i}" for i in range(12)], tmp_path)) == 1


def test_a_table_that_is_too_wide_is_cut_evenly(tmp_path):
    first, second = headings_of_tables([f"name{i}" for i in range(10, 28)], tmp_path)
    assert abs(first.count("name") - second.count("name")) <= 2
