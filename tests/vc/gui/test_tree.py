import pytest

from tests.vc.graphs import as_text, mycielski_edges


def shown_tree(user):
    if not user.window.shows_search.get():
        user.press("a")
    user.wait(lambda: user.window.tree.canvas.winfo_height() > 100)
    return user.window.tree


def words(tree, tag):
    return [tree.canvas.itemcget(item, "text") for item in tree.canvas.find_withtag(tag)]


def fitted(user):
    tree = shown_tree(user)
    user.root.update()
    user.click(tree.buttons["Fit"])
    return tree


@pytest.fixture
def large(launch, write):
    """A user who has run a search whose tree is too large to be shown whole."""
    user = launch(write(as_text(mycielski_edges(5))), "-k", 4, "--strategy", "textbook")
    shown_tree(user)
    user.finish()
    return user


def test_the_bold_path_touches_only_its_own_nodes_after_choices_by_hand(launch, australia):
    user = launch(*australia, "--strategy", "forward")
    tree = shown_tree(user)
    user.step(2)
    for name, color in (("Queensland", 2), ("Victoria", 3)):
        user.click(user.canvas, *user.place(name))
        user.pick(f"Color {color}")
        user.wait(lambda name=name, color=color: user.app.playback.node.state.assumption == (name, color))
    fitted(user)
    bold = set(tree.canvas.find_withtag("path"))
    touched = {
        twig
        for twig, (x, y) in tree.places.items()
        if bold & set(tree.canvas.find_overlapping(x - 4, y - 4, x + 4, y + 4))
    }
    assert touched == set(user.app.playback.node.note.path()) and len(touched) == len(bold) + 1 == 4


def test_siblings_with_different_variables_are_each_named(launch, australia):
    user = launch(*australia, "--strategy", "textbook")
    tree = shown_tree(user)
    user.step(2)
    user.click(tree.canvas, *tree.places[user.app.playback.panes.tree.roots[0]])
    user.click(user.canvas, *user.place("Victoria"))
    user.pick("Color 1")
    user.wait(lambda: "Victoria:" in words(tree, "label"))
    assert "Western Australia:" in words(tree, "label") and "Western\nAustralia" not in words(tree, "title")


def test_a_small_tree_is_shown_whole(launch, k4):
    user = launch(k4, "-k", 3, "--strategy", "textbook")
    tree = shown_tree(user)
    user.finish()
    assert len(tree.places) == 10 and not words(tree, "note")


def test_a_large_tree_is_folded_and_a_click_unfolds_a_subtree(large):
    tree = fitted(large)
    assert len(tree.places) < large.app.playback.panes.tree.size / 10
    folded = next(twig for twig in tree.places if twig.children and twig.children[0] not in tree.places)
    large.click(tree.canvas, *tree.places[folded])
    assert large.app.playback.node is folded.node and all(child in tree.places for child in folded.children)


def test_zooming_spreads_the_nodes_and_dragging_moves_them_without_picking_one(large):
    tree = fitted(large)
    node, before = large.app.playback.node, len(tree.places)
    for _ in range(8):
        large.click(tree.buttons["+"])
    assert not tree.is_fitted.get() and len(tree.places) < before
    for _ in range(3):
        tree.canvas.event_generate("<MouseWheel>", delta=-120)
    places = dict(tree.places)
    for event, y in (("Button-1", 40), ("B1-Motion", 60), ("ButtonRelease-1", 60)):
        tree.canvas.event_generate(f"<{event}>", x=200, y=y)
    assert {round(tree.places[twig][1] - y) for twig, (_, y) in places.items() if twig in tree.places} == {20}
    assert large.app.playback.node is node


def test_the_hooks_color_a_node_and_keep_its_outcome_back(launch, k4):
    user = launch(k4, "-k", 3, "--strategy", "textbook")
    tree = shown_tree(user)
    user.step(3)
    record, node = user.app.playback.panes.tree, user.app.playback.node
    tree.fill = lambda each: ("#123456", "#fedcba") if each is node else None
    tree.costs = lambda _: ""

    def colored(tag):
        canvas = tree.canvas
        return [canvas.type(i) for i in canvas.find_withtag(tag) if canvas.itemcget(i, "fill") in tree.fill(node)]

    tree.show(record, node)
    assert (colored("shape"), colored("text"), tree.details["text"]) == (["polygon"], ["text"], "dead")
    tree.unfinished = node
    tree.show(record, node)
    assert (colored("shape"), tree.details["text"]) == (["oval"], "being filtered")


def test_rejected_values_are_crossed_leaves(launch, k4):
    user = launch(k4, "-k", 4, "--strategy", "backtrack")
    tree = shown_tree(user)
    assert "The tree grows here as you run or step." in user.texts(tree.canvas)
    user.finish()
    assert len(fitted(user).canvas.find_withtag("stroke")) == 1 + 2 + 3
