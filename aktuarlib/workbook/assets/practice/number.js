// The marking of a number. This follows Task.check in practice/marking.py, sentence for sentence.
import { SCALES, Unreadable, german } from "./digits.js";
import { readTyped } from "./typed.js";

const SCALE_SLIPS = [
  [10, "Der Wert liegt um den Faktor 10 daneben. Prüfen Sie das Komma."],
  [100, "Der Wert liegt um den Faktor 100 daneben. Prozent und Anteil verwechselt?"],
  [1000, "Der Wert liegt um den Faktor 1.000 daneben. Prüfen Sie Promille und Tausenderpunkt."],
];
const SHORT = "Das reicht knapp nicht. Gesucht ist ein Mindestwert: Rechnen Sie mit mehr Stellen und runden Sie auf.";
const isClose = (a, b, share) => Math.abs(a - b) <= share * Math.max(Math.abs(a), Math.abs(b));

export const unread = (message) => ({ correct: false, counts: false, message, points: 0 });
export const marking = (correct, message, more = {}) => ({ correct, counts: true, message, points: 0, ...more });

// What was typed, and what it may mean on the scale of the answer, each value with the unit of its last digit.
export function readings(task, entry) {
  const written = readTyped(entry, task.size === 1 ? task.unit : "");
  const alike = (written.unit in SCALES && task.asked in SCALES) || !(task.asked || ["€", "DM"].includes(written.unit));
  if (written.unit && written.unit !== task.asked && !alike) {
    throw new Unreadable(`Gefragt ist ${task.unit ? `ein Ergebnis in ${task.unit}` : "eine Zahl ohne Währung"}, nicht in ${written.unit}.`);
  }
  const bare = !written.unit && written.magnitude === 1;
  const steps = new Map();
  for (const scale of bare ? [SCALES[task.unit] ?? 1, task.size] : [SCALES[written.unit] ?? task.size]) {
    written.values.forEach((typed, k) => {
      const value = typed * written.magnitude / scale;
      const step = written.places.length ? 10 ** Math.min(-written.places[k], 300) : 0;
      if (!steps.has(value)) steps.set(value, step * written.magnitude / scale);
    });
  }
  return { written, steps };
}

function isNear(task, value, target) {
  const gap = Math.abs(value - target);
  return gap <= task.margin || (gap <= task.reach && !task.mistakes.some(([, wrong]) => Math.abs(value - wrong) <= task.step));
}

function knownMistake(task, value) {
  const whole = task.digits === 0 && !(task.unit in SCALES) ? 0.5 : 0;
  return task.mistakes
    .filter(([, wrong]) => Math.abs(value - wrong) <= Math.max(task.margin, whole, 1e-4 * Math.abs(wrong)))
    .sort(([, a], [, b]) => Math.abs(value - a) - Math.abs(value - b))[0]?.[0];
}

function slip({ answer, margin, size, unit }, value) {
  if (Math.abs(value + answer) <= margin) return "Der Betrag stimmt, das Vorzeichen nicht.";
  for (const [factor, sentence] of SCALE_SLIPS) {
    if (!isClose(value * factor, answer, 2e-3) && !isClose(value / factor, answer, 2e-3)) continue;
    const rate = unit in SCALES || Math.abs(answer) < 1;
    return factor === 10 && rate ? "Prozent und Promille verwechselt, oder das Komma ist verrutscht." : sentence;
  }
  if (size > 1 && Math.abs(value * size - answer) <= margin) return `Die Ziffern stimmen, doch die Einheit ist ${unit}.`;
  return isClose(value, answer, 5e-3)
    ? "Sie liegen weniger als 0,5 % daneben. Haben Sie Zwischenwerte zu früh gerundet oder einen kleinen Term vergessen?" : "";
}

function verdict(task, { written, steps }) {
  const values = [...steps.keys()];
  function said(message, value) {
    const doubt = written.values.length > 1 || value !== values[0] || (values.length > 1 && message !== "Richtig.");
    const shown = german(value * (SCALES[task.unit] ?? 1)) + (task.unit && `\u00a0${task.unit}`);
    return doubt || !written.places.length ? `${message} Gelesen als ${shown}.` : message;
  }
  for (const value of values.filter((each) => isNear(task, each, task.answer))) {
    if (task.atLeast && value < task.answer - 1e-9 * Math.abs(task.answer)) return unread(said(SHORT, value));
    return marking(true, said("Richtig.", value), { value });
  }
  for (const value of values) {
    const other = task.also.find(([, target]) => isNear(task, value, target));
    if (other) return marking(true, said(`Richtig. ${other[0]}`, value), { value });
  }
  for (const value of values) {
    const mistake = knownMistake(task, value);
    if (mistake) return marking(false, said(`Noch nicht richtig. ${mistake}`, value), { value });
  }
  for (const [value, step] of steps) {
    if (value && step > 1.5 * task.step && Math.abs(value - task.answer) <= step / 2 + task.reach) {
      return unread(said(`Das passt, ist aber zu grob. Gefragt ist: ${task.request}.`, value));
    }
  }
  return marking(false, said(`Noch nicht richtig. ${slip(task, values[0])}`.trim(), values[0]), { value: values[0] });
}

export function checkNumber(task, entry) {
  try {
    return verdict(task, readings(task, entry));
  } catch (error) {
    if (error instanceof Unreadable) return unread(error.message);
    throw error;
  }
}
