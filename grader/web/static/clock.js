// The time left, by the server's clock. It only informs: the server decides what is late.

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const CALLS = [1, 5, 15];

export class Clock {
  constructor(status) {
    this.set(status);
  }

  set({ now, deadline }) {
    this.ahead = Date.parse(now) - Date.now();
    this.deadline = deadline ? Date.parse(deadline) : Infinity;
  }

  get now() {
    return Date.now() + this.ahead;
  }

  get remaining() {
    return this.deadline - this.now;
  }

  /** Counts down on the page. `ticked(before, after)` gets the time left at two ticks. */
  show(ticked) {
    const face = document.getElementById("clock");
    let before = Infinity;
    const tick = () => {
      const left = this.remaining;
      face.hidden = left === Infinity;
      if (!face.hidden) face.textContent = reading(left);
      face.classList.toggle("warn", left <= 5 * MINUTE);
      const call = CALLS.find((minutes) => left <= minutes * MINUTE && minutes * MINUTE < before);
      if (call && before < Infinity) {
        document.getElementById("time-call").textContent = `Under ${call} min left.`;
      }
      ticked(before, left);
      before = left;
    };
    tick();
    setInterval(tick, 500);
  }
}

function reading(left) {
  if (left <= 0) return "Time is up";
  if (left >= 2 * DAY) return `${Math.floor(left / DAY)} days left`;
  if (left > 10 * MINUTE) {
    const minutes = Math.floor(left / MINUTE);
    return minutes < 60 ? `${minutes} min left` : `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
  }
  const seconds = Math.floor(left / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
}
