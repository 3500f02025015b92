// Says under each number how the server reads it. Raises "reading" on the box, with the value.

const PAUSE = 450;

/**
 * `ask(texts)` resolves to a reply from requests.js, and is called after a `pause` in typing.
 * Returns a function that takes readings which came some other way, and so need no asking.
 */
export function showReadings(form, ask, pause = PAUSE) {
  const waiting = new Set();
  let timer;

  async function fetchReadings() {
    const asked = [...waiting].map((input) => [input, input.value]);
    waiting.clear();
    if (!asked.length) return;
    const reply = await ask(Object.fromEntries(asked.map(([input, text]) => [input.name, text])));
    for (const [input, text] of asked.filter(([each, was]) => each.value === was)) {
      if (reply.status === 200) show(input, reply.data[input.name]);
      else if (text) {
        show(input, null);
        waiting.add(input);
      }
    }
  }

  function changed({ target }) {
    if (!target.matches("[data-number]")) return;
    echoOf(target).classList.add("outdated");
    if (target.value.trim()) waiting.add(target);
    else show(target, null);
    clearTimeout(timer);
    timer = setTimeout(fetchReadings, pause);
  }

  form.addEventListener("input", changed);
  form.addEventListener("shown", changed);
  addEventListener("online", fetchReadings);
  return (texts, readings = {}) => {
    for (const input of [...waiting]) {
      if (input.value !== texts[input.name] || !readings[input.name]) continue;
      waiting.delete(input);
      show(input, readings[input.name]);
    }
  };
}

const echoOf = (input) => document.getElementById(`${input.name}-echo`);

function show(input, reading) {
  const { readable, message } = reading ?? { readable: true, message: "" };
  const echo = echoOf(input);
  echo.textContent = readable && message ? `Read as ${message}` : message;
  echo.className = readable ? "echo" : "echo unreadable";
  input.setAttribute("aria-invalid", String(!readable));
  if (reading) input.dispatchEvent(new CustomEvent("reading", { bubbles: true, detail: reading.value }));
}
