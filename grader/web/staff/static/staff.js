// What the staff pages add, by data attributes, to forms that work without it.

const DOUBLE_CLICK = 2_000;
const POLL = 700;
const REFRESH = 15_000;

const each = (selector, enhance) => document.querySelectorAll(selector).forEach(enhance);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The element with this id on the page at `url`, or null if that cannot be had. */
async function partOf(url, id) {
  try {
    const page = await (await fetch(url)).text();
    return new DOMParser().parseFromString(page, "text/html").getElementById(id);
  } catch {
    return null;
  }
}

each("[data-confirm]", (form) => {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
});

// A double click must not issue, add or move anything twice.
let sent = {};
addEventListener("submit", (event) => {
  if (event.defaultPrevented) return;
  const again = sent.by === event.submitter && event.timeStamp - sent.at < DOUBLE_CLICK;
  if (again) event.preventDefault();
  else sent = { by: event.submitter, at: event.timeStamp };
});

each("[data-guarded]", (form) => {
  let changed = form.dataset.guarded === "changed";
  form.addEventListener("input", () => (changed = true));
  form.addEventListener("submit", () => (changed = false));
  addEventListener("beforeunload", (event) => changed && event.preventDefault());
});

// Ticks outlast a change of topic or a search, until the draft changes.
each("[data-ticks]", (form) => {
  const key = `kingpost-ticks/${form.dataset.ticks}`;
  const ticked = new Set(JSON.parse(sessionStorage.getItem(key)));
  const boxes = [...form.querySelectorAll("[name=use]")];
  const elsewhere = [...ticked].filter((value) => !boxes.some((box) => box.value === value));
  form.prepend(...elsewhere.map((value) => Object.assign(document.createElement("input"), { type: "hidden", name: "use", value })));
  for (const box of boxes) box.checked = ticked.has(box.value);
  const keep = () => {
    const uses = new FormData(form).getAll("use");
    sessionStorage.setItem(key, JSON.stringify(uses));
    const hidden = elsewhere.length ? `, ${elsewhere.length} of them not on this page` : "";
    form.querySelector("[role=status]").textContent = uses.length ? `${uses.length} ticked${hidden}` : "";
  };
  form.addEventListener("change", keep);
  keep();
});

each("[data-own-zone]", (input) => (input.value = Intl.DateTimeFormat().resolvedOptions().timeZone));

// Going back through the history finds the form as it was filled in.
each("[data-back]", (link) => {
  link.addEventListener("click", (event) => {
    if (history.length < 2) return;
    event.preventDefault();
    history.back();
  });
});

each("[data-copy]", (button) => {
  const input = document.getElementById(button.dataset.copy);
  button.hidden = false;
  button.addEventListener("click", async () => {
    input.select();
    // Over plain http there is no clipboard object, but the older command still works.
    const copied = await navigator.clipboard?.writeText(input.value).then(() => true, () => false);
    button.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
  });
});

each("[data-load]", async (place) => {
  const fallback = [...place.childNodes];
  place.firstElementChild.replaceWith(Object.assign(document.createElement("p"), { className: "notice", textContent: "Checking…" }));
  const loaded = await partOf(place.dataset.load, "loaded");
  place.replaceChildren(...(loaded ? [loaded] : fallback));
});

each("[data-progress]", async (place) => {
  const [stage, bar] = place.children;
  for (;;) {
    await pause(POLL);
    const response = await fetch(place.dataset.progress, { headers: { Accept: "application/json" } }).catch(() => null);
    if (!response || response.status >= 500) {
      stage.textContent = "The service does not answer. Trying again…";
      continue;
    }
    const job = await response.json().catch(() => ({}));
    if (job.state !== "running") return location.reload();
    if (stage.textContent !== job.stage) stage.textContent = job.stage;
    if (job.done) Object.assign(bar, { max: job.total, value: job.done });
    else bar.removeAttribute("value");
  }
});

each("[data-refresh]", async (toggle) => {
  const [label, id] = [toggle.nextElementSibling, toggle.dataset.refresh];
  const usual = label.textContent;
  toggle.parentElement.hidden = false;
  for (;;) {
    await pause(REFRESH);
    if (!toggle.checked || document.hidden) continue;
    const fresh = await partOf(location.href, id);
    label.textContent = fresh ? usual : "Out of date: the last update failed";
    if (fresh) replaceKeepingFocus(document.getElementById(id), fresh);
  }
});

function replaceKeepingFocus(old, fresh) {
  const focused = old.contains(document.activeElement) && document.activeElement.getAttribute("href");
  old.replaceWith(fresh);
  if (focused) fresh.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}
