// The page on which a paper is answered: joins its boxes, its bar and the autosave.

import { Autosave, LAST_CALL } from "./autosave.js";
import { Boxes } from "./boxes.js";
import { showReadings } from "./readings.js";

// A reading comes with the reply to its save, which halves a room's requests.
const READING_OVERDUE = 1_500;

// Whether Finish has been pressed since the server last answered.
let finishRefused = false;

const byId = (id) => document.getElementById(id);
const onOneLine = (text) => text.replace(/[\r\n]/g, "");

export function write({ api, queue, clock, status }) {
  const form = byId("answers");
  const boxes = new Boxes(form);
  const replaced = (item, text) => boxes.show(item, text);
  const readBack = showReadings(form, (body) => api("POST", "readings", { body }), READING_OVERDUE);
  const changed = () => render(autosave, boxes);
  const autosave = new Autosave({ api, queue, status, clock, replaced, changed, readBack });
  const typed = (item) => autosave.type(item, boxes.text(item), boxes.label(item));

  for (const button of document.querySelectorAll("[data-without-script]")) button.hidden = true;
  restore(autosave, boxes, typed);
  form.addEventListener("input", ({ target }) => target.matches("[data-item]") && typed(target.name));
  form.addEventListener("submit", (event) => finish(event, autosave, boxes));
  watchBrowser(autosave);
  clock.show((before, left) => {
    if (left <= LAST_CALL && before > LAST_CALL && autosave.open) autosave.plan(0);
  });
  autosave.start();
}

function restore(autosave, boxes, typed) {
  for (const item of [...autosave.queue.entries.keys()]) {
    if (!boxes.controls.has(item)) autosave.queue.drop(item);
  }
  for (const item of boxes.items) {
    const queued = autosave.queue.get(item);
    // On a slow connection, a student may have started before this script arrived.
    if (onOneLine(boxes.text(item)) !== onOneLine(autosave.saved(item))) typed(item);
    else if (queued) boxes.show(item, queued.text);
  }
}

function watchBrowser(autosave) {
  addEventListener("online", () => autosave.refresh());
  addEventListener("offline", () => autosave.refresh());
  addEventListener("pagehide", () => autosave.part());
  addEventListener("pageshow", (event) => event.persisted && autosave.refresh());
  document.addEventListener("visibilitychange", () => (document.hidden ? autosave.part() : autosave.refresh()));
  addEventListener("beforeunload", (event) => {
    const stuck = autosave.trouble || autosave.clashes.size;
    if (autosave.open && autosave.queue.entries.size && stuck) event.preventDefault();
  });
}

async function finish(event, autosave, boxes) {
  if (event.submitter?.value === "leave") return;
  event.preventDefault();
  const reviewing = event.submitter?.value === "review";
  const allSaved = await autosave.flush();
  if (!reviewing) return;
  if (allSaved && !autosave.trouble) return location.assign(`${location.pathname}?step=review`);
  finishRefused = true;
  render(autosave, boxes);
  document.querySelector(".clash button")?.focus();
}

function render(autosave, boxes) {
  const unsaved = autosave.queue.missingFrom(autosave.answers);
  if (!autosave.open && !unsaved.length) return location.replace(location.pathname);
  if (!autosave.trouble) finishRefused = false;
  boxes.lock(!autosave.open);
  listUnsent(autosave.open ? [] : unsaved);
  const clashing = autosave.open ? [...autosave.clashes] : [];
  const newer = new Map(clashing.map((item) => [item, autosave.saved(item)]));
  boxes.showClashes(newer, (item, keepTyped) => autosave.resolve(item, keepTyped));
  const [tone, summary, advice, link] = describe(autosave);
  const saving = byId("saving");
  saving.className = `saving ${tone}`;
  if (saving.textContent !== summary) saving.textContent = summary;
  warn(tone, advice, link);
  tickAnswered(boxes);
}

/** A tone, a few words for the bar, and perhaps advice and a link to go with it. */
function describe({ open, trouble, queue, clashes, clock }) {
  const waiting = queue.entries.size;
  const kept = queue.durable ? "kept on this device" : "kept while this page stays open";
  if (!open) {
    return ["bad", "Not saved", "This paper has closed, and your last changes came too late.", ["See what was saved", "?"]];
  }
  if (trouble?.status === 401) {
    return ["bad", "Not saving", `This link has been replaced. Open your new one in this browser; your answers are ${kept}.`];
  }
  if (trouble?.status >= 400 && trouble.status < 500 && trouble.data.message) {
    return ["bad", "Not saved", trouble.data.message];
  }
  if (trouble) {
    const [summary, cause] = trouble.status ? ["Server busy", "The server is busy"] : ["Offline", "No connection"];
    let advice = `Keep working: your answers are ${kept} and will be sent.`;
    if (finishRefused) advice = "The paper cannot be submitted until the server answers. Keep this page open.";
    if (clock.remaining <= 0) advice = "Keep this page open, and tell your instructor.";
    return ["warn", waiting ? `${summary}, ${waiting} unsaved` : summary, `${cause}. ${advice}`];
  }
  if (clashes.size) {
    const [item] = clashes;
    return ["warn", "Choose an answer", "A newer answer was saved elsewhere.", ["Show me", `#${item}`]];
  }
  return waiting ? ["", "Saving…"] : ["good", "All saved"];
}

function warn(tone, advice = "", [words, address] = []) {
  const notice = byId("trouble");
  notice.hidden = !advice;
  notice.className = `notice ${tone}`;
  // Writing the same words again would have a screen reader repeat them.
  if (notice.textContent === advice + (words ?? "")) return;
  notice.textContent = advice;
  if (words) notice.append(Object.assign(document.createElement("a"), { href: address, textContent: words }));
}

function tickAnswered(boxes) {
  const unfinished = boxes.items.filter((item) => !boxes.text(item).trim());
  const questions = new Set(unfinished.map((item) => `#question-${item.split(".")[0]}`));
  for (const link of document.querySelectorAll(".bar nav a")) {
    link.classList.toggle("answered", !questions.has(link.getAttribute("href")));
  }
}

export function listUnsent(entries) {
  const notice = byId("unsent");
  notice.hidden = !entries.length;
  const lines = entries.map(([, { label, text }]) =>
    Object.assign(document.createElement("li"), { className: "typed", textContent: `${label}: ${text || "(blank)"}` }),
  );
  notice.querySelector("ul").replaceChildren(...lines);
}
