// The marking of a case's parts, with follow-through. This follows practice/parts.py and situation.py.
import { checkNumber, marking, readings, unread } from "./number.js";

const FOLLOWED = "Folgefehler: Mit Ihrem früheren Ergebnis ist das richtig gerechnet und zählt voll.";

export const isSelfMarked = (part) => part.form === "essay" || part.form === "formula";

function checkSteps(part, entry) {
  const order = entry.split(" ").filter(Boolean).map((letter) => part.lines.find((line) => line.letter === letter));
  if (!order.length) return unread("Wählen Sie zuerst die Zeilen aus.");
  const wrong = order.filter((line) => line.wrong);
  const missing = part.lines.filter((line) => !line.wrong && !order.includes(line)).length;
  const early = order.find((line, k) => order.slice(k + 1).some((later) => line.needs.includes(later.letter)));
  const faults = wrong.map((line) => `Zeile ${line.letter} gehört nicht hinein: ${line.wrong}`);
  if (missing) faults.push(missing === 1 ? "Eine Zeile fehlt." : `${missing} Zeilen fehlen.`);
  if (early) faults.push(`Zeile ${early.letter} steht zu früh: Sie braucht eine spätere Zeile.`);
  if (!faults.length) return marking(true, "Richtig.", { points: part.points });
  const half = !early && wrong.length + missing === 1;
  return marking(false, `Noch nicht richtig. ${faults.join(" ")}`, { points: half ? part.points / 2 : 0 });
}

function checkChoice(part, entry) {
  const option = part.lines.find((line) => line.letter === entry);
  if (!option) return unread(`Wählen Sie eine der Antworten A bis ${part.lines.at(-1).letter}.`);
  if (option.right) return marking(true, `Richtig. ${option.why}`, { points: part.points });
  return marking(false, `Nicht richtig. ${option.why}`, { points: -part.points / (part.lines.length - 1) });
}

// The exercise that follows from the candidate's own results, by the quotient of workbook/following.py, within its range.
function following({ task, uses, route }, own) {
  const multiples = uses.map((key, k) => own[key] / route?.right[k]);
  if (!route || !multiples.every((multiple) => multiple >= route.range[0] && multiple <= route.range[1])) return null;
  const polynomial = (terms) => terms.reduce((sum, [weight, powers]) => sum + powers.reduce((term, power, k) => term * multiples[k] ** power, weight), 0);
  const answer = task.answer * polynomial(route.top) / polynomial(route.bottom);
  const ratio = Math.abs(answer / task.answer);
  if (!(ratio > 1e-4 && ratio < 1e4 && Math.abs(answer) > 2 * task.step)) return null;
  const margin = task.margin * Math.max(1, ratio);
  return { ...task, answer, margin, reach: margin, mistakes: [], also: [], atLeast: false };
}

function nearestReading(task, entry, expected) {
  const distance = (value) => Math.abs(Math.log(Math.abs(value / expected)));
  try {
    return [...readings(task, entry).steps.keys()].sort((a, b) => distance(a) - distance(b))[0];
  } catch {
    return undefined; // a blank: the candidate may have gone on from a value on paper
  }
}

function follow(part, entry, own, astray) {
  let marked = checkNumber(part.task, entry);
  let misled = !marked.correct && part.uses.some((key) => astray.has(key));
  const next = following(part, own);
  const second = next && !marked.correct && checkNumber(next, entry);
  if (second?.correct) marked = { ...second, message: misled ? FOLLOWED : second.message };
  if (!marked.correct && marked.counts && misled && !next) {
    marked.message += " Ob das ein Folgefehler ist, prüfen Sie bitte an der Lösung.";
  }
  const expected = (next ?? part.task).answer;
  const typed = marked.correct ? marked.value : nearestReading(part.task, entry, expected);
  misled ||= !marked.correct && typed !== undefined;
  own[part.key] = typed ?? expected;
  if (misled) astray.add(part.key);
  return { ...marked, points: marked.correct ? part.points : 0 };
}

// The marking of every part but the self-marked ones, by key.
export function checkParts(parts, entries) {
  const [own, astray] = [{}, new Set()];
  const checks = { number: (part, entry) => follow(part, entry, own, astray), steps: checkSteps, choice: checkChoice };
  return Object.fromEntries(parts.filter((part) => !isSelfMarked(part)).map((part) => [part.key, checks[part.form](part, entries[part.key] ?? "")]));
}
