import { showReadings } from "./readings.js";
import { request } from "./requests.js";

const form = document.getElementById("answers");
showReadings(form, (body) => request("POST", form.dataset.readings, { body }));
