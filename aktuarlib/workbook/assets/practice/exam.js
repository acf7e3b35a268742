// Mock exams with a clock. A sitting is { started, finished, entries, marks }, kept per paper.
import { german, pointsText } from "./digits.js";
import { aside, button, element, html, inputFor, notice, row, select, selfMark, show, tell } from "./inputs.js";
import { checkParts, isSelfMarked } from "./marking.js";
import { changeRecord, noteAttempt, record, storageNote } from "./record.js";

const total = (values) => values.reduce((a, b) => a + b, 0);
const rounded = (points) => german(Math.round(points * 10) / 10);

function duration(span) {
  const seconds = Math.round(Math.abs(span) / 1000);
  return [Math.floor(seconds / 3600), ...[Math.floor(seconds / 60) % 60, seconds % 60].map((n) => String(n).padStart(2, "0"))].join(":");
}

// Every question with its parts' markings and points.
function marked(paper, sitting) {
  return paper.questions.map((question, k) => {
    const markings = checkParts(question.parts, sitting.entries[k]);
    const own = (part) => (markings[part.key]?.correct ? 0 : sitting.marks[k][part.key] ?? 0);
    const points = question.parts.map((part) => (markings[part.key]?.points ?? 0) + own(part));
    const open = question.parts.filter((part) => isSelfMarked(part) && !(part.key in sitting.marks[k])).length;
    return { question, markings, points, open, score: Math.max(total(points), 0) };
  });
}

function headline(paper, results) {
  const reached = total(results.map(({ score }) => score));
  const verdict = reached >= paper.passMark ? "bestanden" : results.some(({ open }) => open) ? "noch offen" : "nicht bestanden";
  return `${rounded(reached)} von ${german(paper.points)} Punkten: ${verdict}`;
}

function resultTable(head, rows) {
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element("div", { className: "table" }, element("table", {}, element("thead", {}, line("th", head)), element("tbody", {}, ...rows.map((cells) => line("td", cells)))));
}

const chapterLink = ({ links }, topic) => links.querySelector(`[data-topic="${topic}"]`).cloneNode(true);

function resultSheet(paper, sitting, page) {
  const results = marked(paper, sitting);
  const open = total(results.map((result) => result.open));
  const parts = results.flatMap(({ question, points }) => question.parts.map((part, k) => ({ part, reached: points[k] })));
  const byForm = Object.entries(page.forms).map(([form, name]) => [name, parts.filter(({ part }) => part.form === form)]).filter(([, own]) => own.length);
  const link = ({ topic }) => chapterLink(page, topic);
  const weakest = results.reduce((a, b) => (b.score - b.question.points < a.score - a.question.points ? b : a));
  const advice = weakest.score < weakest.question.points ? ["Die meisten Punkte fehlen zu ", link(weakest.question), ". Üben Sie dort weiter."] : [];
  return [
    element("h2", {}, headline(paper, results)),
    aside(`Grenze ${german(paper.passMark)}; Zeit ${duration(sitting.finished - sitting.started)}.`),
    element("p", {}, ...(open ? [`Formeln und Texte, die Sie noch selbst bewerten müssen: ${open}. Öffnen Sie dazu die Aufgaben mit dem Zusatz „bewerten“.`] : advice)),
    resultTable(["Aufgabe", "erreicht", "möglich", "Thema"], results.map(({ question, score }, k) => [`${k + 1}. ${question.title}`, rounded(score), german(question.points), link(question)])),
    resultTable(["Form", "erreicht", "möglich"], byForm.map(([name, own]) => [name, rounded(total(own.map(({ reached }) => reached))), german(total(own.map(({ part }) => part.points)))])),
  ];
}

function markedPart(part, entry, marking, given, keep) {
  const verdict = notice();
  const said = `Ihre Antwort: ${entry.trim() || "keine"}`;
  tell(verdict, entry.trim() && marking ? { ...marking, message: `${said}\n${marking.message.replace("Noch nicht", "Nicht")}` } : { message: said });
  const way = part.form === "number" && !marking.correct && selfMark("Punkte für Ihren Rechenweg:", Math.floor(part.points) / 2, given ?? 0, keep);
  return [part.lines && html(part.material), verdict, html(part.solution, "help"), isSelfMarked(part) ? selfMark("Ihre Punkte:", part.points, given, keep) : way];
}

// Show a sitting in `box`. Its clock stops by itself once it is off the page.
function sit(box, paper, page) {
  const sitting = () => record().sittings[paper.id];
  const { started, finished } = sitting();
  const [status, question, desk] = [element("b", { role: finished ? "status" : "timer" }), element("div"), element("div", { className: "stage" })];
  const tabs = paper.questions.map((_, k) => button("", () => turn(k)));
  const last = button(finished ? "Auswertung" : "Abgeben …", () => turn(tabs.length));
  const bar = element("div", { className: "bar" }, row(status, ...tabs, last), question);

  function change(how) {
    changeRecord(({ sittings }) => how(sittings[paper.id]));
    update();
  }
  function update() {
    const results = marked(paper, sitting());
    results.forEach(({ question: { parts }, open }, k) => {
      const done = parts.filter((part) => sitting().entries[k][part.key]?.trim()).length;
      tabs[k].textContent = `Nr. ${k + 1}${finished ? (open ? " (bewerten)" : "") : done === parts.length ? " ✓" : ` (${done}/${parts.length})`}`;
    });
    if (!finished) return;
    status.textContent = headline(paper, results);
    if (sitting().counted || results.some(({ open }) => open)) return;
    changeRecord(({ sittings }) => { sittings[paper.id].counted = true; });
    for (const { question: { name, points }, score } of results) noteAttempt(name, score / points);
  }
  function tick() {
    const left = started + paper.minutes * 60_000 - Date.now();
    status.textContent = `${left > 0 ? "Restzeit" : "Die Zeit ist um. Überzogen"}: ${duration(left)}`;
    if (status.isConnected) setTimeout(tick, 1000);
  }
  function sheet(k) {
    const { title, points, text, parts, topic } = paper.questions[k];
    const { markings } = marked(paper, sitting())[k];
    const views = parts.map((part) => {
      const entry = sitting().entries[k][part.key] ?? "";
      const body = finished
        ? markedPart(part, entry, markings[part.key], sitting().marks[k][part.key], (mark) => change(({ marks }) => { marks[k][part.key] = mark; }))
        : [inputFor(part, entry, (typed) => change(({ entries }) => { entries[k][part.key] = typed; }))];
      return element("div", { className: "part" }, html(part.text), ...body);
    });
    const more = finished && element("p", {}, "Ausführlich steht der Weg in ", chapterLink(page, topic), ".");
    const onward = k + 1 < tabs.length ? `zu Aufgabe ${k + 2}` : finished ? "zur Auswertung" : "zur Abgabe";
    return [element("h2", {}, `Aufgabe ${k + 1}: ${title} (${pointsText(points)})`), more, html(text), ...views, row(button(`Weiter ${onward}`, () => turn(k + 1), "primary"))];
  }
  // The question stands in a row of its own, so that a double click hands nothing in.
  function ask(sentence, no, yes, action) {
    const back = button(no, () => { question.replaceChildren(); last.focus({ preventScroll: true }); });
    question.replaceChildren(row(element("span", {}, sentence), back, button(yes, () => { changeRecord(action); sit(box, paper, page); }, "primary")));
    back.focus({ preventScroll: true });
  }
  function giveUp() {
    change(({ marks }) => paper.questions.forEach(({ parts }, k) => {
      for (const part of parts.filter(isSelfMarked)) marks[k][part.key] ??= 0;
    }));
    turn(tabs.length);
  }
  function turn(k) {
    if (k === tabs.length && !finished) {
      ask("Nach der Abgabe können Sie nichts mehr ändern.", "Weiterschreiben", "Endgültig abgeben", ({ sittings }) => { sittings[paper.id].finished = Date.now(); });
      return;
    }
    [...tabs, last].forEach((tab, count) => { tab.ariaPressed = count === k; });
    const open = marked(paper, sitting()).some((result) => result.open);
    const anew = button("Noch einmal schreiben …", () => ask("Ihre Antworten werden gelöscht.", "Behalten", "Neu beginnen", ({ sittings }) => { sittings[paper.id] = blank(paper); }));
    document.documentElement.style.scrollPaddingTop = `${bar.offsetHeight + 8}px`;
    show(desk, k < tabs.length ? sheet(k) : [...resultSheet(paper, sitting(), page), row(open && button("Offene Teile mit 0 Punkten werten", giveUp), anew)], true);
  }
  box.replaceChildren(bar, desk);
  update();
  if (!finished) tick();
  turn(finished ? tabs.length : 0);
}

const blank = ({ questions }) => ({ started: Date.now(), entries: questions.map(() => ({})), marks: questions.map(() => ({})) });

export function examRoom(box, { papers, forms }) {
  const [stage, page] = [element("div"), { forms, links: box.querySelector(".chapters") }];
  const [label, choice] = select("Klausur", papers.map(({ title }, k) => [k, title]), rename);
  const start = button("", () => {
    const paper = papers[choice.value];
    changeRecord(({ sittings }) => { sittings[paper.id] ??= blank(paper); });
    rename();
    sit(stage, paper, page);
  }, "primary");
  function rename() {
    start.textContent = record().sittings[papers[choice.value].id] ? "Klausur öffnen" : "Klausur beginnen";
  }
  box.replaceChildren(row(label, start), aside(`${storageNote()} Formeln und Texte bewerten Sie hier nach der Abgabe selbst.`), stage);
  const running = papers.findIndex(({ id }) => record().sittings[id] && !record().sittings[id].finished);
  choice.value = Math.max(running, 0);
  rename();
  if (running >= 0) sit(stage, papers[running], page);
}
