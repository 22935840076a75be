from tests.vc.formats.writers import workbook

DOUBTFUL = "Ann,Art\nAnn,Law\nBob,Art\nBob,Math\n"


def test_a_doubtful_file_opens_the_chooser_and_a_click_picks_the_reading(launch, write):
    user = launch(write(DOUBTFUL))
    chooser = user.chooser()
    assert chooser.preview.item(chooser.preview.get_children()[0], "values") == ("Ann", "Art")
    assert chooser.readings.set("edges", 1) == "5 vertices and 4 edges"
    assert chooser.readings.set("enrollments", 1) == "2 students in 3 exams, 2 conflicts"
    assert "--" not in chooser.remarks.get("1.0", "end") + user.window.notice.label["text"]
    x, y, *_ = chooser.readings.bbox("enrollments")
    user.click(chooser.readings, x + 40, y + 5)
    user.press("Return", on=chooser)
    user.settle()
    assert user.app.document.graph.names == ["Art", "Law", "Math"] and not user.dialog("Read As")


def test_a_header_is_announced_and_can_be_read_as_an_edge(launch, write):
    user = launch(write("from,to\na,b\n"))
    assert "header" in user.window.notice.label["text"] and not user.dialog("Read As")
    user.choose("File", "Read As…")
    user.fill("Header", "no")
    user.press("Return", on=user.chooser())
    user.settle()
    assert sorted(user.texts()) == ["a", "b", "from", "to"] and not user.window.notice.winfo_ismapped()


def test_after_a_failed_open_the_chooser_reads_the_file_that_failed(launch, write):
    user = launch(write("数学,物理\n物理,化学、上\n".encode("cp932")))
    assert "Encoding" in user.read("Error")[1] and "--" not in user.read("Error")[1]
    user.choose("File", "Read As…")
    user.fill("Encoding", "cp932")
    user.press("Return", on=user.chooser())
    user.settle()
    assert user.app.document.graph.names[0] == "数学"


def test_a_sheet_and_two_columns_can_be_chosen(launch, write):
    user = launch(write(workbook(One=[["a", "b"]], Two=[["p", "q", "r"], ["p", "r", "s"]])))
    user.choose("File", "Read As…")
    for control, value in (("Sheet", "Two"), ("Columns", "2"), ("and", "3")):
        user.fill(control, value)
    user.press("Return", on=user.chooser())
    user.settle()
    assert user.app.document.graph.names == ["q", "r", "s"]
