// A calculation with plain numbers, by the grammar of practice/formulas. Nothing typed is run as code.
import { Unreadable, meanings } from "./digits.js";

const FUNCTIONS = { wurzel: Math.sqrt, sqrt: Math.sqrt, "√": Math.sqrt, exp: Math.exp, ln: Math.log, log: Math.log, max: Math.max, min: Math.min };
const REWRITTEN = [[/[·∙]/g, "*"], [/\*\*/g, "^"], [/²/g, "^2"], [/³/g, "^3"], [/÷/g, "/"], [/½/g, "(1/2)"], [/[\\$]/g, ""]];
const CLOSING = { "(": ")", "[": "]", "{": "}" };
const DEEPEST_BRACKET = 20;
const DEEPEST_TREE = 60;
const MOST_READINGS = 8;

function refuse(sentence) {
  throw new Unreadable(sentence);
}

// Whether the bracket that starts `text` has a semicolon of its own.
function hasSemicolon(text) {
  let depth = 0;
  for (const sign of text) {
    depth += "([{".includes(sign) - ")]}".includes(sign);
    if (!depth || (depth === 1 && sign === ";")) return depth === 1;
  }
  return false;
}

// Each token is a list of what it may be: a sign, a function or a number.
function cut(text) {
  const tokens = [];
  const open = [];
  let rest = REWRITTEN.reduce((changed, [pattern, plain]) => changed.replace(pattern, plain), text).trim();
  while (rest) {
    const separator = open.at(-1)?.separator;
    const number = rest.match(separator === "," ? /^\d+(\.\d+)*/ : /^[.,]?\d+([.,]\d+)*/)?.[0];
    const name = rest.match(/^(wurzel|sqrt|√|exp|ln|log|max|min)(?= ?[([{])/)?.[0];
    const sign = rest[0];
    const before = tokens.at(-1)?.[0];
    if (sign === separator) {
      tokens.push([";"]);
    } else if (number) {
      if (!meanings(number).size) refuse(`„${number}“ kann ich nicht als Zahl lesen.`);
      if (typeof before === "number") refuse(`Vor der Zahl ${number} fehlt ein Rechenzeichen.`);
      tokens.push([...meanings(number).keys()]);
    } else if (name) {
      tokens.push([FUNCTIONS[name]]);
    } else if (sign in CLOSING) {
      if (open.length >= DEEPEST_BRACKET) refuse("Die Formel ist zu tief geschachtelt.");
      const several = before === Math.max || before === Math.min;
      open.push({ closing: CLOSING[sign], separator: several && (hasSemicolon(rest) ? ";" : ",") });
      tokens.push(["("]);
    } else if (")]}".includes(sign)) {
      if (open.pop()?.closing !== sign) refuse(`Zur Klammer „${sign}“ fehlt die passende öffnende.`);
      tokens.push([")"]);
    } else if ("+-*/:^%‰".includes(sign)) {
      tokens.push([sign.replace(":", "/")]);
    } else {
      refuse(`Das Zeichen „${sign}“ passt nicht an diese Stelle.`);
    }
    rest = rest.slice(sign === separator ? 1 : (number ?? name ?? sign).length).trimStart();
  }
  if (open.length) refuse(`Eine Klammer ist noch offen; es fehlt „${open.at(-1).closing}“.`);
  return tokens;
}

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b ? a / b : refuse("Durch null lässt sich nicht teilen.")),
  "^": (a, b) => a ** b,
};

// Recursive descent. Each rule returns a value and the depth of its tree.
function calculate(tokens) {
  let at = 0;
  const next = (...signs) => signs.includes(tokens[at]) && tokens[at++];
  const missing = () => refuse(at < tokens.length
    ? "Neben einem Rechenzeichen oder in einer Klammer fehlt ein Wert."
    : "Die Formel ist noch nicht zu Ende: Nach dem letzten Zeichen fehlt etwas.");

  function apply(operation, ...operands) {
    const depth = 1 + Math.max(...operands.map((operand) => operand.depth));
    if (depth > DEEPEST_TREE) refuse("Die Formel ist zu tief geschachtelt.");
    const value = operation(...operands.map((operand) => operand.value));
    if (Number.isNaN(value)) refuse("Das hat keinen Wert. Prüfen Sie Wurzeln, Logarithmen, Potenzen und Indizes.");
    if (!Number.isFinite(value)) refuse("Der Wert ist zu groß, um damit zu rechnen.");
    return { value, depth };
  }
  function atom() {
    if (typeof tokens[at] === "number") return { value: tokens[at++], depth: 0 };
    const operation = typeof tokens[at] === "function" && tokens[at++];
    if (!next("(")) missing();
    const operands = [sum()];
    while (next(";")) operands.push(sum());
    if (!next(")")) missing();
    if (operation && operands.length !== operation.length) refuse(`${operation.name} braucht zwei Werte, getrennt durch ein Semikolon.`);
    return operation ? apply(operation, ...operands) : operands[0];
  }
  function power() {
    const plain = atom();
    const per = next("%", "‰");
    const base = per ? apply((value) => value / (per === "%" ? 100 : 1000), plain) : plain;
    return next("^") ? apply(OPERATIONS["^"], base, signed()) : base;
  }
  function signed() {
    if (next("-")) return apply((value) => -value, signed());
    return next("+") ? signed() : power();
  }
  function product() {
    let left = signed();
    for (;;) {
      const sign = next("*", "/");
      const beside = tokens[at] === "(" || ["number", "function"].includes(typeof tokens[at]);
      if (!sign && !beside) return left;
      left = apply(OPERATIONS[sign || "*"], left, sign ? signed() : power());
    }
  }
  function sum() {
    let left = product();
    for (let sign = next("+", "-"); sign; sign = next("+", "-")) left = apply(OPERATIONS[sign], left, product());
    return left;
  }
  const { value } = sum();
  return at < tokens.length ? missing() : value;
}

// The values that a calculation may have, the likeliest first.
export function arithmetic(text) {
  const readings = cut(text).reduce(
    (starts, options) => starts.flatMap((start) => options.map((option) => [...start, option])).slice(0, MOST_READINGS), [[]]);
  return [...new Set(readings.map(calculate))];
}
