// A number as a candidate types it, with its unit and the words around it. This follows practice/typed.py.
import { arithmetic } from "./arithmetic.js";
import { Unreadable, meanings } from "./digits.js";

const UNITS = {
  "%": ["%", "%-punkte", "prozentpunkte", "prozent", "v.h.", "v. h."],
  "‰": ["‰", "promille", "0/00", "o/oo", "%o", "v.t.", "v. t."],
  "€": ["€", "euro", "eur"],
  DM: ["dm"],
  Jahre: ["jahre", "jahren", "jahr"],
  Personen: ["personen", "person", "versicherte", "verträge", "policen", "köpfe", "aktive", "tote", "stück", "pers", "calls", "puts"],
};
const MAGNITUDES = new Map([
  ...["t", "k", "tsd", "tausend"].map((word) => [word, 1e3]),
  ...["m", "mio", "mill", "million", "millionen"].map((word) => [word, 1e6]),
  ...["mrd", "milliarde", "milliarden"].map((word) => [word, 1e9]),
]);
const NAME = /^[\p{L}_][^=≈]{0,40}[=≈:≥]|^[=≈~≥>]+/u;
const ABOUT = /^(?:(?:ca|rd|mind?)\.|ca|rd|circa|rund|etwa|ungefähr|mindestens|höchstens|gewinn) ?/;
const PER = / ?(?:p\. ?[am]\.?|mtl\.?|monatlich|jährlich|einmalig|\/ ?(?:monat|jahr|person|kopf|vertrag|a)\.?| (?:pro|je|im|vo[nm]|de[rs]) [a-zäöüß_ .]+)$/;
const HELP = "Schreiben Sie das Ergebnis als Zahl oder Rechnung, etwa 1.234,56 oder 3,4 % oder 1200*1,03.";
const LONGEST = 500;

// The values of one number, each with its decimals.
function decimals(written) {
  let text = written.replace(/[.,]-+$/, "");
  if (text.endsWith("-") && !"+-".includes(text[0])) text = `-${text.slice(0, -1).trimEnd()}`;
  const sign = text.startsWith("-") ? -1 : 1;
  text = text.replace(/^[+-] */, "");
  if (/^\d{1,3}([ ']\d{3})+([.,]\d*)?$/.test(text)) text = text.replace(/[ ']/g, "");
  const power = text.match(/^(.+?) ?(?:e|[*·x] ?10 ?\^) ?\(?([+-]?\d{1,3})\)?$/);
  return new Map([...meanings(...(power?.slice(1) ?? [text]))].map(([value, places]) => [sign * value, places]));
}

function withoutUnit(text, noun) {
  const lower = noun.toLowerCase();
  const own = noun && !(noun in UNITS) ? { [noun]: [lower, `${lower}n`, lower.replace(/n$/, "").replace(/e$/, "")] } : {};
  for (const [name, words] of Object.entries({ ...UNITS, ...own })) {
    for (const word of words.map((plain) => plain.replace(/[.*+?^$()[\]{}|\\]/g, "\\$&"))) {
      const rest = text.match(new RegExp(`^(.*?) ?${word[0] === "0" ? "(?<![\\d/])" : ""}${word}\\.?$`))?.[1];
      if (rest !== undefined) {
        // In "1200 * 3 %" the sign belongs to the last number and is no unit of the result.
        const factor = "%‰".includes(name) && /\d.*[-+*·x/^:(]/.test(rest) && !decimals(rest).size;
        return factor && !/^[-\d., ]+\/[\d., ]+$/.test(rest) ? [rest + name, ""] : [rest, name];
      }
      const behind = ["€", "DM"].includes(name) && text.match(new RegExp(`^(-?) ?${word} ?([-\\d].*)$`));
      if (behind) return [behind[1] + behind[2], name];
    }
  }
  return [text, ""];
}

// What was typed: its values, their decimals, its unit, and the factor of a word such as "Mio.".
export function readTyped(entry, noun) {
  if (entry.length > LONGEST) throw new Unreadable(`Die Eingabe ist zu lang. ${HELP}`);
  const plain = entry.toLowerCase().replace(/[−–‒‑]/g, "-").replace(/’/g, "'").replace(/[×⋅]/g, "·")
    .replace(/[\u200b\ufeff]/g, "").replace(/\s+/g, " ").trim();
  if (!plain) throw new Unreadable("Tragen Sie zuerst Ihr Ergebnis ein.");
  const [bare, unit] = withoutUnit(plain.replace(NAME, "").trim().replace(ABOUT, "").replace(PER, ""), noun);
  const stopped = bare.replace(/([\d)])\.$/, "$1");
  const worded = stopped.match(/^(.*[\d)]) ?([a-z]+)\.?$/);
  const [text, magnitude] = MAGNITUDES.has(worded?.[2]) ? [worded[1], MAGNITUDES.get(worded[2])] : [stopped, 1];
  const found = decimals(text);
  if (!found.size && (!text || /[\p{L}_=]/u.test(text.replace(/wurzel|sqrt|exp|ln|log|max|min|x/g, "")))) {
    throw new Unreadable(`„${entry.trim().slice(0, 60)}“ kann ich nicht als Zahl lesen. ${HELP}`);
  }
  const values = found.size ? [...found.keys()] : arithmetic(text.replace(/([\d) ])x/g, "$1*"));
  if (!values.every((value) => Number.isFinite(value * magnitude))) throw new Unreadable("Der Wert ist zu groß, um damit zu rechnen.");
  return { values, unit, magnitude, places: [...found.values()] };
}
