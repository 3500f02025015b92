// <structure-diagram>: a diagram drawn over its structure from the ordinates in the boxes beside
// it, which its handles also set. On a marked paper it draws the answer over the key.
//
// While it can be edited, its scale comes from the unit and the student's own numbers alone.

import { along, bounds, distinctStations, fitting, outline, pathOf, placed, roundUp } from "./outline.js";

const HEIGHT = 64; // of an ordinate that is as large as the range
const OVERSHOOT = 1.25;
const MARGIN = 32;
const CURVED = ["parabolic", "cubic"];
const HINT = "Drag the dots, or type the ordinates below.";
const CUBIC_HINT = "A cubic is only sketched. Its ordinates and shape are what is marked.";

function draw(parent, tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

const rounded = (value, figures) => Number(value.toPrecision(figures));

/** A plain number is drawn at once; anything else waits for the server's reading. */
function plainNumber(text) {
  const value = Number(text.trim().replace("−", "-").replace(",", "."));
  return text.trim() && Number.isFinite(value) ? value : null;
}

class StructureDiagram extends HTMLElement {
  connectedCallback() {
    if (this.svg) return;
    const { stretches, given, keys, cubes } = JSON.parse(this.dataset.sketch);
    const toSvg = this.dataset.toSvg ? JSON.parse(this.dataset.toSvg) : fitting(stretches, 360);
    this.stretches = placed(stretches, toSvg);
    this.stations = distinctStations(this.stretches);
    this.given = given;
    this.keys = keys;
    this.cubes = cubes;
    this.boxes = new Map([...this.parentElement.querySelectorAll("[data-item]")].map((box) => [box.name, box]));
    this.build();
    if (this.boxes.size) this.makeEditable();
    else if (keys) this.addLegend();
    this.fit();
    new ResizeObserver(() => this.redraw()).observe(this.svg);
  }

  build() {
    const reach = this.stations.flatMap(({ point, normal }) =>
      [-OVERSHOOT, OVERSHOOT].map((side) => along(point, normal, side * (HEIGHT + 16 * Math.abs(normal[0])))),
    );
    const [left, top, width, height] = bounds(reach);
    this.svg = draw(this, "svg", {
      viewBox: [left - MARGIN, top - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(" "),
      role: this.boxes.size ? "group" : "img",
      "aria-label": "The diagram over the structure; its ordinates are listed below",
    });
    this.drawBackdrop();
    const axes = this.stretches.map(({ stations }) => pathOf(stations.map(({ point }) => point)));
    draw(this.svg, "path", { class: "axis", d: axes.join("") });
    this.keyLayer = this.keys && draw(this.svg, "g", { class: "key" });
    this.ownLayer = draw(this.svg, "g", { class: "own", "aria-hidden": true });
    this.handles = new Map();
  }

  /** The question's figure with its joints' names, less its numbers and notes. */
  drawBackdrop() {
    const figure = this.closest(".question").querySelector(".given .figure > svg > g");
    if (!figure) return;
    const backdrop = draw(this.svg, "g", { class: "backdrop", "aria-hidden": true });
    backdrop.append(figure.cloneNode(true));
    for (const element of backdrop.querySelectorAll("text")) {
      if (!/^(?!E[IA]$)\p{L}\S*$/u.test(element.textContent)) element.remove();
    }
  }

  addLegend() {
    const line = add(add(this, "div", { className: "diagram-foot" }), "p", { className: "hint" });
    if (this.answered) add(line, "span", { className: "legend", textContent: "Answer" });
    add(line, "span", { className: "legend key", textContent: "Key" });
  }

  get answered() {
    return this.stations.some(({ item }) => this.given[item] !== null);
  }

  makeEditable() {
    for (const station of this.stations) this.addHandle(station);
    const foot = add(this, "div", { className: "diagram-foot" });
    this.hint = add(foot, "p", { className: "hint" });
    for (const [words, factor] of [["Flatter", 1.5], ["Taller", 0.3]]) {
      const button = add(foot, "button", { type: "button", className: "button small", textContent: words });
      button.addEventListener("click", () => this.setRange(roundUp(this.range * factor)));
    }
    const part = this.parentElement;
    for (const type of ["input", "shown"]) part.addEventListener(type, ({ target }) => this.typed(target));
    part.addEventListener("reading", ({ target, detail }) => this.take(target.name, detail));
    for (const type of ["focusin", "focusout"]) {
      part.addEventListener(type, ({ target }) => this.handles.get(target.name)?.classList.toggle("current", type === "focusin"));
    }
    // The boxes may have been filled from the queue before this element was defined.
    for (const box of this.boxes.values()) if (box.value !== box.defaultValue) this.typed(box);
  }

  typed(box) {
    if (this.boxes.has(box.name)) this.take(box.name, box.options ? box.value : plainNumber(box.value));
  }

  take(item, value) {
    if (this.given[item] === value) return;
    this.given[item] = value;
    if (typeof value === "string") this.redraw();
    else this.fit();
  }

  /** The range that suits the numbers drawn; with none, the one that suits the unit. */
  fit() {
    const sizes = [this.given, this.keys ?? {}].map((values) =>
      Math.max(...this.stations.map(({ item }) => Math.abs(values[item] ?? 0))),
    );
    // A wild answer is cut off at the edge, and must not flatten the key to nothing.
    const largest = sizes[1] ? Math.min(Math.max(...sizes), 4 * sizes[1]) : sizes[0];
    const usual = { "": 1, m: 2, ft: 10 }[this.dataset.unit] ?? 100;
    this.setRange(largest ? largest * 1.0001 : usual);
  }

  setRange(range) {
    this.range = Math.min(Math.max(range, 1e-9), 1e15);
    this.redraw();
  }

  /** A round number, between a hundredth and a fortieth of the range. */
  get step() {
    return roundUp(this.range / 100);
  }

  heightOf(value) {
    return HEIGHT * Math.max(-OVERSHOOT, Math.min(OVERSHOOT, (value ?? 0) / this.range));
  }

  redraw() {
    // Dots and numbers keep their size on the screen, however far the drawing is scaled.
    this.pixel = 1 / (this.svg.getScreenCTM()?.a || 1);
    if (this.keyLayer) this.drawLayer(this.keyLayer, this.keys, !this.answered);
    if (this.boxes.size || this.answered) this.drawLayer(this.ownLayer, this.given, true);
    for (const station of this.stations) if (this.handles.size) this.placeHandle(station);
    if (this.hint) this.hint.textContent = Object.values(this.given).includes("cubic") ? CUBIC_HINT : HINT;
  }

  drawLayer(layer, values, numbered) {
    layer.replaceChildren();
    for (const { item, stations } of this.stretches) {
      if (stations.every((station) => values[station.item] === null)) continue;
      const heights = stations.map((station) => this.heightOf(values[station.item]));
      // Three ordinates do not fix a cubic. The key does, but only a marked paper has one.
      const cube = values[item] === "cubic" ? (HEIGHT * (this.cubes[item] ?? 0)) / this.range : 0;
      const line = outline(stations, heights, CURVED.includes(values[item]), cube);
      const [start, end] = [stations[0].point, stations.at(-1).point];
      draw(layer, "path", { class: "area", d: `${pathOf([start, ...line, end])}Z` });
      draw(layer, "path", { class: "stem", d: pathOf([start, line[0]]) + pathOf([end, line.at(-1)]) });
      draw(layer, "path", { class: values[item] ? "curve" : "curve unshaped", d: pathOf(line) });
    }
    for (const station of numbered ? this.stations : []) this.drawNumber(layer, station, values[station.item]);
  }

  drawNumber(layer, station, value) {
    if (!value) return;
    const words = this.written(rounded(value, 4)).replace("-", "−");
    const half = 4 * words.length;
    const clear = 16 + Math.abs(station.normal[0]) * (half - 6);
    const beyond = along(this.tip(station, value), station.normal, Math.sign(value) * clear * this.pixel);
    const [wanted, y] = along(beyond, station.inward, (half - 6) * this.pixel);
    // A number that ran off the edge would lose its minus sign.
    const { x: left, width } = this.svg.viewBox.baseVal;
    const x = Math.max(left + half * this.pixel, Math.min(left + width - half * this.pixel, wanted));
    draw(layer, "text", { class: "ordinate", x, y, "font-size": 13 * this.pixel }).textContent = words;
  }

  tip({ point, normal, inward }, value) {
    return along(along(point, normal, this.heightOf(value)), inward, 9 * this.pixel);
  }

  written(value) {
    return this.dataset.decimal === "comma" ? String(value).replace(".", ",") : String(value);
  }

  addHandle(station) {
    const handle = draw(this.svg, "g", { class: "handle", role: "slider", tabindex: 0 });
    handle.setAttribute("aria-label", `Ordinate ${this.boxes.get(station.item).labels[0].textContent}`);
    draw(handle, "circle", { class: "reach", r: 16 });
    draw(handle, "circle", { class: "knob", r: 5.5 });
    this.handles.set(station.item, handle);
    handle.addEventListener("pointerdown", (event) => this.drag(event, station, handle));
    handle.addEventListener("keydown", (event) => this.nudge(event, station));
    // Safari scrolls the page under a finger despite touch-action on a shape.
    handle.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  }

  placeHandle(station) {
    const [handle, value] = [this.handles.get(station.item), this.given[station.item]];
    const limit = Math.max(OVERSHOOT * this.range, Math.abs(value ?? 0));
    handle.setAttribute("transform", `translate(${this.tip(station, value)}) scale(${this.pixel})`);
    handle.setAttribute("aria-valuemin", -limit);
    handle.setAttribute("aria-valuemax", limit);
    handle.setAttribute("aria-valuenow", value ?? 0);
    handle.setAttribute("aria-valuetext", value === null ? "no answer" : `${value} ${this.dataset.unit}`);
    handle.classList.toggle("blank", value === null);
  }

  drag(down, station, handle) {
    const began = this.heightOf(this.given[station.item]);
    let moved = false;
    const move = (event) => {
      const shift = [event.clientX - down.clientX, event.clientY - down.clientY];
      // A tap must not round off a number that was typed.
      moved ||= Math.hypot(...shift) > 3;
      if (!moved) return;
      const height = began + (shift[0] * station.normal[0] + shift[1] * station.normal[1]) * this.pixel;
      const share = Math.max(-OVERSHOOT, Math.min(OVERSHOOT, height / HEIGHT));
      this.enter(station, Math.round((share * this.range) / this.step) * this.step);
    };
    handle.setPointerCapture(down.pointerId);
    handle.addEventListener("pointermove", move);
    const release = () => {
      handle.removeEventListener("pointermove", move);
      if (moved) this.makeRoom(station);
    };
    handle.addEventListener("lostpointercapture", release, { once: true });
  }

  /** An arrow moves the dot the way that it points; one across the ordinate counts up or down. */
  nudge(event, station) {
    const arrow = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowRight: [1, 0], ArrowLeft: [-1, 0] }[event.key];
    if (arrow) {
      const aligned = arrow[0] * station.normal[0] + arrow[1] * station.normal[1];
      const sense = Math.abs(aligned) > 0.5 ? Math.sign(aligned) : arrow[0] - arrow[1];
      this.enter(station, (this.given[station.item] ?? 0) + sense * this.step * (event.shiftKey ? 10 : 1));
      this.makeRoom(station);
    } else if (event.key === "0") this.enter(station, 0);
    else return;
    event.preventDefault();
  }

  makeRoom({ item }) {
    if (Math.abs(this.given[item]) > 1.1 * this.range) this.setRange(roundUp(1.5 * this.range));
  }

  enter({ item }, exact) {
    const [box, value] = [this.boxes.get(item), rounded(exact, 8) + 0];
    if (box.disabled || this.given[item] === value) return;
    this.given[item] = value;
    box.value = this.written(value);
    box.dispatchEvent(new Event("input", { bubbles: true }));
    this.redraw();
  }
}

customElements.define("structure-diagram", StructureDiagram);
