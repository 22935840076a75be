// Replays a recorded search. Python has drawn every shape, and this script only chooses which of them are on show.
//
// A *frame* is a moment that the player can stop at: one REVISE* on the way to a node, a popped node, or the end.
// A *timeline* is a flat list [frame, value, frame, value, ...] of the frames at which something changes.
// A *shape* is a list of numbers of strings, which together are SVG markup. `run.strings` holds each string once.
"use strict";

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const ZOOM_STEP = 1.5;
const SCROLL_STEP = 60; // pixels that Shift and an arrow key move the picture or the tree sideways

/** Return the value that a timeline has at a frame, or null before its first change. */
function valueAt(timeline, frame) {
  let low = 0;
  let high = timeline.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeline[2 * middle] <= frame) low = middle + 1;
    else high = middle;
  }
  return low ? timeline[2 * low - 1] : null;
}

/** Return the text that the strings with these numbers make together. */
function joined(strings) {
  return strings.map((string) => run.strings[string]).join("");
}

/** Return the SVG markup of the shape with this number. */
function markup(shape) {
  return joined(run.shapes[shape]);
}

/** Return the SVG markup of a shape that is moved to a position. */
function placed(shape, x, y) {
  return `<g transform="translate(${x} ${y})">${markup(shape)}</g>`;
}

function between(least, value, most) {
  return Math.max(least, Math.min(value, most));
}

/** Add an element to the end of another, with a text that is never read as markup, and return the new element. */
function append(parent, tag, text = "") {
  const child = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  child.textContent = text;
  return child;
}

/** Return a function that updates elements to show a frame, writing only the elements whose value has changed. */
function follower(elements, timelines, write) {
  const shown = timelines.map(() => null);
  return (frame) => timelines.forEach((timeline, index) => {
    const value = valueAt(timeline, frame);
    if (value !== shown[index]) write(elements[index], value);
    shown[index] = value;
  });
}

/** The picture of the state: a backdrop, and over it parts that change, such as vertices or cells. */
class Picture {
  static CLOSEST = 12;
  static LARGEST_FIT = 2; // the scale up to which a small picture grows to fill its pane
  static MARGIN = 10;

  constructor({ width, height, backdrop, parts, looks }) {
    this.window = byId("picture-window");
    this.svg = byId("picture");
    this.zoom = 1;
    this.box = this.boxInUse(width, height, backdrop, looks);
    this.svg.setAttribute("viewBox", this.box.join(" "));
    append(this.svg, "g").innerHTML = backdrop;
    const layer = append(this.svg, "g");
    this.show = follower(parts.map(() => append(layer, "g")), parts, (group, look) => {
      group.innerHTML = look === null ? "" : placed(...looks[look]);
    });
    byId("picture-in").onclick = () => this.zoomBy(ZOOM_STEP);
    byId("picture-out").onclick = () => this.zoomBy(1 / ZOOM_STEP);
    new ResizeObserver(() => this.resize()).observe(byId("picture-pane"));
    this.resize();
  }

  /** Return the left, top, width and height of what is ever drawn on, because a phone has no room for empty margins. */
  boxInUse(width, height, backdrop, looks) {
    const shapes = [...new Set(looks.map(([shape]) => shape))];
    this.svg.innerHTML = [backdrop, ...shapes.map(markup)].map((elements) => `<g>${elements}</g>`).join("");
    this.svg.firstChild.querySelector(":scope > rect:first-child:is([fill=white], [fill='#ffffff'])")?.remove(); // the paper
    const [backdropBox, ...boxes] = [...this.svg.children].map((group) => group.getBBox());
    this.svg.replaceChildren();
    const boxOf = new Map(shapes.map((shape, index) => [shape, boxes[index]]));
    let [left, top, right, bottom] = [width, height, 0, 0];
    for (const [box, x, y] of [[backdropBox, 0, 0], ...looks.map(([shape, x, y]) => [boxOf.get(shape), x, y])]) {
      if (!box.width && !box.height) continue;
      left = between(0, x + box.x - Picture.MARGIN, left);
      top = between(0, y + box.y - Picture.MARGIN, top);
      right = between(right, x + box.x + box.width + Picture.MARGIN, width);
      bottom = between(bottom, y + box.y + box.height + Picture.MARGIN, height);
    }
    return left < right && top < bottom ? [left, top, right - left, bottom - top] : [0, 0, width, height];
  }

  resize() {
    const room = this.window.getBoundingClientRect();
    const [, , width, height] = this.box;
    const scale = this.zoom * Math.min(room.width / width, room.height / height, Picture.LARGEST_FIT);
    this.svg.setAttribute("width", Math.floor(width * scale));
    this.svg.setAttribute("height", Math.floor(height * scale));
  }

  /** Enlarge the picture about the middle of what is in sight. */
  zoomBy(factor) {
    const pane = this.window;
    const across = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
    const down = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
    this.zoom = between(1, this.zoom * factor, Picture.CLOSEST);
    this.resize();
    pane.scrollTo(across * pane.scrollWidth - pane.clientWidth / 2, down * pane.scrollHeight - pane.clientHeight / 2);
  }
}

/** The search tree. Each node, or mark, keeps its place in the final tree; only nodes in sight are in the page. */
class Tree {
  static SNUG = 0.7; // the scale down to which a tree shrinks in order to fit its pane
  static AIRY = 1.3; // the scale of a small tree
  static FARTHEST = 0.2;
  static CLOSEST = 3;
  static WIDEST = 320; // pixels that a node with the longest text and label may reach from its middle
  static CLEARANCE = 70; // pixels kept in sight around the current node, for its parent and siblings

  constructor(tree, pick) {
    Object.assign(this, tree);
    this.marks = tree.marks.map(([parent, x, row, line, boldLine, halo, tooltip, looks, foldedLook]) => (
      { parent, x, row, y: (row + 0.5) * tree.rowHeight, line, boldLine, halo, tooltip, looks, foldedLook }
    ));
    this.window = byId("tree-window");
    this.svg = byId("tree");
    this.scale = between(Tree.SNUG, this.window.clientWidth / (this.margin + this.width + 1), Tree.AIRY);
    if (this.scale === Tree.SNUG) this.scale = 1; // the tree has to be scrolled anyway
    this.frame = 0;
    this.window.onscroll = () => this.draw();
    this.svg.onclick = (event) => {
      const mark = event.target.closest("[data-frame]");
      if (mark) pick(Number(mark.dataset.frame));
    };
    run.frames.forEach((frame, number) => {
      if (frame.mark !== null && !frame.isRevision) this.marks[frame.mark].poppedAt ??= number;
    });
    for (const [kind, shape] of tree.key) {
      const sample = `<svg width="19" height="19" viewBox="-14 -14 28 28" aria-hidden="true">${markup(shape)}</svg>`;
      append(byId("key"), "li", kind).insertAdjacentHTML("afterbegin", sample);
    }
    byId("tree-in").onclick = () => this.zoomBy(ZOOM_STEP);
    byId("tree-out").onclick = () => this.zoomBy(1 / ZOOM_STEP);
    new ResizeObserver(() => this.show(this.frame)).observe(this.window);
  }

  get current() {
    return this.marks[run.frames[this.frame].mark];
  }

  zoomBy(factor) {
    this.scale = between(Tree.FARTHEST, this.scale * factor, Tree.CLOSEST);
    this.show(this.frame);
  }

  show(frame) {
    this.frame = frame;
    const extent = byId("tree-extent").style;
    extent.width = `${(this.margin + this.width) * this.scale}px`;
    extent.height = `${this.height * this.scale}px`;
    extent.minWidth = extent.minHeight = "100%";
    this.path = new Set();
    for (let mark = this.current; mark; mark = this.marks[mark.parent]) this.path.add(mark);
    const place = this.current ? ` The current node is at depth ${this.path.size - 1}.` : "";
    this.window.setAttribute("aria-label", `The search tree.${place}`);
    if (this.current) this.bringIntoSight(this.current);
    this.draw();
  }

  /** Scroll just far enough to bring a tree node and its surroundings into sight. */
  bringIntoSight(mark) {
    const pane = this.window;
    const scrolled = (now, at, room) => {
      const clearance = Math.min(Tree.CLEARANCE, room / 2);
      return between(at + clearance - room, now, at - clearance);
    };
    pane.scrollTo(
      scrolled(pane.scrollLeft, mark.x * this.scale, pane.clientWidth - this.margin * this.scale),
      scrolled(pane.scrollTop, mark.y * this.scale, pane.clientHeight),
    );
  }

  /** Return the shape that a tree node has now, or null if it has not been generated yet or is folded away. */
  lookOf(mark) {
    if (!this.isFolded || this.path.has(mark)) return valueAt(mark.looks, this.frame);
    if (mark.parent !== null && !this.path.has(this.marks[mark.parent])) return null;
    return valueAt(mark.foldedLook, this.frame) ?? valueAt(mark.looks, this.frame);
  }

  draw() {
    const pane = this.window;
    const width = pane.clientWidth / this.scale;
    const height = pane.clientHeight / this.scale;
    const spare = Math.max(0, width - this.margin - this.width); // a narrow tree stands in the middle
    const left = pane.scrollLeft / this.scale - this.margin - spare / 2;
    const top = pane.scrollTop / this.scale;
    const isInRows = (y) => top - this.rowHeight < y && y < top + height + this.rowHeight;
    const isInColumns = (a, b) => left - Tree.WIDEST < Math.max(a, b) && Math.min(a, b) < left + width + Tree.WIDEST;

    const layers = { halo: [], lines: [], path: [], marks: [], titles: [] };
    const rows = new Set(); // the rows that have a node on show
    for (const mark of this.marks) {
      const look = isInRows(mark.y) ? this.lookOf(mark) : null;
      if (look === null) continue;
      rows.add(mark.row);
      const parent = this.marks[mark.parent];
      if (parent && isInColumns(parent.x, mark.x)) {
        if (this.path.has(mark)) layers.path.push(placed(mark.boldLine, mark.x, mark.y));
        else layers.lines.push(placed(mark.line, mark.x, mark.y));
      }
      if (!isInColumns(mark.x, mark.x)) continue;
      if (mark === this.current) layers.halo.push(placed(mark.halo, mark.x, mark.y));
      const link = mark.poppedAt === undefined ? "" : ` data-frame="${mark.poppedAt}"`;
      layers.marks.push(`<g${link}>${markup(mark.tooltip)}${placed(look, mark.x, mark.y)}</g>`);
    }
    if (this.margin) {
      layers.titles.push(`<rect x="${left}" y="${top}" width="${this.margin}" height="${height}" fill="#f8f9fa"/>`);
    }
    for (const row of rows) {
      if (row in this.titles) layers.titles.push(placed(this.titles[row], left, (row + 0.5) * this.rowHeight));
    }
    this.svg.setAttribute("width", pane.clientWidth);
    this.svg.setAttribute("height", pane.clientHeight);
    this.svg.setAttribute("viewBox", [left, top, width, height].join(" "));
    this.svg.innerHTML = Object.entries(layers).map(([name, all]) => `<g class="${name}">${all.join("")}</g>`).join("");
  }
}

/** The replay's buttons, slider and keys, and the frame that is on show. */
class Player {
  constructor() {
    this.frame = 0;
    this.timer = null;
    this.tree = new Tree(run.tree, (frame) => this.jump(this.stops.indexOf(frame)));
    this.picture = run.picture && new Picture(run.picture);
    this.showTable = this.makeTable();
    this.showCounts = this.makeCounts();
    this.slider = byId("slider");
    this.slider.oninput = () => this.jump(Number(this.slider.value));
    byId("back").onclick = () => this.jump(this.stop - 1);
    byId("next").onclick = () => this.jump(this.stop + 1);
    byId("play").onclick = () => this.togglePlaying();
    byId("revisions").onchange = () => this.chooseStops();
    byId("revisions-choice").hidden = !run.frames.some((frame) => frame.isRevision);
    byId("as-text").onclick = () => this.showAsText(byId("table-window").hidden);
    byId("as-text").hidden = !this.picture;
    document.addEventListener("keydown", (event) => this.keyPressed(event));
    this.showAsText(!this.picture);
    this.chooseStops();
  }

  /** Make a row for each variable, and return the function that fills in the domains of a frame. */
  makeTable() {
    const cells = run.table.map(([name]) => {
      const row = append(byId("table"), "tr");
      append(row, "th", name).scope = "row";
      return append(row, "td");
    });
    return follower(cells, run.table.map(([, timeline]) => timeline), (cell, text) => {
      cell.textContent = text === null ? "" : run.strings[text];
    });
  }

  /** Make a line for each count, and return the function that fills in the counts of a frame. */
  makeCounts() {
    const cells = run.counts.map(([label]) => {
      const line = append(byId("counts"), "div");
      append(line, "dt", label);
      return append(line, "dd", "–");
    });
    return follower(cells, run.counts.map(([, timeline]) => timeline), (cell, text) => {
      cell.textContent = text === null ? "–" : run.strings[text];
    });
  }

  showAsText(isText) {
    byId("as-text").setAttribute("aria-pressed", isText);
    byId("table-window").hidden = !isText;
    for (const id of ["picture-window", "picture-in", "picture-out"]) byId(id).hidden = isText;
    if (this.picture && !isText) this.picture.resize();
  }

  /** List the frames that the controls stop at, which are all of them unless REVISE* is switched off. */
  chooseStops() {
    const withRevisions = byId("revisions").checked;
    this.stops = [...run.frames.keys()].filter((frame) => withRevisions || !run.frames[frame].isRevision);
    this.slider.max = Math.max(this.stops.length - 2, 0); // the verdict shares the right end with the last step
    this.show(this.stops.findIndex((frame) => frame >= this.frame));
  }

  get isAtEnd() {
    return this.stop === this.stops.length - 1;
  }

  show(stop) {
    this.stop = between(0, stop, this.stops.length - 1);
    this.frame = this.stops[this.stop];
    const frame = run.frames[this.frame];
    const [headline, ...sentences] = frame.words.map(joined);
    byId("headline").textContent = headline;
    byId("sentences").replaceChildren();
    for (const sentence of sentences) append(byId("sentences"), "p", sentence);
    byId("headline").classList.toggle("verdict", this.isAtEnd);

    const last = run.frames[run.frames.length - 1].step.toLocaleString("en");
    const position = this.isAtEnd ? "End" : `Step ${frame.step.toLocaleString("en")} of ${last}`;
    byId("position").textContent = position;
    byId("position").style.minWidth = `${2 * last.length + 7}ch`; // or the slider would move under the finger
    this.slider.value = this.stop;
    this.slider.setAttribute("aria-valuetext", frame.isRevision ? `${position}, ${headline}` : position);
    byId("back").setAttribute("aria-disabled", this.stop === 0); // a button that is truly disabled loses the focus
    byId("next").setAttribute("aria-disabled", this.isAtEnd);
    this.picture?.show(this.frame);
    this.showTable(this.frame);
    this.showCounts(this.frame);
    this.tree.show(this.frame);
  }

  jump(stop) {
    this.pause();
    this.show(stop);
  }

  togglePlaying() {
    if (this.timer !== null) return this.pause();
    byId("play").textContent = "Pause";
    byId("words").setAttribute("aria-live", "off"); // a screen reader could not keep up
    this.playFrom(this.isAtEnd ? 0 : this.stop + 1);
  }

  playFrom(stop) {
    this.show(stop);
    if (this.isAtEnd) this.pause();
    else this.timer = setTimeout(() => this.playFrom(this.stop + 1), 1000 / byId("speed").value);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    byId("play").textContent = "Play";
    byId("words").setAttribute("aria-live", "polite");
  }

  /** Act on a key, unless it means something to the browser or to the control that has the focus. */
  keyPressed(event) {
    const isIn = (selector) => event.target.closest?.(selector);
    if (event.altKey || event.ctrlKey || event.metaKey || isIn("select")) return;
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
    const stops = { ArrowLeft: this.stop - 1, ArrowRight: this.stop + 1, Home: 0, End: this.stops.length - 1 };
    if (event.shiftKey && sideways && isIn(".window")) event.target.scrollBy(sideways * SCROLL_STEP, 0);
    else if (event.shiftKey) return;
    else if (event.key in stops) this.jump(stops[event.key]);
    else if (event.key === " " && !isIn("button, [type=checkbox]")) this.togglePlaying();
    else return;
    event.preventDefault();
  }
}

/** Keep the iframe that holds this page in a notebook as high as the player. */
function fitNotebookFrame() {
  const frame = window.frameElement;
  if (!frame?.hasAttribute("data-search-player")) return;
  document.body.classList.add("in-notebook");
  new ResizeObserver(() => {
    if (document.body.offsetHeight) frame.style.height = `${document.body.offsetHeight + 1}px`;
  }).observe(document.body);
}

run.frames = run.frames.map(([step, isRevision, mark, words]) => ({ step, isRevision, mark, words }));
fitNotebookFrame();
new Player();
