"""Search > Practice, by clicks and keys."""

import pytest

from csp.drawing.search_tree import EXPANDED, WAITING
from csp.recording.practice.branching import ValueQuestion, VariableQuestion
from csp.recording.practice.popping import NodeQuestion

MODEL = "A, B, C in 1..3\nD in 1..4\nA != B\nB != C\nA != C\nC < D\n"
KITE = "5 6\n0 0 0\n1 2 0\n2 1 2\n3 3 2\n4 5 2\n0 1\n0 2\n1 2\n1 3\n2 3\n3 4\n"


def practicing(user):
    user.choose("Search", "Practice")
    user.root.update()
    return user


def push(user, button):
    user.wait(button.winfo_viewable)
    user.click(button)
    user.settle()


def next_question(user):
    """Press Step until a question is asked, and return that, or None at the end of the search."""
    playback = user.app.playback
    while not playback.quiz.question and playback.result is None:
        user.press("Right")
        user.settle()
    user.root.update()
    return playback.quiz.question


def click_variable(user, name):
    if user.shows_model:
        left, top, right, bottom = next(box for box, owner, _ in user.app.document.view.offers if owner == name)
        user.click(user.canvas, (left + right) / 2, (top + bottom) / 2)
    else:
        user.click(user.canvas, *user.place(name))
    user.settle()


def click_node(user, node):
    user.click(user.window.tree.canvas, *user.window.tree.places[node.note])
    user.settle()


def answer_rightly(user, question):
    panel = user.window.practice
    if isinstance(question, NodeQuestion):
        click_node(user, question.node)
    elif isinstance(question, VariableQuestion):
        click_variable(user, question.allowed()[-1])
    elif isinstance(question, ValueQuestion):
        push(user, panel.choices[question.values.index(question.answer())])
    else:
        for value in question.answer():
            push(user, panel.choices[question.values.index(value)])
        push(user, panel.buttons["Check"])


def skip_to(user, kind):
    while not isinstance(question := next_question(user), kind):
        push(user, user.window.practice.buttons["Skip"])
    return question


@pytest.mark.parametrize("text, arguments", [(MODEL, ()), (KITE, ("-k", 3))], ids=["model", "graph"])
@pytest.mark.parametrize(
    "options, topics",
    [
        (("textbook",), ["Popping", "Choosing a variable", "REVISE*"]),
        (("backtrack",), ["Choosing a variable"]),
        (("forward", "--variable-order", "mrv", "--value-order", "lcv"), ["a variable", "a value", "REVISE*"]),
    ],
    ids=["textbook", "backtrack", "forward"],
)
def test_right_answers_get_full_marks_and_leave_the_counts_as_they_are(launch, write, text, arguments, options, topics):
    user = launch(write(text, "kite.txt" if arguments else "model.csp"), *arguments, "--strategy", *options)
    user.finish()
    counts = user.counts()
    user.press("r")
    practicing(user)
    asked = 0
    while question := next_question(user):
        answer_rightly(user, question)
        assert user.app.playback.quiz.question is None
        asked += 1
    score = user.window.practice.headline["text"]
    assert score.startswith(f"Your score: {asked} of {asked} right.")
    assert all(topic in score for topic in topics) and score.count(":") == len(topics) + 1
    assert user.counts() == counts and user.read("Result")


def test_nothing_on_the_screen_tells_which_node_is_popped(launch_model, write):
    user = practicing(launch_model(write(MODEL)))
    skip_to(user, VariableQuestion)
    assert len(user.window.tree.places) == 1
    push(user, user.window.practice.buttons["Skip"])
    domains = user.texts()
    skip_to(user, NodeQuestion)
    table = user.window.agenda.table
    rows = [
        (table.item(row, "text"), table.item(row, "values")[0], table.item(row, "tags")) for row in table.get_children()
    ]
    assert rows == [(f"A = {value}", "?", "") for value in (1, 2, 3)]
    assert [mark.kind for mark in user.window.tree._in_sight] == [EXPANDED, WAITING, WAITING, WAITING]
    assert user.texts() == domains and "A =" not in user.status() + user.sentence()


def test_a_wrong_click_on_the_agenda_is_explained_and_a_node_that_does_not_wait_is_no_answer(launch_model, write):
    user = practicing(launch_model(write(MODEL)))
    question = skip_to(user, NodeQuestion)
    click_node(user, question.node.parent)
    assert "not on the agenda" in user.status() and user.app.playback.quiz.question is question
    x, y, _, height = user.window.agenda.table.bbox("2")
    user.click(user.window.agenda.table, x + 9, y + height / 2)
    panel = user.window.practice
    assert (panel.headline["text"], panel.score["text"]) == ("Not quite.", "0 of 1 right")
    assert "“A = 3”, has f = 1 + 4 = 5, but “A = 1” has f = 1 + 3 = 4" in panel.detail["text"]


@pytest.mark.parametrize("kind", [VariableQuestion, NodeQuestion, object])
def test_practice_can_be_left_at_any_question(launch_model, write, kind):
    user = practicing(launch_model(write(MODEL)))
    skip_to(user, kind)
    user.press("r")
    assert user.app.playback.quiz.question is None and user.window.practice.headline["text"] == "Practice: press Step."
    answer_rightly(user, skip_to(user, kind))
    next_question(user)
    user.press("Escape")
    assert user.window.practice.headline["text"].startswith("Your score: 1 of 1 right.")
    user.press("r")
    skip_to(user, kind)
    user.choose("Search", "Practice")
    assert not user.window.practice.winfo_manager() and user.finish()[0] == "Solved."


def test_a_strategy_without_questions_says_so_and_runs_as_ever(launch_model, write):
    user = practicing(launch_model(write(MODEL), "--strategy", "tuned"))
    assert user.window.practice.headline["text"] == "Practice has no questions for this strategy."
    assert user.finish()[0] == "Solved."


def test_a_variable_that_cannot_be_clicked_is_chosen_from_a_list(launch, write):
    user = practicing(launch(write(KITE), "-k", 4, "--edges"))
    question = skip_to(user, VariableQuestion)
    push(user, user.window.practice.buttons["From a List…"])
    user.pick(question.words.variable(question.candidates[-1]))
    user.wait(lambda: user.window.practice.score["text"] == "1 of 1 right")


@pytest.mark.parametrize("order", ["Best-first", "Breadth-first", "Depth-first"])
def test_a_plain_search_is_asked_which_node_is_popped(launch_model, order):
    user = launch_model()
    user.choose("File", "Samples", "A route on a grid")
    user.choose("Search", "Strategy", order)
    practicing(user)
    for _ in range(4):
        question = next_question(user)
        assert question.text == f"Which node does {order.lower()} search pop next?"
        click_node(user, question.node)
        assert user.app.playback.node is question.node
    assert user.window.practice.score["text"] == "4 of 4 right"


def test_the_search_for_the_fewest_colors_is_told_to_fix_k(launch, write):
    user = practicing(launch(write(KITE), "--min-colors", "--strategy", "textbook"))
    assert "fixed K" in user.window.practice.detail["text"]
    assert user.finish()[0].startswith("Colored with 3")


def test_stop_stays_at_the_popped_node_and_a_narrow_agenda_keeps_the_values(launch_model, write):
    name = "A_name_that_is_far_too_long_for_any_row_of_the_agenda"
    user = practicing(launch_model(write(f"{name}, B in 1..3\n{name} != B\n")))
    question = skip_to(user, NodeQuestion)
    table = user.window.agenda.table
    assert sorted(table.item(row, "text")[-4:] for row in table.get_children()) == [" = 1", " = 2", " = 3"]
    user.press("Escape")
    assert user.app.playback.node is question.node
