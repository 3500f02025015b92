// The question editor: line numbers, a live preview, findings by line, and a copy of unsaved text.

const TYPING_PAUSE = 350;
const CHECK_PAUSE = 600;
const TONES = { error: "bad", warning: "warn", note: "info" };

const form = document.getElementById("editor");
const source = form.elements.source;
const gutter = form.querySelector(".gutter");
const [preview, findings, unsaved, recovered, roll] = ["preview", "findings", "unsaved", "recovered", "roll"]
  .map((id) => document.getElementById(id));

let seed = 0;
let edits = 0;
let flagged = new Map();

// Unsaved text stays in this browser until the page that follows a save says that it is stored.

const keptAs = `kingpost.editor/${form.dataset.keptAs}`;
const SENT = "kingpost.editor-sent";
const refused = form.dataset.outcome === "refused";
const changed = () => refused || source.value !== source.defaultValue;
let leaving = false;

function keep() {
  unsaved.hidden = !changed();
  try {
    const copy = JSON.stringify({ text: source.value, basedOn: form.elements.based_on.value });
    if (changed()) localStorage.setItem(keptAs, copy);
    else localStorage.removeItem(keptAs);
  } catch {
    // With no storage, the warning on leaving the page still stands.
  }
}

function recover() {
  if (form.dataset.outcome === "saved") localStorage.removeItem(sessionStorage.getItem(SENT));
  sessionStorage.removeItem(SENT);
  const kept = JSON.parse(localStorage.getItem(keptAs));
  if (refused || !kept || kept.text === source.value) return;
  const latest = form.elements.based_on.value;
  source.value = kept.text;
  // Saving it then warns of any version that a colleague has added since.
  form.elements.based_on.value = kept.basedOn;
  recovered.hidden = false;
  recovered.querySelector("button").addEventListener("click", () => {
    [source.value, form.elements.based_on.value, recovered.hidden] = [source.defaultValue, latest, true];
    edited();
  });
}

form.addEventListener("submit", () => {
  leaving = true;
  sessionStorage.setItem(SENT, keptAs);
});
addEventListener("beforeunload", (event) => changed() && !leaving && event.preventDefault());

// Line numbers and findings.

function element(tag, className, textContent) {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function numberLines() {
  const rows = source.value.split("\n").map((text, at) => {
    const row = element("div", flagged.get(at + 1) ?? "", "");
    row.dataset.line = at + 1;
    row.append(element("span", "", text));
    return row;
  });
  gutter.replaceChildren(...rows);
  gutter.scrollTop = source.scrollTop;
}

function goToLine(number) {
  const lines = source.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
  source.scrollTop = (gutter.children[number - 1]?.offsetTop ?? 0) - source.clientHeight / 3;
}

function notice({ severity, message, line }) {
  const row = element("p", `notice ${TONES[severity] ?? severity}`, message);
  if (line) {
    const jump = Object.assign(element("button", "button small", `Line ${line}`), { type: "button" });
    jump.addEventListener("click", () => goToLine(line));
    row.prepend(jump);
  }
  return row;
}

function report(found) {
  findings.replaceChildren(...found.map(notice));
  flagged = new Map([...found].reverse().map(({ line, severity }) => [line, TONES[severity]]));
  numberLines();
}

// Asking the service.

async function ask(url) {
  const body = new URLSearchParams({ source: source.value, seed, csrf_token: form.elements.csrf_token.value });
  let message = "The service does not answer, so the preview is out of date. Your text is kept in this browser.";
  try {
    const response = await fetch(url, { method: "POST", body, headers: { Accept: "application/json" } });
    const reply = await response.json();
    if (response.ok) return reply;
    message = `${reply.message} Your text is kept in this browser.`;
  } catch {
    // The message stands.
  }
  return { findings: [{ severity: "warning", message }] };
}

/** Each step gives up if there has been a later edit, so a slow reply never shows over a newer. */
async function update(wait) {
  const edit = ++edits;
  const outdatedAfter = async (pause) => {
    await new Promise((resolve) => setTimeout(resolve, pause));
    return edit !== edits;
  };
  if (await outdatedAfter(wait)) return;
  const shown = await ask(form.dataset.preview);
  if (edit !== edits) return;
  if (!shown.html) return showMistake(shown.findings);
  showVariant(shown.html);
  report([{ severity: "note", message: "Checking its variants…" }]);
  if (await outdatedAfter(CHECK_PAUSE)) return;
  const checked = await ask(form.dataset.check);
  if (edit !== edits) return;
  const passed = `No fault found in ${checked.tried?.toLocaleString("en")} variant${checked.tried === 1 ? "" : "s"}.`;
  report(checked.findings.length ? checked.findings : [{ severity: "good", message: passed }]);
}

function showMistake(found) {
  if (preview.querySelector(".question")) preview.classList.add("outdated");
  else preview.replaceChildren();
  report(found);
}

function showVariant(html) {
  const unfolded = preview.querySelector("details[open]");
  preview.classList.remove("outdated");
  preview.innerHTML = html;
  if (unfolded) preview.querySelector("details")?.setAttribute("open", "");
}

function edited() {
  keep();
  numberLines();
  update(TYPING_PAUSE);
}

source.addEventListener("input", edited);
source.addEventListener("scroll", () => (gutter.scrollTop = source.scrollTop));
source.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const indent = source.value.slice(0, source.selectionStart).split("\n").pop().match(/^ */)[0];
  // Unlike setting the value, this command can be undone.
  if (document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
});
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.requestSubmit();
});
roll.hidden = false;
roll.addEventListener("click", () => {
  seed = Math.floor(Math.random() * 1e6);
  update(0);
});

recover();
keep();
numberLines();
update(0);
