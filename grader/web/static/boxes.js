// The answer boxes of a form, by item, whatever control each is made of.

export class Boxes {
  constructor(form) {
    this.controls = new Map();
    for (const control of form.querySelectorAll("[data-item]")) {
      this.controls.set(control.name, [...(this.controls.get(control.name) ?? []), control]);
    }
  }

  get items() {
    return [...this.controls.keys()];
  }

  first(item) {
    return this.controls.get(item)[0];
  }

  text(item) {
    const controls = this.controls.get(item);
    if (controls[0].type !== "radio") return controls[0].value;
    return controls.find((radio) => radio.checked)?.value ?? "";
  }

  /** "Q2 (b), at C" */
  label(item) {
    const part = this.first(item).closest(".part").dataset.part;
    const box = document.getElementById(`${item}-label`)?.textContent;
    return box ? `${part}, ${box}` : part;
  }

  /** Puts a text in a box, and raises "shown" there, which is not "input": nobody typed it. */
  show(item, text) {
    const controls = this.controls.get(item);
    if (!controls) return;
    const [first] = controls;
    if (first.type === "radio") {
      for (const radio of controls) radio.checked = radio.value === text.trim().toUpperCase();
    } else {
      const listed = !first.options || [...first.options].some((option) => option.value === text);
      if (!listed) first.add(new Option(text, text));
      first.value = text;
    }
    first.dispatchEvent(new Event("shown", { bubbles: true }));
  }

  lock(locked) {
    for (const control of [...this.controls.values()].flat()) control.disabled = locked;
  }

  /** Shows, under each of these boxes, the newer text that clashes with it and the two ways out. */
  showClashes(newer, resolve) {
    for (const notice of document.querySelectorAll(".clash")) {
      if (!newer.has(notice.dataset.about)) notice.remove();
    }
    for (const [item, text] of newer) {
      const shown = [...document.querySelectorAll(".clash")].find((each) => each.dataset.about === item);
      const typed = (shown ?? this.addClash(item, resolve)).querySelector(".typed");
      const words = text || "(blank)";
      if (typed.textContent !== words) typed.textContent = words;
    }
  }

  addClash(item, resolve) {
    const notice = document.getElementById("clash").content.firstElementChild.cloneNode(true);
    notice.dataset.about = item;
    notice.querySelector(".where").textContent = this.label(item);
    for (const button of notice.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        resolve(item, button.value === "mine");
        this.first(item).focus();
      });
    }
    this.first(item).closest(".part-body").append(notice);
    return notice;
  }
}
