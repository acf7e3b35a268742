// What is marked at once: the parts of a task or a case, an exercise, and a recall card.
import { pointsText } from "./digits.js";
import { button, element, html, inputFor, notice, row, selfMark, show, tell } from "./inputs.js";
import { checkParts, isSelfMarked } from "./marking.js";
import { noteAttempt } from "./record.js";

// `parts` and `entries` are those of the whole case, for the follow-through. `scored` gets the first answer's points.
export function partView(part, parts, entries, scored = () => {}) {
  const [verdict, help] = [notice(), element("div", { className: "help" })];
  let [answered, helped] = [false, false];
  function first(points) {
    if (!answered) scored(helped ? Math.min(points, 0.6 * part.points) : points);
    answered = true;
  }
  function check() {
    const marked = checkParts(parts, entries)[part.key];
    tell(verdict, marked);
    verdict.scrollIntoView({ block: "nearest" });
    if (marked.counts) first(marked.points);
  }
  function hint() {
    helped = true;
    show(help, [html(part.hint, "hint")], true);
  }
  function solve() {
    const own = isSelfMarked(part) && selfMark("Vergleichen Sie. Ihre Punkte:", part.points, undefined, scored);
    show(help, [html(part.solution), own], true);
    if (!own) first(0);
  }
  const input = inputFor(part, "", (entry) => { entries[part.key] = entry; }, check);
  const buttons = row(!isSelfMarked(part) && button("Prüfen", check, "primary"), part.hint && button("Hinweis", hint), button("Lösung zeigen", solve));
  return element("div", { className: "part" }, html(part.text), input, buttons, verdict, help, html(part.solution, "on-paper"));
}

function caseView(item, variant) {
  const [entries, scores, total] = [{}, new Map(), notice()];
  const most = variant.parts.reduce((sum, part) => sum + part.points, 0);
  const views = variant.parts.map((part) => partView(part, variant.parts, entries, (points) => {
    const fresh = !scores.has(part.key);
    scores.set(part.key, points);
    const [reached, left] = [Math.max([...scores.values()].reduce((a, b) => a + b), 0), variant.parts.length - scores.size];
    if (item.form === "case") {
      total.textContent = `Mit den ersten Antworten: ${pointsText(reached)} von ${most}.${left ? ` Noch offene Teile: ${left}.` : ""}`;
    }
    if (fresh && !left) noteAttempt(item.name, reached / most);
  }));
  return [html(variant.text), ...views, total];
}

function cardView(item, { text, points }) {
  const help = element("div", { className: "help" });
  const done = Object.assign(notice(), { tabIndex: -1 });
  const marks = row(...[["Nicht gewusst", 0], ["Teilweise", 0.5], ["Gewusst", 1]].map(([word, share]) => button(word, () => {
    noteAttempt(item.name, share);
    marks.replaceChildren(Object.assign(done, { textContent: `Vermerkt: ${word}.` }));
    done.focus();
  })));
  const reveal = button("Kernpunkte zeigen", () => show(help, [html(points), marks], true), "primary");
  return [html(text), inputFor({ form: "essay", material: "" }, "", () => {}), row(reveal), help, html(points, "on-paper")];
}

// Variant number `count` of an exercise, a case or a card.
export function itemView(item, count) {
  return (item.form === "card" ? cardView : caseView)(item, item.variants[count % item.variants.length]);
}
