// Reads the commonest ways of writing an answer, exactly as exgen's grader does.
// Anything else gives null, and the page says that it can't read it.
"use strict";

const NUMERAL = String.raw`\d+(?:[.,]\d+)?|[.,]\d+`;
const AMOUNT = new RegExp(
  String.raw`^([+-]?) ?(${NUMERAL})(?:(?:[eE]| ?[*x] ?10\^)([+-]?\d{1,2})| ?/ ?(${NUMERAL}))? ?(.*)$`,
);
const DECIMAL = /\d*([.,])\d+/g;
// What a stroke may have below it: factors side by side, the next factor alone, or all that follow.
const REACHES = ["adjacent", "next", "all"];
const MOST_STROKES = 6;

// The mark in 1,234 may be decimal or not, unless a power of ten follows.
function isClear(numeral, at, text) {
  const isMantissa = numeral.length === 5 && /^ ?(e[+-]?\d|[*x] ?10)/i.test(text.slice(at + 5));
  return isMantissa || !/^[1-9]\d{0,2}[.,]\d{3}$/.test(numeral);
}

function normalised(text) {
  const level = (run) => [...run].map((sign) => "-0123456789"["⁻⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(sign)]).join("");
  return text
    .replace(/[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (run) => `^${level(run)}`)
    .replace(/[−–—]/g, "-")
    .replace(/[×·⋅]/g, "*")
    .replaceAll("**", "^")
    .replace(/\s+/g, " ")
    .trim();
}

// The decimal marks: the student's own if their other numbers agree on one, else the language's.
function decimalMarks(texts, languageMark) {
  const numerals = texts.flatMap((text) => [...text.matchAll(DECIMAL)]);
  const clear = numerals.filter((found) => isClear(found[0], found.index, found.input));
  const marks = new Set(clear.map(([, mark]) => mark));
  return marks.size === 1 ? [...marks][0] : `.${languageMark}`;
}

// The text with decimal points: the chosen reading, then the other one if 1,234 has two.
function withPoints(text, marks) {
  const spelt = (contrary) =>
    text.replace(DECIMAL, (numeral, mark, at) => {
      const isDecimal = isClear(numeral, at, text) || marks.includes(mark) !== contrary;
      return numeral.replace(mark, isDecimal ? "." : "");
    });
  return [...new Set([spelt(false), spelt(true)])];
}

// `endings` says what the grader makes of each unit or word, after a positive number and after a
// negative one. The values are in the question's unit, the likeliest first.
function readAmount(text, endings, marks) {
  const typed = AMOUNT.exec(text);
  const mayBeDate = /^0\d+ ?\/|\/ ?0\d/.test(text);
  if (!typed || mayBeDate || !Object.hasOwn(endings, typed[5])) return null;
  const { factors, hasUnit } = endings[typed[5]];
  const readings = withPoints(text, marks).map((spelling) => AMOUNT.exec(spelling));
  const values = readings.flatMap(([, sign, digits, power = 0, below = 1]) =>
    factors[Number(sign === "-")].map((factor) => (factor * Number(`${digits}e${power}`)) / below),
  );
  if (!values.length || !values.every(Number.isFinite)) return null;
  const [, , digits, , below] = readings[0];
  const lastDigit = 10 ** -(digits.split(".")[1] ?? "").length;
  const rounding = below || !Number(digits) ? 0 : lastDigit / 2 / digits;
  return { values, hasUnit, rounding };
}

// Each way to read a formula, as the grader's trees: [kind, operands, text, number].
function readFormula(text, spellings, marks) {
  if (/[\d.,)] +[\d.,]|\d[.,]\d*[.,]|^\d+([-/]\d+)+-\d+$/.test(text)) return null;
  const strokes = text.split("/").length - 1;
  if (strokes > MOST_STROKES) return null;
  try {
    return withPoints(text, marks).flatMap((spelling) =>
      reachesOf(strokes).map((reaches) => treeOf(tokensOf(spelling, spellings), reaches)),
    );
  } catch {
    return null;
  }
}

// Every choice of a reach for each stroke, the likeliest first.
function reachesOf(strokes) {
  if (!strokes) return [[]];
  return reachesOf(strokes - 1).flatMap((earlier) => REACHES.map((reach) => [...earlier, reach]));
}

function tokensOf(text, spellings) {
  const names = Object.keys(spellings).sort((a, b) => b.length - a.length);
  const tokens = [];
  for (let rest = text; rest; ) {
    const spaced = rest[0] === " ";
    rest = rest.trimStart();
    const name = names.find((each) => rest.startsWith(each));
    const number = /^\d*\.?\d+(e[+-]?\d+)?/i.exec(rest)?.[0];
    const sign = /^[-+*/^()√]/.exec(rest)?.[0];
    const piece = number ?? name ?? sign;
    if (!piece) throw new SyntaxError(rest);
    const kind = number ? "number" : name && spellings[name] !== "√" ? "name" : "sign";
    tokens.push({ kind, text: number ?? spellings[name] ?? sign, spaced });
    rest = rest.slice(piece.length);
    if (name && /^\d+[.e]/i.test(rest)) throw new SyntaxError(rest);
  }
  return [...tokens, { kind: "end" }];
}

// Each stroke uses up one of the `reaches`. With "adjacent", PL/EA is PL/(EA).
function treeOf(tokens, reaches) {
  const take = (...signs) =>
    tokens[0].kind === "sign" && signs.includes(tokens[0].text) ? tokens.shift().text : "";
  const joined = (kind, parts, signs) => (signs.length ? [kind, parts, signs.join(" ")] : parts[0]);

  function sum() {
    const [terms, signs] = [[product()], []];
    for (let sign; (sign = take("+", "-")); signs.push(sign)) terms.push(product());
    return joined("sum", terms, signs);
  }
  function product() {
    const [factors, signs] = [[signed()], []];
    let reach = "next";
    for (;;) {
      const typed = take("*", "/");
      const sign = typed || impliedSign(factors, signs, reach);
      if (!sign) break;
      if (typed === "/") reach = reaches.shift();
      signs.push(reach === "all" ? "/" : sign);
      factors.push(signed());
    }
    return joined("product", factors, signs);
  }
  function impliedSign(factors, signs, reach) {
    const { kind, text, spaced } = tokens[0];
    if (kind !== "name" && text !== "(" && text !== "√") return "";
    const isCoefficient = spaced && factors.slice(-2).every(([each]) => each === "number");
    return reach === "adjacent" && signs.at(-1) === "/" && !isCoefficient ? "/" : "*";
  }
  function signed() {
    const sign = take("+", "-");
    if (sign) return sign === "-" ? ["negative", [signed()]] : signed();
    const base = atom();
    return take("^") ? ["power", [base, signed()]] : base;
  }
  function atom() {
    if (take("√")) return ["function", [atom()], "sqrt"];
    if (take("(")) {
      const inside = sum();
      if (!take(")")) throw new SyntaxError("(");
      return inside;
    }
    const { kind, text } = tokens.shift();
    if (kind === "sign" || kind === "end") throw new SyntaxError(text);
    return [kind, [], text, Number(text)];
  }

  const tree = sum();
  if (tokens[0].kind !== "end") throw new SyntaxError(tokens[0].text);
  return tree;
}

function evaluate([kind, operands, text, number], values) {
  if (kind === "number") return number;
  if (kind === "name") return text === "pi" ? Math.PI : values[text];
  const [first, ...rest] = operands.map((operand) => evaluate(operand, values));
  if (kind === "negative") return -first;
  if (kind === "power") return first ** rest[0];
  if (kind === "function") return Math[text](first);
  const signs = text.split(" ");
  const step = (a, b, at) => ({ "+": a + b, "-": a - b, "*": a * b, "/": a / b })[signs[at]];
  return rest.reduce(step, first);
}
