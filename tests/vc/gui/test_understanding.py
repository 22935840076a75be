import pytest

from csp.strategies import STRATEGIES, STRATEGY_TITLES
from vc import compare_strategies, read_graph
from vc.drawing import picture
from vc.drawing.palette import fill
from vc.drawing.picture import CLIQUE


def halos(user, color):
    return {name for name, look in user.looks().items() if ("oval", "", color) in look}


def grown_tree(user):
    user.press("a")
    user.wait(lambda: user.window.tree.canvas.winfo_height() > 300)
    user.finish()
    return user.window.tree


def queued(user):
    return len(user.window.queue.queue.get("1.0", "end").strip().splitlines())


def test_an_undecided_vertex_shows_the_colors_that_it_has_left(launch, k4):
    user = launch(k4, "-k", 4, "--strategy", "tuned")
    user.step(2)
    (assumed,) = halos(user, picture.NEWEST)
    other = next(name for name in "0123" if name != assumed)
    assert [color for kind, color, _ in user.look(other) if kind == "arc"] == [fill(2), fill(3), fill(4)]
    x, y = user.place(other)
    user.canvas.event_generate("<Motion>", x=round(x), y=round(y))
    assert f"{other}: colors 2–4 left" in user.texts()
    user.canvas.event_generate("<Leave>")
    user.press("c")
    user.wait(lambda: user.texts().count("2–4") == 3)
    user.press("d")
    assert not user.items("arc")


def test_assumed_deduced_and_wiped_out_look_different_and_have_a_legend(launch, k4):
    user = launch(k4, "-k", 3, "--strategy", "textbook")
    user.step(3)
    assert len(halos(user, picture.WIPED)) == 1 and "contradiction" in user.status()
    roles = {user.app.document.stage.coloring.role(i): user.look(str(i))[0][::2] for i in range(4)}
    assert len(set(roles.values())) == len(roles) == 3
    user.press("l")
    user.wait(lambda: {"assumed", "deduced", "newest assumption", "wiped out"} <= set(user.texts(user.window.legend)))


def test_clicking_a_node_of_the_tree_shows_its_state_and_costs(launch, k4):
    user = launch(k4, "-k", 4, "--strategy", "textbook")
    tree = grown_tree(user)
    counts = user.counts()
    assert sorted(twig.kind for twig in tree.places) == ["expanded"] * 3 + ["solution"] + ["waiting"] * 6
    user.click(
        tree.canvas, *next(place for twig, place in tree.places.items() if twig.node.state.assumption == ("0", 2))
    )
    assert user.status() == "Selected node: assume that vertex 0 has color 2." and user.look("0")[0][1] == fill(2)
    assert " ".join(tree.details["text"].split()) == "f = 7, g = 1, h = 6 (waiting)"
    assert user.counts()[2:] == counts[2:]


@pytest.mark.parametrize("strategy", ["textbook", "tuned", "mac"])
def test_a_fine_step_is_one_revise(launch, k4, strategy):
    user = launch(k4, "-k", 4, "--strategy", strategy)
    user.step(key="Down")
    assert queued(user) == 12
    for done in range(1, 13):
        user.push("Step Into")
        assert f"Revision {done}: removed nothing" in user.sentence() and queued(user) == 12 - done
    user.step(key="Down")
    assert queued(user) == 3
    user.step(key="Down")
    (focal,) = halos(user, picture.FOCAL)
    assert f"from vertex {focal}, because its neighbor" in user.sentence() and "removed color" in user.sentence()
    assert [user.canvas.itemcget(line, "fill") for line in user.items("line")].count(picture.FOCAL) == 1
    traced = user.finish()
    user.press("r")
    assert user.finish() == traced


def test_the_result_waits_for_the_last_revision(launch, write):
    user = launch(write("a b\n"), "-k", 1, "--strategy", "textbook")
    user.step(2, "Down")
    assert "this node is dead" in user.sentence() and not user.dialog("Result")
    assert user.finish()[0] == "No coloring with 1 color exists."


def test_clicks_pin_colors_that_the_search_keeps_or_finds_impossible(launch, australia):
    user = launch(*australia)
    for name in ("Victoria", "Victoria", "Queensland"):
        user.click(user.canvas, *user.place(name))
    assert user.look("Victoria")[0][:2] == ("rectangle", fill(2))
    assert user.finish()[0] == "No coloring with 3 colors exists that keeps the pins."
    user.click(user.canvas, *user.place("Queensland"))
    assert "Reset" in user.status()
    user.push("Reset")
    user.click(user.canvas, *user.place("Queensland"))
    assert user.finish()[0] == "Colored with 3 colors." and user.look("Queensland")[0][1] == fill(2)


def test_the_context_menu_pins_any_color(launch):
    user = launch()
    x, y = user.place("Victoria")
    user.canvas.event_generate("<<ContextMenu>>", x=round(x), y=round(y))
    user.pick("Color 3")
    user.wait(lambda: user.app.document.pins == {"Victoria": 3})


def test_a_clique_that_rules_out_k_is_highlighted(launch, australia):
    user = launch(*australia, "-k", 2, "--strategy", "tuned")
    reason = user.finish()[1]
    clique = halos(user, picture.CLIQUE)
    assert len(clique) == 3 and all(name in reason for name in clique)


def test_strategies_are_compared_in_a_table(launch, k4):
    user = launch(k4, "-k", 3)
    user.choose("Search", "Compare Strategies…")
    dialog = user.dialog("Compare Strategies")
    user.wait(lambda: not dialog.job.busy)
    assert [dialog.table.item(each, "values")[1] for each in STRATEGIES] == ["unsolvable"] * 5 + ["limit", "unsolvable"]
    assert dialog.table.item("textbook", "values")[2:4] == ("10", "4")
    assert dialog.table.item("backtrack", "values")[0] == "Plain backtracking"
    rows = compare_strategies(read_graph(k4), 3, orders=True)
    for row in rows:
        cell = dialog.orders.set(f"{row.variable_order}/{row.value_order}", STRATEGY_TITLES[row.strategy])
        assert cell == f"{row.tree_nodes} / {row.checks}"
    assert dialog.table.set("backtrack", "Constraint checks") == str(rows[0].checks)
    assert dialog.table.set("tuned", "Constraint checks") == "-"


def test_the_window_answers_during_a_comparison(launch, endless):
    user = launch(*endless)
    user.choose("Search", "Compare Strategies…")
    user.step(2)
    assert user.dialog("Compare Strategies").job.busy and user.counts()[3] == "1"


def test_why_not_marks_the_core_and_dims_the_rest(launch, write):
    user = launch(write("a b\nb c\nc d\nd e\ne a\ne tail\n"), "-k", 2)
    user.finish()
    user.click(user.button("Result", "Why Not?"))
    user.wait(lambda: "5 vertices cannot be colored together" in " ".join(user.read("Result")))
    user.settle()
    assert user.look("tail") == [("oval", "#f1f3f5", "#dde1e6")] and ("oval", "", CLIQUE) in user.look("a")
