MODEL = """A, B, C in 0..6
P in 0..1
nooverlap([A, B, C + 1, 0], [2, 3, 1, 1], present=[P, 1 - P, 1, 1])
cumulative([A, B], [2, 3], [P, 1], 2)
minimize A + B + C + 9 * P
"""


def test_the_chart_leaves_out_absent_tasks(launch_model, write):
    user = launch_model(write(MODEL))
    user.step()
    assert "A" in user.texts() and "C + 1" in user.texts()
    assert user.finish()[0].startswith("Solved")
    assert "A" not in user.texts() and len(user.canvas.find_withtag("certain")) == 4
