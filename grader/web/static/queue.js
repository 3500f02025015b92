// Answers that the server has not confirmed. They are copied to localStorage under the paper's
// handle, so that they outlive a reload, a crash and a sign-in, and never reach another paper.
//
// An entry has `text`; `seen`, the saved text that the student typed over; `sent`, texts that may
// or may not have arrived; `at`, when it was typed; and `label`, which names its box to a person.

export class Queue {
  constructor(handle) {
    this.prefix = `kingpost:${handle}:`;
    this.entries = new Map();
    this.durable = true;
    this.withStorage((storage) => {
      for (const key of Object.keys(storage).filter((each) => each.startsWith(this.prefix))) {
        const entry = read(storage, key);
        if (entry) this.entries.set(key.slice(this.prefix.length), entry);
      }
    });
  }

  get(item) {
    return this.entries.get(item);
  }

  put(item, entry) {
    this.entries.set(item, entry);
    this.unlessNewer(item, entry, (storage, key) => storage.setItem(key, JSON.stringify(entry)));
  }

  drop(item) {
    const entry = this.entries.get(item);
    this.entries.delete(item);
    if (entry) this.unlessNewer(item, entry, (storage, key) => storage.removeItem(key));
  }

  /** The entries whose text is not among these saved answers. */
  missingFrom(answers) {
    return [...this.entries].filter(([item, entry]) => entry.text !== (answers[item] ?? ""));
  }

  // Another tab of the same paper may have stored something that was typed later.
  unlessNewer(item, entry, change) {
    const key = this.prefix + item;
    this.withStorage((storage) => {
      if (!(read(storage, key)?.at > entry.at)) change(storage, key);
    });
  }

  // Storage may be full or forbidden; the entries then last as long as the page does.
  withStorage(use) {
    try {
      use(localStorage);
    } catch {
      this.durable = false;
    }
  }
}

function read(storage, key) {
  try {
    const entry = JSON.parse(storage.getItem(key));
    return typeof entry.text === "string" && Array.isArray(entry.sent) ? entry : null;
  } catch {
    return null;
  }
}
