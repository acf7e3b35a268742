// German numbers, in and out. This follows practice/formulas/digits.py and show/german.py.
export const SCALES = { "%": 100, "‰": 1000 };
export class Unreadable extends Error {}

const SPELLINGS = [ // pattern, thousands separator, decimal separator; German first
  [/^[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/, ".", ","],
  [/^(\d+(,\d*)?|,\d+)$/, ".", ","],
  [/^(\d+(\.\d*)?|\.\d+)$/, ",", "."],
  [/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ",", "."],
];

// Each value that the digits may stand for, with the number of its decimals.
export function meanings(digits, exponent = "0") {
  const found = new Map();
  for (const [pattern, thousands, point] of SPELLINGS) {
    if (!pattern.test(digits)) continue;
    const plain = digits.replaceAll(thousands, "").replace(point, ".");
    const value = Number(`${plain}e${exponent}`);
    if (!found.has(value)) found.set(value, (plain.split(".")[1] ?? "").length - Number(exponent));
  }
  return found;
}

export function german(value) {
  const digits = Math.abs(value) < 1e9 ? { maximumSignificantDigits: 10 } : { maximumFractionDigits: 0 };
  return (value || 0).toLocaleString("de-DE", { useGrouping: false, ...digits }).replace("-", "−");
}

export const pointsText = (value) => `${german(Math.round(value * 100) / 100)} ${value === 1 ? "Punkt" : "Punkte"}`;
