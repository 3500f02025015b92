// Keeps the queue and the server in step, one request at a time.
//
// Every save carries the last revision whose answers this page has seen in full, so the server
// refuses one that would overwrite anything newer. After a refusal, or a request whose fate is
// unknown, the page reads the saved answers and compares them with its own before it sends again.

const PAUSE = 700;
const LONGEST_UNSENT = 4_000;
const LONGEST_BACKOFF = 10_000;
const POLL = 45_000;
const LAST_MOMENTS = 15_000;
export const LAST_CALL = 3_000;

// Spreads out a room's requests, which would otherwise all come back at once.
const jittered = (wait) => wait * (1 + Math.random() / 2);

export class Autosave {
  /**
   * `changed()` follows every change of state, `replaced(item, text)` a newer text for a box, and
   * `readBack(texts, readings)` a save.
   */
  constructor({ api, queue, status, clock, changed, replaced, readBack }) {
    Object.assign(this, { api, queue, clock, changed, replaced, readBack });
    this.answers = { ...status.answers };
    this.revision = status.revision;
    this.open = true;
    this.clashes = new Set();
    this.trouble = null; // or the failed reply
    this.failures = 0;
    this.notBefore = 0;
    this.mustRead = false;
    this.timer = this.running = this.firstUnsent = null;
  }

  start() {
    this.compare(this.answers);
    this.plan(0);
    this.changed();
  }

  saved(item) {
    return this.answers[item] ?? "";
  }

  get unsent() {
    return [...this.queue.entries].filter(([item]) => !this.clashes.has(item));
  }

  get hurried() {
    return Math.abs(this.clock.remaining) < LAST_MOMENTS;
  }

  /** How long to wait for more typing. */
  get pause() {
    return this.clock.remaining < LAST_CALL ? 0 : PAUSE;
  }

  type(item, text, label) {
    const earlier = this.queue.get(item) ?? { seen: this.saved(item), sent: [], at: 0 };
    if (text === this.saved(item) && !earlier.sent.length) this.forget(item);
    else this.queue.put(item, { ...earlier, text, label, at: Math.max(Date.now(), earlier.at) });
    this.firstUnsent ??= Date.now();
    const wait = Math.min(this.pause, this.firstUnsent + LONGEST_UNSENT - Date.now());
    if (!this.trouble) this.plan(wait);
    this.changed();
  }

  resolve(item, keepTyped) {
    if (keepTyped) {
      this.queue.put(item, { ...this.queue.get(item), seen: this.saved(item), sent: [] });
      this.clashes.delete(item);
    } else {
      this.forget(item);
      this.replaced(item, this.saved(item));
    }
    this.plan(0);
    this.changed();
  }

  /** Sends what there is now. Resolves to whether everything is saved. */
  async flush() {
    await this.running;
    if (this.unsent.length) await this.run();
    return !this.queue.entries.size;
  }

  refresh() {
    this.mustRead = true;
    this.plan(0);
  }

  /** As the page goes, or is hidden, there may be no time to wait for a reply. */
  part() {
    if (!this.open || !this.unsent.length) return;
    this.put({ keepalive: true });
    this.mustRead = true;
    this.plan(PAUSE);
  }

  plan(wait) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), Math.max(wait, this.heldFor));
  }

  get heldFor() {
    const asked = Math.max(0, this.notBefore - Date.now());
    return this.hurried ? Math.min(asked, 1_000) : asked;
  }

  run() {
    this.running ??= this.exchange().finally(() => {
      this.running = null;
      this.planNext();
      this.changed();
    });
    return this.running;
  }

  async exchange() {
    if (this.heldFor > 1_000) return;
    for (let tries = 0; tries < 3; tries++) {
      if (this.mustRead && !this.succeeded(await this.read())) return;
      if (!this.open || !this.unsent.length) return this.recovered();
      const reply = await this.send();
      if (reply.status === 412 || reply.status === 409) this.mustRead = true;
      else return this.succeeded(reply) && this.recovered();
    }
  }

  planNext() {
    if (this.trouble) {
      const backoff = Math.min(500 * 2 ** this.failures, this.hurried ? 700 : LONGEST_BACKOFF);
      this.plan(jittered(this.trouble.status === 401 ? POLL : backoff));
    } else if (this.mustRead || (this.open && this.unsent.length)) {
      this.plan(this.pause);
    } else {
      // The end, extra time and saves from another device all come to light this way.
      const untilEnd = this.open ? Math.max(this.clock.remaining, 0) + jittered(1_000) : Infinity;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.refresh(), Math.min(jittered(POLL), untilEnd));
    }
  }

  succeeded(reply) {
    if (reply.status === 200) return true;
    this.trouble = reply;
    this.failures += 1;
    this.mustRead = true;
    this.notBefore = Date.now() + jittered(1_000 * Math.min(reply.retryAfter || 0, 120));
    return false;
  }

  recovered() {
    this.trouble = null;
    this.failures = 0;
  }

  async read() {
    this.mustRead = false;
    const reply = await this.api("GET", "status");
    if (reply.status !== 200) return reply;
    const { answers, revision, state } = reply.data;
    if (revision < this.revision) this.requeue(answers);
    this.clock.set(reply.data);
    this.open = state === "in_progress";
    this.revision = revision;
    this.compare(answers);
    return reply;
  }

  // The server has gone back to a backup; this page still knows the later answers.
  requeue(answers) {
    for (const [item, text] of Object.entries(this.answers)) {
      const entry = this.queue.get(item) ?? { text, sent: [], at: Date.now(), label: item };
      this.queue.put(item, { ...entry, seen: answers[item] ?? "" });
    }
  }

  compare(answers) {
    const before = this.answers;
    this.answers = { ...answers };
    for (const item of Object.keys({ ...before, ...answers })) {
      const differs = (before[item] ?? "") !== this.saved(item);
      if (differs && !this.queue.get(item)) this.replaced(item, this.saved(item));
    }
    this.clashes.clear();
    for (const [item, entry] of [...this.queue.entries]) {
      const saved = this.saved(item);
      // An older text may still be on its way, and only a new save makes the server refuse it.
      if (saved === entry.text && entry.sent.every((text) => text === saved)) this.forget(item);
      else if (saved === entry.seen) continue;
      else if (saved === entry.text || entry.sent.includes(saved)) {
        this.queue.put(item, { ...entry, seen: saved, sent: [] });
      } else this.clashes.add(item);
    }
  }

  put(options) {
    const body = {};
    for (const [item, entry] of this.unsent) {
      body[item] = entry.text;
      this.queue.put(item, { ...entry, sent: [...new Set([...entry.sent, entry.text])] });
    }
    const headers = { "If-Match": `"${this.revision}"`, Prefer: "readings" };
    return { body, replied: this.api("PUT", "answers", { body, headers, ...options }) };
  }

  async send() {
    this.firstUnsent = null;
    const { body, replied } = this.put();
    const reply = await replied;
    if (reply.status !== 200) return reply;
    for (const [item, text] of Object.entries(body)) {
      const entry = this.queue.get(item);
      this.answers[item] = text;
      if (entry?.text === text) this.forget(item);
      else if (entry) this.queue.put(item, { ...entry, seen: text, sent: [] });
    }
    // After a gap, someone else has saved too, and this page has yet to see what.
    if (reply.data.revision === this.revision + 1) this.revision += 1;
    else this.mustRead = true;
    this.clock.set(reply.data);
    this.readBack(body, reply.data.readings);
    return reply;
  }

  forget(item) {
    this.queue.drop(item);
    this.clashes.delete(item);
  }
}
