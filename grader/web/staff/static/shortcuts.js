// Single keys for marking. Each control names its own in `data-key`.

const SWITCHED_OFF = "kingpost.shortcuts-off";
const toggle = document.getElementById("shortcuts");

toggle.parentElement.hidden = false;
toggle.checked = !localStorage.getItem(SWITCHED_OFF);
toggle.addEventListener("change", () => localStorage.setItem(SWITCHED_OFF, toggle.checked ? "" : "yes"));

const takesText = (element) => element.matches("textarea, select, input:not([type=checkbox])");

addEventListener("keydown", (event) => {
  // A key held down must not mark the next answer unseen.
  if (!toggle.checked || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  if (takesText(event.target)) {
    if (key === "escape") event.target.blur();
    return;
  }
  if (key === "enter" && event.target.matches("a, button, summary, input")) return;
  const control = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!control) return;
  event.preventDefault();
  if (takesText(control)) control.focus();
  else control.click();
});
