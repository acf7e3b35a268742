// A chapter's exercises, and the training across all chapters.
import { aside, button, element, notice, row, select, show } from "./inputs.js";
import { record, storageNote } from "./record.js";
import { itemView } from "./views.js";

const GROUPS = [["", "was als Nächstes dran ist"], ["kind", "nur Rechenaufgaben"], ["card", "nur Lernkarten"], ["case", "nur Klausurfälle"]];
const PAUSE = 2; // so many other exercises come before a missed one returns

// Each item is a fold, filled when it is first opened.
export function chapterExercises(box, { items }) {
  box.replaceChildren(...items.map((item) => {
    const stage = element("div");
    let count = record().items[item.name]?.tries ?? 0;
    const draw = (focus) => show(stage, itemView(item, count++), focus);
    const again = item.variants.length > 1 && row(button("Andere Zahlen", () => draw(true)));
    const fold = element("details", { className: "exercise" }, element("summary", {}, item.title), stage, again);
    fold.addEventListener("unfold", () => draw(false), { once: true });
    return fold;
  }), aside(storageNote()));
}

export function training(box, { items, scopes }) {
  const [stage, standing, shown, turns] = [element("div", { className: "stage" }), notice(), [], new Map()];
  const [scopeLabel, scope] = select("Thema", scopes.map(({ title }, k) => [k, title]), sumUp);
  const [groupLabel, group] = select("Übung", GROUPS, sumUp);
  const pool = () => items.filter((item) => scopes[scope.value].topics.includes(item.topic) && [item.form, ""].includes(group.value));

  function sumUp() {
    const tried = pool().map((item) => record().items[item.name]).filter(Boolean);
    const due = tried.filter((state) => state.due <= Date.now()).length;
    standing.textContent = `Versucht: ${tried.length} von ${pool().length}. Zur Wiederholung fällig: ${due}.`;
  }
  // What is due, then what is new, then what falls due next. One that was shown and skipped waits its turn.
  function advance() {
    const [known, now] = [record().items, Date.now()];
    const skipped = (item) => turns.get(item.name)?.tries === (known[item.name]?.tries ?? 0);
    const rank = (item) => [shown.slice(-PAUSE).indexOf(item.name), skipped(item) ? shown.lastIndexOf(item.name) : -1, known[item.name]?.due ?? now];
    const [item] = pool().map((each) => [each, rank(each)]).sort(([, a], [, b]) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2])[0];
    const tries = known[item.name]?.tries ?? 0;
    const count = (turns.get(item.name)?.count ?? tries - 1) + 1;
    turns.set(item.name, { tries, count });
    shown.push(item.name);
    sumUp();
    const head = element("h2", {}, element("small", {}, item.chapter), item.title);
    show(stage, [head, ...itemView(item, count), row(button("Weiter", advance, "primary"))], true);
  }
  box.replaceChildren(row(scopeLabel, groupLabel, button("Nächste Aufgabe", advance, "primary")), standing, aside(storageNote()), stage);
  sumUp();
}
