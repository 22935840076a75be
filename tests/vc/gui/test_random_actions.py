"""Faults sit where two features meet, so a user does things at random, across every kind of document."""

import csv
import json
from random import Random

import pytest

from csp.gui.samples import SAMPLES as MODELS
from tests.vc.gui.test_timetable import middle
from tests.vc.test_timetable_command import REGISTRY
from vc.samples import SAMPLES

KEYS = ["Right"] * 4 + [
    "Left",
    "Down",
    "Escape",
    "Control-z",
    "Control-y",
    "Delete",
    "Next",
    "Tab",
    "Return",
    *"brtghaoflsmdncwie0",
]
MENUS = [
    *(("K", label) for label in ("2 Colors", "3 Colors", "5 Colors", "Fewest Colors", "Clear Pins", "Color the Edges")),
    *(("Goal", label) for label in ("No Goal", "Spread the Exams", "Balance the Loads", "Fewest Clashes")),
    *(("Search", "Strategy", place) for place in range(6)),
]


def squares():
    def square(x, y):
        ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": {"name": f"r{x}{y}"}, "geometry": geometry}

    return json.dumps({"type": "FeatureCollection", "features": [square(x, y) for x in range(3) for y in range(2)]})


class Monkey:
    def __init__(self, user, seed, write, answer):
        self.user, self.app, self.random, self.answer = user, user.app, Random(seed), answer
        self.files = [write(REGISTRY, "registry.csv"), write(squares(), "map.geojson"), write("a,b\nb,c\n", "path.csv")]
        self.slots = write("Mon\nTue\n=Wed\n", "slots.txt")
        self.saved = write("", "saved.csv")

    def act(self):
        actions = [self.key] * 6 + [self.menu, self.drag, self.click] * 2 + [self.run, self.open, self.open_slots]
        self.random.choice(actions)()
        self.settle()

    def settle(self):
        """Answer whatever is asked, and see that nothing has gone wrong."""
        user = self.user
        for title in ("Unsaved Graph", "Unsaved Timetable", "Unsaved Model"):
            if user.dialog(title):
                user.button(title, "Discard").invoke()
        if menu := user.root.grab_current():
            menu.unpost()
            menu.grab_release()
        for title in ("Set K", "Rename", "Read As", "Result"):
            if dialog := user.dialog(title):
                dialog.destroy()
        if user.dialog("Error"):
            assert user.read("Error")[0] == "Cannot use this strategy"
            user.dialog("Error").destroy()
        user.settle()
        assert not user.errors

    def key(self):
        self.user.press(f"Key-{key}" if len(key := self.random.choice(KEYS)) == 1 else key)

    def menu(self):
        labels = self.random.choice(MENUS)
        if labels[0] == "Search" or not (self.user.shows_model or self.lacks(labels[1])):
            is_under_k = labels[0] == "Goal" and self.app.document.graph.students is None
            self.user.choose(*["K"] * is_under_k, *labels)

    def lacks(self, label):
        return self.app.document.graph.map and label in ("Spread the Exams", "Open Slots…")

    def run(self):
        self.user.slide(1)
        self.user.press("space")
        player = self.app.playback.player
        patience = iter(range(40))
        self.user.wait(lambda: not player.playing or next(patience, None) is None)
        player.pause()

    def open(self):
        kind = self.random.random()
        if kind < 0.6:
            self.answer(self.random.choice(self.files))
            self.user.choose("File", "Open…")
        elif kind < 0.7:
            self.user.choose("File", "New Graph")
        else:
            self.user.choose("File", "Samples", self.random.choice([SAMPLES[0].title, *list(MODELS)[:2]]))

    def open_slots(self):
        if not self.user.shows_model and not self.lacks("Open Slots…"):
            self.answer(self.slots)
            self.user.choose("File", "Open Slots…")

    def place(self):
        """Mostly a place where something is."""
        canvas = self.user.canvas
        boxes = [box for item in canvas.find_all() if (box := canvas.bbox(item))]
        if boxes and self.random.random() < 0.8:
            return middle(self.random.choice(boxes))
        return self.random.uniform(0, canvas.winfo_width()), self.random.uniform(0, canvas.winfo_height())

    def click(self):
        self.user.click(self.user.canvas, *self.place())

    def drag(self):
        self.user.drag(self.place(), self.place())

    def on_screen(self):
        """The color of each vertex. In a timetable it is the column in which its card is drawn."""
        stage, names = self.app.document.stage, self.app.document.graph.names
        if not stage.shows_timetable.get():
            return dict(zip(names, stage.coloring.colors))
        colors = dict.fromkeys(names, 0)
        for vertex, box in stage.timetable.cards.items():
            x, y = middle(box)
            for color, (left, top, right, bottom) in enumerate(stage.timetable.columns, 1):
                if left <= x <= right and top <= y <= bottom:
                    colors[names[vertex]] = color
        return colors

    def check_saving(self):
        if self.user.shows_model or not self.app.document.graph.names or self.app.document.colors_edges.get():
            return
        graph = self.app.document.graph
        self.answer(self.saved)
        self.user.choose("File", "Save Coloring as CSV…")
        self.app.files.saving.finish()
        self.settle()
        shown = self.on_screen()
        with open(self.saved, encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        assert {row["vertex"]: int(row["color"] or 0) for row in rows} == shown
        colors = list(shown.values())
        clashes = sum(colors[u] == colors[v] > 0 for u, v in graph.edges)
        assert self.user.counts()[:2] == [str(clashes), str(colors.count(0))]
        if self.random.random() < 0.15 and any(colors):
            self.user.choose("File", "Open Pins…")
            self.settle()
            assert self.on_screen() == shown


@pytest.mark.parametrize("seed", range(3))
def test_random_actions_raise_nothing_and_what_is_saved_is_what_is_shown(launch, write, answer, seed):
    monkey = Monkey(launch(), seed, write, answer)
    for _ in range(150):
        monkey.act()
        monkey.check_saving()
