"""The whole search tree and the implication graph as pictures."""

from itertools import combinations
from xml.etree import ElementTree

from astar import Search
from csp import AStarGAC
from csp.drawing.implication_layout import Diagram, FactBox
from csp.drawing.implication_painter import implication_picture
from csp.drawing.search_tree import SearchTree
from csp.drawing.tree_picture import whole_tree
from csp.examples.queens import queens
from csp.solving import make_solver
from csp.words import Words


def grown(search, **options):
    search.listener = tree = SearchTree(search.is_dead_end, **options)
    popped = []
    for node in search:
        tree.popped(node)
        popped.append(node)
    return tree, popped


def texts(drawing, element="text"):
    return [each.text for each in ElementTree.fromstring(drawing.svg()).findall(f".//{{*}}{element}")]


def test_each_node_has_a_shape_and_each_popped_one_its_number():
    search = AStarGAC(queens(8))
    tree, popped = grown(search)
    drawing = whole_tree(tree, Words().caption, shows_f=True)
    shapes = [drawing.items[each] for each in drawing.find_withtag("shape") if drawing.items[each].tooltip]
    assert len(shapes) == search.statistics.generated
    assert sorted(int(text[1:]) for text in texts(drawing) if text[1:].isdigit() and text[0] == "#") == [
        *range(1, len(popped) + 1)
    ]
    for number, node in enumerate(popped[1:], 2):
        [shape] = [each for each in shapes if f"#{number}," in each.tooltip]
        assert shape.tooltip.startswith("[{}]: {}, ".format(*node.state.assumption))
        assert (shape.kind == "polygon") == (node.state.contradictory or node is search.goal)
    assert len(drawing.find_withtag("path")) == search.goal.depth


def test_no_words_overlap_or_stick_out_of_the_picture():
    tree, _ = grown(AStarGAC(queens(10)))
    drawing = whole_tree(tree, Words().caption, title="Ten queens " * 30, shows_f=True)
    boxes = [item.box() for item in drawing.items.values() if item.kind == "text"]
    assert all(a >= 0 and b >= 0 and c <= drawing.width and d <= drawing.height for a, b, c, d in boxes)
    assert not [
        (a, b) for a, b in combinations(boxes, 2) if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]


def test_a_large_tree_keeps_all_its_nodes_on_one_slide_and_says_what_it_leaves_out():
    search = make_solver(queens(12), strategy="backtrack")
    tree, _ = grown(search)
    drawing = whole_tree(tree, Words().caption)
    assert drawing.width < 1400 and drawing.height < 760
    assert len(texts(drawing, "title")) == search.statistics.generated + 1
    assert "Rejected values make no nodes" in " ".join(texts(drawing))
    forgetful, _ = grown(make_solver(queens(12), strategy="backtrack"), cap=20)
    assert "nodes that were finished first are left out" in " ".join(texts(whole_tree(forgetful, Words().caption)))


def test_a_plain_search_with_a_restart_gets_two_trees_and_its_states_stay_text():
    class Restarting(Search):
        def start(self):
            return "<b>"

        def is_goal(self, state):
            return len(state) == 5

        def successors(self, state):
            if not self.statistics.restarts:
                self.restart()
            return [(state + "&", 1)]

    written = texts(whole_tree(grown(Restarting())[0]))
    assert written.count("<b>") == 2 and "<b>&&" in written
    assert "started from a root 2 times" in " ".join(written)


def test_a_search_that_has_not_started_gives_a_picture_that_says_so():
    assert texts(whole_tree(SearchTree(bool))) == ["The search has made no tree."]


def test_an_implication_graph_has_its_sentence_and_all_its_facts():
    boxes = {key: FactBox(f"x{key} < 3", "by a rule", [key - 1] * bool(key), is_blamed=key == 20) for key in range(30)}
    boxes = {key: box._replace(is_past_cut=key > 20) for key, box in boxes.items()}
    drawing = implication_picture(Diagram(boxes, "It learns a clause."))
    assert {"It learns a clause.", *(box.text for box in boxes.values())} <= set(texts(drawing))
    assert len(drawing.find_withtag("arrow")) == 29 and len(drawing.find_withtag("cut")) == 1
