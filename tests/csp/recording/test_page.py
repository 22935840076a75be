import json
import random
import re
from itertools import islice

import pytest

import csp
import vc
from csp.examples.queens import queens
from csp.recording.choice import presenter_for
from csp.recording.page import page, player
from csp.recording.page.storage import Store, Timeline
from tests.conftest import ROOT
from tests.csp.recording.browser import CHROMIUM, Browser

NAMES = ["</script><b>", "<img src=x onerror=alert(1)>", "<!--<script>", "a\u2028b", "'\"&amp; $title"]
SHOWN = """[...document.querySelector("#picture").lastChild.children].map(part => part.innerHTML).filter(Boolean)"""
TABLE = """[...document.querySelectorAll("td")].map(cell => cell.textContent)"""
COUNTS = """Object.fromEntries(
    [...document.querySelectorAll("dt")].map(label => [label.textContent, label.nextSibling.textContent]))"""
MARKS = """document.querySelector("#tree .marks").children.length"""


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    if CHROMIUM is None:
        pytest.skip("chromium is not installed")
    browser = Browser(tmp_path_factory.mktemp("chromium"))
    yield browser
    browser.close()


@pytest.fixture
def browser(chromium):
    yield chromium
    assert not chromium.complaints()


def slide_to(browser, stop):
    browser.value(f"""byId("slider").value = {stop}; byId("slider").dispatchEvent(new Event("input"))""")
    browser.value(f"""{stop} > byId("slider").max && byId("next").click()""")  # the verdict is one step further


def triangle(k=3):
    return vc.make_search(vc.Graph([("a", "b"), ("b", "c"), ("a", "c")]), k, "textbook")


def coloring(file, strategy):
    return vc.make_search(vc.read_graph(ROOT / "graphs" / file), 3, strategy)


def drawn_afresh(browser, search, node):
    """The parts that a new illustrator draws for a node, as the browser writes them."""
    parts = presenter_for(search).illustrator().changes(node, []).values()
    placed = [
        f'<g transform="translate({round(part.x, 1):g} {round(part.y, 1):g})">{part.elements}</g>'
        for part in parts
        if part
    ]
    rewrite = """svg => Object.assign(byId("picture").cloneNode(), {innerHTML: svg}).innerHTML"""
    return sorted(browser.value(f"{json.dumps(placed)}.map({rewrite})"))


@pytest.mark.parametrize(
    "make",
    [
        lambda: coloring("grotzsch.txt", "textbook"),
        lambda: coloring("australia.geojson", "forward"),
        lambda: csp.make_search(queens(6), "learning"),
    ],
    ids=["graph", "map", "board"],
)
def test_stepping_forward_back_and_jumping_all_show_the_state_as_drawn_afresh(browser, make):
    browser.open(page(csp.record(make(), step_limit=10, revisions=True)))
    browser.value("""byId("revisions").click()""")
    search = make()
    nodes = list(islice(search, 10))
    expected = [
        (drawn_afresh(browser, search, node), [set(map(str, node.state.domain(name))) for name in names])
        for node in nodes
        for names in [node.state.network.names]
    ]
    assert expected[0] != expected[-1]

    def shown():
        return sorted(browser.value(SHOWN)), [set(re.findall(r"\d+", cell)) for cell in browser.value(TABLE)]

    for state in expected:
        assert shown() == state
        browser.press("ArrowRight")
    for state in reversed(expected):
        browser.press("ArrowLeft")
        assert shown() == state
    for stop in random.Random(1).sample(range(len(nodes)), len(nodes)):
        slide_to(browser, stop)
        assert shown() == expected[stop]


def test_the_tree_grows_and_the_end_has_the_verdict_and_the_five_counts(browser):
    recording = csp.record(triangle())
    browser.open(page(recording))
    for nodes in (1, 4, 6):
        assert browser.value(MARKS) == nodes
        assert browser.value(COUNTS)["Nodes in search tree"] == str(nodes)
        assert browser.text("#headline") != recording.verdict
        browser.click("#next")
    assert browser.text("#headline") == recording.verdict
    assert list(browser.value(COUNTS).values()) == ["0", "0", "6", "2", "2"]
    browser.click("#back")
    browser.click("#back")
    assert browser.value(MARKS) == 4
    assert browser.value(COUNTS)["Uncolored vertices"] == "2"
    browser.click("#tree [data-frame='0']")
    assert browser.text("#position") == "Step 1 of 3"


def test_play_runs_to_the_end_and_a_key_pauses_it(browser):
    browser.open(page(csp.record(triangle())))
    browser.value("""byId("speed").add(new Option("", 0.001, true, true))""")
    browser.press(" ")
    assert (browser.text("#play"), browser.text("#position")) == ("Pause", "Step 2 of 3")
    browser.press("Home")
    assert (browser.text("#play"), browser.text("#position")) == ("Play", "Step 1 of 3")
    browser.value("""byId("speed").value = 60; byId("play").focus()""")
    browser.press(" ")
    browser.value("""new Promise(function wait(done) {
        byId("play").textContent === "Play" ? done() : setTimeout(wait, 10, done) })""")
    assert browser.text("#position") == "End"


def test_each_revision_shows_its_own_domains_and_picture(browser):
    network = csp.Network()
    network.add_variables("XY", range(3))
    network.add_constraint("X > Y")
    browser.open(page(csp.record(csp.make_search(network, "textbook"), revisions=True)))
    first_picture = browser.value(SHOWN)
    assert browser.text("#headline") == "REVISE*(X, X > Y)"
    assert browser.value(TABLE) == ["{1, 2}", "{0, 1, 2}"]
    browser.press("ArrowRight")
    assert browser.text("#headline") == "REVISE*(Y, X > Y)"
    assert browser.value(TABLE) == ["{1, 2}", "{0, 1}"]
    assert browser.value(SHOWN) != first_picture
    browser.click("#revisions")
    assert browser.text("#headline").startswith("The root")


@pytest.mark.parametrize("width", [320, 1280])
def test_the_current_node_of_a_wide_tree_and_its_parent_stay_in_sight(browser, width):
    recording = csp.record(csp.make_search(queens(8), "backtrack"), step_limit=60)
    browser.open(page(recording), width)
    assert browser.text(".notice") == recording.notice != ""
    assert "folded" in browser.text("#key")
    for stop in (59, 3, 30, 31):
        slide_to(browser, stop)
        pane, halo = (
            browser.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")
            for selector in ("#tree-window", "#tree .halo")
        )
        assert pane["left"] < halo["left"] < halo["right"] < pane["right"]
        assert pane["top"] < halo["top"] < halo["bottom"] < pane["bottom"]
        assert browser.value("""document.querySelector("#tree .path").getBBox().width""") < 400
    assert browser.value("document.documentElement.scrollWidth") <= width


def test_every_control_has_a_name_and_the_tab_key_reaches_it(browser):
    browser.open(page(csp.record(triangle(), revisions=True)))
    roles = {"button", "slider", "checkbox", "combobox", "image"}
    nodes = browser.call("Accessibility.getFullAXTree")["nodes"]
    controls = [node for node in nodes if not node["ignored"] and node["role"]["value"] in roles]
    assert {node["role"]["value"] for node in controls} == roles
    assert all(node["name"]["value"] for node in controls)
    reached = set()
    for _ in controls:
        browser.press("Tab")
        reached.add(browser.value("document.activeElement.id"))
    assert {"as-text", "tree-window", "back", "play", "next", "slider"} <= reached


def named_graph():
    return vc.make_search(vc.Graph(list(zip(NAMES, NAMES[1:]))), 3, "textbook")


def named_values():
    network = csp.Network()
    network.add_variables(NAMES, NAMES)
    return csp.make_search(network, "textbook")


@pytest.mark.parametrize("make", [named_graph, named_values])
def test_names_stay_text_in_the_page_and_in_a_notebook(browser, make):
    recording = csp.record(make(), revisions=True, title=" ".join(NAMES))
    browser.open(player(recording))
    inner = "frames[0].document"
    assert browser.value(f"{inner}.querySelector('h1').textContent") == recording.title
    assert browser.value(f"[...{inner}.querySelectorAll('th')].map(cell => cell.textContent)") == NAMES
    for _ in range(int(browser.value(f"{inner}.querySelector('#slider').max")) + 2):
        assert browser.value(f"{inner}.querySelectorAll('b, img, script').length") == 2
        browser.value(f"{inner}.querySelector('#next').click()")
    assert browser.value("document.querySelectorAll('body *').length") == 1


def test_the_slider_is_at_its_right_end_at_the_last_step(browser):
    browser.open(player(csp.record(csp.make_search(one_choice()))))
    inner = "frames[0].document"
    browser.value(f"{inner}.querySelector('#next').click()")
    assert browser.value(f"{inner}.querySelector('#position').textContent") == "Step 2 of 2"
    assert browser.value(f"{inner}.querySelector('#slider').value === {inner}.querySelector('#slider').max")


def one_choice():
    network = csp.Network()
    network.add_variables("X", [1, 2])
    return network


def test_two_players_disturb_neither_each_other_nor_the_notebook(browser):
    html = csp.record(triangle())._repr_html_()
    browser.open(
        f"<!DOCTYPE html><style>svg {{display: none}}</style><h1 id=play>Notes</h1><input value=ab>{html}{html}"
    )

    def positions():
        return browser.value("[0, 1].map(n => frames[n].document.querySelector('#position').textContent)")

    browser.value("window.keys = 0; addEventListener('keydown', () => keys++)")
    browser.value("frames[1].document.querySelector('#next').focus()")
    browser.press("ArrowRight")
    assert positions() == ["Step 1 of 3", "Step 2 of 3"]
    assert browser.value("keys") == 0
    browser.value("document.querySelector('input').focus()")
    browser.press("End", "ArrowLeft")
    assert browser.value("document.activeElement.selectionStart") == 1
    assert positions() == ["Step 1 of 3", "Step 2 of 3"]
    assert browser.value("getComputedStyle(document.querySelector('h1')).fontSize") == "32px"
    assert browser.value("frames[0].document.querySelector('#picture').clientWidth") > 100


def test_a_player_in_a_narrow_notebook_is_as_high_as_its_content(browser):
    browser.open(player(csp.record(triangle())), width=375)
    assert browser.value("frames[0].innerHeight >= frames[0].document.documentElement.scrollHeight")


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "backtrack", "mac", "min-conflicts", "learning"])
def test_a_run_of_any_strategy_replays_to_its_verdict(browser, strategy):
    recording = csp.record(csp.make_search(queens(3), strategy, node_limit=8))
    browser.open(page(recording))
    browser.press(*["ArrowRight"] * len(recording.steps))
    assert browser.text("#headline") == recording.verdict


@pytest.mark.parametrize("strategy", ["textbook", "tuned"])
def test_the_page_of_the_spiral_stays_under_a_megabyte(shared, tmp_path, strategy):
    graph = vc.read_graph(shared / "graphs" / "course" / "spiral-500-4-color1.txt")
    recording = csp.record(vc.make_search(graph, 4, strategy))
    recording.save(tmp_path / "spiral.html")
    assert recording.picture and not recording.notice
    assert (tmp_path / "spiral.html").stat().st_size < 1_000_000


def test_a_stored_shape_is_put_together_again_unchanged_and_shares_its_style():
    store = Store()
    discs = [f'<circle cx="{x}" r="5" fill="red" stroke="black"/>' for x in (1, 2, 1)]
    numbers = [store.shape(disc) for disc in discs]
    strings, shapes = store.strings.listed(), store.shapes.listed()
    assert ["".join(strings[piece] for piece in shapes[number]) for number in numbers] == discs
    assert (len(shapes), len(strings)) == (2, 3)


def test_a_timeline_keeps_only_the_changes():
    timeline = Timeline()
    for frame, value in [(0, None), (1, 7), (2, 7), (3, 8), (3, 7), (4, None)]:
        timeline.set(frame, value)
    assert timeline.entries == [1, 7, 4, None]
