// A stored route gives an answer from earlier ones, in postfix order: `3.5 a 0.25 * +`.
"use strict";

const OF_TWO = {
  "+": (a, b) => a + b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": Math.pow,
  MAX: Math.max,
  MIN: Math.min,
};
const OF_ONE = { ABS: Math.abs, SIN: Math.sin, COS: Math.cos, TAN: Math.tan, LN: Math.log };

function follow(formula, answers) {
  const stack = [];
  for (const token of formula.split(" ")) {
    if (token in OF_TWO) stack.push(OF_TWO[token](...stack.splice(-2)));
    else if (token in answers) stack.push(answers[token]);
    else if (token in OF_ONE) stack.push(OF_ONE[token](stack.pop()));
    else if (token === "SOLVE") stack.push(solved(stack));
    else stack.push(Number(token));
  }
  return stack[0];
}

// Takes n equations (each its coefficients, then its right side), n, and an unknown's index.
function solved(stack) {
  const [count, index] = stack.splice(-2);
  const rows = Array.from({ length: count }, () => stack.splice(-count - 1));
  for (let column = 0; column < count; column++) {
    const rest = rows.splice(column).sort((a, b) => Math.abs(b[column]) - Math.abs(a[column]));
    const pivot = rest[0].map((entry) => entry / rest[0][column]);
    rows.push(pivot, ...rest.slice(1));
    for (const [at, row] of rows.entries()) {
      if (at !== column) rows[at] = row.map((entry, k) => entry - row[column] * pivot[k]);
    }
  }
  return rows[index][count];
}
