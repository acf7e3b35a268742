// Bring each .live box to life from the data that the export put into it.
import { examRoom } from "./exam.js";
import { chapterExercises, training } from "./training.js";
import { partView } from "./views.js";

const typedInTask = {}; // a task's fields stand in several boxes, and follow one another through

function fields(box, { task, parts, keys }) {
  typedInTask[task] ??= {};
  box.replaceChildren(...keys.map((key) => partView(parts.find((part) => part.key === key), parts, typedInTask[task])));
}

const BUILDERS = { fields, exercises: chapterExercises, training, room: examRoom };

window.beforeTypesetting = () => {
  for (const box of document.querySelectorAll(".live")) {
    BUILDERS[box.dataset.kind](box, JSON.parse(box.querySelector("script").textContent));
  }
};
