// Elements, and one input for each form of part. Only the export's own HTML is set as HTML; what is typed stays text.
import { german } from "./digits.js";

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const html = (innerHTML, className = "") => element("div", { innerHTML, className });
export const button = (text, onclick, className = "") => element("button", { type: "button", onclick, className }, text);
export const row = (...children) => element("div", { className: "row" }, ...children);
export const aside = (text) => element("p", { className: "aside" }, text);
export const notice = () => element("p", { className: "notice mathjax_ignore", role: "status" });

export function tell(target, { message, correct, counts, points }) {
  target.textContent = message;
  target.dataset.tone = correct ? "good" : counts && points <= 0 ? "bad" : "info";
}

// Put content into a box and typeset it. With `focus`, the keyboard and the screen go there too.
export function show(box, children, focus = false) {
  MathJax.typesetClear([box]);
  box.replaceChildren(...children.filter(Boolean));
  window.typeset(box);
  if (!focus) return;
  box.tabIndex = -1;
  box.focus({ preventScroll: true });
  box.scrollIntoView({ block: box.offsetHeight > innerHeight / 2 ? "start" : "nearest" });
}

export function select(label, options, onchange) {
  const list = element("select", { onchange }, ...options.map(([value, text]) => element("option", { value }, text)));
  return [element("label", {}, `${label} `, list), list];
}

// A choice of whole and half points. Its value is "" while no mark is given.
export function selfMark(label, most, given, changed) {
  const steps = Array.from({ length: 2 * most + 1 }, (_, k) => [k / 2, german(k / 2)]);
  const [labelled, list] = select(label, [...(given === undefined ? [["", "noch offen"]] : []), ...steps], () => {
    list.querySelector("[value='']")?.remove();
    changed(Number(list.value));
  });
  list.value = given ?? "";
  return labelled;
}

function textInput(part, entry, changed, submit) {
  const number = part.form === "number";
  const box = element(number ? "input" : "textarea", {
    value: entry, autocomplete: "off", spellcheck: false,
    placeholder: number ? "Ihr Ergebnis" : `${part.form === "formula" ? "Ihre Formel" : "Stichworte"}, oder auf Papier`,
    oninput: () => changed(box.value),
  });
  // Not `onkeydown`: a handler there that returns false swallows the key.
  box.addEventListener("keydown", (event) => number && event.key === "Enter" && submit?.());
  if (number) return element("label", { className: "row" }, element("span", {}, part.task.request), box);
  box.ariaLabel = "Ihre Antwort";
  return element("div", {}, html(part.material), box);
}

// Lines with a button each. A proof takes several, in order; a choice takes one. A second press takes a line back.
function linesInput(part, entry, changed) {
  let chosen = entry.split(" ").filter(Boolean);
  const [status, several] = [notice(), part.form === "steps"];
  const keys = part.lines.map(({ letter }) => button(letter, () => {
    chosen = chosen.includes(letter) ? chosen.filter((other) => other !== letter) : [...(several ? chosen : []), letter];
    draw();
    changed(chosen.join(" "));
  }));
  function draw() {
    for (const key of keys) key.ariaPressed = chosen.includes(key.textContent);
    status.textContent = chosen.length ? `${several ? "Ihre Reihenfolge" : "Gewählt"}: ${chosen.join(" → ")}` : "";
  }
  draw();
  const lines = part.lines.map((line, k) => element("div", { className: "line" }, keys[k], html(line.text)));
  const how = several ? "Wählen Sie die Buchstaben der Reihe nach; noch einmal gewählt, fällt die Zeile heraus." : "";
  return element("div", {}, aside(`${part.request}. ${how}`), ...lines, status);
}

export const inputFor = (part, entry, changed, submit) => (part.lines ? linesInput : textInput)(part, entry, changed, submit);
