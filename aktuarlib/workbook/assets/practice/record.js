// The learner's record, in the browser's storage. Where there is none, or it is unreadable, the record lasts as long as the page.
const STORAGE_KEY = "aktuarlib.1";
const DAY = 86_400_000;
let memory = { items: {}, sittings: {} };
let stored = true;

export function record() {
  try {
    const found = stored && JSON.parse(localStorage.getItem(STORAGE_KEY));
    if (found) memory = { items: { ...found.items }, sittings: { ...found.sittings } };
  } catch {
    stored = false;
  }
  return memory;
}

export function changeRecord(change) {
  change(record());
  try {
    if (stored) localStorage.setItem(STORAGE_KEY, JSON.stringify(memory));
  } catch {
    stored = false;
  }
}

export function storageNote() {
  changeRecord(() => {});
  return stored
    ? "Ihr Stand wird nur in diesem Browser gespeichert und verlässt das Gerät nicht."
    : "Dieser Browser speichert hier nichts: Ihr Stand gilt, bis Sie die Seite schließen.";
}

// `share` of the points: under half is a miss and due at once; from 80 % the pause grows.
export function noteAttempt(name, share) {
  changeRecord(({ items }) => {
    const days = share < 0.5 ? 0 : share < 0.8 ? 1 : Math.max(2, 2.5 * (items[name]?.days ?? 0));
    items[name] = { days, due: Date.now() + days * DAY, tries: (items[name]?.tries ?? 0) + 1 };
  });
}
