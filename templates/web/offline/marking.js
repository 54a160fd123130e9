// Marks by the rules of exgen's grader, from the figures that it worked out for this page.
// An answer is called wrong only if no reading of it, or of those before it, would earn marks.
"use strict";

function within(value, target, tolerance) {
  return Math.abs(value - target) <= tolerance * (1 + 1e-9) + Math.abs(target) * 1e-12;
}

function around(target, { absolute, relative, figures }) {
  const size = Math.abs(target);
  const lastFigure = 10 ** (Math.floor(Math.log10(size)) + 1 - figures);
  const widths = [absolute, relative * size, size ? lastFigure / 2 : NaN].filter(Number.isFinite);
  return widths.length ? Math.max(...widths) : 0.01 * size;
}

// `rights` tells whether each reading is right, and `values` is what each is worth.
function readingOf(text, question, marks, rules) {
  if (/^[-_ ]*$/.test(text)) return { isBlank: true };
  if (!question.samples) {
    const amount = readAmount(text, rules.endings[question.endings], marks);
    const rights = amount?.values.map((value) => within(value, question.value, question.tolerance));
    return amount ? { ...amount, rights } : { isUnread: true };
  }
  const trees = readFormula(text, question.spellings, marks) ?? [];
  const results = trees.map((tree) => question.samples.map(([point]) => evaluate(tree, point)));
  if (!results[0]?.length || !results[0].every(Number.isFinite)) return { isUnread: true };
  const expected = question.samples.map(([, value]) => value);
  const share = question.value ? question.tolerance / Math.abs(question.value) : 0;
  const isNear = (value, at) => within(value, expected[at], Math.abs(expected[at]) * (share + 1e-9));
  const multiple = (values) => {
    const ratios = values.map((value, at) => value / expected[at]);
    const isSame = (r) => within(r, ratios[0], rules.sameRatio * Math.max(Math.abs(r), Math.abs(ratios[0])));
    return ratios.every(isSame) ? ratios[0] * question.value : undefined;
  };
  return { rights: results.map((each) => each.every(isNear)), values: results.map(multiple), rounding: 0 };
}

// The letters of the student's own answers that lead to this value along some route.
function followed(question, value, own, keys) {
  for (const { uses, formula } of value ? question.routes : []) {
    const used = uses.filter((letter) => letter in own);
    const reached = follow(formula, { ...keys, ...own });
    if (!used.length || !Number.isFinite(reached)) continue;
    if (within(reached, question.value, question.tolerance / 2)) continue;
    if (within(value, reached, around(reached, question.rule))) return used;
  }
  return null;
}

function hintFor(question, { values: [value], rounding, hasUnit }, words) {
  if (within(-value, question.value, question.tolerance)) return words.sign;
  const slack = Math.abs(value) * Math.min(rounding + 0.0012, 0.005);
  const fitting = question.hints.filter(
    (hint) => hint.hasUnit === Boolean(hasUnit) && within(value, hint.value, slack),
  );
  const texts = new Set(fitting.map((hint) => hint.text));
  return texts.size === 1 ? [...texts][0] : "";
}

// `isAllRead` is false if some answer on the page is unread: it might settle what 1,234 means.
function markProblem(questions, readings, isAllRead, words) {
  const byLetter = (pick) => questions.map((each) => [each.letter, pick(each)]);
  const keys = Object.fromEntries(byLetter((each) => each.value));
  const labels = Object.fromEntries(byLetter((each) => each.label));
  const given = byLetter((each) => readings[each.letter].values?.[0]).filter(([, v]) => v !== undefined);
  const own = Object.fromEntries(given);
  const isOneNumber = given.length > 1 && new Set(Object.values(own)).size === 1;
  const named = (text, letters) => text.replace("{labels}", letters.map((l) => labels[l]).join(", "));
  const isDoubtful = (letter) =>
    readings[letter].isUnread || (!isAllRead && new Set(readings[letter].values).size > 1);

  return questions.map((question) => {
    const reading = readings[question.letter];
    if (reading.isBlank) return ["blank", ""];
    if (reading.isUnread) return ["unread", question.unread];
    if (reading.rights[0]) return ["correct", ""];
    if (reading.rights.includes(true)) return ["unread", words.twoWays];

    const earlier = question.routes.flatMap(({ uses }) => uses);
    const mayCount = (letter) => earlier.includes(letter) || (isOneNumber && earlier.length);
    const doubtful = Object.keys(keys).filter((letter) => mayCount(letter) && isDoubtful(letter));
    if (doubtful.length) return ["unread", named(words.waits, doubtful)];
    const paths = isOneNumber ? [] : reading.values.map((value) => followed(question, value, own, keys));
    if (paths[0]) {
      const slips = paths[0].filter((letter) => !readings[letter].rights[0]);
      const used = slips.length ? slips : paths[0];
      return ["follow_through", named(used.length > 1 ? words.followsSeveral : words.followsOne, used)];
    }
    if (paths.some(Boolean)) return ["unread", words.twoWays];
    return ["wrong", hintFor(question, reading, words) || question.wrong];
  });
}

// Typed text by label → { verdict, feedback } by label.
function markAll(rules, typed) {
  const textOf = ({ label }) => normalised(typed[label] ?? "");
  const marks = decimalMarks(rules.problems.flat().map(textOf), rules.decimalMark);
  const readings = rules.problems.map((questions) =>
    Object.fromEntries(questions.map((each) => [each.letter, readingOf(textOf(each), each, marks, rules)])),
  );
  const isAllRead = !readings.flatMap(Object.values).some((reading) => reading.isUnread);
  const outcomes = rules.problems.flatMap((questions, number) =>
    markProblem(questions, readings[number], isAllRead, rules.words).map(([verdict, feedback], at) => [
      questions[at].label,
      { verdict, feedback },
    ]),
  );
  return Object.fromEntries(outcomes);
}
