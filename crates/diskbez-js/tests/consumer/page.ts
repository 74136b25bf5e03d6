import { exercise } from "./exercise.js";

document.body.textContent = JSON.stringify(exercise());
