// What each page of a paper does once it has loaded. All of them also work without it.

import { Clock } from "./clock.js";
import { Queue } from "./queue.js";
import { studentApi } from "./requests.js";
import { listUnsent, write } from "./writing.js";

const sitting = JSON.parse(document.querySelector('meta[name="sitting"]').content);
const { status } = sitting;
const queue = new Queue(sitting.handle);
const clock = new Clock(status);

// Keeps the token out of the address bar, screenshots and later requests.
if (navigator.cookieEnabled) history.replaceState(null, "", sitting.address + location.search + location.hash);

if (sitting.page === "writing") {
  write({ api: studentApi(sitting.api, sitting.token), queue, clock, status });
} else if (sitting.page === "review") {
  review();
} else if (sitting.page === "cover") {
  reloadAtOpening();
} else {
  const missing = new Map(queue.missingFrom(status.answers));
  for (const item of [...queue.entries.keys()]) if (!missing.has(item)) queue.drop(item);
  listUnsent([...missing]);
}

function review() {
  // Whatever another tab has yet to save is sent from the paper, before anything is submitted.
  const backIfUnsent = (event) => {
    const latest = new Queue(sitting.handle);
    if (!latest.missingFrom(status.answers).length) return;
    event?.preventDefault();
    location.replace(location.pathname);
  };
  backIfUnsent();
  document.querySelector("main form").addEventListener("submit", backIfUnsent);
  clock.show((before, left) => {
    if (left <= 0 && before > 0) location.replace(location.pathname);
  });
}

function reloadAtOpening() {
  if (status.state !== "not_open") return;
  // A room's browsers spread themselves over a few seconds.
  const due = Date.parse(status.opens) + 200 + 3_000 * Math.random();
  const timer = setInterval(() => {
    if (clock.now < due || !navigator.onLine) return;
    clearInterval(timer);
    location.reload();
  }, 250);
}
